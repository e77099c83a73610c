#include "semantics/core/rule.h"

#include "semantics/core/memory.h"
#include "semantics/core/names.h"

#include <stdlib.h>
#include <strings.h>

const Rule *rule_find(const RuleSet *set, const char *name) {
    for (size_t i = 0; i < set->rule_count; i++) {
        if (strcasecmp(set->rules[i].name, name) == 0) {
            return &set->rules[i];
        }
    }
    return NULL;
}

const char *rule_nearest(const RuleSet *set, const char *name) {
    const char **names = memory_zeroed(set->rule_count, sizeof *names);
    for (size_t i = 0; i < set->rule_count; i++) {
        names[i] = set->rules[i].name;
    }
    const char *near = names_nearest(names, set->rule_count, name);
    free((void *)names);
    return near;
}
