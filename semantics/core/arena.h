// Memory that is freed all at once. A zeroed Arena is empty and ready.
#ifndef LOCKSTEP_CORE_ARENA_H
#define LOCKSTEP_CORE_ARENA_H

#include "semantics/core/value.h"

typedef struct Arena {
    struct ArenaBlock *blocks;
    size_t used, capacity;
    size_t total; // Bytes of all blocks, and roughly those of the values that its states hold.
    ValueStack kept;
} Arena;

// The memory is zeroed.
void *arena_allocate(Arena *arena, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *bytes, size_t size) __attribute__((returns_nonnull));
// The copy ends in a zero byte.
char *arena_string(Arena *arena, const char *bytes, size_t length);
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
// Keeps a borrowed value alive for as long as the arena.
Value arena_keep(Arena *arena, Value value);
void arena_free(Arena *arena);

#endif
