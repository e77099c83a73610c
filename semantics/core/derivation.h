// Derivations of any language, and the recorder that evaluators build them with.
//
// A big-step run gives one tree. A small-step run gives one tree for each step: its root is the
// whole configuration, each node has at most one premise, and the leaf is the redex. There, a
// premise's subject is by its address one particular subterm of its conclusion's subject.
#ifndef LOCKSTEP_CORE_DERIVATION_H
#define LOCKSTEP_CORE_DERIVATION_H

#include "semantics/core/snapshot.h"
#include "semantics/core/term.h"

typedef enum PartKind {
    PART_TERM,
    PART_STATE,
    PART_VALUE,
    PART_WORD,
    PART_LABEL, // A word that runs on into the next part, as in "return 3".
} PartKind;

typedef struct Part {
    PartKind kind;
    union {
        const Term *term;
        const Snapshot *state;
        Value value;
        const char *word;
    };
} Part;

static inline Part part_term(const Term *term) {
    return (Part){.kind = PART_TERM, .term = term};
}

static inline Part part_state(const Snapshot *state) {
    return (Part){.kind = PART_STATE, .state = state};
}

static inline Part part_value(Value value) {
    return (Part){.kind = PART_VALUE, .value = value};
}

static inline Part part_word(const char *word) {
    return (Part){.kind = PART_WORD, .word = word};
}

static inline Part part_label(const char *word) {
    return (Part){.kind = PART_LABEL, .word = word};
}

// A node reads ⟨inputs⟩ arrow ⟨outputs⟩, with no brackets round a single output. The first input
// is always a term, the subject.
typedef struct Derivation {
    const Judgment *judgment;
    const Rule *rule;    // NULL when the run stopped before a rule was settled.
    const Part *inputs;  // A node that the run stopped in has no outputs.
    const Part *outputs; // The label "error" and a word for its kind mark an error.
    const char *effect;  // `prints "3"`, `reads "abc"`, or NULL.
    struct Derivation *first_premise, *next;
    uint32_t size; // Nodes in this subtree.
    uint8_t input_count, output_count;
} Derivation;

static inline const Term *derivation_subject(const Derivation *node) {
    return node->inputs[0].term;
}

typedef struct OpenNode {
    Derivation *node, *last_premise;
    size_t nodes_before;
    bool tail;
} OpenNode;

// Takes the recorder's calls in place of the tree, for a tool that keeps only part of a long run.
// The parts are borrowed. A node that was marked with `tail` gets no `close` of its own.
typedef struct RecorderSink {
    bool (*open)(void *context, const Judgment *judgment, const Part *inputs, size_t count);
    void (*tail)(void *context, const Rule *rule);
    void (*close)(void *context, const Rule *rule, const Part *outputs, size_t count);
    void (*set_effect)(void *context, const char *effect);
} RecorderSink;

// Zero it and set `limit`.
typedef struct Recorder {
    Arena arena; // Holds the nodes, their states and the terms made for them.
    size_t limit;
    size_t nodes;
    Derivation *first, *last; // The roots, joined by `next`.
    OpenNode *open;
    size_t open_count, open_capacity;
    const RecorderSink *sink; // Usually NULL.
    void *sink_context;
} Recorder;

// Starts a premise of the innermost open node, or a root. False when the limit is reached.
bool recorder_open(Recorder *recorder, const Judgment *judgment, const Part *inputs, size_t count);
// Says that the next premise is the innermost node's last, and that its result is the node's too.
// The node closes when that premise does, so an evaluator can go on in a loop.
void recorder_tail(Recorder *recorder, const Rule *rule);
void recorder_close(Recorder *recorder, const Rule *rule, const Part *outputs, size_t count);
void recorder_set_effect(Recorder *recorder, const char *effect);
// Ends the nodes that a stopped run left open.
void recorder_finish(Recorder *recorder);
void recorder_free(Recorder *recorder);

#endif
