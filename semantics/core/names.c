#include "semantics/core/names.h"

#include "semantics/core/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// A bucket holds a name's number plus one, so that zero means empty.
static int32_t *bucket_of(const Names *names, const char *name) {
    uint64_t hash = 14695981039346656037U;
    for (const char *at = name; *at != '\0'; at++) {
        hash = (hash ^ (uint8_t)*at) * 1099511628211U;
    }
    for (size_t index = hash ^ (hash >> 32);; index++) {
        int32_t *bucket = &names->buckets[index & (names->bucket_count - 1)];
        if (*bucket == 0 || strcmp(names->at[*bucket - 1], name) == 0) {
            return bucket;
        }
    }
}

int32_t names_find(const Names *names, const char *name) {
    return names->count == 0 ? NAME_ABSENT : *bucket_of(names, name) - 1;
}

int32_t names_add(Names *names, const char *name) {
    names->at = memory_reserve(names->at, &names->capacity, names->count + 1, sizeof *names->at);
    if (names->count * 2 >= names->bucket_count) {
        free(names->buckets);
        names->bucket_count = names->bucket_count == 0 ? 16 : names->bucket_count * 2;
        names->buckets = memory_zeroed(names->bucket_count, sizeof *names->buckets);
        for (size_t i = 0; i < names->count; i++) {
            *bucket_of(names, names->at[i]) = (int32_t)i + 1;
        }
    }
    int32_t *bucket = bucket_of(names, name);
    if (*bucket == 0) {
        names->at[names->count++] = name;
        *bucket = (int32_t)names->count;
    }
    return *bucket - 1;
}

static int within_slips(const char *left, const char *right, int slips) {
    while (*left != '\0' && tolower((unsigned char)*left) == tolower((unsigned char)*right)) {
        left++;
        right++;
    }
    if (*left == '\0' || *right == '\0' || slips == 0) {
        return strlen(left) + strlen(right) <= (size_t)slips;
    }
    if (left[0] == right[1] && left[1] == right[0] &&
        within_slips(left + 2, right + 2, slips - 1)) {
        return 1;
    }
    return within_slips(left + 1, right + 1, slips - 1) ||
           within_slips(left + 1, right, slips - 1) || within_slips(left, right + 1, slips - 1);
}

const char *names_nearest(const char *const *names, size_t count, const char *name) {
    // Any two short names are a slip apart, so a short name is allowed fewer.
    const size_t length = strlen(name);
    const int most = (length >= 3) + (length >= 6);
    for (int slips = 0; slips <= most; slips++) {
        for (size_t i = 0; i < count; i++) {
            if (strcmp(names[i], name) != 0 && within_slips(names[i], name, slips)) {
                return names[i];
            }
        }
    }
    return NULL;
}

void names_free(Names *names) {
    free((void *)names->at);
    free(names->buckets);
    *names = (Names){0};
}
