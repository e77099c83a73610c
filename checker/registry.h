// The languages that this build knows.
#ifndef LOCKSTEP_CHECKER_REGISTRY_H
#define LOCKSTEP_CHECKER_REGISTRY_H

#include "semantics/core/language.h"

typedef struct Registration {
    const Language *language;
    const struct LeanDialect *lean; // How its runs are written for its Lean model.
} Registration;

// NULL after the last. The first is the language of `-e`.
const Registration *registry_at(size_t index);
// By name, or by a file's extension, in any letter case. NULL when there is none.
const Language *registry_named(const char *name);
const Language *registry_for_path(const char *path);
// "jtv, mini, …", for messages.
void registry_list(Text *text);

#endif
