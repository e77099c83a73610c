#include "semantics/mini/errors.h"

#include <stdlib.h>

typedef struct Wording {
    const char *message, *hint;
} Wording;

static const char *typed(Run *run, Value value) {
    return arena_format(&run->arena, "the %s %s",
                        value.kind == VALUE_BOOLEAN ? "Boolean" : "integer", run_show(run, value));
}

static const char *nearest_in_scope(const MiniState *state, const char *name) {
    const size_t count = state->environment.count;
    const char **names = memory_allocate((count + 2) * sizeof *names);
    for (size_t i = 0; i < count; i++) {
        names[i] = state->environment.at[i].name;
    }
    names[count] = "true";
    names[count + 1] = "false";
    const char *nearest = names_nearest(names, count + 2, name);
    free((void *)names);
    return nearest;
}

static const char *unbound_hint(const MiniState *state, const Term *term) {
    Arena *arena = &state->run->arena;
    if (term->link != NULL) {
        const uint32_t line =
            source_position(state->run->program->source, term->link->span.start).line;
        return term->link->constructor == MINI_LET
                   ? arena_format(arena, "the let on line %u binds it only in its own body", line)
                   : arena_format(arena,
                                  "the var on line %u is local to its block; declare the variable "
                                  "before the if or while",
                                  line);
    }
    const char *nearest = nearest_in_scope(state, term->name);
    return nearest != NULL ? arena_format(arena, "did you mean %s?", nearest)
                           : arena_format(arena, "declare it first, as in var %s = 0", term->name);
}

static Wording word_unbound(const MiniState *state, const Term *term) {
    return (Wording){arena_format(&state->run->arena, "%s is not %s", term->name,
                                  term->link == NULL ? "declared" : "in scope here"),
                     unbound_hint(state, term)};
}

static const char *mismatch_hint(const Term *term, const Value *values) {
    const MiniLevel level = mini_operators[term->detail].usual_level;
    const Term *left = term->children[0];
    if (level == MINI_LEVEL_NOT) {
        return "not takes only the operand next to it; to deny a comparison, write not (a == b)";
    }
    if (mini_misleads(term) || level < MINI_LEVEL_NOT) {
        return "Mini applies operators from left to right, with no precedence; put in parentheses "
               "what should go first, as in (a < b) and (c < (d + 1))";
    }
    if (level == MINI_LEVEL_COMPARISON && values[0].kind == values[1].kind) {
        return "only integers can be compared; Booleans are combined with 'and', 'or' and 'not'";
    }
    if (level == MINI_LEVEL_COMPARISON && mini_is_binary(left) &&
        mini_operators[left->detail].usual_level == MINI_LEVEL_COMPARISON) {
        return "comparisons do not chain; write (a < b) and (b < c)";
    }
    return NULL;
}

static Wording word_application(Run *run, const Term *term, const Value *values) {
    const MiniSignature *signature = &mini_operators[term->detail];
    if (mini_accepts(term->detail, values, term->count)) {
        return (Wording){
            arena_format(&run->arena, "%s %s 0 has no value", run_show(run, values[0]),
                         signature->symbol),
            "test the divisor first, in an if; 'and' and 'or' always evaluate both operands"};
    }
    if (term->count == 1) {
        return (Wording){arena_format(&run->arena, "'%s' needs a Boolean, but got %s",
                                      signature->symbol, typed(run, values[0])),
                         mismatch_hint(term, values)};
    }
    return (Wording){arena_format(&run->arena, "'%s' needs two %s, but got %s and %s",
                                  signature->symbol,
                                  signature->operand == VALUE_BOOLEAN ? "Booleans" : "integers",
                                  typed(run, values[0]), typed(run, values[1])),
                     mismatch_hint(term, values)};
}

static Wording word_condition(Run *run, const Term *term, Value value) {
    return (Wording){arena_format(&run->arena, "the condition of %s must be a Boolean, but is %s",
                                  term->constructor == MINI_IF ? "an if" : "a while",
                                  typed(run, value)),
                     "no number counts as true or false; compare it, as in n != 0"};
}

MiniFlow mini_raise(MiniState *state, MiniRule rule, const Term *term, const Value *values) {
    Run *run = state->run;
    Wording wording;
    if (term->constructor == MINI_APPLY) {
        wording = word_application(run, term, values);
    } else if (term->constructor == MINI_IF || term->constructor == MINI_WHILE) {
        wording = word_condition(run, term, values[0]);
        term = term->children[0];
    } else {
        wording = word_unbound(state, term);
    }
    const bool going = run_fail(run, &mini_rules[rule], term, "%s", wording.message);
    run->failure.diagnostic.hint = wording.hint;
    return going ? MINI_FAILING : MINI_HALTED;
}
