// What a language's program generator is given.
#ifndef LOCKSTEP_CORE_GENERATOR_H
#define LOCKSTEP_CORE_GENERATOR_H

#include "semantics/core/names.h"
#include "semantics/core/random.h"
#include "semantics/core/text.h"

typedef struct Generator {
    Random random;
    Names avoided; // Features that the implementation under test lacks.
    Text program;  // The source text of a well-formed program that ends.
    Text input;    // Its standard input.
} Generator;

static inline bool generator_allows(const Generator *generator, const char *feature) {
    return names_find(&generator->avoided, feature) == NAME_ABSENT;
}

#endif
