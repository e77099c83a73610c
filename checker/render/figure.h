// Inference trees measured in columns and rows, and cut into pieces that fit the page.
// Text, SVG and LaTeX draw the same pieces.
#ifndef LOCKSTEP_CHECKER_RENDER_FIGURE_H
#define LOCKSTEP_CHECKER_RENDER_FIGURE_H

#include "checker/render/view.h"

enum {
    FIGURE_GAP = 3, // Between premises.
    // A rule's name and the least that can stand beside it need about this much.
    FIGURE_NARROWEST = 50,
    // TeX cannot measure much more, and the text of a deep tree grows with the square of this.
    FIGURE_WIDEST = 1000,
};

// Text, with premises side by side above it, and perhaps a bar between them.
typedef struct Box {
    RichLines lines;
    const char *label; // Beside the bar. NULL for no bar.
    struct Box *first_premise, *next;
    struct Box *cut; // In a reference: the first of the boxes that are drawn elsewhere.
    bool is_note;    // It is no derivation, so it is never cut off.
    // Offsets are from the left edge of the whole box.
    int width, height;
    int text_left, text_width, bar_left, bar_width, premises_left;
} Box;

typedef struct Piece {
    const char *title; // NULL for the main piece of a tree.
    Box *root;
} Piece;

typedef struct Figure {
    Piece *pieces; // Free it. All else lives in the view's arena.
    size_t count, capacity;
} Figure;

Figure figure_of_view(View *view);
Box *figure_of_rule(Arena *arena, const Rule *rule, const Appearance *appearance);

#endif
