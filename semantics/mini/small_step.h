// The small-step evaluator. It holds the term as a focus inside a stack of frames, one frame for
// each congruence rule on the way to the redex, so a step costs the same at any depth.
#ifndef LOCKSTEP_MINI_SMALL_STEP_H
#define LOCKSTEP_MINI_SMALL_STEP_H

#include "semantics/mini/errors.h"

// A term with a hole. In □; C it is just C, and in block⟪□, ρ₀, n₀⟫ the block's whole command.
typedef struct MiniFrame {
    const Term *term;
    MiniRule rule;     // The congruence rule of a step that stays inside the hole.
    uint32_t index;    // The child that the hole stands for. Earlier ones are among the operands.
    uint64_t since;    // Steps before the hole was entered, so that `rule` is counted in O(1).
    MiniScope outside; // ρ₀ of a block, or the ρ around the body of a let.
    size_t next;       // n₀ of a block.
} MiniFrame;

typedef struct MiniMachine {
    MiniState state;
    const Term *focus;
    bool reduced;        // The focus has become the topmost operand.
    ValueStack operands; // The children that are values already, of every frame in turn.
    MiniFrame *frames;
    size_t frame_count, frame_capacity;
    uint64_t steps;
} MiniMachine;

extern const Machine mini_small_step;

// Reduces the redex in the focus, whose first `operands` children are values.
void mini_contract(MiniMachine *machine, size_t operands);
// Hands an outcome that `rule` concluded to the frames around it, within the same step.
void mini_complete(MiniMachine *machine, MiniRule rule, MiniFlow flow);

// The derivation of a step, for when there is a recorder.

// Opens a node for each frame and one for the redex.
bool mini_trace_begin(MiniMachine *machine, size_t operands);
// Concludes the innermost node by `rule`, and the rest by their congruence rules.
void mini_trace_end(MiniMachine *machine, MiniRule rule);

static inline MiniFrame *mini_push_frame(MiniMachine *machine, MiniRule rule, const Term *term,
                                         uint64_t since) {
    machine->frames = memory_reserve(machine->frames, &machine->frame_capacity,
                                     machine->frame_count + 1, sizeof(MiniFrame));
    MiniFrame *frame = &machine->frames[machine->frame_count++];
    frame->term = term;
    frame->rule = rule;
    frame->index = 0;
    frame->since = since;
    return frame;
}

// Ends a step by `rule`, with `focus` left to do.
static inline void mini_step_to(MiniMachine *machine, MiniRule rule, const Term *focus) {
    machine->focus = focus;
    machine->state.rule_counts[rule]++;
    if (machine->state.recorder != NULL) {
        mini_trace_end(machine, rule);
    }
    machine->steps++;
}

#endif
