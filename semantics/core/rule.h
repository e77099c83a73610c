// Inference rules as data. The build makes one RuleSet from each spec/LANGUAGE.xml, in
// "LANGUAGE_rules.h": `jtv_rule_set`, `jtv_rules[JTV_B_WHILE_TRUE]`,
// `jtv_judgments[JTV_JUDGMENT_STATEMENT]`.
#ifndef LOCKSTEP_CORE_RULE_H
#define LOCKSTEP_CORE_RULE_H

#include <stdbool.h>
#include <stddef.h>

typedef enum Semantics {
    SEMANTICS_STATIC,
    SEMANTICS_BIG,
    SEMANTICS_SMALL,
    SEMANTICS_MACHINE,
} Semantics;

typedef enum JudgmentStyle { STYLE_CONFIGURATION, STYLE_DENOTATION } JudgmentStyle;
typedef enum Sort { SORT_OTHER, SORT_EXPRESSION, SORT_STATEMENT } Sort;
typedef enum RuleRole { ROLE_NONE, ROLE_PASS, ROLE_CALL } RuleRole;
typedef enum PremiseKind { PREMISE_SINGLE, PREMISE_REPEATED, PREMISE_CONDITION } PremiseKind;

typedef struct Judgment {
    const char *name, *title, *arrow, *form, *prose;
    Semantics semantics;
    JudgmentStyle style;
    Sort sort;
} Judgment;

typedef struct Premise {
    PremiseKind kind;
    const char *text;
} Premise;

typedef struct Rule {
    const char *name;
    size_t index;
    const Judgment *judgment;
    RuleRole role;
    const Premise *premises; // With the side conditions, in the order written.
    size_t premise_count;
    const char *conclusion, *prose;
    const char *needs;                       // Or NULL.
    const char *error, *instead_of, *failed; // NULL unless the rule starts an error.
} Rule;

typedef struct Notation {
    const char *symbol, *meaning;
} Notation;

typedef struct RuleSet {
    const char *title, *about;
    const Notation *notations;
    size_t notation_count;
    const Judgment *judgments;
    size_t judgment_count;
    const Rule *rules;
    size_t rule_count;
} RuleSet;

// Ignores letter case. NULL when there is no such rule.
const Rule *rule_find(const RuleSet *set, const char *name);
// The name of a rule that is a slip or two away, or NULL.
const char *rule_nearest(const RuleSet *set, const char *name);

#endif
