#include "checker/render/tree.h"

#include "semantics/core/limits.h"

#include <stdlib.h>
#include <string.h>

// Folding keeps a loop's first and last passes, and is worth it for two or more between them.
enum { FEWEST_PASSES_TO_FOLD = 4 };

typedef struct CaptureFrame {
    uint32_t node;
    uint32_t opened_before;
    uint32_t pass; // Its number in its loop, or zero.
    bool tail;
    bool has_statement; // It or a node above it is about a statement.
} CaptureFrame;

Selection selection_whole(size_t node_limit) {
    return (Selection){.depth = UINT64_MAX,
                       .nth = 1,
                       .last_step = UINT64_MAX,
                       .last_event = UINT64_MAX,
                       .node_limit = node_limit};
}

static uint32_t add_parts(Tree *tree, const Part *parts, size_t count) {
    const size_t first = tree->part_count;
    tree->part_kinds = memory_reserve(tree->part_kinds, &tree->kind_capacity, first + count, 1);
    tree->part_contents =
        memory_reserve(tree->part_contents, &tree->content_capacity, first + count, sizeof(Value));
    for (size_t i = 0; i < count; i++) {
        tree->part_kinds[tree->part_count] = (uint8_t)parts[i].kind;
        tree->part_contents[tree->part_count++] = parts[i].value;
        if (parts[i].kind == PART_VALUE) {
            value_retain(parts[i].value);
        }
    }
    return (uint32_t)first;
}

// Removes the nodes from `first` up to `end`, with their parts, and moves the later ones down.
static void erase(Tree *tree, size_t first, size_t end) {
    if (first == end) {
        return;
    }
    const size_t first_part = tree->nodes[first].inputs;
    const size_t end_part = end < tree->count ? tree->nodes[end].inputs : tree->part_count;
    for (size_t i = first_part; i < end_part; i++) {
        if (tree_part(tree, i).kind == PART_VALUE) {
            value_release(tree_part(tree, i).value);
        }
    }
    memmove(tree->part_kinds + first_part, tree->part_kinds + end_part,
            tree->part_count - end_part);
    memmove(tree->part_contents + first_part, tree->part_contents + end_part,
            (tree->part_count - end_part) * sizeof(Value));
    tree->part_count -= end_part - first_part;
    for (size_t i = end; i < tree->count; i++) {
        TreeNode *moved = &tree->nodes[first + i - end];
        *moved = tree->nodes[i];
        moved->inputs -= (uint32_t)(end_part - first_part);
        moved->outputs -= moved->output_count == 0 ? 0 : (uint32_t)(end_part - first_part);
    }
    tree->count -= end - first;
}

static bool starts_in(const Term *term, Span line) {
    return term->span.start >= line.start && term->span.start < line.end;
}

// Whoever names the line of a sequence means its first statement, not the rest of the block.
static bool runs_on_from(const Language *language, const Term *term, Span line) {
    const Term *first = term->count > 1 ? term->children[0] : NULL;
    return first != NULL && language->constructors[first->constructor].sort == SORT_STATEMENT &&
           first->span.start == term->span.start && term->span.end > line.end;
}

static bool starts_subtree(Capture *capture, const Term *subject) {
    const Selection *selection = &capture->selection;
    if (capture->tree->is_trace || (!selection->has_line && selection->call == NULL)) {
        return true;
    }
    if (capture->wanted == NULL && starts_in(subject, selection->line) &&
        !runs_on_from(capture->tree->program->language, subject, selection->line)) {
        capture->wanted = subject;
    }
    // Places are compared, not addresses, because an evaluator may record a copy of a term.
    const Term *wanted = capture->wanted;
    return wanted != NULL && subject->constructor == wanted->constructor &&
           subject->span.start == wanted->span.start && subject->span.end == wanted->span.end &&
           ++capture->matches == selection->nth;
}

static bool has_enough(const Capture *capture) {
    if (capture->tree->is_trace) {
        return capture->tree->steps >= capture->selection.last_step ||
               capture->events_before_step > capture->selection.last_event;
    }
    return capture->tree->count > 0;
}

static bool stop(Capture *capture, CaptureEnd end) {
    capture->end = end;
    return false;
}

static bool open_node(void *context, const Judgment *judgment, const Part *inputs, size_t count) {
    Capture *capture = context;
    Tree *tree = capture->tree;
    if (capture->frame_count == 0 && has_enough(capture)) {
        return stop(capture, CAPTURE_ENOUGH);
    }
    if (capture->recorder.arena.total + tree->effects.length > LIMIT_RECORDING_BYTES ||
        capture->opened == UINT32_MAX) {
        return stop(capture, CAPTURE_TOO_LONG);
    }
    if (capture->frame_count == 0 && !starts_subtree(capture, inputs[0].term)) {
        return true;
    }
    if (capture->frame_count >= capture->selection.depth) {
        // A hidden last premise takes its conclusion's place, so a hidden loop needs no stack.
        capture->hidden_depth += !capture->hidden_tail;
        capture->hidden_tail = false;
        capture->opened++;
        return true;
    }
    if (tree->count >= capture->selection.node_limit) {
        return stop(capture, CAPTURE_TOO_MANY_NODES);
    }
    capture->frames = memory_reserve(capture->frames, &capture->frame_capacity,
                                     capture->frame_count + 1, sizeof(CaptureFrame));
    capture->frames[capture->frame_count++] =
        (CaptureFrame){.node = (uint32_t)tree->count,
                       .opened_before = capture->opened++,
                       .has_statement = judgment->sort == SORT_STATEMENT};
    tree->nodes = memory_reserve(tree->nodes, &tree->capacity, tree->count + 1, sizeof(TreeNode));
    tree->nodes[tree->count++] = (TreeNode){
        .inputs = add_parts(tree, inputs, count),
        .first_event = tree->is_trace ? capture->events_before_step : capture->events,
        .judgment = (uint8_t)(judgment - tree->program->language->rules->judgments),
        .input_count = (uint8_t)count,
    };
    return true;
}

// The three topmost frames are the loop's second pass, the one before this, and this one.
static void fold_previous_pass(Capture *capture) {
    CaptureFrame *current = &capture->frames[--capture->frame_count];
    const uint32_t fold = current[-2].node;
    erase(capture->tree, fold + 1, current->node);
    capture->tree->nodes[fold].passes = current->pass - 2;
    current->node = fold + 1;
    current[-1] = *current;
}

static void mark_tail(void *context, const Rule *rule) {
    Capture *capture = context;
    if (capture->frame_count == 0 || capture->hidden_depth > 0) {
        capture->hidden_tail = capture->hidden_depth > 0;
        return;
    }
    CaptureFrame *frame = &capture->frames[capture->frame_count - 1];
    capture->tree->nodes[frame->node].rule = rule;
    frame->tail = true;
    if (rule->role == ROLE_PASS && capture->selection.fold_passes) {
        frame->pass = capture->frame_count > 1 ? frame[-1].pass + 1 : 1;
        if (frame->pass >= FEWEST_PASSES_TO_FOLD) {
            fold_previous_pass(capture);
        }
    }
}

static CaptureFrame end_frame(Capture *capture) {
    const CaptureFrame frame = capture->frames[--capture->frame_count];
    TreeNode *node = &capture->tree->nodes[frame.node];
    node->extent = (uint32_t)capture->tree->count - frame.node;
    node->size = capture->opened - frame.opened_before;
    node->end_event = capture->events;
    if (capture->frame_count > 0) {
        capture->frames[capture->frame_count - 1].has_statement |= frame.has_statement;
    }
    return frame;
}

static void end_step(Capture *capture, uint32_t root) {
    Tree *tree = capture->tree;
    const Selection *selection = &capture->selection;
    tree->nodes[root].step = (uint32_t)++tree->steps;
    capture->events_before_step = capture->events;
    if (tree->steps < selection->first_step || capture->events < selection->first_event ||
        (selection->has_line && !starts_in(tree_subject(tree, tree->count - 1), selection->line))) {
        erase(tree, root, tree->count);
    }
}

static void close_node(void *context, const Rule *rule, const Part *outputs, size_t count) {
    Capture *capture = context;
    Tree *tree = capture->tree;
    if (capture->frame_count == 0) {
        return;
    }
    const CaptureFrame *frame = &capture->frames[capture->frame_count - 1];
    if (capture->hidden_depth == 0) {
        tree->nodes[frame->node].rule = rule;
    } else if (--capture->hidden_depth > 0 || !frame->tail) {
        return;
    }
    // An expression that fails stays open, to show where.
    const bool fold =
        capture->selection.fold_expressions && count > 0 && outputs[0].kind != PART_LABEL;
    uint32_t stored = 0; // Inputs come first, so outputs are never at zero.
    uint32_t node;
    do {
        frame = &capture->frames[capture->frame_count - 1];
        // The root stays open too, or a lone expression would show nothing.
        if (fold && !frame->has_statement && capture->frame_count > 1) {
            erase(tree, frame->node + 1, tree->count);
            stored = 0;
        }
        stored = stored == 0 ? add_parts(tree, outputs, count) : stored;
        node = end_frame(capture).node;
        tree->nodes[node].outputs = stored;
        tree->nodes[node].output_count = (uint8_t)count;
    } while (capture->frame_count > 0 && frame[-1].tail);
    if (tree->is_trace && capture->frame_count == 0) {
        end_step(capture, node);
    }
}

static void set_effect(void *context, const char *effect) {
    Capture *capture = context;
    Tree *tree = capture->tree;
    if (capture->frame_count > 0 && capture->hidden_depth == 0) {
        const uint32_t node = capture->frames[capture->frame_count - 1].node;
        tree->nodes[node].effect = (uint32_t)tree->effects.length + 1;
        text_append_bytes(&tree->effects, effect, strlen(effect) + 1);
    }
}

void capture_start(Capture *capture, Tree *tree, const Selection *selection) {
    static const RecorderSink sink = {open_node, mark_tail, close_node, set_effect};
    *capture = (Capture){
        .tree = tree,
        .selection = *selection,
        .recorder = {.limit = selection->node_limit, .sink = &sink, .sink_context = capture},
        .wanted = selection->call,
    };
}

void capture_finish(Capture *capture) {
    // A step that was not completed was not taken.
    if (capture->tree->is_trace && capture->frame_count > 0) {
        erase(capture->tree, capture->frames[0].node, capture->tree->count);
        capture->frame_count = 0;
    }
    while (capture->frame_count > 0) {
        end_frame(capture);
    }
}

void capture_free(Capture *capture) {
    Tree *tree = capture->tree;
    erase(tree, 0, tree->count);
    free(tree->nodes);
    free(tree->part_kinds);
    free(tree->part_contents);
    text_free(&tree->effects);
    *tree = (Tree){0};
    free(capture->frames);
    recorder_free(&capture->recorder);
}

size_t tree_hidden(const Tree *tree, size_t node) {
    size_t hidden = tree->nodes[node].size - 1;
    for (size_t premise = node + 1; premise < tree_end(tree, node);
         premise = tree_end(tree, premise)) {
        hidden -= tree->nodes[premise].size;
    }
    return hidden;
}

const char *tree_effect(const Tree *tree, size_t node) {
    const uint32_t effect = tree->nodes[node].effect;
    return effect == 0 ? NULL : tree->effects.bytes + effect - 1;
}
