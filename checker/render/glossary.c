// The glossary's upkeep, and its states. Its phrases are in glossary_phrases.c.
#include "checker/render/glossary.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void collect_words(Glossary *glossary, const Source *source) {
    for (uint32_t at = 0; at < source->length; at++) {
        const uint32_t start = at;
        while (isalnum((uint8_t)source->text[at]) || source->text[at] == '_') {
            at++;
        }
        if (at > start && isalpha((uint8_t)source->text[start]) &&
            isdigit((uint8_t)source->text[start + 1])) {
            names_add(&glossary->source_words,
                      arena_string(&glossary->arena, source->text + start, at - start));
        }
    }
}

// Statements are named with the letter that the language's own rules use for them.
static char statement_letter(const RuleSet *rules) {
    for (size_t i = 0; i < rules->judgment_count; i++) {
        const Judgment *judgment = &rules->judgments[i];
        const char *capital = strpbrk(judgment->form, "ABCEFGHIJKLMNOPQRSTUVWXYZ");
        if (judgment->semantics == SEMANTICS_BIG && judgment->sort == SORT_STATEMENT && capital) {
            return *capital;
        }
    }
    return 'S';
}

void glossary_start(Glossary *glossary, const Program *program, size_t line_width) {
    *glossary = (Glossary){.language = program->language,
                           .line_width = line_width,
                           .statement_letter = {statement_letter(program->language->rules)}};
    for (const Source *source = program->source; source != NULL; source = source->next) {
        collect_words(glossary, source);
    }
}

void glossary_free(Glossary *glossary) {
    arena_free(&glossary->arena);
    text_free(&glossary->scratch);
    names_free(&glossary->source_words);
    map_store_free(&glossary->maps);
    index_map_free(&glossary->snapshot_maps);
    index_map_free(&glossary->states_by_map);
    names_free(&glossary->letters);
    free(glossary->letter_counts);
    free(glossary->states);
    free(glossary->changes.at);
    index_map_free(&glossary->phrases_by_address);
    names_free(&glossary->phrase_keys);
    free(glossary->phrases);
    free(glossary->holes);
    free(glossary->named);
}

uint32_t glossary_free_number(Glossary *glossary, const char *letter, uint32_t number) {
    for (Text *name = &glossary->scratch; glossary->source_words.count > 0; number++) {
        text_truncate(name, 0);
        text_format(name, "%s%u", letter, number);
        rich_convert(name, 0, CHARSET_ASCII);
        if (names_find(&glossary->source_words, name->bytes) == NAME_ABSENT) {
            break;
        }
    }
    return number;
}

static Map apply_binding(Glossary *glossary, Map map, const Snapshot *binding) {
    Text key = {0};
    Text value = {0};
    rich_escape(&key, binding->name, strlen(binding->name));
    if (binding->value.kind != VALUE_NONE) {
        text_truncate(&glossary->scratch, 0);
        glossary->language->print_value(&glossary->scratch, binding->value);
        rich_escape(&value, glossary->scratch.bytes, glossary->scratch.length);
    }
    map = map_set(&glossary->maps, map, text_string(&key),
                  binding->value.kind == VALUE_NONE ? NULL : text_string(&value));
    text_free(&key);
    text_free(&value);
    return map;
}

typedef struct Latest {
    const Snapshot *binding;
    size_t first_age; // How far back its name was first bound.
} Latest;

static int oldest_first(const void *left, const void *right) {
    const size_t first = ((const Latest *)left)->first_age;
    const size_t second = ((const Latest *)right)->first_age;
    return (first < second) - (first > second);
}

// Goes back to the nearest state whose map is known, which is *base. Behind a folded loop that is
// a long way, so only the latest value of each name is printed.
static Map resolve(Glossary *glossary, const Snapshot *snapshot, Map *base) {
    Names names = {0};
    Latest *latest = NULL;
    size_t count = 0;
    size_t capacity = 0;
    *base = MAP_EMPTY;
    size_t age = 0;
    for (const Snapshot *at = snapshot->shown;
         at->parent != NULL && !index_map_find(&glossary->snapshot_maps, (uintptr_t)at, base);
         at = at->parent->shown) {
        const size_t index = (size_t)names_add(&names, at->name);
        latest = memory_reserve(latest, &capacity, count + 1, sizeof *latest);
        if (index >= count) {
            latest[count++].binding = at;
        }
        latest[index].first_age = age++;
    }
    Map map = *base;
    if (count > 0) {
        qsort(latest, count, sizeof *latest, oldest_first);
        for (size_t i = 0; i < count; i++) {
            map = apply_binding(glossary, map, latest[i].binding);
        }
        index_map_set(&glossary->snapshot_maps, (uintptr_t)snapshot->shown, map);
    }
    free(latest);
    names_free(&names);
    return map;
}

Map glossary_map(Glossary *glossary, const Snapshot *snapshot) {
    Map base;
    return resolve(glossary, snapshot, &base);
}

static uint64_t state_key(uint32_t letter, Map map) {
    return (uint64_t)(letter + 1) << 32 | map;
}

static uint32_t letter_of(Glossary *glossary, const Snapshot *snapshot) {
    const size_t known = glossary->letters.count;
    const uint32_t letter = (uint32_t)names_add(&glossary->letters, snapshot->letter);
    if (letter == known) {
        glossary->letter_counts = memory_reserve(
            glossary->letter_counts, &glossary->letter_capacity, known + 1, sizeof(uint32_t));
        glossary->letter_counts[letter] = 0;
    }
    return letter;
}

uint32_t glossary_state(Glossary *glossary, const Snapshot *snapshot) {
    Map base;
    State state = {.letter = letter_of(glossary, snapshot),
                   .map = resolve(glossary, snapshot, &base),
                   .base = GLOSSARY_NONE};
    uint32_t index = (uint32_t)glossary->state_count;
    if (index_map_find(&glossary->states_by_map, state_key(state.letter, state.map), &index)) {
        return index;
    }
    // Where every binding changes, listing them says more than naming the state before.
    map_compare(&glossary->maps, base, state.map, &glossary->changes);
    const size_t changed = glossary->changes.count;
    if (changed == 1 || changed < map_count(&glossary->maps, state.map)) {
        index_map_find(&glossary->states_by_map, state_key(state.letter, base), &state.base);
    }
    uint32_t *next_number = &glossary->letter_counts[state.letter];
    state.number = glossary_free_number(glossary, snapshot->letter, *next_number);
    *next_number = state.number + 1;
    glossary->states =
        memory_reserve(glossary->states, &glossary->state_capacity, index + 1, sizeof state);
    glossary->states[glossary->state_count++] = state;
    index_map_set(&glossary->states_by_map, state_key(state.letter, state.map), index);
    return index;
}

void glossary_write_state(Text *rich, Glossary *glossary, uint32_t state) {
    State *named = &glossary->states[state];
    named->used = true;
    rich_append_name(rich, glossary->letters.at[named->letter], named->number);
}

void glossary_write_changes(Text *rich, Glossary *glossary, Map before, Map after) {
    map_compare(&glossary->maps, before, after, &glossary->changes);
    for (size_t i = 0; i < glossary->changes.count; i++) {
        const MapChange *change = &glossary->changes.at[i];
        rich_append(rich, RICH_MATH, i == 0 ? "" : ", ");
        rich_append(rich, RICH_CODE, change->key);
        rich_append(rich, RICH_MATH, change->after == NULL ? " ↦ ⊥" : " ↦ ");
        rich_append(rich, RICH_CODE, change->after == NULL ? "" : change->after);
    }
}

void glossary_define_state(Text *rich, Glossary *glossary, uint32_t state) {
    const State *defined = &glossary->states[state];
    const bool has_base = defined->base != GLOSSARY_NONE;
    if (has_base) {
        glossary_write_state(rich, glossary, defined->base);
    }
    rich_append(rich, RICH_MATH, has_base ? "[" : "{");
    glossary_write_changes(
        rich, glossary, has_base ? glossary->states[defined->base].map : MAP_EMPTY, defined->map);
    rich_append(rich, RICH_MATH, has_base ? "]" : "}");
}
