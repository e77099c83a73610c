// The words of a recorded tree or trace: its judgments, notes and legend as styled text. Every
// format lays these out, so all say the same thing.
#ifndef LOCKSTEP_CHECKER_RENDER_VIEW_H
#define LOCKSTEP_CHECKER_RENDER_VIEW_H

#include "checker/render/glossary.h"
#include "checker/render/recording.h"

typedef struct Appearance {
    size_t width;
    Charset charset;
    bool colour, fragment;
    bool derivations; // Of each step of a trace.
    bool blank_rules, blank_results;
} Appearance;

typedef struct View {
    const Recording *recording;
    const Tree *tree;
    Glossary *glossary;
    Appearance appearance;
    uint32_t *entries; // For each shown part of the tree, its state or phrase in the glossary.
    Arena arena;       // Holds the strings that the functions below return.
    Text scratch;
    TermList path;
} View;

void view_start(View *view, const Recording *recording, Glossary *glossary,
                const Appearance *appearance);
void view_free(View *view);
// Keeps a copy of styled text, in the view's charset.
const char *view_keep(View *view, Text *rich);

// Whether the premises of this node are shown: in a trace, only on request.
bool view_shows_premises(const View *view);
// The next node to show after this one, in the order of the tree.
size_t view_next(const View *view, size_t node);
// A step that is shown without its premises goes by the rule of its redex. NULL if unfinished.
const Rule *view_rule(const View *view, size_t node);
const char *view_effect(const View *view, size_t node);

typedef enum JudgmentSide { SIDE_INPUTS, SIDE_OUTPUTS } JudgmentSide;

// The parts of one side in the order in which they are written, as places among the tree's parts.
typedef struct SideParts {
    uint32_t at[UINT8_MAX];
    size_t count;
    bool bracketed;
} SideParts;

void view_side(const View *view, size_t node, JudgmentSide side, SideParts *parts);

// These append styled text.
void view_write_inputs(Text *rich, View *view, size_t node, bool mark_redex);
void view_write_outputs(Text *rich, View *view, size_t node);
// The result of a step, written as the next step writes it, so that no name hides the next redex.
void view_write_step_result(Text *rich, View *view, size_t step);
void view_write_judgment(Text *rich, View *view, size_t node);
void view_write_rule(Text *rich, const View *view, size_t node);
// Each of these returns false, and appends nothing, when there is nothing to say.
// "97 passes, 1,261 nodes"
bool view_write_fold_size(Text *rich, const View *view, size_t node);
// The same, after "⋮".
bool view_write_fold(Text *rich, const View *view, size_t node);
// What the node prints or reads, or the premise that fails in it.
bool view_write_note(Text *rich, const View *view, size_t node);
// What a step changes in the states of its redex.
bool view_write_changes(Text *rich, View *view, size_t step);
// Why the run ended as it did, where it failed.
bool view_write_ending(Text *rich, const View *view);

typedef struct Definition {
    const char *name, *body; // The body starts with its " = ".
} Definition;

typedef struct Legend {
    Definition *at;
    size_t count, capacity;
} Legend;

// Defines every name that has been written so far. With `spell_out`, a state that is defined as a
// change is also listed in full, if that fits on the line. Free `at`.
Legend view_legend(View *view, bool spell_out);

#endif
