// The small-step rules that pass an outcome outwards through the frames, and the machine itself.
#include "semantics/railway/small_step.h"

#include <stdlib.h>

// A step that ends in a configuration is a step of each frame around it; see railway_end_step.
/// within(F, d) = d′    ⟨d′, R, σ⟩ → ⟨d′, R′, σ′⟩
/// ────────────────────────────────────────────── S-Frame-Step
/// ⟨d, F[R], σ⟩ → ⟨d, F[R′], σ′⟩

// What a frame makes of the outcome in its hole: an outcome of its own, or RAILWAY_HALTED when
// nothing is left for the frames outside it to do.
typedef struct Passed {
    RailwayRule rule;
    RailwayFlow flow;
} Passed;

static inline Passed absorbed(RailwayMachine *machine, RailwayRule rule, RailwayStatement next) {
    machine->focus = next;
    railway_end_step(machine, rule);
    return (Passed){rule, RAILWAY_HALTED};
}

static Passed fails(RailwayMachine *machine, RailwayRule rule, const Term *term) {
    return (Passed){
        rule, railway_raise(&machine->state, (RailwayAction){term, rule, machine->direction})};
}

/// ⟨d, R, σ⟩ → σ′
/// ────────────────────────── S-Then
/// ⟨d, R ▸ K, σ⟩ → ⟨d, K, σ′⟩
///
/// ⟨d, R, σ⟩ → ⟨caught, σ′⟩
/// ──────────────────────────── S-Then-Caught
/// ⟨d, R ▸ K, σ⟩ → ⟨caught, σ′⟩
static inline Passed pass_then(RailwayMachine *machine, RailwayFrame frame, RailwayFlow flow) {
    if (flow == RAILWAY_CAUGHT) {
        return (Passed){RAILWAY_S_THEN_CAUGHT, flow};
    }
    if (frame.kind == RAILWAY_FRAME_THEN) {
        return absorbed(machine, RAILWAY_S_THEN, frame.statement);
    }
    const RailwayDirection direction = machine->direction;
    railway_push_frame(machine, RAILWAY_FRAME_GUARD,
                       railway_part(frame.statement, direction, false), direction);
    return absorbed(machine, RAILWAY_S_THEN, railway_part(frame.statement, direction, true));
}

/// ⟨d, R, σ⟩ → σ′
/// ────────────────── S-Guard
/// ⟨d, R ↩ U, σ⟩ → σ′
///
/// ⟨d, R, σ⟩ → ⟨caught, σ′⟩
/// ───────────────────────────────── S-Guard-Caught
/// ⟨d, R ↩ U, σ⟩ → ⟨d, rewind U, σ′⟩
static inline Passed pass_guard(RailwayMachine *machine, RailwayStatement done, RailwayFlow flow) {
    if (flow == RAILWAY_NORMAL) {
        return (Passed){RAILWAY_S_GUARD, flow};
    }
    done.rewind = true;
    return absorbed(machine, RAILWAY_S_GUARD_CAUGHT, done);
}

/// ⟨d, R, σ⟩ → o    o is σ₂ or ⟨caught, σ₂⟩, and release(σ₂, x, w, i) = σ₃
/// ─────────────────────────────────────────────────────────────────────── S-Visit
/// ⟨d, visit x = w[i] ⟪R⟫, σ⟩ → o with σ₃ for σ₂
///
/// ⟨d, R, σ⟩ → o    o is σ₂ or ⟨caught, σ₂⟩, and release(σ₂, x, w, i) fails
/// ──────────────────────────────────────────────────────────────────────── S-Visit-Changed
/// ⟨d, visit x = w[i] ⟪R⟫, σ⟩ → ⟨error RailwayValueError, σ₂⟩
static inline Passed pass_visit(RailwayMachine *machine, const Term *loop, RailwayFlow flow) {
    const Value *top = value_stack_top(&machine->state.operands, 2);
    return railway_release(&machine->state, loop, top[0], top[1])
               ? (Passed){RAILWAY_S_VISIT, flow}
               : fails(machine, RAILWAY_S_VISIT_CHANGED, loop);
}

/// ⟨fwd, R, σ⟩ → σ₂    v suits the search
/// ───────────────────────────────────────────────── S-Try-Pass
/// ⟨d, attempt v of try (x at k of w) S ⟪R⟫, σ⟩ → σ₂
///
/// ⟨fwd, R, σ⟩ → ⟨caught, σ₂⟩    the search is not expecting v
/// ──────────────────────────────────────────────────────────────────────────────────── S-Try-Retry
/// ⟨d, attempt v of try (x at k of w) S ⟪R⟫, σ⟩ → ⟨d, try (x at k + 1 of w) S, σ₂ without x⟩
///
/// ⟨fwd, R, σ⟩ → o    o is σ₂ and v ≠ u, or o is ⟨caught, σ₂⟩ and v = u
/// ───────────────────────────────────────────────────────────────────────────────── S-Try-Mismatch
/// ⟨d, attempt v of try (x at k of w expecting u) S ⟪R⟫, σ⟩ → ⟨error RailwayTryReverseError, σ₂⟩
static Passed pass_attempt(RailwayMachine *machine, RailwayStatement search, RailwayFlow flow) {
    enum { EXPECTED, VIEW, POSITION, ELEMENT, COUNT };
    RailwayState *state = &machine->state;
    Value *top = value_stack_top(&state->operands, COUNT);
    if (!railway_suits(state, search.term, top[EXPECTED], top[ELEMENT], flow)) {
        return fails(machine, RAILWAY_S_TRY_MISMATCH, search.term);
    }
    if (flow == RAILWAY_NORMAL) {
        return (Passed){RAILWAY_S_TRY_PASS, flow};
    }
    const RailwayAction action = {search.term, RAILWAY_S_TRY_RETRY, machine->direction};
    if (!railway_drop_attempt(state, action)) {
        return (Passed){action.rule, RAILWAY_HALTED};
    }
    top[POSITION].word++;
    value_release(value_stack_pop(&state->operands));
    return absorbed(machine, action.rule, search);
}

/// ⟨back, R, σ⟩ → σ₁    take(σ₁, x) = (u, σ₂)
/// ─────────────────────────────────────────────────────────────────────────────────── S-Try-Replay
/// ⟨d, untry (x in e) S ⟪R⟫, σ⟩ → ⟨d, fwd⟪try (x in e expecting u) S yrt⟫ ▸ (let x = u; S), σ₂⟩
///
/// ⟨back, R, σ⟩ → σ₁    take(σ₁, x) fails with κ
/// ───────────────────────────────────────────── S-Try-Back-Fail
/// ⟨d, untry (x in e) S ⟪R⟫, σ⟩ → ⟨error κ, σ₁⟩
static Passed pass_untry(RailwayMachine *machine, const Term *term) {
    const RailwayAction action = {term, RAILWAY_S_TRY_REPLAY, machine->direction};
    const Value passed = railway_take_passed(&machine->state, action);
    if (passed.kind == VALUE_NONE) {
        return fails(machine, RAILWAY_S_TRY_BACK_FAIL, term);
    }
    value_stack_push(&machine->state.operands, passed);
    const RailwayStatement replay = railway_statement(term, RAILWAY_FORM_EXPECTING);
    railway_push_frame(machine, RAILWAY_FRAME_THEN, railway_statement(term, RAILWAY_FORM_LAST_PASS),
                       action.direction);
    railway_push_frame(machine, RAILWAY_FRAME_TURNED, replay, RAILWAY_FORWARDS);
    return absorbed(machine, action.rule, replay);
}

/// ⟨d, R, σ⟩ → σ₂    receive(σ₂, q…) = σ₃
/// ────────────────────────────────────── S-Receive
/// ⟨d, chain⟪R⟫ => (q…), σ⟩ → σ₃
///
/// ⟨d, R, σ⟩ → σ₂    receive(σ₂, q…) fails with κ
/// ────────────────────────────────────────────── S-Receive-Fail
/// ⟨d, chain⟪R⟫ => (q…), σ⟩ → ⟨error κ, σ₂⟩
static Passed pass_chain(RailwayMachine *machine, const Term *term) {
    const RailwayAction action = {term, RAILWAY_S_RECEIVE, machine->direction};
    return railway_receive(&machine->state, action) ? (Passed){action.rule, RAILWAY_NORMAL}
                                                    : fails(machine, RAILWAY_S_RECEIVE_FAIL, term);
}

/// ⟨d′, R, σ⟩ → σ₂    leave(d, C, σ₀, σ₂) = σ′
/// ─────────────────────────────────────────── S-Leave
/// ⟨d, C⟪R⟫ from σ₀, σ⟩ → σ′
///
/// ⟨d′, R, σ⟩ → σ₂    leave(d, C, σ₀, σ₂) fails with κ
/// ─────────────────────────────────────────────────── S-Leave-Fail
/// ⟨d, C⟪R⟫ from σ₀, σ⟩ → ⟨error κ, σ₂⟩
static Passed pass_call(RailwayMachine *machine, const Term *term) {
    const RailwayAction action = {term, RAILWAY_S_LEAVE, machine->direction};
    if (railway_leave(&machine->state, action)) {
        return (Passed){action.rule, RAILWAY_NORMAL};
    }
    machine->direction = railway_callee_direction(term, action.direction);
    return fails(machine, RAILWAY_S_LEAVE_FAIL, term);
}

__attribute__((always_inline)) static inline Passed leave_frame(RailwayMachine *machine,
                                                                RailwayFlow flow) {
    const RailwayFrame frame = machine->frames[--machine->frame_count];
    machine->kept = machine->frame_count;
    machine->direction = (RailwayDirection)frame.direction;
    value_stack_truncate(&machine->state.operands, frame.height);
    if (flow == RAILWAY_FAILING) {
        /// within(F, d) = d′    ⟨d′, R, σ⟩ → ⟨error κ, σ′⟩
        /// ─────────────────────────────────────────────── S-Frame-Error
        /// ⟨d, F[R], σ⟩ → ⟨error κ, σ′⟩
        return (Passed){RAILWAY_S_FRAME_ERROR, flow};
    }
    switch ((RailwayFrameKind)frame.kind) {
    case RAILWAY_FRAME_THEN:
    case RAILWAY_FRAME_SEQUENCE:
        return pass_then(machine, frame, flow);
    case RAILWAY_FRAME_GUARD:
        return pass_guard(machine, frame.statement, flow);
    case RAILWAY_FRAME_REWINDING:
        /// ⟨back, R, σ⟩ → σ′
        /// ─────────────────────────────────── S-Rewound
        /// ⟨d, rewinding⟪R⟫, σ⟩ → ⟨caught, σ′⟩
        return (Passed){RAILWAY_S_REWOUND, RAILWAY_CAUGHT};
    case RAILWAY_FRAME_TURNED:
        /// ⟨d′, R, σ⟩ → o    o is not an error
        /// ─────────────────────────────────── S-Turned
        /// ⟨d, d′⟪R⟫, σ⟩ → o
        return (Passed){RAILWAY_S_TURNED, flow};
    case RAILWAY_FRAME_VISIT:
        return pass_visit(machine, frame.statement.term, flow);
    case RAILWAY_FRAME_ATTEMPT:
        return pass_attempt(machine, frame.statement, flow);
    case RAILWAY_FRAME_UNTRY:
        return pass_untry(machine, frame.statement.term);
    case RAILWAY_FRAME_CHAIN:
        return pass_chain(machine, frame.statement.term);
    default:
        return pass_call(machine, frame.statement.term);
    }
}

static void start_leg(RailwayMachine *machine, RailwayFlow flow) {
    RailwayState *state = &machine->state;
    const Term *term = flow == RAILWAY_NORMAL ? railway_next_leg(state, &machine->direction) : NULL;
    value_stack_truncate(&state->operands, 0);
    machine->focus = railway_statement(term, RAILWAY_FORM_TERM);
    if (term == NULL) {
        run_end(state->run, value_none());
    }
}

void railway_complete(RailwayMachine *machine, RailwayRule rule, RailwayFlow flow) {
    RailwayState *state = &machine->state;
    machine->staged = false;
    for (Passed passed = {rule, flow}; passed.flow != RAILWAY_HALTED;
         passed = leave_frame(machine, passed.flow)) {
        state->rule_counts[passed.rule]++;
        if (state->recorder != NULL) {
            railway_record_outcome(state, passed.rule, passed.flow);
        }
        if (machine->frame_count == 0) {
            start_leg(machine, passed.flow);
            return;
        }
    }
}

void railway_step_fails(RailwayMachine *machine, RailwayRule rule, const Term *term) {
    railway_complete(machine, rule, fails(machine, rule, term).flow);
}

static void *start(Run *run) {
    RailwayMachine *machine = memory_zeroed(1, sizeof *machine);
    railway_state_start(&machine->state, run);
    start_leg(machine, RAILWAY_NORMAL);
    return machine;
}

static void resume(void *context) {
    RailwayMachine *machine = context;
    Run *run = machine->state.run;
    if (railway_is_expression(machine->focus.term)) {
        if (railway_reduce(machine, machine->focus.term)) {
            run_end(run, machine->state.operands.at[0]);
        }
        return;
    }
    while (!run->paused) {
        railway_contract(machine);
    }
}

static void finish(void *context) {
    RailwayMachine *machine = context;
    railway_state_finish(&machine->state);
    free(machine->frames);
    free(machine->holes);
    free((void *)machine->caller_states);
    free(machine);
}

const Machine railway_small_step = {"small-step", EVENTS_ALL, true, start, resume, finish};
