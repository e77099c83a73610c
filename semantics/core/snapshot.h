// States as derivations remember them: each is an earlier one with one name changed, so keeping
// a state costs O(1).
#ifndef LOCKSTEP_CORE_SNAPSHOT_H
#define LOCKSTEP_CORE_SNAPSHOT_H

#include "semantics/core/arena.h"

typedef struct Snapshot {
    const struct Snapshot *parent; // NULL in an empty state.
    const char *letter;            // "σ", "ρ": how states of this kind are named.
    const char *name;
    Value value; // VALUE_NONE removes the name.
    // The nearest state, this one included, that was not made by snapshot_note. Two states with
    // the same `shown` look the same.
    const struct Snapshot *shown;
} Snapshot;

typedef struct Binding {
    const char *name;
    Value value;
} Binding;

// Owns its values. A zeroed list is ready.
typedef struct Bindings {
    Binding *at;
    size_t count, capacity;
} Bindings;

// Names and letters must outlive the arena; values are borrowed.
const Snapshot *snapshot_empty(Arena *arena, const char *letter);
const Snapshot *snapshot_bind(Arena *arena, const Snapshot *parent, const char *name, Value value);
// A part of the state that trees leave out and certificates need, such as the lines read so far.
const Snapshot *snapshot_note(Arena *arena, const Snapshot *parent, const char *name, Value value);
// The latest state in the chain that made a note of this name, or NULL.
const Snapshot *snapshot_find_note(const Snapshot *snapshot, const char *name);
// Appends the names that are bound, in the order in which they came to be bound.
void snapshot_bindings(const Snapshot *snapshot, Bindings *bindings);

void bindings_add(Bindings *bindings, const char *name, Value value);
void bindings_free(Bindings *bindings);

#endif
