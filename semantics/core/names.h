// Numbers names in order of arrival, so that variables become slots. A zeroed table is ready.
#ifndef LOCKSTEP_CORE_NAMES_H
#define LOCKSTEP_CORE_NAMES_H

#include <stddef.h>
#include <stdint.h>

enum { NAME_ABSENT = -1 };

typedef struct Names {
    const char **at; // Borrowed: each name must outlive the table.
    size_t count, capacity;
    int32_t *buckets;
    size_t bucket_count;
} Names;

int32_t names_find(const Names *names, const char *name);
// The number of `name`, which is added if it is new.
int32_t names_add(Names *names, const char *name);
// A name one or two slips of the keyboard away, for "did you mean", or NULL.
const char *names_nearest(const char *const *names, size_t count, const char *name);
void names_free(Names *names);

#endif
