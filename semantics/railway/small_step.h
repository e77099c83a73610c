// The small-step evaluator. It holds the statement under way as a focus inside a stack of frames,
// one for each congruence rule on the way to the redex, so a step costs the same at any depth.
#ifndef LOCKSTEP_RAILWAY_SMALL_STEP_H
#define LOCKSTEP_RAILWAY_SMALL_STEP_H

#include "semantics/railway/state.h"

// What a term of the program stands for. The values that a form needs, listed here, are the
// topmost operands while it is in the focus, and lie just below `height` while a frame holds it.
typedef enum RailwayForm {
    RAILWAY_FORM_TERM,      // Itself.
    RAILWAY_FORM_AGAIN,     // again ℓ
    RAILWAY_FORM_ASSERT,    // assert c is t, for a condition of an if.
    RAILWAY_FORM_WALK,      // for (x in e at k of w) S: w, k
    RAILWAY_FORM_SAME_VIEW, // assert e views w, for a for: w, k
    RAILWAY_FORM_UNDO,      // undo S₁, or with `closing` undo (S₁; S₂), for a do.
    RAILWAY_FORM_EXPECTING, // try (x in e expecting u) S yrt: u
    RAILWAY_FORM_SEARCH,    // try (x at k of w expecting u) S: u or VALUE_NONE, w, k
    RAILWAY_FORM_LAST_PASS, // let x = u; S, for a try: u
    RAILWAY_FORM_LET,       // let x = u, for a try: u
} RailwayForm;

typedef struct RailwayStatement {
    const Term *term;
    RailwayForm form;
    bool rewind; // It stands for `rewind` of all this.
    bool closing, truth;
} RailwayStatement;

typedef enum RailwayFrameKind {
    RAILWAY_FRAME_THEN,      // □ ▸ S
    RAILWAY_FRAME_SEQUENCE,  // □ ▸ (T₂ ↩ T₁), for the sequence S
    RAILWAY_FRAME_GUARD,     // □ ↩ S
    RAILWAY_FRAME_REWINDING, // rewinding⟪□⟫
    RAILWAY_FRAME_TURNED,    // d′⟪□⟫
    RAILWAY_FRAME_VISIT,     // visit x = w[i] ⟪□⟫, for a for: w, i
    RAILWAY_FRAME_ATTEMPT,   // attempt v of S ⟪□⟫, with v above the values of the search S
    RAILWAY_FRAME_UNTRY,     // untry (x in e) S ⟪□⟫, for a try
    RAILWAY_FRAME_CHAIN,     // chain⟪□⟫ => (q…), for a chain
    RAILWAY_FRAME_CALL,      // C⟪□⟫ from σ, for a call
} RailwayFrameKind;

typedef struct RailwayFrame {
    RailwayStatement statement;
    uint32_t height;   // Of the operands, when it was pushed.
    uint8_t kind;      // A RailwayFrameKind.
    uint8_t direction; // The RailwayDirection outside it.
} RailwayFrame;

// An expression with a hole for the child at `index`. The children before it are operands.
typedef struct RailwayHole {
    const Term *term;
    size_t index;
} RailwayHole;

typedef struct RailwayMachine {
    RailwayState state;
    RailwayStatement focus;
    RailwayDirection direction; // Inside all the frames.
    RailwayFrame *frames;
    size_t frame_count, frame_capacity;
    size_t kept; // The frames from before this step that are still there.

    // S⟨e…⟩: the focus has these operands, and the values of the first ones start at `staged_base`.
    bool staged;
    Term *const *staged_terms;
    size_t staged_count, staged_base;
    Term *conditions[2]; // Where `staged_terms` points for a condition or two.
    RailwayHole *holes;  // Inside the operand that is being reduced, outermost first.
    size_t hole_count, hole_capacity;

    const Snapshot **caller_states; // Only while recording: σ of each call frame.
    size_t caller_state_capacity;
} RailwayMachine;

extern const Machine railway_small_step;

// Takes the steps that turn an expression into a value on top of the operands. False if the run
// ends on the way.
bool railway_reduce(RailwayMachine *machine, const Term *term);
// Takes the steps of the statement in the focus, until it has ended or become another.
void railway_contract(RailwayMachine *machine);
// Ends the step of an atomic statement that acts as `acting`, and whose operands are values.
void railway_contract_atom(RailwayMachine *machine, RailwayConstructor acting);
// Hands an outcome that `rule` concluded to the frames around it, within the same step.
void railway_complete(RailwayMachine *machine, RailwayRule rule, RailwayFlow flow);
// Ends a step by a rule that starts an error from the fault that has been described.
void railway_step_fails(RailwayMachine *machine, RailwayRule rule, const Term *term);

// The derivation of a step, for when there is a recorder.

// Opens a node for each frame and for the focus. With a `redex`, whose first `evaluated` children
// are the topmost operands, it opens nodes for the holes and for that too.
bool railway_trace_begin(RailwayMachine *machine, const Term *redex, size_t evaluated);
// Concludes the innermost node by `rule`, and the rest by their congruence rules.
void railway_trace_end(RailwayMachine *machine, RailwayRule rule);
// The same after `redex` has become the topmost operand.
void railway_trace_end_reduction(RailwayMachine *machine, RailwayRule rule, const Term *redex);

// Starts a step of the focus. False if the run is over.
static inline bool railway_begin_step(RailwayMachine *machine) {
    machine->state.run->steps++;
    machine->kept = machine->frame_count;
    return machine->state.recorder == NULL || railway_trace_begin(machine, NULL, 0);
}

// Ends a step by `rule` in a configuration.
static inline void railway_end_step(RailwayMachine *machine, RailwayRule rule) {
    machine->state.rule_counts[rule]++;
    machine->state.rule_counts[RAILWAY_S_FRAME_STEP] += machine->kept;
    if (machine->state.recorder != NULL) {
        railway_trace_end(machine, rule);
    }
}

static inline Value *railway_operands_of(const RailwayMachine *machine) {
    return value_stack_top(&machine->state.operands, machine->staged_count);
}

static inline RailwayAction railway_action_of(const RailwayMachine *machine, RailwayRule rule) {
    return (RailwayAction){machine->focus.term, rule, machine->direction};
}

static inline RailwayStatement railway_statement(const Term *term, RailwayForm form) {
    return (RailwayStatement){.term = term, .form = form};
}

static inline void railway_step_to(RailwayMachine *machine, RailwayRule rule, const Term *term,
                                   RailwayForm form) {
    machine->focus = railway_statement(term, form);
    machine->staged = false;
    railway_end_step(machine, rule);
}

// Wraps the focus in a frame, inside which time runs in `inner`.
static inline void railway_push_frame(RailwayMachine *machine, RailwayFrameKind kind,
                                      RailwayStatement statement, RailwayDirection inner) {
    machine->frames = memory_reserve(machine->frames, &machine->frame_capacity,
                                     machine->frame_count + 1, sizeof(RailwayFrame));
    machine->frames[machine->frame_count++] =
        (RailwayFrame){statement, (uint32_t)machine->state.operands.count, (uint8_t)kind,
                       (uint8_t)machine->direction};
    machine->direction = inner;
}

// T₁ of a sequence, or T₂.
static inline RailwayStatement railway_part(RailwayStatement sequence, RailwayDirection direction,
                                            bool second) {
    const size_t index = second != (direction == RAILWAY_BACK);
    return sequence.form == RAILWAY_FORM_LAST_PASS && index == 0
               ? railway_statement(sequence.term, RAILWAY_FORM_LET)
               : railway_statement(sequence.term->children[index], RAILWAY_FORM_TERM);
}

#endif
