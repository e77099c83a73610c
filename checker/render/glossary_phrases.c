// The glossary's phrases: how a term is split into a pattern and holes, and which holes get names.
#include "checker/render/glossary.h"

#include <stdlib.h>
#include <string.h>

enum {
    NAME_WIDTH = 3,
    // A phrase this short is easier to read than to look up.
    WIDEST_UNNAMED = 8,
    // Between a step's premise and its conclusion lie at most this many levels of the term.
    DEEPEST_CONTEXT = 4,
};

typedef struct Child {
    size_t offset;
    const Term *term; // Or NULL, for a state.
    const Snapshot *state;
} Child;

// One level of a term, as its language prints it.
typedef struct Level {
    Text text; // With one placeholder byte for each child.
    Child *children;
    size_t count, capacity;
} Level;

static bool note_child(Printer *printer, Child child) {
    Level *level = printer->context;
    if (printer->text != &level->text) {
        return false;
    }
    child.offset = level->text.length;
    text_append(&level->text, "_");
    level->children =
        memory_reserve(level->children, &level->capacity, level->count + 1, sizeof child);
    level->children[level->count++] = child;
    return true;
}

static bool note_term(Printer *printer, const Term *term) {
    return note_child(printer, (Child){.term = term});
}

static bool note_state(Printer *printer, const Snapshot *state) {
    return note_child(printer, (Child){.state = state});
}

static void print_level(Level *level, const Language *language, const Term *term) {
    Printer printer = {.language = language,
                       .text = &level->text,
                       .name_term = note_term,
                       .name_state = note_state,
                       .context = level};
    language->print(&printer, term);
}

static void level_free(Level *level) {
    text_free(&level->text);
    free(level->children);
}

size_t glossary_literal_length(const char *pattern) {
    return strcspn(pattern, "\xFF\n");
}

static size_t measure(const Glossary *glossary, const Phrase *phrase) {
    size_t width = 0;
    const char *at = phrase->pattern;
    for (size_t i = 0; i <= phrase->hole_count; i++) {
        const size_t length = glossary_literal_length(at);
        width += text_width(at, length);
        at += length + 1;
    }
    for (size_t i = 0; i < phrase->hole_count; i++) {
        const Hole *hole = &glossary->holes[phrase->first_hole + i];
        const bool by_name = hole->is_state || glossary->phrases[hole->target].too_wide;
        width += by_name ? NAME_WIDTH : glossary->phrases[hole->target].width;
    }
    return width;
}

typedef struct Candidate {
    Hole *hole;
    size_t width;
} Candidate;

static int widest_first(const void *left, const void *right) {
    const Candidate *first = left;
    const Candidate *second = right;
    if (first->width != second->width) {
        return first->width < second->width ? 1 : -1;
    }
    return (first->hole < second->hole) - (first->hole > second->hole);
}

// Names the widest parts of one kind until the phrase fits, and returns its width then.
static size_t name_parts(Glossary *glossary, const Phrase *phrase, PhraseKind kind, size_t width,
                         size_t goal) {
    if (width <= goal) {
        return width;
    }
    Candidate *candidates = memory_zeroed(phrase->hole_count + 1, sizeof *candidates);
    size_t count = 0;
    for (size_t i = 0; i < phrase->hole_count; i++) {
        Hole *hole = &glossary->holes[phrase->first_hole + i];
        const Phrase *part = hole->is_state ? NULL : &glossary->phrases[hole->target];
        if (part != NULL && part->kind == kind && !part->too_wide && part->width > WIDEST_UNNAMED) {
            candidates[count++] = (Candidate){hole, part->width};
        }
    }
    qsort(candidates, count, sizeof *candidates, widest_first);
    for (size_t i = 0; i < count && width > goal; i++) {
        candidates[i].hole->named = true;
        width -= candidates[i].width - NAME_WIDTH;
    }
    free(candidates);
    return width;
}

// The outermost form stays in view if it can, since that is what a rule matches. Inner statements
// give way first, and expressions only when they must.
static void abbreviate(Glossary *glossary, Phrase *phrase) {
    const size_t comfortable = glossary->line_width / 3;
    const size_t widest = glossary->line_width / 2;
    size_t width = measure(glossary, phrase);
    width = name_parts(glossary, phrase, PHRASE_STATEMENT, width, comfortable);
    width = name_parts(glossary, phrase, PHRASE_EXPRESSION, width, widest);
    phrase->width = width < UINT32_MAX ? (uint32_t)width : UINT32_MAX;
    phrase->too_wide = width > widest && phrase->kind != PHRASE_WORD;
    for (size_t i = 0; phrase->too_wide && i < phrase->hole_count; i++) {
        glossary->holes[phrase->first_hole + i].named = false;
    }
}

// The key is the pattern, a line break, the kind, and what is in the holes.
static uint32_t intern(Glossary *glossary, PhraseKind kind, const Level *level, const Hole *holes) {
    Text *key = &glossary->scratch;
    text_truncate(key, 0);
    size_t done = 0;
    for (size_t i = 0; i < level->count; i++) {
        rich_escape(key, level->text.bytes + done, level->children[i].offset - done);
        rich_mark(key, PATTERN_HOLE);
        done = level->children[i].offset + 1;
    }
    rich_escape(key, text_string(&level->text) + done, level->text.length - done);
    text_append(key, "\n");
    text_append_character(key, '0' + kind);
    for (size_t i = 0; i < level->count; i++) {
        text_format(key, "%c%x", holes[i].is_state ? '$' : ',', holes[i].target);
    }
    int32_t index = names_find(&glossary->phrase_keys, key->bytes);
    if (index != NAME_ABSENT) {
        return (uint32_t)index;
    }
    Phrase phrase = {.pattern = arena_string(&glossary->arena, key->bytes, key->length),
                     .first_hole = (uint32_t)glossary->hole_count,
                     .hole_count = (uint32_t)level->count,
                     .kind = kind};
    glossary->holes = memory_reserve(glossary->holes, &glossary->hole_capacity,
                                     glossary->hole_count + level->count, sizeof(Hole));
    for (size_t i = 0; i < level->count; i++) {
        glossary->holes[glossary->hole_count++] = holes[i];
    }
    abbreviate(glossary, &phrase);
    index = names_add(&glossary->phrase_keys, phrase.pattern);
    glossary->phrases = memory_reserve(glossary->phrases, &glossary->phrase_capacity,
                                       (size_t)index + 1, sizeof phrase);
    glossary->phrases[index] = phrase;
    return (uint32_t)index;
}

static uint32_t term_phrase(Glossary *glossary, const Term *term) {
    uint32_t phrase;
    if (index_map_find(&glossary->phrases_by_address, (uintptr_t)term, &phrase)) {
        return phrase;
    }
    Level level = {0};
    print_level(&level, glossary->language, term);
    Hole *holes = memory_zeroed(level.count + 1, sizeof *holes);
    for (size_t i = 0; i < level.count; i++) {
        const Child *child = &level.children[i];
        holes[i].is_state = child->term == NULL;
        holes[i].target = child->term == NULL ? glossary_state(glossary, child->state)
                                              : term_phrase(glossary, child->term);
    }
    const bool expression =
        glossary->language->constructors[term->constructor].sort == SORT_EXPRESSION;
    phrase = intern(glossary, expression ? PHRASE_EXPRESSION : PHRASE_STATEMENT, &level, holes);
    index_map_set(&glossary->phrases_by_address, (uintptr_t)term, phrase);
    free(holes);
    level_free(&level);
    return phrase;
}

uint32_t glossary_phrase(Glossary *glossary, const Part *part) {
    if (part->kind == PART_TERM) {
        return term_phrase(glossary, part->term);
    }
    // A large value may be the result of many nodes, and is printed only for the first.
    const bool shared = part->kind == PART_VALUE && part->value.boxed;
    const uint64_t key = shared ? (uintptr_t)part->value.references + part->value.kind : 0;
    uint32_t phrase;
    if (shared && index_map_find(&glossary->phrases_by_address, key, &phrase)) {
        return phrase;
    }
    Level level = {0};
    if (part->kind == PART_VALUE) {
        glossary->language->print_value(&level.text, part->value);
    } else {
        text_append(&level.text, part->word);
    }
    phrase = intern(glossary, part->kind == PART_VALUE ? PHRASE_VALUE : PHRASE_WORD, &level, NULL);
    if (shared) {
        index_map_set(&glossary->phrases_by_address, key, phrase);
    }
    level_free(&level);
    return phrase;
}

void glossary_write_phrase_name(Text *rich, Glossary *glossary, uint32_t phrase) {
    Phrase *named = &glossary->phrases[phrase];
    const char *const letters[] = {glossary->statement_letter, "e", "v"};
    if (named->number == 0) {
        uint32_t *count = &glossary->name_counts[named->kind];
        *count = glossary_free_number(glossary, letters[named->kind], *count + 1);
        named->number = *count;
        glossary->named = memory_reserve(glossary->named, &glossary->named_capacity,
                                         glossary->named_count + 1, sizeof phrase);
        glossary->named[glossary->named_count++] = phrase;
    }
    rich_append_name(rich, letters[named->kind], named->number);
}

// Returns what follows the literal and its hole.
static const char *write_literal(Text *rich, const char *pattern) {
    const size_t length = glossary_literal_length(pattern);
    if (length > 0) {
        rich_set_style(rich, RICH_CODE);
        text_append_bytes(rich, pattern, length);
    }
    return pattern + length + 1;
}

static void write_hole(Text *rich, Glossary *glossary, Hole hole) {
    if (hole.is_state) {
        glossary_write_state(rich, glossary, hole.target);
    } else if (hole.named) {
        glossary_write_phrase_name(rich, glossary, hole.target);
    } else {
        glossary_write_phrase(rich, glossary, hole.target);
    }
}

void glossary_define_phrase(Text *rich, Glossary *glossary, uint32_t phrase) {
    const Phrase defined = glossary->phrases[phrase];
    const char *pattern = write_literal(rich, defined.pattern);
    for (size_t i = 0; i < defined.hole_count; i++) {
        write_hole(rich, glossary, glossary->holes[defined.first_hole + i]);
        pattern = write_literal(rich, pattern);
    }
}

void glossary_write_phrase(Text *rich, Glossary *glossary, uint32_t phrase) {
    if (glossary->phrases[phrase].too_wide) {
        glossary_write_phrase_name(rich, glossary, phrase);
    } else {
        glossary_define_phrase(rich, glossary, phrase);
    }
}

static bool holds(const Term *outer, const Term *inner, size_t levels) {
    bool found = outer == inner;
    for (size_t i = 0; !found && levels > 0 && i < outer->count; i++) {
        found = holds(outer->children[i], inner, levels - 1);
    }
    return found;
}

// The child that is, or most closely holds, a term of the path; *skipped says which term. A printer
// may show a term's parts without the term itself, so the next few are tried.
static size_t find_child(const Level *level, const Term *const *path, size_t count,
                         size_t *skipped) {
    for (*skipped = 0; *skipped < count && *skipped < DEEPEST_CONTEXT; ++*skipped) {
        for (size_t levels = 0; levels < DEEPEST_CONTEXT; levels++) {
            for (size_t i = 0; i < level->count; i++) {
                const Term *child = level->children[i].term;
                if (child != NULL && holds(child, path[*skipped], levels)) {
                    return i;
                }
            }
        }
    }
    return level->count;
}

static void write_along(Text *rich, Glossary *glossary, const Term *term, const Term *const *path,
                        size_t count) {
    for (; count > 0 && *path == term; count--) {
        path++;
    }
    const uint32_t index = term_phrase(glossary, term);
    const Phrase phrase = glossary->phrases[index];
    Level level = {0};
    print_level(&level, glossary->language, term);
    size_t skipped;
    const size_t inner = find_child(&level, path, count, &skipped);
    if (inner == level.count) {
        rich_mark(rich, RICH_REDEX);
        glossary_write_phrase(rich, glossary, index);
        rich_mark(rich, RICH_REDEX);
    } else {
        const char *pattern = write_literal(rich, phrase.pattern);
        for (size_t i = 0; i < level.count; i++) {
            if (i == inner) {
                write_along(rich, glossary, level.children[i].term, path + skipped,
                            count - skipped);
            } else {
                write_hole(rich, glossary, glossary->holes[phrase.first_hole + i]);
            }
            pattern = write_literal(rich, pattern);
        }
    }
    level_free(&level);
}

void glossary_write_marked(Text *rich, Glossary *glossary, const Term *const *path, size_t count) {
    write_along(rich, glossary, path[0], path, count);
}
