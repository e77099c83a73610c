#include "checker/render/map_store.h"

#include <stdlib.h>
#include <string.h>

// A binary trie. Key number k lies at the end of the path that the bits of k + 1 spell, lowest
// first, so the shape depends only on the contents.
typedef struct MapNode {
    uint32_t value; // Its number plus one, or zero.
    Map children[2];
    uint32_t count;
} MapNode;

static MapNode node_of(const MapStore *store, Map map) {
    return map == MAP_EMPTY ? (MapNode){0} : store->nodes[map - 1];
}

static Map *bucket_of(const MapStore *store, MapNode node) {
    uint64_t hash = node.value;
    for (size_t side = 0; side < 2; side++) {
        hash = (hash * 0x9E3779B97F4A7C15U + node.children[side]) * 0xBF58476D1CE4E5B9U;
    }
    for (size_t place = (size_t)(hash >> 32);; place++) {
        Map *bucket = &store->buckets[place & (store->bucket_count - 1)];
        if (*bucket == MAP_EMPTY || memcmp(&store->nodes[*bucket - 1], &node, sizeof node) == 0) {
            return bucket;
        }
    }
}

static Map share(MapStore *store, MapNode node) {
    node.count = (node.value != 0) + node_of(store, node.children[0]).count +
                 node_of(store, node.children[1]).count;
    if (node.count == 0) {
        return MAP_EMPTY;
    }
    store->nodes =
        memory_reserve(store->nodes, &store->node_capacity, store->node_count + 1, sizeof node);
    if (store->node_count * 2 >= store->bucket_count) {
        free(store->buckets);
        store->bucket_count = store->bucket_count == 0 ? 64 : store->bucket_count * 2;
        store->buckets = memory_zeroed(store->bucket_count, sizeof(Map));
        for (size_t i = 0; i < store->node_count; i++) {
            *bucket_of(store, store->nodes[i]) = (Map)i + 1;
        }
    }
    Map *bucket = bucket_of(store, node);
    if (*bucket == MAP_EMPTY) {
        store->nodes[store->node_count++] = node;
        *bucket = (Map)store->node_count;
    }
    return *bucket;
}

static Map set_along(MapStore *store, Map map, uint32_t path, uint32_t value) {
    MapNode node = node_of(store, map);
    if (path == 1) {
        node.value = value;
    } else {
        node.children[path & 1] = set_along(store, node.children[path & 1], path >> 1, value);
    }
    return share(store, node);
}

static uint32_t number_from_one(MapStore *store, Names *names, const char *string) {
    int32_t number = names_find(names, string);
    if (number == NAME_ABSENT) {
        number = names_add(names, arena_string(&store->arena, string, strlen(string)));
    }
    return (uint32_t)number + 1;
}

Map map_set(MapStore *store, Map map, const char *key, const char *value) {
    return set_along(store, map, number_from_one(store, &store->keys, key),
                     value == NULL ? 0 : number_from_one(store, &store->values, value));
}

size_t map_count(const MapStore *store, Map map) {
    return node_of(store, map).count;
}

static const char *value_of(const MapStore *store, MapNode node) {
    return node.value == 0 ? NULL : store->values.at[node.value - 1];
}

static void compare_below(const MapStore *store, Map before, Map after, uint32_t bits,
                          uint32_t top_bit, MapChanges *changes) {
    if (before == after) {
        return;
    }
    const MapNode old = node_of(store, before);
    const MapNode new = node_of(store, after);
    if (old.value != new.value) {
        const uint32_t key = (bits | top_bit) - 1;
        changes->at =
            memory_reserve(changes->at, &changes->capacity, changes->count + 1, sizeof(MapChange));
        changes->at[changes->count++] =
            (MapChange){key, store->keys.at[key], value_of(store, old), value_of(store, new)};
    }
    compare_below(store, old.children[0], new.children[0], bits, top_bit << 1, changes);
    compare_below(store, old.children[1], new.children[1], bits | top_bit, top_bit << 1, changes);
}

static int in_order(const void *left, const void *right) {
    const uint32_t first = ((const MapChange *)left)->order;
    const uint32_t second = ((const MapChange *)right)->order;
    return (first > second) - (first < second);
}

void map_compare(const MapStore *store, Map before, Map after, MapChanges *changes) {
    changes->count = 0;
    compare_below(store, before, after, 0, 1, changes);
    if (changes->count > 1) {
        qsort(changes->at, changes->count, sizeof(MapChange), in_order);
    }
}

void map_store_free(MapStore *store) {
    arena_free(&store->arena);
    names_free(&store->keys);
    names_free(&store->values);
    free(store->nodes);
    free(store->buckets);
    *store = (MapStore){0};
}
