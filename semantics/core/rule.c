#include "semantics/core/rule.h"

#include <strings.h>

const Rule *rule_find(const RuleSet *set, const char *name) {
    for (size_t i = 0; i < set->rule_count; i++) {
        if (strcasecmp(set->rules[i].name, name) == 0) {
            return &set->rules[i];
        }
    }
    return NULL;
}
