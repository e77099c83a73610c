// The part of a run that is to be shown, as a flat array in which a node comes before its premises.
// It is chosen and folded while the run goes on, so what is left out takes no memory.
#ifndef LOCKSTEP_CHECKER_RENDER_TREE_H
#define LOCKSTEP_CHECKER_RENDER_TREE_H

#include "semantics/core/language.h"

typedef struct TreeNode {
    const Rule *rule;         // NULL where the run stopped before a rule was settled.
    uint32_t inputs, outputs; // Where they start among the tree's parts.
    uint32_t extent;          // Nodes kept in this subtree, so the next sibling is that far on.
    uint32_t size;            // Nodes that this subtree really has.
    uint32_t effect;          // One more than its place in Tree.effects, or zero.
    union {
        uint32_t passes; // In a tree: the loop passes that this one node stands for, or zero.
        uint32_t step;   // In a root of a trace: its number, from 1.
    };
    // The events of the run before the node began and before it ended. Both evaluators have the
    // same events, so these line a trace up with a tree.
    uint32_t first_event, end_event;
    uint8_t judgment, input_count, output_count; // No outputs: the run stopped in this node.
} TreeNode;

typedef struct Tree {
    const Program *program;
    bool is_trace; // One root for each step, with one premise to a node, down to the redex.
    TreeNode *nodes;
    size_t count, capacity;
    // Parts are most of a tree's memory, and a quarter of a Part is padding, so they are kept in
    // two halves. See tree_part. The tree owns their values.
    uint8_t *part_kinds;
    Value *part_contents;
    size_t part_count, kind_capacity, content_capacity;
    Text effects;
    uint64_t steps; // Taken by the run, shown or not.
} Tree;

typedef struct Selection {
    uint64_t depth; // Levels to show.
    bool fold_expressions, fold_passes;
    // A tree starts at the `nth` node for the first phrase that starts in `line`, or else for
    // `call`. A trace keeps the steps whose redex starts in `line`.
    bool has_line;
    Span line;
    const Term *call;
    uint64_t nth;
    // A trace keeps the steps in this range, and only those that touch this range of events.
    uint64_t first_step, last_step;
    uint64_t first_event, last_event;
    size_t node_limit;
} Selection;

typedef enum CaptureEnd {
    CAPTURE_WHOLE,
    CAPTURE_ENOUGH, // It stopped the run, because nothing more would be shown.
    CAPTURE_TOO_MANY_NODES,
    CAPTURE_TOO_LONG,
} CaptureEnd;

// Fills a tree from a run. It must stay where it is.
typedef struct Capture {
    Tree *tree;
    Selection selection;
    Recorder recorder; // For the run. It holds the tree's states and run-time terms.
    uint32_t events;   // The caller counts them here.
    CaptureEnd end;
    uint64_t matches; // Nodes met so far for the line or the call.

    const Term *wanted;
    uint32_t opened, events_before_step;
    struct CaptureFrame *frames;
    size_t frame_count, frame_capacity;
    size_t hidden_depth;
    bool hidden_tail;
} Capture;

// Everything, up to the limit.
Selection selection_whole(size_t node_limit);
void capture_start(Capture *capture, Tree *tree, const Selection *selection);
// Ends the nodes that a stopped run left open.
void capture_finish(Capture *capture);
// Frees the tree too.
void capture_free(Capture *capture);

// The value is the widest member of a part's union, so it carries any of them.
static inline Part tree_part(const Tree *tree, size_t place) {
    return (Part){.kind = (PartKind)tree->part_kinds[place], .value = tree->part_contents[place]};
}

static inline const Term *tree_subject(const Tree *tree, size_t node) {
    return tree_part(tree, tree->nodes[node].inputs).term;
}

static inline const Judgment *tree_judgment(const Tree *tree, size_t node) {
    return &tree->program->language->rules->judgments[tree->nodes[node].judgment];
}

// Just past the node's subtree. Its premises are node + 1, tree_end of that, and so on.
static inline size_t tree_end(const Tree *tree, size_t node) {
    return node + tree->nodes[node].extent;
}

// The nodes directly above this one that were folded away, with all that is above them.
size_t tree_hidden(const Tree *tree, size_t node);
// `prints "3"`, or NULL.
const char *tree_effect(const Tree *tree, size_t node);

#endif
