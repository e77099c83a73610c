// The states and phrases of a derivation, each kept once, and the names that stand for them.
//
// Things that look the same are the same here, so a name means one thing, and the work and the
// output are linear in the derivation however often a long statement or a large state appears.
#ifndef LOCKSTEP_CHECKER_RENDER_GLOSSARY_H
#define LOCKSTEP_CHECKER_RENDER_GLOSSARY_H

#include "checker/render/index_map.h"
#include "checker/render/map_store.h"
#include "checker/render/rich.h"
#include "semantics/core/language.h"

#define GLOSSARY_NONE UINT32_MAX

typedef struct State {
    uint32_t letter; // Its place in Glossary.letters.
    uint32_t number;
    Map map;
    uint32_t base; // The earlier state that it is written as a change of, or GLOSSARY_NONE.
    bool used;     // Its name has been written.
} State;

typedef enum PhraseKind {
    PHRASE_STATEMENT,
    PHRASE_EXPRESSION,
    PHRASE_VALUE,
    PHRASE_WORD
} PhraseKind;

// Where a phrase holds another phrase or a state.
typedef struct Hole {
    uint32_t target;
    bool is_state;
    bool named; // The phrase in it is written by name.
} Hole;

// Stands for each hole in a pattern.
enum { PATTERN_HOLE = 0xFF };

// A term, a value or a word, as it is printed.
typedef struct Phrase {
    const char *pattern; // Escaped text with holes, up to a line break.
    uint32_t first_hole, hole_count;
    uint32_t width;  // With its names; at most UINT32_MAX.
    uint32_t number; // Of its name, from 1. Zero until the name is first written.
    PhraseKind kind;
    bool too_wide; // It is written by name wherever it stands.
} Phrase;

typedef struct Glossary {
    const Language *language;
    size_t line_width;
    Arena arena;
    Text scratch;
    Names source_words; // No name may look like one of these when it is spelled in ASCII.

    MapStore maps;
    IndexMap snapshot_maps, states_by_map;
    Names letters;
    uint32_t *letter_counts;
    size_t letter_capacity;
    State *states;
    size_t state_count, state_capacity;
    MapChanges changes;

    IndexMap phrases_by_address;
    Names phrase_keys;
    Phrase *phrases;
    size_t phrase_capacity;
    Hole *holes;
    size_t hole_count, hole_capacity;
    char statement_letter[2];
    uint32_t name_counts[PHRASE_WORD];
    uint32_t *named; // The phrases whose names have been written, in that order.
    size_t named_count, named_capacity;
} Glossary;

// Phrases are shortened to suit lines of this width.
void glossary_start(Glossary *glossary, const Program *program, size_t line_width);
void glossary_free(Glossary *glossary);
// The first number from `number` on that makes a name which the program does not use.
uint32_t glossary_free_number(Glossary *glossary, const char *letter, uint32_t number);

// States are numbered in the order in which they are asked for.
uint32_t glossary_state(Glossary *glossary, const Snapshot *snapshot);
// Its contents, without giving it a name.
Map glossary_map(Glossary *glossary, const Snapshot *snapshot);
void glossary_write_state(Text *rich, Glossary *glossary, uint32_t state);
// "x ↦ 1, y ↦ ⊥": what turns one map into the other.
void glossary_write_changes(Text *rich, Glossary *glossary, Map before, Map after);
// "σ₀[x ↦ 1]", or "{x ↦ 1}" for a state without a base.
void glossary_define_state(Text *rich, Glossary *glossary, uint32_t state);

// For a part that is not a state.
uint32_t glossary_phrase(Glossary *glossary, const Part *part);
void glossary_write_phrase(Text *rich, Glossary *glossary, uint32_t phrase);
void glossary_write_phrase_name(Text *rich, Glossary *glossary, uint32_t phrase);
// What the phrase's name stands for.
void glossary_define_phrase(Text *rich, Glossary *glossary, uint32_t phrase);
// Writes path[0] with the last term of the path marked. Each term lies inside the one before it.
void glossary_write_marked(Text *rich, Glossary *glossary, const Term *const *path, size_t count);
// The length of a pattern's text before its next hole or its end.
size_t glossary_literal_length(const char *pattern);

#endif
