// Allocation that never returns NULL: when memory runs out, the guard is tripped. Use free().
#ifndef LOCKSTEP_CORE_MEMORY_H
#define LOCKSTEP_CORE_MEMORY_H

#include <stddef.h>

void *memory_allocate(size_t size) __attribute__((returns_nonnull));
void *memory_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t size) __attribute__((returns_nonnull));
char *memory_copy_string(const char *string) __attribute__((returns_nonnull));
void *memory_grow(void *items, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

// Returns `items` with room for at least `needed` elements of `size` bytes.
static inline void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t size) {
    return needed <= *capacity && items != NULL ? items
                                                : memory_grow(items, capacity, needed, size);
}

#endif
