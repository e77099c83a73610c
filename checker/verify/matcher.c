#include "checker/verify/matcher.h"

#include <stdlib.h>
#include <string.h>

typedef struct Expansion {
    TokenRange rest;
    uint32_t definition;
    size_t start; // The cursor's progress when it began.
} Expansion;

// A place in a judgment, inside the definitions of the names that are being read through.
typedef struct Cursor {
    Matcher *matcher;
    TokenRange line;
    Expansion *expansions;
    size_t count, capacity;
    size_t progress; // Grows with each thing matched.
} Cursor;

void matcher_start(Matcher *matcher, Submission *answer, View *view) {
    *matcher = (Matcher){.answer = answer,
                         .view = view,
                         .uses = memory_zeroed(answer->definition_count + 1, sizeof(NameUse))};
    matcher_learn_states(matcher);
}

void matcher_free(Matcher *matcher) {
    map_store_free(&matcher->maps);
    free(matcher->true_maps);
    names_free(&matcher->joined);
    free((void *)matcher->spellings);
    free(matcher->uses);
    index_map_free(&matcher->literals);
    free(matcher->ranges);
}

static void leave_expansion(Cursor *cursor) {
    cursor->matcher->uses[cursor->expansions[--cursor->count].definition].open = false;
}

static bool is_spent(const Expansion *expansion) {
    return expansion->rest.first == expansion->rest.end;
}

// The tokens that come next. They are none only at the end of the line.
static TokenRange *upcoming(Cursor *cursor) {
    while (cursor->count > 0 && is_spent(&cursor->expansions[cursor->count - 1])) {
        leave_expansion(cursor);
    }
    return cursor->count == 0 ? &cursor->line : &cursor->expansions[cursor->count - 1].rest;
}

static void end_cursor(Cursor *cursor) {
    while (cursor->count > 0) {
        leave_expansion(cursor);
    }
    free(cursor->expansions);
}

static bool differ(Cursor *cursor, DifferenceKind kind) {
    Difference *difference = &cursor->matcher->difference;
    const TokenRange *next = upcoming(cursor);
    if (difference->kind == DIFFERENCE_NONE) {
        const bool blank = lexicon_starts_with(&cursor->matcher->answer->lexicon, *next, "?");
        difference->kind = blank ? DIFFERENCE_BLANK : kind;
        difference->token = next->first < next->end ? next->first : GLOSSARY_NONE;
    }
    return false;
}

static bool expand(Cursor *cursor, uint32_t definition) {
    Matcher *matcher = cursor->matcher;
    TokenRange *next = upcoming(cursor);
    const SubmissionDefinition *defined = &matcher->answer->definitions[definition];
    if (matcher->uses[definition].open) {
        submission_fail(matcher->answer, "answer", defined->line,
                        "%s is defined in terms of itself",
                        lexicon_word(&matcher->answer->lexicon, next->first));
        return differ(cursor, DIFFERENCE_MALFORMED);
    }
    next->first++;
    matcher->uses[definition].open = true;
    cursor->expansions =
        memory_reserve(cursor->expansions, &cursor->capacity, cursor->count + 1, sizeof(Expansion));
    cursor->expansions[cursor->count++] = (Expansion){defined->body, definition, cursor->progress};
    return true;
}

static bool match_word(Cursor *cursor, uint32_t word) {
    const Submission *answer = cursor->matcher->answer;
    for (TokenRange *next = upcoming(cursor); next->first < next->end; next = upcoming(cursor)) {
        const Token token = answer->lexicon.tokens[next->first];
        uint32_t definition = 0;
        const bool defined = (token.word != word || token.symbolic) &&
                             submission_find(answer, next->first, &definition);
        if (!defined && token.word == word) {
            next->first++;
            cursor->progress++;
            return true;
        }
        if (!defined || !expand(cursor, definition)) {
            break;
        }
    }
    return differ(cursor, DIFFERENCE_PHRASE);
}

static bool match_literal(Cursor *cursor, const char *pattern, size_t length) {
    Matcher *matcher = cursor->matcher;
    Lexicon *lexicon = &matcher->answer->lexicon;
    uint32_t index = (uint32_t)matcher->range_count;
    if (!index_map_find(&matcher->literals, (uintptr_t)pattern, &index)) {
        matcher->ranges = memory_reserve(matcher->ranges, &matcher->range_capacity, index + 1,
                                         sizeof(TokenRange));
        matcher->ranges[matcher->range_count++] = lexicon_split(lexicon, pattern, length);
        index_map_set(&matcher->literals, (uintptr_t)pattern, index);
    }
    for (uint32_t i = matcher->ranges[index].first; i < matcher->ranges[index].end; i++) {
        if (!match_word(cursor, lexicon->tokens[i].word)) {
            return false;
        }
    }
    return true;
}

static bool match_state(Cursor *cursor, uint32_t state) {
    Matcher *matcher = cursor->matcher;
    Difference *difference = &matcher->difference;
    TokenRange *next = upcoming(cursor);
    TokenRange rest = *next;
    difference->wanted = matcher->true_maps[state];
    if (!matcher_read_state(matcher, &rest, matcher->line, &difference->given)) {
        return differ(cursor, DIFFERENCE_PHRASE);
    }
    if (difference->given != difference->wanted) {
        if (rest.first == next->first + 1) {
            submission_find(matcher->answer, next->first, &difference->definition);
        }
        return differ(cursor, DIFFERENCE_STATE);
    }
    *next = rest;
    cursor->progress++;
    return true;
}

static bool skip_known_name(Cursor *cursor, uint32_t phrase) {
    TokenRange *next = upcoming(cursor);
    uint32_t definition;
    const bool known = next->first < next->end &&
                       submission_find(cursor->matcher->answer, next->first, &definition) &&
                       cursor->matcher->uses[definition].phrase == phrase + 1;
    next->first += known;
    cursor->progress += known;
    return known;
}

// A name whose definition began and ended with the phrase stands for it.
static void remember_names(Cursor *cursor, uint32_t phrase, size_t start) {
    while (cursor->count > 0 && is_spent(&cursor->expansions[cursor->count - 1]) &&
           cursor->expansions[cursor->count - 1].start >= start) {
        const Expansion *spent = &cursor->expansions[cursor->count - 1];
        if (spent->start == start) {
            cursor->matcher->uses[spent->definition].phrase = phrase + 1;
        }
        leave_expansion(cursor);
    }
}

static bool match_phrase(Cursor *cursor, uint32_t index) {
    if (skip_known_name(cursor, index)) {
        return true;
    }
    const Glossary *glossary = cursor->matcher->view->glossary;
    const Phrase *phrase = &glossary->phrases[index];
    const size_t start = cursor->progress;
    const char *pattern = phrase->pattern;
    for (size_t i = 0;; i++) {
        const size_t length = glossary_literal_length(pattern);
        if (length > 0 && !match_literal(cursor, pattern, length)) {
            return false;
        }
        if (i == phrase->hole_count) {
            remember_names(cursor, index, start);
            return true;
        }
        pattern += length + 1;
        const Hole hole = glossary->holes[phrase->first_hole + i];
        if (!(hole.is_state ? match_state : match_phrase)(cursor, hole.target)) {
            return false;
        }
    }
}

static bool take(Cursor *cursor, const char *characters) {
    TokenRange *next = upcoming(cursor);
    const bool found = cursor->count == 0 &&
                       lexicon_starts_with(&cursor->matcher->answer->lexicon, *next, characters);
    next->first += found ? (uint32_t)strlen(characters) : 0;
    return found;
}

// Where the punctuation is missing, the part before it goes on for too long.
static bool expect(Cursor *cursor, const char *characters) {
    if (take(cursor, characters)) {
        return true;
    }
    const TokenRange *next = upcoming(cursor);
    const bool part_goes_on =
        cursor->count > 0 ||
        (next->first < next->end &&
         strchr(",>)]=", *lexicon_word(&cursor->matcher->answer->lexicon, next->first)) == NULL);
    return differ(cursor, part_goes_on ? DIFFERENCE_PHRASE : DIFFERENCE_FORM);
}

static bool match_parts(Cursor *cursor, const SideParts *parts, size_t first, size_t end) {
    const View *view = cursor->matcher->view;
    for (size_t i = first; i < end; i++) {
        if (i > first && tree_part(view->tree, parts->at[i - 1]).kind == PART_LABEL) {
            take(cursor, ",");
        } else if (i > first && !expect(cursor, ",")) {
            return false;
        }
        const uint32_t place = parts->at[i];
        cursor->matcher->difference.part = place;
        const bool is_state = tree_part(view->tree, place).kind == PART_STATE;
        if (!(is_state ? match_state : match_phrase)(cursor, view->entries[place])) {
            return false;
        }
    }
    return true;
}

static bool match_bracketed(Cursor *cursor, const SideParts *parts, size_t first) {
    const char *closer = take(cursor, "<") ? ">" : NULL;
    if (closer == NULL && !take(cursor, "(")) {
        return differ(cursor, DIFFERENCE_FORM);
    }
    return match_parts(cursor, parts, first, parts->count) &&
           expect(cursor, closer == NULL ? ")" : closer);
}

static Cursor start_cursor(Matcher *matcher, TokenRange tokens) {
    matcher->difference = (Difference){.definition = GLOSSARY_NONE, .token = GLOSSARY_NONE};
    return (Cursor){.matcher = matcher, .line = tokens};
}

bool matcher_inputs(Matcher *matcher, size_t node, TokenRange *tokens) {
    SideParts parts;
    view_side(matcher->view, node, SIDE_INPUTS, &parts);
    Cursor cursor = start_cursor(matcher, *tokens);
    bool matched;
    if (take(&cursor, "[[")) {
        matched = match_parts(&cursor, &parts, 0, 1) && expect(&cursor, "]]") &&
                  (lexicon_starts_with(&matcher->answer->lexicon, cursor.line, "(")
                       ? match_bracketed(&cursor, &parts, 1)
                       : match_parts(&cursor, &parts, 1, parts.count));
    } else {
        matched = match_bracketed(&cursor, &parts, 0);
    }
    *tokens = matched ? cursor.line : *tokens;
    end_cursor(&cursor);
    return matched;
}

static bool match_result(Matcher *matcher, const SideParts *parts, TokenRange tokens,
                         bool bracketed) {
    Cursor cursor = start_cursor(matcher, tokens);
    bool matched;
    if (parts->count == 0) {
        matched = take(&cursor, "...") || differ(&cursor, DIFFERENCE_FORM);
    } else {
        matched = bracketed ? match_bracketed(&cursor, parts, 0)
                            : match_parts(&cursor, parts, 0, parts->count);
    }
    const TokenRange *rest = upcoming(&cursor);
    if (matched && rest->first < rest->end) {
        matched =
            differ(&cursor, bracketed || parts->count == 0 ? DIFFERENCE_FORM : DIFFERENCE_PHRASE);
    }
    end_cursor(&cursor);
    return matched;
}

// The brackets of a result may be left out, and a parenthesis may be one of them or the result's
// own.
bool matcher_outputs(Matcher *matcher, size_t node, TokenRange *tokens) {
    const Lexicon *lexicon = &matcher->answer->lexicon;
    const uint32_t arrow = lexicon_arrow(lexicon, *tokens);
    if (arrow == 0) {
        Cursor cursor = start_cursor(matcher, *tokens);
        return differ(&cursor, DIFFERENCE_ARROW);
    }
    tokens->first += arrow;
    SideParts parts;
    view_side(matcher->view, node, SIDE_OUTPUTS, &parts);
    const bool round = lexicon_starts_with(lexicon, *tokens, "(") && parts.bracketed;
    return (round && match_result(matcher, &parts, *tokens, false)) ||
           match_result(matcher, &parts, *tokens,
                        round || lexicon_starts_with(lexicon, *tokens, "<"));
}
