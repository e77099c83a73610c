// Text and lines placed on a grid of columns and rows, to be written as plain text or as SVG.
#ifndef LOCKSTEP_CHECKER_RENDER_SHEET_H
#define LOCKSTEP_CHECKER_RENDER_SHEET_H

#include "checker/render/figure.h"

#include <stdio.h>

typedef enum MarkKind {
    MARK_TEXT,
    MARK_LABEL, // Text beside a bar.
    MARK_BAR,
    MARK_UNDERLINE, // Of the redex in the row above.
} MarkKind;

typedef struct Mark {
    uint32_t row;
    uint16_t column, width;
    MarkKind kind;
    const char *rich;
} Mark;

// Set `appearance` and zero the rest.
typedef struct Sheet {
    const Appearance *appearance;
    Arena arena;
    Mark *marks;
    size_t count, capacity;
    uint32_t rows; // Each function below adds rows at the end.
} Sheet;

void sheet_skip_row(Sheet *sheet);
// Converts the text, wraps it, and leaves it empty.
void sheet_add_paragraph(Sheet *sheet, Text *rich, size_t indent);
void sheet_add_box(Sheet *sheet, const Box *box, size_t indent);
// The whole of a tree or trace, with its legend.
void sheet_add_view(Sheet *sheet, View *view);

// Puts the marks in reading order.
void sheet_sort(Sheet *sheet);
void sheet_write_text(FILE *file, Sheet *sheet);
void sheet_free(Sheet *sheet);

#endif
