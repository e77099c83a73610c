#include "semantics/core/memory.h"

#include "semantics/core/guard.h"

#include <stdlib.h>
#include <string.h>

static void *checked(void *block) {
    if (block == NULL) {
        guard_trip("out of memory");
    }
    return block;
}

void *memory_allocate(size_t size) {
    return checked(malloc(size == 0 ? 1 : size));
}

void *memory_zeroed(size_t count, size_t size) {
    return checked(calloc(count == 0 ? 1 : count, size));
}

void *memory_resize(void *block, size_t size) {
    return checked(realloc(block, size == 0 ? 1 : size));
}

char *memory_copy_string(const char *string) {
    return checked(strdup(string));
}

void *memory_grow(void *items, size_t *capacity, size_t needed, size_t size) {
    const size_t doubled = *capacity < 4 ? 8 : *capacity * 2;
    *capacity = doubled < needed ? needed : doubled;
    return memory_resize(items, *capacity * size);
}
