// Finite maps from strings to strings, each stored once. Equal maps have the same number, so
// states compare in O(1), and their differences are found without looking at what they share.
#ifndef LOCKSTEP_CHECKER_RENDER_MAP_STORE_H
#define LOCKSTEP_CHECKER_RENDER_MAP_STORE_H

#include "semantics/core/arena.h"
#include "semantics/core/names.h"

typedef uint32_t Map;
enum { MAP_EMPTY = 0 };

// A zeroed store is ready.
typedef struct MapStore {
    Arena arena;
    Names keys, values;
    struct MapNode *nodes;
    size_t node_count, node_capacity;
    Map *buckets;
    size_t bucket_count;
} MapStore;

typedef struct MapChange {
    uint32_t order;
    const char *key;
    const char *before, *after; // NULL where the key is absent.
} MapChange;

typedef struct MapChanges {
    MapChange *at;
    size_t count, capacity;
} MapChanges;

// NULL for `value` removes the key. The strings are copied.
Map map_set(MapStore *store, Map map, const char *key, const char *value);
size_t map_count(const MapStore *store, Map map);
// Replaces the list's contents, in the order in which the store first met the keys.
void map_compare(const MapStore *store, Map before, Map after, MapChanges *changes);
void map_store_free(MapStore *store);

#endif
