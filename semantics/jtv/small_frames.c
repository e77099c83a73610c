// The small-step rules that have a premise: how a step passes through each frame.
#include "semantics/jtv/small_step.h"

#include <stdlib.h>

typedef struct Congruence {
    JtvRule first, later; // For a step in the first operand, and in any later one.
    int operands;         // How many children are operands; 0 or less counts from the last.
    bool applies;
} Congruence;

static const Congruence congruences[JTV_CONSTRUCTOR_COUNT] = {
    /// ⟨e₁, σ⟩ → e₁′
    /// ─────────────────────── S-Add-Left
    /// ⟨e₁ + e₂, σ⟩ → e₁′ + e₂
    ///
    /// ⟨e₂, σ⟩ → e₂′
    /// ─────────────────────── S-Add-Right
    /// ⟨v₁ + e₂, σ⟩ → v₁ + e₂′
    [JTV_ADD] = {JTV_S_ADD_LEFT, JTV_S_ADD_RIGHT, 2, true},
    /// ⟨e, σ⟩ → e′
    /// ───────────── S-Negate-Step
    /// ⟨-e, σ⟩ → -e′
    [JTV_NEGATE] = {JTV_S_NEGATE_STEP, JTV_S_NEGATE_STEP, 1, true},
    /// ⟨e, σ⟩ → e′
    /// ───────────────────────────── S-List-Step
    /// ⟨[v…, e, …], σ⟩ → [v…, e′, …]
    [JTV_LIST] = {JTV_S_LIST_STEP, JTV_S_LIST_STEP, 0, true},
    /// ⟨e, σ⟩ → e′
    /// ───────────────────────────── S-Tuple-Step
    /// ⟨(v…, e, …), σ⟩ → (v…, e′, …)
    [JTV_TUPLE] = {JTV_S_TUPLE_STEP, JTV_S_TUPLE_STEP, 0, true},
    /// ⟨e₁, σ⟩ → e₁′
    /// ─────────────────────── S-Compare-Left
    /// ⟨e₁ ⋈ e₂, σ⟩ → e₁′ ⋈ e₂
    ///
    /// ⟨e₂, σ⟩ → e₂′
    /// ─────────────────────── S-Compare-Right
    /// ⟨v₁ ⋈ e₂, σ⟩ → v₁ ⋈ e₂′
    [JTV_COMPARE] = {JTV_S_COMPARE_LEFT, JTV_S_COMPARE_RIGHT, 2, true},
    /// ⟨b, σ⟩ → b′
    /// ───────────── S-Not-Step
    /// ⟨!b, σ⟩ → !b′
    [JTV_NOT] = {JTV_S_NOT_STEP, JTV_S_NOT_STEP, 1, true},
    /// ⟨b₁, σ⟩ → b₁′
    /// ───────────────────────── S-And-Left
    /// ⟨b₁ && b₂, σ⟩ → b₁′ && b₂
    ///
    /// truth(v₁) = true    ⟨b₂, σ⟩ → b₂′
    /// ───────────────────────────────── S-And-Right
    /// ⟨v₁ && b₂, σ⟩ → v₁ && b₂′
    [JTV_AND] = {JTV_S_AND_LEFT, JTV_S_AND_RIGHT, 2, true},
    /// ⟨b₁, σ⟩ → b₁′
    /// ───────────────────────── S-Or-Left
    /// ⟨b₁ || b₂, σ⟩ → b₁′ || b₂
    ///
    /// truth(v₁) = false    ⟨b₂, σ⟩ → b₂′
    /// ────────────────────────────────── S-Or-Right
    /// ⟨v₁ || b₂, σ⟩ → v₁ || b₂′
    [JTV_OR] = {JTV_S_OR_LEFT, JTV_S_OR_RIGHT, 2, true},
    /// ⟨e, σ⟩ → e′
    /// ─────────────────────────────── S-ParseInt-Step
    /// ⟨parseInt(e), σ⟩ → parseInt(e′)
    [JTV_PARSE_INT] = {JTV_S_PARSEINT_STEP, JTV_S_PARSEINT_STEP, 1, true},
    /// ⟨e, σ⟩ → e′
    /// ─────────────────────────────── S-Call-Argument
    /// ⟨f(v…, e, …), σ⟩ → f(v…, e′, …)
    [JTV_CALL] = {JTV_S_CALL_ARGUMENT, JTV_S_CALL_ARGUMENT, 0, true},
    /// ⟨e, σ⟩ → e′
    /// ──────────────────────── S-Assign-Step
    /// ⟨x = e, σ⟩ → ⟨x = e′, σ⟩
    [JTV_ASSIGN] = {JTV_S_ASSIGN_STEP, JTV_S_ASSIGN_STEP, 1, true},
    /// ⟨b, σ⟩ → b′
    /// ──────────────────────────────────────────────────────────── S-If-Step
    /// ⟨if b { S₁ } else { S₂ }, σ⟩ → ⟨if b′ { S₁ } else { S₂ }, σ⟩
    [JTV_IF] = {JTV_S_IF_STEP, JTV_S_IF_STEP, 1, true},
    /// ⟨e, σ⟩ → e′
    /// ──────────────────────────────────────────────────────────── S-For-Range-Step
    /// ⟨for x in v…, e, … { S }, σ⟩ → ⟨for x in v…, e′, … { S }, σ⟩
    [JTV_FOR_RANGE] = {JTV_S_FOR_RANGE_STEP, JTV_S_FOR_RANGE_STEP, -1, true},
    /// ⟨e, σ⟩ → e′
    /// ────────────────────────────────────────────── S-For-List-Step
    /// ⟨for x in e { S }, σ⟩ → ⟨for x in e′ { S }, σ⟩
    [JTV_FOR_LIST] = {JTV_S_FOR_LIST_STEP, JTV_S_FOR_LIST_STEP, 1, true},
    /// ⟨e, σ⟩ → e′
    /// ────────────────────────────── S-Return-Step
    /// ⟨return e, σ⟩ → ⟨return e′, σ⟩
    [JTV_RETURN] = {JTV_S_RETURN_STEP, JTV_S_RETURN_STEP, 1, true},
    /// ⟨e, σ⟩ → e′
    /// ──────────────────────────────────────────── S-Print-Step
    /// ⟨print(v…, e, …), σ⟩ → ⟨print(v…, e′, …), σ⟩
    [JTV_PRINT] = {JTV_S_PRINT_STEP, JTV_S_PRINT_STEP, 0, true},
    /// ⟨e, σ⟩ → e′
    /// ────────────────────────────────────────────── S-Discard-Step
    /// ⟨e as a statement, σ⟩ → ⟨e′ as a statement, σ⟩
    [JTV_DISCARD] = {JTV_S_DISCARD_STEP, JTV_S_DISCARD_STEP, 1, true},
    /// ⟨e, σ⟩ → e′
    /// ──────────────────────────────────── S-Invoke-Argument
    /// ⟨f(v…, e, …), σ⟩ → ⟨f(v…, e′, …), σ⟩
    [JTV_INVOKE] = {JTV_S_INVOKE_ARGUMENT, JTV_S_INVOKE_ARGUMENT, 0, true},
    /// ⟨e, σ⟩ → e′
    /// ────────────────────────── S-Update-Step
    /// ⟨x ±= e, σ⟩ → ⟨x ±= e′, σ⟩
    [JTV_UPDATE] = {JTV_S_UPDATE_STEP, JTV_S_UPDATE_STEP, 1, true},
};

static inline size_t operand_count(const Term *term) {
    const Congruence *congruence = &congruences[term->constructor];
    const int count = congruence->operands;
    return congruence->applies ? (size_t)(count > 0 ? count : (int)term->count + count) : 0;
}

static inline void count_congruence(JtvMachine *machine, const JtvFrame *frame) {
    machine->state.rule_counts[frame->rule] += machine->steps - frame->since;
}

// Moves the focus down to the first subterm that is a value or has no operands.
static inline void descend(JtvMachine *machine) {
    const Term *term = machine->focus;
    for (;; term = term->children[0]) {
        if (operand_count(term) > 0) {
            jtv_push_frame(machine, JTV_FRAME_OPERAND, congruences[term->constructor].first, term,
                           machine->steps);
        } else if (term->constructor == JTV_SEQ) {
            /// ⟨S₁, σ⟩ → ⟨S₁′, σ′⟩
            /// ─────────────────────────── S-Seq-Step
            /// ⟨S₁; S₂, σ⟩ → ⟨S₁′; S₂, σ′⟩
            jtv_push_frame(machine, JTV_FRAME_SEQ, JTV_S_SEQ_STEP, term->children[1],
                           machine->steps);
        } else if (term->constructor == JTV_TOP) {
            /// ⟨S, σ⟩ → ⟨S′, σ′⟩
            /// ─────────────────────────── S-Top-Step
            /// ⟨top⟪S⟫, σ⟩ → ⟨top⟪S′⟫, σ′⟩
            jtv_push_frame(machine, JTV_FRAME_TOP, JTV_S_TOP_STEP, term, machine->steps);
        } else {
            break;
        }
    }
    machine->focus = term;
    if (term->constructor == JTV_LITERAL) {
        value_stack_push(&machine->state.operands, value_retain(term->value));
        machine->phase = JTV_PHASE_VALUE;
    }
}

static inline bool is_settled(const JtvMachine *machine, const Term *term) {
    return (term->constructor == JTV_AND || term->constructor == JTV_OR) &&
           jtv_truth(*value_stack_top(&machine->state.operands, 1)) ==
               (term->constructor == JTV_OR);
}

// Moves the focus to the next redex, which changes nothing in the term that the machine stands
// for. False when the whole term is a value.
static inline bool find_redex(JtvMachine *machine, size_t *operands) {
    for (;;) {
        if (machine->phase == JTV_PHASE_TERM) {
            descend(machine);
        }
        if (machine->phase != JTV_PHASE_VALUE) {
            *operands = 0;
            return true;
        }
        if (machine->frame_count == 0) {
            return false;
        }
        JtvFrame *frame = &machine->frames[machine->frame_count - 1];
        const Term *term = frame->term;
        count_congruence(machine, frame);
        machine->phase = JTV_PHASE_TERM;
        if (++frame->index == operand_count(term) || is_settled(machine, term)) {
            machine->frame_count--;
            machine->focus = term;
            *operands = frame->index;
            return true;
        }
        frame->rule = congruences[term->constructor].later;
        frame->since = machine->steps;
        machine->focus = term->children[frame->index];
    }
}

// What a frame makes of the outcome in its hole: an outcome of its own, or JTV_HALTED when nothing
// is left for the frames outside it to do.
typedef struct Passed {
    JtvRule rule;
    JtvFlow flow;
} Passed;

static inline Passed absorbed(JtvMachine *machine, JtvRule rule, const Term *term, JtvPhase phase) {
    jtv_step_to(machine, rule, term, phase);
    return (Passed){rule, JTV_HALTED};
}

/// ⟨S₁, σ⟩ → σ′
/// ────────────────────── S-Seq-Done
/// ⟨S₁; S₂, σ⟩ → ⟨S₂, σ′⟩
///
/// ⟨S₁, σ⟩ → a
/// ─────────────── S-Seq-Abrupt
/// ⟨S₁; S₂, σ⟩ → a
static inline Passed pass_sequence(JtvMachine *machine, const JtvFrame *frame, JtvFlow flow) {
    if (flow != JTV_NORMAL) {
        value_stack_truncate(&machine->state.operands, frame->base);
        return (Passed){JTV_S_SEQ_ABRUPT, flow};
    }
    if (frame->phase == JTV_PHASE_AUDIT) {
        machine->audited = frame->before;
    }
    return absorbed(machine, JTV_S_SEQ_DONE, frame->term, frame->phase);
}

/// ⟨S, σ₁⟩ → ⟨return v, σ₂⟩
/// ──────────────────────── S-Call-Return
/// ⟨f⟪S, σ₁⟫, σ⟩ → v
///
/// ⟨S, σ₁⟩ → σ₂
/// ────────────────── S-Call-End
/// ⟨f⟪S, σ₁⟫, σ⟩ → ()
///
/// ⟨S, σ₁⟩ → ⟨error κ, σ₂⟩
/// ─────────────────────── S-Call-Error
/// ⟨f⟪S, σ₁⟫, σ⟩ → error κ
static Passed pass_call(JtvMachine *machine, const JtvFrame *frame, JtvFlow flow) {
    JtvState *state = &machine->state;
    const JtvRule rule = flow == JTV_RETURNING ? JTV_S_CALL_RETURN : JTV_S_CALL_END;
    if (!jtv_leave_call(state, rule, frame->term, flow)) {
        return (Passed){rule, JTV_HALTED};
    }
    if (flow == JTV_FAILING) {
        return (Passed){JTV_S_CALL_ERROR, flow};
    }
    value_stack_push(&state->operands, value_retain(state->returned));
    return absorbed(machine, rule, frame->term, JTV_PHASE_VALUE);
}

/// ⟨S, σ₁⟩ → o    o is σ₂ or ⟨return v, σ₂⟩
/// ──────────────────────────────────────── S-Invoke-Done
/// ⟨f⟪S, σ₁⟫, σ⟩ → leave(σ, σ₂)
///
/// ⟨S, σ₁⟩ → ⟨error κ, σ₂⟩
/// ─────────────────────────────────────── S-Invoke-Error
/// ⟨f⟪S, σ₁⟫, σ⟩ → ⟨error κ, leave(σ, σ₂)⟩
static Passed pass_invoke(JtvMachine *machine, const JtvFrame *frame, JtvFlow flow) {
    if (!jtv_leave_call(&machine->state, JTV_S_INVOKE_DONE, frame->term, flow)) {
        return (Passed){JTV_S_INVOKE_DONE, JTV_HALTED};
    }
    return flow == JTV_FAILING ? (Passed){JTV_S_INVOKE_ERROR, flow}
                               : (Passed){JTV_S_INVOKE_DONE, JTV_NORMAL};
}

/// ⟨S, σ⟩ → σ′    σ′ restores σ₀
/// ───────────────────────────── S-Trial-Done
/// ⟨trial⟪S, σ₀, σ₁⟫, σ⟩ → σ₁
///
/// ⟨S, σ⟩ → σ′    σ′ does not restore σ₀
/// ──────────────────────────────────────────────── S-Trial-Lossy
/// ⟨trial⟪S, σ₀, σ₁⟫, σ⟩ → ⟨error irreversible, σ′⟩
///
/// ⟨S, σ⟩ → a
/// ───────────────────────── S-Trial-Abrupt
/// ⟨trial⟪S, σ₀, σ₁⟫, σ⟩ → a
static Passed pass_trial(JtvMachine *machine, const JtvFrame *frame, JtvFlow flow) {
    JtvState *state = &machine->state;
    if (flow != JTV_NORMAL) {
        return (Passed){JTV_S_TRIAL_ABRUPT, flow};
    }
    Value before;
    const Term *unrestored = jtv_unrestored(state, frame->term, &before);
    if (unrestored != NULL) {
        return (Passed){JTV_S_TRIAL_LOSSY,
                        jtv_raise(state, JTV_S_TRIAL_LOSSY, unrestored, value_none(), &before)};
    }
    jtv_keep_forward_result(state, frame->term, frame->after);
    return (Passed){JTV_S_TRIAL_DONE, JTV_NORMAL};
}

static inline Passed pass_frame(JtvMachine *machine, const JtvFrame *frame, JtvFlow flow) {
    switch (frame->kind) {
    case JTV_FRAME_SEQ:
        return pass_sequence(machine, frame, flow);
    case JTV_FRAME_CALL:
        return jtv_is_expression(frame->term) ? pass_call(machine, frame, flow)
                                              : pass_invoke(machine, frame, flow);
    case JTV_FRAME_TRIAL:
        return pass_trial(machine, frame, flow);
    case JTV_FRAME_TOP:
        /// ⟨S, σ⟩ → ⟨return v, σ′⟩
        /// ─────────────────────── S-Top-Return
        /// ⟨top⟪S⟫, σ⟩ → σ′
        ///
        /// ⟨S, σ⟩ → o    o is not a return
        /// ─────────────────────────────── S-Top-Other
        /// ⟨top⟪S⟫, σ⟩ → o
        return flow == JTV_RETURNING ? (Passed){JTV_S_TOP_RETURN, JTV_NORMAL}
                                     : (Passed){JTV_S_TOP_OTHER, flow};
    default:
        /// e₀ is the next operand of e    ⟨e₀, σ⟩ → error κ
        /// ──────────────────────────────────────────────── S-Operand-Error
        /// ⟨e, σ⟩ → error κ
        ///
        /// e is the next operand of S    ⟨e, σ⟩ → error κ
        /// ────────────────────────────────────────────── S-Statement-Error
        /// ⟨S, σ⟩ → ⟨error κ, σ⟩
        return jtv_is_expression(frame->term) ? (Passed){JTV_S_OPERAND_ERROR, flow}
                                              : (Passed){JTV_S_STATEMENT_ERROR, flow};
    }
}

void jtv_complete(JtvMachine *machine, JtvRule rule, JtvFlow flow) {
    JtvState *state = &machine->state;
    for (Passed passed = {rule, flow}; passed.flow != JTV_HALTED;) {
        state->rule_counts[passed.rule]++;
        if (state->recorder != NULL) {
            jtv_record_outcome(state, passed.rule, passed.flow);
        }
        if (machine->frame_count == 0) {
            run_end(state->run, value_none());
            return;
        }
        const JtvFrame *frame = &machine->frames[--machine->frame_count];
        count_congruence(machine, frame);
        passed = pass_frame(machine, frame, passed.flow);
    }
}

static void *start(Run *run) {
    JtvMachine *machine = memory_zeroed(1, sizeof *machine);
    jtv_state_start(&machine->state, run);
    machine->focus = run->program->root;
    return machine;
}

static void resume(void *context) {
    JtvMachine *machine = context;
    Run *run = machine->state.run;
    while (!run->paused) {
        size_t operands;
        if (!find_redex(machine, &operands)) {
            run_end(run, *value_stack_top(&machine->state.operands, 1));
        } else if (machine->state.recorder == NULL || jtv_trace_begin(machine, operands)) {
            jtv_contract(machine, operands);
            machine->steps++;
        }
    }
    run->steps = machine->steps;
}

static void finish(void *context) {
    JtvMachine *machine = context;
    jtv_state_finish(&machine->state);
    free(machine->frames);
    free(machine);
}

const Machine jtv_small_step = {"small-step", EVENTS_ALL, true, start, resume, finish};
