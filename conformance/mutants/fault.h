// Forced into every file of the scratch build that `make mutants` makes, and of no other build.
// The environment chooses which one of the planted faults is live.
#ifndef LOCKSTEP_MUTANTS_FAULT_H
#define LOCKSTEP_MUTANTS_FAULT_H

#include "semantics/core/value.h"

#include <stdlib.h>
#include <string.h>

static inline bool fault_named(const char *name) {
    static const char *live;
    live = live == NULL ? getenv("LOCKSTEP_FAULT") : live;
    return live != NULL && strcmp(live, name) == 0;
}

// Another value: the opposite Boolean, the next small integer, or else an unlikely integer.
static inline Value fault_value(Value value) {
    if (value.kind == VALUE_BOOLEAN) {
        return value_boolean(value.word == 0);
    }
    return value_integer(value_is_small_integer(value) ? value.word ^ 1 : 424242);
}

#endif
