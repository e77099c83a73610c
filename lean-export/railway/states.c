// Names, values and memories.
#include "lean-export/railway/dialect.h"
#include "semantics/railway/syntax.h"

#include <stdlib.h>
#include <string.h>

const char *railway_lean_name(LeanWriter *writer, const char *name) {
    static const char safe[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.";
    const char **known = lean_remember_text(writer, arena_format(&writer->arena, "$%s", name));
    if (*known == NULL) {
        const size_t number = 2 * ++writer->next_name + railway_is_mono_name(name);
        // An import's prefix can come from a file name, and so can hold anything.
        *known = name[strspn(name, safe)] == '\0' ? arena_format(&writer->arena, "«$%s»", name)
                                                  : arena_format(&writer->arena, "«$%zu»", number);
        text_format(&writer->text, "def %s : Name := %zu\n", *known, number);
    }
    return *known;
}

const char *railway_lean_names(LeanWriter *writer, const Term *list) {
    Text text = {0};
    text_append(&text, "[");
    for (size_t i = 0; i < list->count; i++) {
        text_format(&text, "%s%s", i == 0 ? "" : ", ",
                    railway_lean_name(writer, list->children[i]->name));
    }
    text_append(&text, "]");
    return lean_keep(writer, &text);
}

const char *railway_lean_kind(LeanWriter *writer, const char *kind) {
    static const char prefix[] = "Railway";
    const size_t length = sizeof prefix - 1;
    return lean_constructor(writer, strncmp(kind, prefix, length) == 0 ? kind + length : kind);
}

const char *railway_lean_value(LeanWriter *writer, Value value) {
    Arena *arena = &writer->arena;
    const char *body;
    if (value.kind == VALUE_LIST) {
        body = arena_format(
            arena, ".array %s",
            lean_values(writer, value.items->at, value.items->count, railway_lean_value));
    } else if (value.kind == VALUE_RATIONAL) {
        body = arena_format(arena, ".number %s", lean_rational(writer, value));
    } else {
        body = arena_format(arena, ".int %s", lean_integer(writer, value));
    }
    return lean_share(writer, "v", "Value", body);
}

static const char *printed_item(LeanWriter *writer, Value item) {
    if (item.kind == VALUE_STRING) {
        return arena_format(&writer->arena, "(.text %s)",
                            lean_string(writer, item.string->bytes, item.string->length));
    }
    return arena_format(&writer->arena, "(.datum %s)", railway_lean_value(writer, item));
}

const char *railway_lean_printed(LeanWriter *writer, Value line) {
    const Items *parts = line.items;
    return arena_format(&writer->arena, "⟨%s, %s⟩", parts->at[0].word != 0 ? "true" : "false",
                        lean_values(writer, parts->at + 1, parts->count - 1, printed_item));
}

// The fields of a Memory, in order.
typedef enum Field { OWN, LENT, REFERENCES, GLOBALS, TRANSIT, FIELD_COUNT } Field;

// A state's keys are `x`, `&x`, `::g`, and `#1` or `#.1`. A lent global has the text "::g".
static Field field_of(const Binding *binding) {
    switch (binding->name[0]) {
    case '&':
        return binding->value.kind == VALUE_SYMBOLIC ? REFERENCES : LENT;
    case ':':
        return GLOBALS;
    case '#':
        return TRANSIT;
    default:
        return OWN;
    }
}

static unsigned long transit_place(const Binding *binding) {
    return field_of(binding) == TRANSIT
               ? strtoul(binding->name + strspn(binding->name, "#."), NULL, 10)
               : 0;
}

static int compare_bindings(const void *left, const void *right) {
    const Binding *first = left;
    const Binding *second = right;
    if (transit_place(first) != transit_place(second)) {
        return transit_place(first) < transit_place(second) ? -1 : 1;
    }
    return strcmp(first->name, second->name);
}

static void add_entry(LeanWriter *writer, Text *fields, const Binding *binding) {
    static const size_t marks[FIELD_COUNT] = {0, 1, 1, 2, 1};
    const Field field = field_of(binding);
    const char *name = binding->name + marks[field];
    const char *mono = railway_is_mono_name(name) ? "true" : "false";
    const char *key = field == TRANSIT ? mono : railway_lean_name(writer, name);
    const char *value = field == REFERENCES
                            ? railway_lean_name(writer, binding->value.string->bytes + 2)
                            : railway_lean_value(writer, binding->value);
    text_format(&fields[field], "%s(%s, %s)", fields[field].length == 0 ? "" : ", ", key, value);
}

const char *railway_lean_memory_literal(LeanWriter *writer, const Bindings *bindings) {
    Binding *sorted = arena_allocate(&writer->arena, (bindings->count + 1) * sizeof *sorted);
    for (size_t i = 0; i < bindings->count; i++) {
        sorted[i] = bindings->at[i];
    }
    qsort(sorted, bindings->count, sizeof *sorted, compare_bindings);
    Text fields[FIELD_COUNT] = {{0}};
    for (size_t i = 0; i < bindings->count; i++) {
        add_entry(writer, fields, &sorted[i]);
    }
    Text text = {0};
    text_append(&text, "⟨");
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        if (i == TRANSIT) {
            text_format(&text, "[%s]⟩", text_string(&fields[i]));
        } else if (fields[i].length == 0) {
            text_append(&text, ".empty, ");
        } else {
            text_format(&text, ".of [%s], ", text_string(&fields[i]));
        }
        text_free(&fields[i]);
    }
    return lean_keep(writer, &text);
}

const char *railway_lean_memory(LeanWriter *writer, const Snapshot *snapshot) {
    const char *name = *lean_remember(writer, snapshot->shown);
    if (name == NULL) {
        Bindings bindings = {0};
        snapshot_bindings(snapshot, &bindings);
        name = lean_define(writer, "m", "Memory", railway_lean_memory_literal(writer, &bindings));
        bindings_free(&bindings);
        *lean_remember(writer, snapshot->shown) = name;
    }
    return name;
}
