// Matches the tokens of an answer's judgment against one side of a true judgment.
//
// The true judgment says what comes next, a phrase or a state, so `<n > 0, s1>` is no riddle.
// A name is matched once and remembered, which keeps the work linear.
#ifndef LOCKSTEP_CHECKER_VERIFY_MATCHER_H
#define LOCKSTEP_CHECKER_VERIFY_MATCHER_H

#include "checker/render/view.h"
#include "checker/verify/submission.h"

typedef enum DifferenceKind {
    DIFFERENCE_NONE,
    DIFFERENCE_FORM, // Brackets, commas or the number of parts.
    DIFFERENCE_ARROW,
    DIFFERENCE_PHRASE,    // In `part`.
    DIFFERENCE_STATE,     // In `part`, between `wanted` and `given`.
    DIFFERENCE_BLANK,     // A `?` is left in its place.
    DIFFERENCE_MALFORMED, // The answer's fault says how.
} DifferenceKind;

typedef struct Difference {
    DifferenceKind kind;
    uint32_t part;       // Its place among the tree's parts.
    uint32_t token;      // The first that differs, or GLOSSARY_NONE.
    Map wanted, given;   // In Matcher.maps.
    uint32_t definition; // Of the state that was given by name, or GLOSSARY_NONE.
} Difference;

typedef struct Matcher {
    Submission *answer;
    View *view;
    uint32_t line; // Of the judgment that is being matched.
    Difference difference;

    MapStore maps;          // The states of both sides, with keys and values as joined tokens.
    Map *true_maps;         // By state of the glossary.
    Names joined;           // Those keys and values.
    const char **spellings; // How each of them was first written.
    size_t spelling_capacity;
    struct NameUse *uses;
    IndexMap literals; // From a place in a pattern to its tokens.
    TokenRange *ranges;
    size_t range_count, range_capacity;
} Matcher;

void matcher_start(Matcher *matcher, Submission *answer, View *view);
void matcher_free(Matcher *matcher);

// Each takes what it matches from the front of `tokens`. When false, see `difference`.
bool matcher_inputs(Matcher *matcher, size_t node, TokenRange *tokens);
// The arrow, the outputs, and the end of the line.
bool matcher_outputs(Matcher *matcher, size_t node, TokenRange *tokens);
// A key or value of Matcher.maps, as it was written.
const char *matcher_spelling(const Matcher *matcher, const char *joined);

// For matcher.c and matcher_states.c.

typedef struct NameUse {
    uint32_t phrase; // One more than the phrase that the name is known to match, or zero.
    Map map;
    bool has_map;
    bool open; // Its definition is being read.
} NameUse;

void matcher_learn_states(Matcher *matcher);
// Reads a state from the front of `tokens`. False if none is there, or if it is malformed.
bool matcher_read_state(Matcher *matcher, TokenRange *tokens, uint32_t line, Map *map);

#endif
