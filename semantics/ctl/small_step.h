// The small-step evaluator. It holds the term as a focus inside a stack of frames, one frame for
// each congruence rule on the way to the redex, so a step costs the same at any depth.
#ifndef LOCKSTEP_CTL_SMALL_STEP_H
#define LOCKSTEP_CTL_SMALL_STEP_H

#include "semantics/ctl/state.h"

// What the term in the focus stands for.
typedef enum CtlPhase {
    CTL_PHASE_TERM,  // Itself.
    CTL_PHASE_VALUE, // It has become the topmost operand.
    CTL_PHASE_TEST,  // A loop, as while⟪b′⟫ (b) { S }.
} CtlPhase;

typedef enum CtlFrameKind {
    CTL_FRAME_OPERAND, // The term with a hole for the child at `index`; earlier ones are operands.
    CTL_FRAME_SEQ,     // □ S
    CTL_FRAME_PASS,    // pass⟪□⟫ while (b) { S }
    CTL_FRAME_CALL,    // f⟪□, σ⟫
} CtlFrameKind;

typedef struct CtlFrame {
    const Term *term;
    uint64_t since; // Steps before the hole was entered, so that `rule` is counted in O(1).
    uint32_t base;  // Where its own operands start.
    uint32_t index;
    CtlFrameKind kind;
    CtlRule rule; // The congruence rule of a step that stays inside the hole.
} CtlFrame;

typedef struct CtlReducer {
    CtlState state;
    const Term *focus;
    CtlPhase phase;
    CtlFrame *frames;
    size_t frame_count, frame_capacity;
    uint64_t steps;
} CtlReducer;

extern const Machine ctl_small_step;

// The derivation of a step, for when there is a recorder.

// Opens a node for each frame, and one for the redex, whose `operands` are evaluated.
bool ctl_trace_begin(CtlReducer *reducer, size_t operands);
// Concludes the innermost node by `rule`, and the rest by their congruence rules.
void ctl_trace_end(CtlReducer *reducer, CtlRule rule);

#endif
