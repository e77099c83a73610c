#include "semantics/core/snapshot.h"

#include "semantics/core/names.h"

#include <stdlib.h>
#include <string.h>

const Snapshot *snapshot_empty(Arena *arena, const char *letter) {
    Snapshot *snapshot = arena_allocate(arena, sizeof *snapshot);
    *snapshot = (Snapshot){.letter = letter, .shown = snapshot};
    return snapshot;
}

// A state keeps each version of a growing list or string, which can far outweigh the nodes.
static size_t footprint(Value value) {
    if (value.kind == VALUE_LIST || value.kind == VALUE_TUPLE) {
        return sizeof(Items) + value.items->count * sizeof(Value);
    }
    if (value.kind == VALUE_STRING || value.kind == VALUE_SYMBOLIC) {
        return sizeof(String) + value.string->length;
    }
    if (value.kind == VALUE_RATIONAL) {
        return sizeof(BigRational) + (mpz_size(mpq_numref(value.rational->number)) +
                                      mpz_size(mpq_denref(value.rational->number))) *
                                         sizeof(mp_limb_t);
    }
    return value.kind == VALUE_COMPLEX
               ? sizeof(ComplexParts)
               : sizeof(BigInteger) + mpz_size(value.integer->number) * sizeof(mp_limb_t);
}

static Snapshot *extend(Arena *arena, const Snapshot *parent, const char *name, Value value) {
    arena->total += value.boxed ? footprint(value) : 0;
    Snapshot *snapshot = arena_allocate(arena, sizeof *snapshot);
    *snapshot = (Snapshot){parent, parent->letter, name, arena_keep(arena, value), snapshot};
    return snapshot;
}

const Snapshot *snapshot_bind(Arena *arena, const Snapshot *parent, const char *name, Value value) {
    return extend(arena, parent, name, value);
}

const Snapshot *snapshot_note(Arena *arena, const Snapshot *parent, const char *name, Value value) {
    Snapshot *snapshot = extend(arena, parent, name, value);
    snapshot->shown = parent->shown;
    return snapshot;
}

const Snapshot *snapshot_find_note(const Snapshot *snapshot, const char *name) {
    for (; snapshot->parent != NULL; snapshot = snapshot->parent) {
        if (snapshot->shown != snapshot && strcmp(snapshot->name, name) == 0) {
            return snapshot;
        }
    }
    return NULL;
}

typedef struct Entry {
    Binding binding;
    size_t age;  // How far back the name came to be bound.
    bool closed; // A removal was met, so earlier bindings of the name do not count.
} Entry;

static int oldest_first(const void *left, const void *right) {
    const size_t first = ((const Entry *)left)->age;
    const size_t second = ((const Entry *)right)->age;
    return (first < second) - (first > second);
}

void snapshot_bindings(const Snapshot *snapshot, Bindings *bindings) {
    Names names = {0};
    Entry *entries = NULL;
    size_t capacity = 0;
    size_t count = 0;
    size_t age = 0;
    for (const Snapshot *at = snapshot->shown; at->parent != NULL; at = at->parent->shown, age++) {
        const size_t index = (size_t)names_add(&names, at->name);
        entries = memory_reserve(entries, &capacity, count + 1, sizeof *entries);
        if (index >= count) {
            entries[count++] = (Entry){{at->name, at->value}, age, false};
        }
        entries[index].closed |= at->value.kind == VALUE_NONE;
        entries[index].age = entries[index].closed ? entries[index].age : age;
    }
    if (count > 0) {
        qsort(entries, count, sizeof *entries, oldest_first);
    }
    for (size_t i = 0; i < count; i++) {
        if (entries[i].binding.value.kind != VALUE_NONE) {
            bindings_add(bindings, entries[i].binding.name, entries[i].binding.value);
        }
    }
    free(entries);
    names_free(&names);
}

void bindings_add(Bindings *bindings, const char *name, Value value) {
    bindings->at =
        memory_reserve(bindings->at, &bindings->capacity, bindings->count + 1, sizeof(Binding));
    bindings->at[bindings->count++] = (Binding){name, value_retain(value)};
}

void bindings_free(Bindings *bindings) {
    for (size_t i = 0; i < bindings->count; i++) {
        value_release(bindings->at[i].value);
    }
    free(bindings->at);
    *bindings = (Bindings){0};
}
