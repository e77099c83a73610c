#include "checker/render/formats.h"
#include "checker/render/steps.h"
#include "checker/render/tex.h"

#include <stdlib.h>

// Columns kept for a step's number and arrow, and for the name in a definition.
enum { MARGIN_COLUMNS = 12 };

static void flush(FILE *file, Text *tex) {
    (void)fwrite(text_string(tex), 1, tex->length, file);
    text_truncate(tex, 0);
}

static void write_figure(FILE *file, Text *tex, View *view) {
    const Figure figure = figure_of_view(view);
    for (size_t i = 0; i < figure.count; i++) {
        tex_tree(tex, figure.pieces[i].root, figure.pieces[i].title);
        flush(file, tex);
    }
    free(figure.pieces);
}

// `lead` is LaTeX for the margin of the first line.
static void write_hanging(Text *tex, View *view, const char *lead, const char *rich) {
    const RichLines lines = rich_wrap(&view->arena, rich, view->appearance.width - MARGIN_COLUMNS);
    for (size_t i = 0; i < lines.count; i++) {
        text_format(tex, "\\lockstepline{\\makebox[4.5em][r]{%s}${}", i == 0 ? lead : "");
        tex_math(tex, lines.at[i]);
        text_append(tex, "$}\n");
    }
}

static void write_step(Text *tex, View *view, const StepLine *step) {
    if (step->skipped != NULL) {
        write_hanging(tex, view, "", step->skipped);
    }
    Text lead = {0};
    if (step->number > 0) {
        text_format(&lead, "{\\footnotesize %u}", step->number);
    }
    text_append(&lead, "\\makebox[2em]{$");
    tex_math(&lead, step->arrow == NULL ? "" : step->arrow);
    text_append(&lead, "{}$}");
    Text *line = &view->scratch;
    text_append(line, step->configuration);
    const char *const notes[] = {step->rule, step->remark};
    for (size_t i = 0; i < 2 && notes[i] != NULL; i++) {
        rich_append(line, RICH_CODE, i == 0 ? "   " : "  ");
        text_append(line, notes[i]);
    }
    write_hanging(tex, view, lead.bytes, view_keep(view, line));
    text_append(tex, "\\smallskip\n");
    text_free(&lead);
}

static void write_steps(FILE *file, Text *tex, View *view) {
    const StepLines steps = steps_of_view(view);
    for (size_t i = 0; i < steps.count; i++) {
        write_step(tex, view, &steps.at[i]);
        flush(file, tex);
    }
    free(steps.at);
}

static void write_legend(FILE *file, Text *tex, View *view) {
    const Legend legend = view_legend(view, true);
    text_append(tex, legend.count > 0
                         ? "\\par\\addvspace{\\medskipamount}\\noindent where\\par\\nopagebreak\n"
                         : "");
    Text lead = {0};
    for (size_t i = 0; i < legend.count; i++) {
        text_truncate(&lead, 0);
        text_append(&lead, "$");
        tex_math(&lead, legend.at[i].name);
        text_append(&lead, "$");
        write_hanging(tex, view, lead.bytes, legend.at[i].body);
        flush(file, tex);
    }
    text_free(&lead);
    free(legend.at);
}

static void write_ending(Text *tex, View *view) {
    if (view_write_ending(&view->scratch, view)) {
        const RichLines lines =
            rich_wrap(&view->arena, view_keep(view, &view->scratch), view->appearance.width);
        text_append(tex, "\\medskip\n");
        for (size_t i = 0; i < lines.count; i++) {
            text_append(tex, "\\lockstepline{$");
            tex_math(tex, lines.at[i]);
            text_append(tex, "$}\n");
        }
    }
}

void latex_write(FILE *file, View *view) {
    Text tex = {0};
    tex_begin(&tex, &view->appearance);
    (view_shows_premises(view) ? write_figure : write_steps)(file, &tex, view);
    write_legend(file, &tex, view);
    write_ending(&tex, view);
    tex_end(&tex, &view->appearance);
    flush(file, &tex);
    text_free(&tex);
}
