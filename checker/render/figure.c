#include "checker/render/figure.h"

#include <stdlib.h>

// What a landscape page holds.
enum { USUAL_ROWS = 40 };

typedef struct Layout {
    View *view;
    int width, height;
    int name_width; // Room for the name of a piece, which is numbered only when all are cut.
    Box **premises; // Of the box that is being fitted.
    size_t count, capacity;
    size_t named;
    Figure figure;
} Layout;

static int larger(int first, int second) {
    return first > second ? first : second;
}

// The bar spans the premises' conclusions, and the box's own text is centred under it.
static void measure(Box *box) {
    int row_width = 0;
    int span_end = 0;
    box->height = 0;
    for (const Box *premise = box->first_premise; premise != NULL; premise = premise->next) {
        row_width += premise == box->first_premise ? 0 : FIGURE_GAP;
        span_end = row_width + premise->text_left + premise->text_width;
        row_width += premise->width;
        box->height = larger(box->height, premise->height);
    }
    const int span_start = box->first_premise == NULL ? 0 : box->first_premise->text_left;
    box->bar_width = larger(span_end - span_start, box->text_width);
    const int overhang = (box->bar_width - (span_end - span_start)) / 2;
    box->premises_left = larger(0, overhang - span_start);
    box->bar_left = box->premises_left + span_start - overhang;
    box->text_left = box->bar_left + (box->bar_width - box->text_width) / 2;
    const int label_width = box->label == NULL ? 0 : 1 + (int)rich_width(box->label);
    box->width =
        larger(box->premises_left + row_width, box->bar_left + box->bar_width + label_width);
    box->height += (box->label != NULL) + (int)box->lines.count;
}

static Box *box_of_lines(Arena *arena, RichLines lines) {
    Box *box = arena_allocate(arena, sizeof *box);
    box->lines = lines;
    for (size_t i = 0; i < lines.count; i++) {
        box->text_width = larger(box->text_width, (int)rich_width(lines.at[i]));
    }
    measure(box);
    return box;
}

// Takes the text, and leaves it empty.
static Box *box_of_text(Arena *arena, Text *rich, Charset charset, int width) {
    rich_convert(rich, 0, charset);
    Box *box = box_of_lines(arena, rich_wrap(arena, text_string(rich), (size_t)width));
    text_truncate(rich, 0);
    return box;
}

static Box *box_of_scratch(Layout *layout, int width) {
    View *view = layout->view;
    return box_of_text(&view->arena, &view->scratch, view->appearance.charset, width);
}

// Its first line is filled in by name_pieces.
static Box *make_reference(Layout *layout, Box *cut, int width, const Box *note) {
    Arena *arena = &layout->view->arena;
    RichLines lines = {.count = 1 + (note == NULL ? 0 : note->lines.count)};
    lines.at = arena_allocate(arena, lines.count * sizeof *lines.at);
    for (size_t i = 0; i < lines.count; i++) {
        lines.at[i] = i == 0 ? "" : note->lines.at[i - 1];
    }
    Box *reference = box_of_lines(arena, lines);
    reference->cut = cut;
    reference->text_width = larger(reference->text_width, width);
    measure(reference);
    return reference;
}

static void link_premises(const Layout *layout, Box *box) {
    box->first_premise = NULL;
    for (size_t i = layout->count; i-- > 0;) {
        layout->premises[i]->next = box->first_premise;
        box->first_premise = layout->premises[i];
    }
    measure(box);
}

static void cut_premise(Layout *layout, size_t index) {
    layout->premises[index]->next = NULL;
    layout->premises[index] =
        make_reference(layout, layout->premises[index], layout->name_width, NULL);
}

static bool can_cut(const Box *box) {
    return !box->is_note && box->cut == NULL;
}

// When even their names do not fit side by side, "D₁ … D₅₀" stands for all the premises.
static void cut_all(Layout *layout, Box *box) {
    const Box *note = NULL;
    Box *first = NULL;
    for (size_t i = layout->count; i-- > 0;) {
        Box *premise = layout->premises[i];
        if (premise->is_note) {
            note = premise;
        } else {
            premise = premise->cut == NULL ? premise : premise->cut;
            premise->next = first;
            first = premise;
        }
    }
    box->first_premise = make_reference(layout, first, 2 * layout->name_width + 5, note);
    measure(box);
}

static size_t widest_premise(const Layout *layout) {
    size_t widest = layout->count;
    for (size_t i = 0; i < layout->count; i++) {
        const Box *premise = layout->premises[i];
        if (can_cut(premise) &&
            (widest == layout->count || premise->width >= layout->premises[widest]->width)) {
            widest = i;
        }
    }
    return widest;
}

// Each premise fits already. The widest are cut off until they fit together.
static void fit(Layout *layout, Box *box) {
    if (layout->count > (size_t)(layout->width / FIGURE_GAP)) {
        cut_all(layout, box);
        return;
    }
    const int room = layout->height - (box->label != NULL) - (int)box->lines.count;
    for (size_t i = 0; i < layout->count; i++) {
        if (layout->premises[i]->height > room && can_cut(layout->premises[i])) {
            cut_premise(layout, i);
        }
    }
    for (link_premises(layout, box); box->width > layout->width; link_premises(layout, box)) {
        const size_t widest = widest_premise(layout);
        if (widest == layout->count) {
            cut_all(layout, box);
            return;
        }
        cut_premise(layout, widest);
    }
}

static void add_premise(Layout *layout, Box *premise) {
    layout->premises =
        memory_reserve(layout->premises, &layout->capacity, layout->count + 1, sizeof(Box *));
    layout->premises[layout->count++] = premise;
}

static int room_beside(int width, const char *label) {
    return label == NULL ? width : width - 1 - (int)rich_width(label);
}

static Box *start_box(Layout *layout, size_t node) {
    View *view = layout->view;
    const char *label = NULL;
    if (view->tree->is_trace || tree_hidden(view->tree, node) == 0) {
        view_write_rule(&view->scratch, view, node);
        label = view_keep(view, &view->scratch);
    }
    view_write_judgment(&view->scratch, view, node);
    Box *box = box_of_scratch(layout, room_beside(layout->width, label));
    box->label = label;
    return box;
}

// A folded node has dots where its bar would be.
static void finish_box(Layout *layout, Box **boxes, size_t node) {
    View *view = layout->view;
    layout->count = 0;
    for (size_t premise = node + 1; premise < tree_end(view->tree, node);
         premise = tree_end(view->tree, premise)) {
        add_premise(layout, boxes[premise]);
    }
    if (view_write_note(&view->scratch, view, node)) {
        add_premise(layout, box_of_scratch(layout, room_beside(layout->width, boxes[node]->label)));
        layout->premises[layout->count - 1]->is_note = true;
    }
    if (view_write_fold(&view->scratch, view, node)) {
        Box *dots = box_of_scratch(layout, layout->width);
        fit(layout, dots);
        dots->is_note = layout->count == 0;
        layout->count = 0;
        add_premise(layout, dots);
    }
    fit(layout, boxes[node]);
}

typedef struct Ancestor {
    Box *box;
    const struct Ancestor *below;
} Ancestor;

static bool remeasure(const Layout *layout, const Ancestor *at) {
    for (; at->below != NULL; at = at->below) {
        measure(at->box);
    }
    measure(at->box);
    return at->box->width <= layout->width && at->box->height <= layout->height;
}

static void add_piece(Layout *layout, const char *title, Box *root) {
    Figure *figure = &layout->figure;
    figure->pieces =
        memory_reserve(figure->pieces, &figure->capacity, figure->count + 1, sizeof(Piece));
    figure->pieces[figure->count++] = (Piece){title, root};
}

// Where there is room, a reference also shows the conclusion that it stands for.
static void show_conclusion(Layout *layout, const Ancestor *at) {
    Box *reference = at->box;
    Box *name = arena_copy(&layout->view->arena, reference, sizeof *reference);
    name->next = NULL;
    reference->first_premise = name;
    reference->lines = name->cut->lines;
    reference->text_width = name->cut->text_width;
    if (!remeasure(layout, at)) {
        reference->first_premise = NULL;
        reference->lines = name->lines;
        reference->text_width = name->text_width;
        remeasure(layout, at);
    }
}

static void name_pieces(Layout *layout, const Ancestor *at);

// Pieces are numbered in the order of the run, except that those of a range stay together.
static void name_reference(Layout *layout, const Ancestor *at) {
    View *view = layout->view;
    Box *reference = at->box;
    const size_t first = layout->figure.count;
    for (Box *cut = reference->cut; cut != NULL; cut = cut->next) {
        rich_append_name(&view->scratch, "D", ++layout->named);
        add_piece(layout, view_keep(view, &view->scratch), cut);
    }
    text_append(&view->scratch, layout->figure.pieces[first].title);
    if (reference->cut->next != NULL) {
        rich_append(&view->scratch, RICH_MATH, " … ");
        text_append(&view->scratch, layout->figure.pieces[layout->figure.count - 1].title);
    }
    reference->lines.at[0] = view_keep(view, &view->scratch);
    if (reference->cut->next == NULL && reference->lines.count == 1) {
        show_conclusion(layout, at);
    }
    for (Box *cut = reference->cut; cut != NULL; cut = cut->next) {
        name_pieces(layout, &(Ancestor){cut, NULL});
    }
}

static void name_pieces(Layout *layout, const Ancestor *at) {
    for (Box *premise = at->box->first_premise; premise != NULL; premise = premise->next) {
        (premise->cut != NULL ? name_reference : name_pieces)(layout, &(Ancestor){premise, at});
    }
}

Figure figure_of_view(View *view) {
    const Tree *tree = view->tree;
    const int width = (int)view->appearance.width;
    const bool paged = view->appearance.charset == CHARSET_LATEX;
    Layout layout = {view, width, paged ? USUAL_ROWS : larger(USUAL_ROWS, width / 2),
                     .name_width = 2};
    for (size_t most = tree->count; most >= 10; most /= 10) {
        layout.name_width++;
    }
    Box **boxes = memory_zeroed(tree->count, sizeof(Box *));
    for (size_t node = 0; node < tree->count; node++) {
        boxes[node] = start_box(&layout, node);
    }
    for (size_t node = tree->count; node-- > 0;) {
        finish_box(&layout, boxes, node);
    }
    for (size_t root = 0; root < tree->count; root = tree_end(tree, root)) {
        add_piece(&layout,
                  tree->is_trace
                      ? arena_format(&view->arena, "%cStep %u", RICH_FIRST_STYLE + RICH_PROSE,
                                     tree->nodes[root].step)
                      : NULL,
                  boxes[root]);
        name_pieces(&layout, &(Ancestor){boxes[root], NULL});
    }
    free((void *)boxes);
    free((void *)layout.premises);
    return layout.figure;
}

// Premises that do not fit in one row go on in the next.
static Box *stack_premises(Arena *arena, Box *first, int width) {
    size_t most = 0;
    for (const Box *premise = first; premise != NULL; premise = premise->next) {
        most += premise->lines.count;
    }
    RichLines rows = {arena_allocate(arena, most * sizeof *rows.at), 0};
    for (const Box *premise = first; premise != NULL; premise = premise->next) {
        const int used = rows.count == 0 ? width : (int)rich_width(rows.at[rows.count - 1]);
        if (premise->lines.count == 1 && used + FIGURE_GAP + premise->width <= width) {
            rows.at[rows.count - 1] =
                arena_format(arena, "%s%c%*s%s", rows.at[rows.count - 1],
                             RICH_FIRST_STYLE + RICH_CODE, FIGURE_GAP, "", premise->lines.at[0]);
            continue;
        }
        for (size_t i = 0; i < premise->lines.count; i++) {
            rows.at[rows.count++] = premise->lines.at[i];
        }
    }
    return box_of_lines(arena, rows);
}

Box *figure_of_rule(Arena *arena, const Rule *rule, const Appearance *appearance) {
    const char *label = arena_format(arena, "%c%s", RICH_FIRST_STYLE + RICH_RULE, rule->name);
    const int width = room_beside((int)appearance->width, label);
    Text rich = {0};
    rich_append_formula(&rich, rule->conclusion);
    Box *box = box_of_text(arena, &rich, appearance->charset, width);
    box->label = label;
    Box **last = &box->first_premise;
    for (size_t i = 0; i < rule->premise_count; i++, last = &(*last)->next) {
        rich_append_formula(&rich, rule->premises[i].text);
        if (rich_premise_needs_dots(&rule->premises[i])) {
            rich_append(&rich, RICH_MATH, " …");
        }
        *last = box_of_text(arena, &rich, appearance->charset, width);
    }
    measure(box);
    if (box->width > (int)appearance->width) {
        box->first_premise = stack_premises(arena, box->first_premise, width);
        measure(box);
    }
    text_free(&rich);
    return box;
}
