#include "checker/render/sheet.h"

#include "checker/render/steps.h"

#include <stdlib.h>

static void add_mark(Sheet *sheet, MarkKind kind, size_t row, size_t column, size_t width,
                     const char *rich) {
    sheet->marks = memory_reserve(sheet->marks, &sheet->capacity, sheet->count + 1, sizeof(Mark));
    sheet->marks[sheet->count++] =
        (Mark){(uint32_t)row, (uint16_t)column, (uint16_t)width, kind, rich};
}

static void add_text(Sheet *sheet, size_t row, size_t column, const char *rich) {
    add_mark(sheet, MARK_TEXT, row, column, rich_width(rich), rich);
}

static void add_wrapped(Sheet *sheet, size_t column, const char *rich) {
    const RichLines lines = rich_wrap(&sheet->arena, rich, sheet->appearance->width - column);
    for (size_t i = 0; i < lines.count; i++) {
        add_text(sheet, sheet->rows++, column, lines.at[i]);
    }
}

void sheet_skip_row(Sheet *sheet) {
    sheet->rows += sheet->rows > 0;
}

void sheet_add_paragraph(Sheet *sheet, Text *rich, size_t indent) {
    rich_convert(rich, 0, sheet->appearance->charset);
    add_wrapped(sheet, indent, text_string(rich));
    text_truncate(rich, 0);
}

// `bottom` is the row below the box.
static void place_box(Sheet *sheet, const Box *box, size_t left, size_t bottom) {
    for (size_t i = box->lines.count; i-- > 0;) {
        const size_t slack = (size_t)box->text_width - rich_width(box->lines.at[i]);
        add_text(sheet, --bottom, left + (size_t)box->text_left + slack / 2, box->lines.at[i]);
    }
    if (box->label != NULL) {
        const size_t bar_left = left + (size_t)box->bar_left;
        add_mark(sheet, MARK_BAR, --bottom, bar_left, (size_t)box->bar_width, NULL);
        add_mark(sheet, MARK_LABEL, bottom, bar_left + (size_t)box->bar_width + 1,
                 rich_width(box->label), box->label);
    }
    left += (size_t)box->premises_left;
    for (const Box *premise = box->first_premise; premise != NULL; premise = premise->next) {
        place_box(sheet, premise, left, bottom);
        left += (size_t)premise->width + FIGURE_GAP;
    }
}

void sheet_add_box(Sheet *sheet, const Box *box, size_t indent) {
    sheet->rows += (uint32_t)box->height;
    place_box(sheet, box, indent, sheet->rows);
}

static void add_figure(Sheet *sheet, View *view) {
    const Figure figure = figure_of_view(view);
    for (size_t i = 0; i < figure.count; i++) {
        sheet_skip_row(sheet);
        if (figure.pieces[i].title != NULL) {
            add_text(sheet, sheet->rows++, 0,
                     arena_format(&sheet->arena, "%s%c:", figure.pieces[i].title,
                                  RICH_FIRST_STYLE + RICH_PROSE));
        }
        sheet_add_box(sheet, figure.pieces[i].root, 0);
    }
    free(figure.pieces);
}

// False if the line has no part of the redex.
static bool underline_redex(Sheet *sheet, size_t column, const char *line) {
    size_t start = 0;
    size_t end = 0;
    for (RichRun run = {.rest = line}; rich_next(&run);) {
        start = run.redex && end == 0 ? column : start;
        column += text_width(run.bytes, run.length);
        end = run.redex ? column : end;
    }
    if (end > 0) {
        add_mark(sheet, MARK_UNDERLINE, sheet->rows++, start, end - start, NULL);
    }
    return end > 0;
}

// The rule stands after the line under the redex, or before it, or else on a row of its own.
static void add_configuration(Sheet *sheet, const StepLine *step, size_t margin) {
    const size_t width = sheet->appearance->width;
    const RichLines lines = rich_wrap(&sheet->arena, step->configuration, width - margin);
    Mark underline = {0};
    for (size_t i = 0; i < lines.count; i++) {
        add_text(sheet, sheet->rows++, margin, lines.at[i]);
        if (underline_redex(sheet, margin, lines.at[i])) {
            underline = sheet->marks[sheet->count - 1];
        }
    }
    if (step->rule == NULL) {
        return;
    }
    const char *label = step->remark == NULL
                            ? step->rule
                            : arena_format(&sheet->arena, "%s  %s", step->rule, step->remark);
    const size_t needed = rich_width(label) + 1;
    const size_t end = (size_t)underline.column + underline.width;
    if (underline.width > 0 && end + needed <= width) {
        add_text(sheet, underline.row, end + 1, label);
    } else if (underline.column >= margin + needed) {
        add_text(sheet, underline.row, underline.column - needed, label);
    } else {
        add_wrapped(sheet, margin + 2, label);
    }
}

static void add_steps(Sheet *sheet, View *view) {
    const StepLines steps = steps_of_view(view);
    size_t digits = 1;
    for (size_t i = 0; i < steps.count; i++) {
        const size_t length = (size_t)snprintf(NULL, 0, "%u", steps.at[i].number);
        digits = length > digits ? length : digits;
    }
    const size_t margin = digits + 3 + rich_width(steps.at[steps.count - 1].arrow);
    for (size_t i = 0; i < steps.count; i++) {
        const StepLine *step = &steps.at[i];
        if (step->skipped != NULL) {
            add_text(sheet, sheet->rows++, margin, step->skipped);
        }
        if (step->number > 0) {
            add_text(sheet, sheet->rows, 0,
                     arena_format(&sheet->arena, "%c%*u", RICH_FIRST_STYLE + RICH_PROSE,
                                  (int)digits, step->number));
        }
        if (step->arrow != NULL) {
            add_text(sheet, sheet->rows, digits + 2, step->arrow);
        }
        add_configuration(sheet, step, margin);
    }
    free(steps.at);
}

static void add_legend(Sheet *sheet, View *view) {
    const Legend legend = view_legend(view, true);
    if (legend.count > 0) {
        sheet_skip_row(sheet);
        rich_append(&view->scratch, RICH_PROSE, "where");
        sheet_add_paragraph(sheet, &view->scratch, 0);
    }
    for (size_t i = 0; i < legend.count; i++) {
        add_text(sheet, sheet->rows, 2, legend.at[i].name);
        const size_t column = 2 + rich_width(legend.at[i].name);
        const RichLines lines =
            rich_wrap(&sheet->arena, legend.at[i].body, sheet->appearance->width - column);
        if (lines.count == 1) {
            add_text(sheet, sheet->rows++, column, lines.at[0]);
            continue;
        }
        // Later lines hang under the text after the sign.
        const RichLines hung =
            rich_wrap(&sheet->arena, legend.at[i].body, sheet->appearance->width - column - 3);
        for (size_t line = 0; line < hung.count; line++) {
            add_text(sheet, sheet->rows++, column + (line == 0 ? 0 : 3), hung.at[line]);
        }
    }
    free(legend.at);
}

void sheet_add_view(Sheet *sheet, View *view) {
    (view_shows_premises(view) ? add_figure : add_steps)(sheet, view);
    add_legend(sheet, view);
}

static int reading_order(const void *left, const void *right) {
    const Mark *first = left;
    const Mark *second = right;
    if (first->row != second->row) {
        return first->row < second->row ? -1 : 1;
    }
    return first->column - second->column;
}

void sheet_sort(Sheet *sheet) {
    if (sheet->count > 0) {
        qsort(sheet->marks, sheet->count, sizeof(Mark), reading_order);
    }
}

static void paint(Text *line, const char *bytes, size_t length, const char *colour) {
    if (colour != NULL) {
        text_format(line, "\033[%sm", colour);
    }
    text_append_bytes(line, bytes, length);
    text_append(line, colour == NULL ? "" : "\033[0m");
}

static void write_mark(Text *line, const Mark *mark, const Appearance *appearance) {
    static const char *const colours[] = {
        [RICH_NAME] = "35", [RICH_RULE] = "36", [RICH_FAILURE] = "1;31"};
    const bool ascii = appearance->charset == CHARSET_ASCII;
    if (mark->kind == MARK_BAR) {
        text_repeat(line, ascii ? "-" : "─", mark->width);
    } else if (mark->kind == MARK_UNDERLINE) {
        text_repeat(line, ascii ? "^" : "▔", mark->width);
    } else {
        for (RichRun run = {.rest = mark->rich}; rich_next(&run);) {
            const char *colour = run.redex ? "1;33" : colours[run.style];
            paint(line, run.bytes, run.length, appearance->colour ? colour : NULL);
        }
    }
}

void sheet_write_text(FILE *file, Sheet *sheet) {
    sheet_sort(sheet);
    Text line = {0};
    size_t next = 0;
    for (uint32_t row = 0; row < sheet->rows && !ferror(file); row++) {
        text_truncate(&line, 0);
        for (size_t column = 0; next < sheet->count && sheet->marks[next].row == row; next++) {
            const Mark *mark = &sheet->marks[next];
            text_repeat(&line, " ", mark->column > column ? mark->column - column : 0);
            write_mark(&line, mark, sheet->appearance);
            column = (size_t)mark->column + mark->width;
        }
        text_append(&line, "\n");
        (void)fwrite(line.bytes, 1, line.length, file);
    }
    text_free(&line);
}

void sheet_free(Sheet *sheet) {
    arena_free(&sheet->arena);
    free(sheet->marks);
}
