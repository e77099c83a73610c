// States as people write them: {x ↦ 1, y ↦ 2}, σ₀[x ↦ 1], or a name.
#include "checker/verify/matcher.h"

#include "semantics/core/guard.h"

#include <string.h>

// The same for any spacing and any spelling of the symbols.
static const char *join(Matcher *matcher, TokenRange range, const char *spelling) {
    Lexicon *lexicon = &matcher->answer->lexicon;
    Text text = {0};
    lexicon_join(&text, lexicon, range, false);
    int32_t number = names_find(&matcher->joined, text_string(&text));
    if (number == NAME_ABSENT) {
        number =
            names_add(&matcher->joined, arena_string(&lexicon->arena, text.bytes, text.length));
        if (spelling == NULL) {
            text_truncate(&text, 0);
            lexicon_join(&text, lexicon, range, true);
            spelling = arena_string(&lexicon->arena, text.bytes, text.length);
        }
        matcher->spellings = memory_reserve((void *)matcher->spellings, &matcher->spelling_capacity,
                                            matcher->joined.count, sizeof spelling);
        matcher->spellings[number] = spelling;
    }
    text_free(&text);
    return matcher->joined.at[number];
}

const char *matcher_spelling(const Matcher *matcher, const char *joined) {
    return matcher->spellings[names_find(&matcher->joined, joined)];
}

static const char *join_true(Matcher *matcher, const char *text) {
    if (text == NULL) {
        return NULL;
    }
    Lexicon *lexicon = &matcher->answer->lexicon;
    const TokenRange range = lexicon_split(lexicon, text, strlen(text));
    const char *joined = join(matcher, range, text);
    lexicon->count = range.first;
    return joined;
}

void matcher_learn_states(Matcher *matcher) {
    Glossary *glossary = matcher->view->glossary;
    matcher->true_maps = memory_zeroed(glossary->state_count + 1, sizeof(Map));
    for (size_t i = 0; i < glossary->state_count; i++) {
        const State *state = &glossary->states[i];
        const bool has_base = state->base != GLOSSARY_NONE;
        map_compare(&glossary->maps, has_base ? glossary->states[state->base].map : MAP_EMPTY,
                    state->map, &glossary->changes);
        Map map = has_base ? matcher->true_maps[state->base] : MAP_EMPTY;
        for (size_t j = 0; j < glossary->changes.count; j++) {
            const MapChange *change = &glossary->changes.at[j];
            const char *key = join_true(matcher, change->key);
            map = map_set(&matcher->maps, map, key, join_true(matcher, change->after));
        }
        matcher->true_maps[i] = map;
    }
}

static bool malformed(Matcher *matcher) {
    matcher->difference.kind = DIFFERENCE_MALFORMED;
    return false;
}

// Finds the sign between a name and its value. An arrow is looked for first, as a name may hold
// `=`.
static bool split_binding(const Lexicon *lexicon, TokenRange binding, TokenRange *key,
                          TokenRange *value) {
    static const char *const signs[] = {"|->", "->", "=>", ":=", "=", ":"};
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
        for (uint32_t at = binding.first + 1; at < binding.end; at++) {
            if (lexicon_starts_with(lexicon, (TokenRange){at, binding.end}, signs[i])) {
                *key = (TokenRange){binding.first, at};
                *value = (TokenRange){at + (uint32_t)strlen(signs[i]), binding.end};
                return value->first < value->end;
            }
        }
    }
    return false;
}

// `seen` holds the names that the same brackets have bound already.
static bool read_binding(Matcher *matcher, TokenRange binding, uint32_t line, Names *seen,
                         Map *map) {
    Submission *answer = matcher->answer;
    TokenRange key_tokens;
    TokenRange value;
    if (!split_binding(&answer->lexicon, binding, &key_tokens, &value)) {
        submission_fail(answer, "answer", line, "a binding is written x ↦ 1 or x |-> 1, not `%s`",
                        matcher_spelling(matcher, join(matcher, binding, NULL)));
        return malformed(matcher);
    }
    const char *key = join(matcher, key_tokens, NULL);
    if (names_find(seen, key) != NAME_ABSENT) {
        submission_fail(answer, "answer", line, "%s is bound twice in one state",
                        matcher_spelling(matcher, key));
        return malformed(matcher);
    }
    names_add(seen, key);
    uint32_t definition;
    if (value.end == value.first + 1 && *lexicon_word(&answer->lexicon, value.first) == 'v' &&
        submission_find(answer, value.first, &definition)) {
        value = answer->definitions[definition].body;
    }
    const char *joined = join(matcher, value, NULL);
    *map = map_set(&matcher->maps, *map, key, strcmp(joined, "_ | _") == 0 ? NULL : joined);
    return true;
}

// From an opening brace or bracket to the one that closes it.
static bool read_bindings(Matcher *matcher, TokenRange *tokens, uint32_t line, Map *map) {
    const Lexicon *lexicon = &matcher->answer->lexicon;
    Names seen = {0};
    bool read = true;
    int depth = 1;
    for (uint32_t start = ++tokens->first; read && depth > 0; tokens->first++) {
        if (tokens->first == tokens->end) {
            submission_fail(matcher->answer, "answer", line, "a state's bracket is never closed");
            read = malformed(matcher);
            break;
        }
        depth += lexicon_nesting(lexicon, tokens->first);
        if (depth == 0 || (depth == 1 && strchr(",;", *lexicon_word(lexicon, tokens->first)))) {
            read = start == tokens->first ||
                   read_binding(matcher, (TokenRange){start, tokens->first}, line, &seen, map);
            start = tokens->first + 1;
        }
    }
    names_free(&seen);
    return read;
}

// "σ₂ = σ₁[n ↦ 1] = {n ↦ 1}" may say the same thing several ways.
static bool read_definition(Matcher *matcher, const char *name,
                            const SubmissionDefinition *definition, Map *map) {
    Submission *answer = matcher->answer;
    TokenRange body = definition->body;
    if (lexicon_starts_with(&answer->lexicon, body, "?")) {
        submission_fail(answer, "blank", definition->line, "this state is still to be filled in");
        return malformed(matcher);
    }
    bool read = matcher_read_state(matcher, &body, definition->line, map);
    while (read && lexicon_starts_with(&answer->lexicon, body, "=")) {
        Map again;
        body.first++;
        read = matcher_read_state(matcher, &body, definition->line, &again);
        if (read && again != *map) {
            submission_fail(answer, "answer", definition->line,
                            "the states on this line are not equal");
            return malformed(matcher);
        }
    }
    // A name for something else is the fault of the judgment that wants a state there.
    if (read && body.first < body.end) {
        submission_fail(answer, "answer", definition->line,
                        "%s is used as a state on line %u, but more follows the state here", name,
                        matcher->line);
        return malformed(matcher);
    }
    return read;
}

static bool read_named(Matcher *matcher, uint32_t token, uint32_t line, Map *map) {
    Submission *answer = matcher->answer;
    const char *name = lexicon_word(&answer->lexicon, token);
    uint32_t definition;
    if (!submission_find(answer, token, &definition)) {
        const char *respelled =
            answer->lexicon.names
                .at[answer->lexicon.word_names[answer->lexicon.tokens[token].word]];
        if (strchr("sr", *respelled) == NULL ||
            respelled[1 + strspn(respelled + 1, "0123456789'")] != '\0') {
            return false;
        }
        submission_fail(answer, "answer", line,
                        "%s is not defined; add a line such as %s = {x |-> 1}", name, name);
        return malformed(matcher);
    }
    NameUse *use = &matcher->uses[definition];
    if (!use->has_map) {
        if (use->open || guard_stack_is_low()) {
            submission_fail(answer, "answer", answer->definitions[definition].line,
                            "%s is defined in terms of itself", name);
            return malformed(matcher);
        }
        use->open = true;
        use->has_map = read_definition(matcher, name, &answer->definitions[definition], &use->map);
        use->open = false;
    }
    *map = use->map;
    return use->has_map;
}

bool matcher_read_state(Matcher *matcher, TokenRange *tokens, uint32_t line, Map *map) {
    const Lexicon *lexicon = &matcher->answer->lexicon;
    *map = MAP_EMPTY;
    if (tokens->first == tokens->end) {
        return false;
    }
    const bool listed = strchr("{[", *lexicon_word(lexicon, tokens->first)) != NULL;
    bool read = listed ? read_bindings(matcher, tokens, line, map)
                       : read_named(matcher, tokens->first++, line, map);
    while (read && lexicon_starts_with(lexicon, *tokens, "[")) {
        read = read_bindings(matcher, tokens, line, map);
    }
    return read;
}
