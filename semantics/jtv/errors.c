#include "semantics/jtv/errors.h"

#include "semantics/core/number.h"
#include "semantics/jtv/format.h"

#include <string.h>

typedef struct Wording {
    const char *message, *hint;
} Wording;

static const char *typed(Run *run, Value value) {
    return arena_format(&run->arena, "%s (%s)", run_show(run, value), jtv_kind_name(value.kind));
}

static Wording word_unbound(Run *run, const Term *term) {
    return (Wording){arena_format(&run->arena, "%s has no value", term->name),
                     "no assignment to it has run yet; give it a value before the branch or loop"};
}

static Wording word_call(JtvState *state, const Term *call) {
    Arena *arena = &state->run->arena;
    const Program *program = state->run->program;
    const JtvDefinition *in_force = state->in_force[call->slot];
    if (in_force != NULL) {
        return (Wording){
            arena_format(arena, "the definition of %s in force, from line %u, does not take %u %s",
                         call->name, jtv_line(program, in_force->term), call->count,
                         call->count == 1 ? "argument" : "arguments"),
            NULL};
    }
    return (Wording){
        arena_format(arena, "%s is called before its definition has run", call->name),
        arena_format(arena, "move the definition on line %u further up",
                     jtv_line(program, state->analysis->functions[call->slot].first->term))};
}

static Wording word_update(JtvState *state, JtvRule rule, const Term *update, Value operand) {
    Run *run = state->run;
    const Value current = jtv_lookup(state, update);
    if (current.kind == VALUE_NONE) {
        return word_unbound(run, update);
    }
    if (strcmp(jtv_rules[rule].error, "irreversible") == 0) {
        return (Wording){arena_format(&run->arena, "the inverse leaves %s at %s, but it was %s",
                                      update->name, run_show(run, current), run_show(run, operand)),
                         "only Int, Hex, Binary and Rational sums can always be undone"};
    }
    const bool minus = (update->detail & JTV_UPDATE_MINUS) != 0;
    return (Wording){arena_format(&run->arena, "cannot %s %s %s %s, which is %s",
                                  minus ? "take" : "add", typed(run, operand),
                                  minus ? "from" : "to", update->name, typed(run, current)),
                     NULL};
}

static Wording word_token(JtvState *state, const Term *term) {
    Run *run = state->run;
    const Value log = jtv_lookup(state, term);
    if (log.kind == VALUE_LIST) {
        return (Wording){arena_format(&run->arena, "cannot take back the entry %s of token %s",
                                      run_show(run, log.items->at[log.items->count - 1]),
                                      term->name),
                         "its variable now holds a value of another type"};
    }
    return log.kind == VALUE_NONE
               ? (Wording){arena_format(&run->arena, "there is no token %s here", term->name),
                           "a token is made by reversible { … } -> t, in the same function"}
               : (Wording){arena_format(&run->arena, "token %s is already spent", term->name),
                           "each token is reversed or abandoned at most once"};
}

static Wording word_error(JtvState *state, JtvRule rule, const Term *term, const Value *values) {
    Run *run = state->run;
    Arena *arena = &run->arena;
    switch (term->constructor) {
    case JTV_VARIABLE:
        return word_unbound(run, term);
    case JTV_ADD:
        return (Wording){arena_format(arena, "cannot add %s and %s", typed(run, values[0]),
                                      typed(run, values[1])),
                         "numbers add to numbers, strings to strings and symbols to symbols"};
    case JTV_NEGATE:
        return (Wording){arena_format(arena, "cannot negate %s", typed(run, values[0])), NULL};
    case JTV_COMPARE:
        return (Wording){arena_format(arena, "cannot order %s and %s", typed(run, values[0]),
                                      typed(run, values[1])),
                         "only real numbers have an order; == and != work on any values"};
    case JTV_PARSE_INT:
        return (Wording){arena_format(arena, "%s does not spell an integer", typed(run, values[0])),
                         "parseInt takes an optional sign and decimal digits, with no spaces"};
    case JTV_CALL:
    case JTV_INVOKE:
        return word_call(state, term);
    case JTV_FOR_RANGE:
        while (integer_kind(values->kind)) {
            values++;
        }
        return (Wording){
            arena_format(arena, "a range is made of integers, not %s", typed(run, *values)), NULL};
    case JTV_FOR_LIST:
        return (Wording){arena_format(arena, "for walks a list, not %s", typed(run, *values)),
                         NULL};
    case JTV_UPDATE:
        return word_update(state, rule, term, values[0]);
    case JTV_UNDO:
    case JTV_ABANDON:
        return word_token(state, term);
    default:
        return (Wording){"there is no more input", "give the program its lines on standard input"};
    }
}

JtvFlow jtv_raise(JtvState *state, JtvRule rule, const Term *term, Value result,
                  const Value *values) {
    Run *run = state->run;
    if (result.kind == VALUE_TOO_LARGE) {
        run_value_too_large(run, term);
        return JTV_HALTED;
    }
    const Wording wording = word_error(state, rule, term, values);
    const bool going = run_fail(run, &jtv_rules[rule], term, "%s", wording.message);
    run->failure.diagnostic.hint = wording.hint;
    return going ? JTV_FAILING : JTV_HALTED;
}
