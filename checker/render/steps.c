#include "checker/render/steps.h"

static void add_line(StepLines *lines, StepLine line) {
    lines->at = memory_reserve(lines->at, &lines->capacity, lines->count + 1, sizeof line);
    lines->at[lines->count++] = line;
}

static const char *keep_arrow(View *view, size_t step) {
    rich_append(&view->scratch, RICH_MATH, tree_judgment(view->tree, step)->arrow);
    return view_keep(view, &view->scratch);
}

static const char *keep_skipped(View *view, uint32_t count) {
    if (count == 0) {
        return NULL;
    }
    rich_append(&view->scratch, RICH_MATH, "⋮");
    rich_append(&view->scratch, RICH_PROSE, " ");
    rich_append_count(&view->scratch, count, "step", "steps");
    return view_keep(view, &view->scratch);
}

static const char *keep_remark(View *view, size_t step) {
    Text *rich = &view->scratch;
    const bool changes = !view->appearance.blank_results && view_write_changes(rich, view, step);
    const size_t length = rich->length;
    rich_append(rich, RICH_MATH, changes ? ", " : "");
    if (!view_write_note(rich, view, step)) {
        text_truncate(rich, length);
    }
    return rich->length == 0 ? NULL : view_keep(view, rich);
}

StepLines steps_of_view(View *view) {
    const Tree *tree = view->tree;
    Text *rich = &view->scratch;
    StepLines lines = {0};
    uint32_t previous = 0;
    for (size_t step = 0; step < tree->count; step = tree_end(tree, step)) {
        const uint32_t number = tree->nodes[step].step;
        StepLine line = {number, .skipped = keep_skipped(view, number - previous - 1)};
        line.arrow = step > 0 && line.skipped == NULL ? keep_arrow(view, step) : NULL;
        if (line.arrow != NULL && view->appearance.blank_results) {
            rich_append(rich, RICH_MATH, "?");
        } else {
            view_write_inputs(rich, view, step, true);
        }
        line.configuration = view_keep(view, rich);
        view_write_rule(rich, view, step);
        line.rule = view_keep(view, rich);
        line.remark = keep_remark(view, step);
        add_line(&lines, line);

        const size_t next = tree_end(tree, step);
        if (next == tree->count || tree->nodes[next].step != number + 1) {
            line = (StepLine){.arrow = keep_arrow(view, step)};
            view_write_outputs(rich, view, step);
            line.configuration = view_keep(view, rich);
            add_line(&lines, line);
        }
        previous = number;
    }
    return lines;
}
