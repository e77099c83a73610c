// Checks that reverse blocks have inverses, and builds them.
#include "semantics/jtv/analysis.h"

typedef struct Checker {
    Program *program;
    bool in_function; // There the updates are local, so no callee can see them.
} Checker;

static const char *read_by_function(JtvAnalysis *analysis, JtvFunction *function,
                                    const Names *targets) {
    if (function->visit == analysis->visit) {
        return NULL;
    }
    function->visit = analysis->visit;
    const char *found = NULL;
    for (const JtvDefinition *at = function->first; at != NULL; at = at->next_of_name) {
        for (size_t i = 0; i < at->global_reads.count; i++) {
            if (names_find(targets, at->global_reads.at[i]->name) != NAME_ABSENT) {
                return at->global_reads.at[i]->name;
            }
        }
        for (size_t i = 0; i < at->calls.count && found == NULL; i++) {
            found =
                read_by_function(analysis, &analysis->functions[at->calls.at[i]->slot], targets);
        }
    }
    return found;
}

static const char *read_by_term(const Checker *checker, const Term *term, const Names *targets) {
    JtvAnalysis *analysis = jtv_analysis(checker->program);
    const char *found = NULL;
    if (term->constructor == JTV_VARIABLE && names_find(targets, term->name) != NAME_ABSENT) {
        found = term->name;
    } else if (term->constructor == JTV_CALL && !checker->in_function) {
        found = read_by_function(analysis, &analysis->functions[term->slot], targets);
    }
    for (size_t i = 0; i < term->count && found == NULL; i++) {
        found = read_by_term(checker, term->children[i], targets);
    }
    return found;
}

// A variable that one of the updates changes and that the expression may read, or NULL.
static const char *conflict(const Checker *checker, const Term *expression,
                            const Term *const *updates, size_t count) {
    Names targets = {0};
    for (size_t i = 0; i < count; i++) {
        names_add(&targets, updates[i]->name);
    }
    jtv_analysis(checker->program)->visit++;
    const char *found = read_by_term(checker, expression, &targets);
    names_free(&targets);
    return found;
}

static const char token_hint[] = "reversible { … } -> t allows this, because its token keeps a log";

/// S holds only updates, if and skip
/// ───────────────────────────────── T-Reverse-Body
/// Γ ⊢ S is a reversible body
///
/// e does not read x, directly or through a call    x is not a Float
/// ───────────────────────────────────────────────────────────────── T-Reverse-Update
/// Γ ⊢ x ±= e has an inverse
///
/// Γ ⊢ S₁ has an inverse    Γ ⊢ S₂ has an inverse    b reads nothing that S₁ or S₂ changes
/// ─────────────────────────────────────────────────────────────────────────────────── T-Reverse-If
/// Γ ⊢ if b { S₁ } else { S₂ } has an inverse
static void check_body(const Checker *checker, const Term *term, bool logged, TermList *updates) {
    Program *program = checker->program;
    const JtvConstructor constructor = term->constructor;
    const size_t first = updates->count;
    jtv_require(program,
                constructor == JTV_UPDATE || constructor == JTV_IF || constructor == JTV_SEQ ||
                    constructor == JTV_SKIP,
                JTV_T_REVERSE_BODY, "reversibility", term->span, "this statement cannot be undone")
        ->hint = "a reversible block holds only x += e, x -= e and if";
    if (constructor == JTV_SEQ || constructor == JTV_IF) {
        check_body(checker, term->children[term->count - 2], logged, updates);
        check_body(checker, term->children[term->count - 1], logged, updates);
    } else if (constructor == JTV_UPDATE) {
        term_list_push(updates, term);
    }
    if (logged || updates->count == first || constructor == JTV_SEQ) {
        return;
    }
    const Term *read = term->children[0];
    const char *name = conflict(checker, read, updates->at + first, updates->count - first);
    const bool is_if = constructor == JTV_IF;
    jtv_require(program, name == NULL, is_if ? JTV_T_REVERSE_IF : JTV_T_REVERSE_UPDATE,
                "reversibility", read->span,
                is_if ? "this condition depends on %s, which its branches change"
                      : "this amount depends on %s, which it updates",
                name)
        ->hint = token_hint;
}

// The inverse(S) of the rules.
static const Term *inverse(Arena *arena, const Term *term) {
    Term *copy = term_copy(arena, term);
    if (term->constructor == JTV_UPDATE) {
        copy->detail ^= JTV_UPDATE_MINUS;
    } else if (term->constructor == JTV_SEQ) {
        term_set_child(copy, 0, inverse(arena, term->children[1]));
        term_set_child(copy, 1, inverse(arena, term->children[0]));
    } else if (term->constructor == JTV_IF) {
        term_set_child(copy, 1, inverse(arena, term->children[1]));
        term_set_child(copy, 2, inverse(arena, term->children[2]));
    }
    return copy;
}

static void check_block(const Checker *checker, Term *block) {
    Arena *arena = &checker->program->arena;
    TermList parts = {0};
    term_list_push(&parts, inverse(arena, block->children[0]));
    check_body(checker, block->children[0], block->constructor == JTV_REVERSIBLE, &parts);
    if (block->constructor != JTV_REVERSIBLE) {
        block->link = term_make(arena, JTV_REVERSAL, block->span, parts.count, parts.at);
    }
    term_list_free(&parts);
}

static void check_blocks(Checker checker, Term *term) {
    if (term->constructor >= JTV_REVERSE && term->constructor <= JTV_REVERSIBLE_PLAIN) {
        check_block(&checker, term);
        return;
    }
    checker.in_function |= term->constructor == JTV_DEFINE;
    for (size_t i = 0; i < term->count && !jtv_is_expression(term); i++) {
        check_blocks(checker, term->children[i]);
    }
}

void jtv_check_reversals(Program *program) {
    check_blocks((Checker){program, false}, program->root);
}

// Nests the sequences of `term` to the right, so that they print without braces, before `rest`.
static const Term *flatten(Arena *arena, const Term *term, const Term *rest) {
    if (term->constructor == JTV_SEQ) {
        return flatten(arena, term->children[0], flatten(arena, term->children[1], rest));
    }
    Term *copy = term_copy(arena, term);
    if (term->constructor == JTV_IF) {
        term_set_child(copy, 1, flatten(arena, term->children[1], NULL));
        term_set_child(copy, 2, flatten(arena, term->children[2], NULL));
    }
    return rest == NULL ? copy
                        : term_make(arena, JTV_SEQ, term->span, 2, (const Term *[]){copy, rest});
}

static const Term *invert_blocks(Arena *arena, const Term *term, size_t *blocks) {
    if (jtv_is_expression(term)) {
        return term;
    }
    Term *copy = term_copy(arena, term);
    if (term->constructor == JTV_REVERSE || term->constructor == JTV_REVERSIBLE_PLAIN) {
        ++*blocks;
        term_set_child(copy, 0, flatten(arena, term->link->children[0], NULL));
        return copy;
    }
    for (size_t i = 0; i < term->count; i++) {
        term_set_child(copy, i, invert_blocks(arena, term->children[i], blocks));
    }
    return copy;
}

void jtv_invert(Text *text, Program *program) {
    size_t blocks = 0;
    const Term *inverted = invert_blocks(&program->arena, program->root, &blocks);
    if (blocks == 0) {
        program_report(program, SEVERITY_ERROR, "reversibility", (Span){0},
                       "this program has no reverse block to invert")
            ->hint = "a block with a token has no fixed inverse: reverse t undoes it from its log";
        return;
    }
    printer_source(text, program->language, inverted);
}
