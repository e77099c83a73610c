#include "checker/render/formats.h"

#include <stdlib.h>

static void write_line(FILE *file, View *view, Text *line) {
    rich_convert(line, 0, view->appearance.charset);
    for (RichRun run = {.rest = text_string(line)}; rich_next(&run);) {
        (void)fwrite(run.bytes, 1, run.length, file);
    }
    (void)fputc('\n', file);
    text_truncate(line, 0);
}

static void write_instructions(FILE *file, View *view, const char *verify_options) {
    const Appearance *appearance = &view->appearance;
    Text *line = &view->scratch;
    text_append(line, "# Replace each ? with ");
    if (appearance->blank_rules) {
        text_append(line, appearance->blank_results ? "a rule's name or " : "a rule's name");
    }
    text_append(line, appearance->blank_results ? "a result." : ".");
    write_line(file, view, line);
    if (appearance->blank_results) {
        (void)fputs("# Write a state as {x |-> 1, y |-> 2}, as s0[x |-> 1], or by a name that "
                    "`where` defines.\n",
                    file);
    }
    text_append(line, "# Check it with: lockstep verify PROGRAM ANSWER");
    rich_append(line, RICH_CODE, verify_options);
    write_line(file, view, line);
}

static void write_remarks(Text *line, const View *view, size_t node) {
    const size_t length = line->length;
    rich_append(line, RICH_PROSE, "  # ");
    const bool folded = view_write_fold_size(line, view, node);
    text_append(line, folded ? " folded" : "");
    const size_t folded_length = line->length;
    rich_append(line, RICH_PROSE, folded ? ", " : "");
    if (!view_write_note(line, view, node)) {
        text_truncate(line, folded ? folded_length : length);
    }
}

// Where results are asked for, a step goes on from the one before, whose result it would give away.
static void write_node(Text *line, View *view, size_t node, size_t depth, bool goes_on) {
    text_repeat(line, "  ", depth < OUTLINE_DEEPEST_INDENT ? depth : OUTLINE_DEEPEST_INDENT);
    if (depth > OUTLINE_DEEPEST_INDENT) {
        text_format(line, "%zu: ", depth);
    }
    text_append(line, "[");
    view_write_rule(line, view, node);
    text_append(line, "] ");
    if (goes_on && view->appearance.blank_results) {
        text_format(line, "%s ?", tree_judgment(view->tree, node)->arrow);
    } else if (!view_shows_premises(view)) {
        view_write_inputs(line, view, node, true);
        rich_set_style(line, RICH_MATH);
        text_format(line, " %s ", tree_judgment(view->tree, node)->arrow);
        view_write_step_result(line, view, node);
    } else {
        view_write_judgment(line, view, node);
    }
    write_remarks(line, view, node);
}

void outline_write(FILE *file, View *view, const char *verify_options) {
    const Tree *tree = view->tree;
    if (view->appearance.blank_rules || view->appearance.blank_results) {
        write_instructions(file, view, verify_options);
    }
    Text *line = &view->scratch;
    size_t *ends = NULL;
    size_t depth = 0;
    size_t capacity = 0;
    uint32_t step = 0;
    for (size_t node = 0; node < tree->count && !ferror(file); node = view_next(view, node)) {
        while (depth > 0 && ends[depth - 1] <= node) {
            depth--;
        }
        const bool is_step = tree->is_trace && depth == 0;
        write_node(line, view, node, depth,
                   is_step && node > 0 && tree->nodes[node].step == step + 1);
        write_line(file, view, line);
        step = is_step ? tree->nodes[node].step : step;
        ends = memory_reserve(ends, &capacity, depth + 1, sizeof *ends);
        ends[depth++] = tree_end(tree, node);
    }
    free(ends);

    const Legend legend = view_legend(view, false);
    (void)fputs(legend.count > 0 ? "\nwhere\n" : "", file);
    for (size_t i = 0; i < legend.count; i++) {
        text_append(line, "  ");
        text_append(line, legend.at[i].name);
        text_append(line, legend.at[i].body);
        write_line(file, view, line);
    }
    free(legend.at);
}
