// The small-step evaluator. It holds the term as a focus inside a stack of frames, one frame for
// each congruence rule on the way to the redex, so a step costs the same at any depth.
#ifndef LOCKSTEP_JTV_SMALL_STEP_H
#define LOCKSTEP_JTV_SMALL_STEP_H

#include "semantics/jtv/errors.h"

// What a term in the focus stands for.
typedef enum JtvPhase {
    JTV_PHASE_TERM,   // Itself.
    JTV_PHASE_VALUE,  // It has become the topmost operand.
    JTV_PHASE_CURSOR, // for x over c, with the cursor among the operands.
    JTV_PHASE_AUDIT, // audit⟪S, σ₀⟫, with the first values of the targets among the operands.
} JtvPhase;

typedef enum JtvFrameKind {
    JTV_FRAME_OPERAND, // The term with a hole for the child at `index`; earlier ones are operands.
    JTV_FRAME_SEQ,     // □; S, where S is the term in `phase`.
    JTV_FRAME_CALL,    // f⟪□, σ⟫, for a call in an expression or as a statement.
    JTV_FRAME_TOP,     // top⟪□⟫
    JTV_FRAME_TRIAL,   // trial⟪□, σ₀, σ₁⟫
} JtvFrameKind;

typedef struct JtvFrame {
    const Term *term;
    JtvFrameKind kind;
    JtvPhase phase;
    uint32_t index;
    JtvRule rule;   // The congruence rule of a step that stays inside the hole.
    size_t base;    // Where its own operands start.
    uint64_t since; // Steps before the hole was entered, so that `rule` is counted in O(1).
    const Snapshot *before, *after; // σ₀ and σ₁ of an audit or a trial.
} JtvFrame;

typedef struct JtvMachine {
    JtvState state;
    const Term *focus;
    JtvPhase phase;
    const Snapshot *audited; // σ₀, in JTV_PHASE_AUDIT.
    JtvFrame *frames;
    size_t frame_count, frame_capacity;
    uint64_t steps;
} JtvMachine;

extern const Machine jtv_small_step;

// Steps until the run is paused.
void jtv_take_steps(JtvMachine *machine);
// Reduces the statement or call in the focus, whose `operands` are evaluated.
void jtv_contract(JtvMachine *machine, size_t operands);
// Hands an outcome that `rule` concluded to the frames around it, within the same step.
void jtv_complete(JtvMachine *machine, JtvRule rule, JtvFlow flow);
// Ends a step by a rule that starts an error from the topmost `count` operands. See jtv_raise.
void jtv_step_fails(JtvMachine *machine, JtvRule rule, size_t count, Value result);

// The derivation of a step, for when there is a recorder.

// Opens a node for each frame and one for the redex.
bool jtv_trace_begin(JtvMachine *machine, size_t operands);
// Concludes the innermost node by `rule`, and the rest by their congruence rules.
void jtv_trace_end(JtvMachine *machine, JtvRule rule);

static inline const Value *jtv_operands(const JtvMachine *machine, size_t count) {
    return value_stack_top(&machine->state.operands, count);
}

static inline bool jtv_last_truth(const JtvMachine *machine) {
    return jtv_truth(*jtv_operands(machine, 1));
}

static inline void jtv_count_congruence(JtvMachine *machine, const JtvFrame *frame) {
    machine->state.rule_counts[frame->rule] += machine->steps - frame->since;
}

static inline JtvFrame *jtv_push_frame(JtvMachine *machine, JtvFrameKind kind, JtvRule rule,
                                       const Term *term, uint64_t since) {
    machine->frames = memory_reserve(machine->frames, &machine->frame_capacity,
                                     machine->frame_count + 1, sizeof(JtvFrame));
    JtvFrame *frame = &machine->frames[machine->frame_count++];
    frame->term = term;
    frame->kind = kind;
    frame->phase = JTV_PHASE_TERM;
    frame->index = 0;
    frame->rule = rule;
    frame->base = machine->state.operands.count;
    frame->since = since;
    return frame;
}

// Ends a step by `rule`, with work left in the focus.
static inline void jtv_step_to(JtvMachine *machine, JtvRule rule, const Term *term,
                               JtvPhase phase) {
    machine->focus = term;
    machine->phase = phase;
    machine->state.rule_counts[rule]++;
    if (machine->state.recorder != NULL) {
        jtv_trace_end(machine, rule);
    }
}

#endif
