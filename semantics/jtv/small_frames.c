// The small-step rules that pass an outcome outwards through the frames, and the machine itself.
#include "semantics/jtv/small_step.h"

#include <stdlib.h>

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
        jtv_count_congruence(machine, frame);
        passed = pass_frame(machine, frame, passed.flow);
    }
}

void jtv_step_fails(JtvMachine *machine, JtvRule rule, size_t count, Value result) {
    jtv_complete(
        machine, rule,
        jtv_raise(&machine->state, rule, machine->focus, result, jtv_operands(machine, count)));
}

static void *start(Run *run) {
    JtvMachine *machine = memory_zeroed(1, sizeof *machine);
    jtv_state_start(&machine->state, run);
    machine->focus = run->program->root;
    if (machine->focus->constructor == JTV_LITERAL) {
        value_stack_push(&machine->state.operands, value_retain(machine->focus->value));
        machine->phase = JTV_PHASE_VALUE;
    }
    return machine;
}

static void resume(void *context) {
    JtvMachine *machine = context;
    jtv_take_steps(machine);
    machine->state.run->steps = machine->steps;
}

static void finish(void *context) {
    JtvMachine *machine = context;
    jtv_state_finish(&machine->state);
    free(machine->frames);
    free(machine);
}

const Machine jtv_small_step = {"small-step", EVENTS_ALL, true, start, resume, finish};
