// A hash table from addresses or numbers to indices. A zeroed map is empty and ready.
#ifndef LOCKSTEP_CHECKER_RENDER_INDEX_MAP_H
#define LOCKSTEP_CHECKER_RENDER_INDEX_MAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct IndexMap {
    uint64_t *keys; // Zero marks a free place, so no key may be zero.
    uint32_t *indices;
    size_t count, capacity;
} IndexMap;

bool index_map_find(const IndexMap *map, uint64_t key, uint32_t *index);
void index_map_set(IndexMap *map, uint64_t key, uint32_t index);
void index_map_free(IndexMap *map);

#endif
