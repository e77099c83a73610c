#include "semantics/core/arena.h"

#include "semantics/core/memory.h"
#include "semantics/core/text.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_BLOCK_BYTES = 8 << 10, LARGEST_BLOCK_BYTES = 1 << 20, ALIGNMENT = 8 };

typedef struct ArenaBlock {
    struct ArenaBlock *next;
    char bytes[];
} ArenaBlock;

void *arena_allocate(Arena *arena, size_t size) {
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (arena->blocks == NULL || arena->capacity - arena->used < size) {
        size_t capacity = arena->capacity == 0 ? FIRST_BLOCK_BYTES : arena->capacity * 2;
        capacity = capacity > LARGEST_BLOCK_BYTES ? LARGEST_BLOCK_BYTES : capacity;
        capacity = capacity < size ? size : capacity;
        ArenaBlock *block = memory_zeroed(1, sizeof *block + capacity);
        block->next = arena->blocks;
        arena->blocks = block;
        arena->used = 0;
        arena->capacity = capacity;
        arena->total += capacity;
    }
    void *bytes = arena->blocks->bytes + arena->used;
    arena->used += size;
    return bytes;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
    void *copy = arena_allocate(arena, size);
    return size == 0 ? copy : memcpy(copy, bytes, size);
}

char *arena_string(Arena *arena, const char *bytes, size_t length) {
    char *copy = arena_allocate(arena, length + 1);
    return length == 0 ? copy : memcpy(copy, bytes, length);
}

char *arena_format(Arena *arena, const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&text, format, arguments);
    va_end(arguments);
    char *copy = arena_string(arena, text.bytes, text.length);
    text_free(&text);
    return copy;
}

Value arena_keep(Arena *arena, Value value) {
    if (value.boxed) {
        value_stack_push(&arena->kept, value_retain(value));
    }
    return value;
}

void arena_free(Arena *arena) {
    value_stack_free(&arena->kept);
    while (arena->blocks != NULL) {
        ArenaBlock *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
    *arena = (Arena){0};
}
