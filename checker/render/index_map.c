#include "checker/render/index_map.h"

#include "semantics/core/memory.h"

#include <stdlib.h>

static size_t place_of(const IndexMap *map, uint64_t key) {
    size_t place = (size_t)((key * 0x9E3779B97F4A7C15U) >> 32);
    for (;; place++) {
        place &= map->capacity - 1;
        if (map->keys[place] == key || map->keys[place] == 0) {
            return place;
        }
    }
}

bool index_map_find(const IndexMap *map, uint64_t key, uint32_t *index) {
    if (map->count == 0) {
        return false;
    }
    const size_t place = place_of(map, key);
    if (map->keys[place] == key) {
        *index = map->indices[place];
    }
    return map->keys[place] == key;
}

static void put(IndexMap *map, uint64_t key, uint32_t index) {
    const size_t place = place_of(map, key);
    map->count += map->keys[place] == 0;
    map->keys[place] = key;
    map->indices[place] = index;
}

void index_map_set(IndexMap *map, uint64_t key, uint32_t index) {
    if (map->count * 3 >= map->capacity * 2) {
        IndexMap larger = {.capacity = map->capacity == 0 ? 64 : map->capacity * 2};
        larger.keys = memory_zeroed(larger.capacity, sizeof *larger.keys);
        larger.indices = memory_zeroed(larger.capacity, sizeof *larger.indices);
        for (size_t i = 0; i < map->capacity; i++) {
            if (map->keys[i] != 0) {
                put(&larger, map->keys[i], map->indices[i]);
            }
        }
        index_map_free(map);
        *map = larger;
    }
    put(map, key, index);
}

void index_map_free(IndexMap *map) {
    free(map->keys);
    free(map->indices);
    *map = (IndexMap){0};
}
