// Run-time errors that belong to no one statement: when they arise, and their wording.
#include "semantics/railway/state.h"

#include "semantics/core/limits.h"
#include "semantics/core/real.h"

#include <math.h>
#include <stdlib.h>

bool railway_fault(RailwayState *state, const char *kind, const Term *at, const char *hint,
                   const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&message, format, arguments);
    va_end(arguments);
    state->fault = (Diagnostic){.kind = kind, .span = at->span, .hint = hint};
    state->fault.message = arena_string(&state->run->arena, message.bytes, message.length);
    text_free(&message);
    return false;
}

void railway_mention_direction(RailwayState *state, RailwayDirection direction) {
    Diagnostic *error = &state->run->failure.diagnostic;
    if (direction == RAILWAY_BACK && state->run->outcome == OUTCOME_RUNNING) {
        error->message = arena_format(&state->run->arena, "going backwards, %s", error->message);
    }
}

RailwayFlow railway_raise(RailwayState *state, RailwayAction action) {
    Run *run = state->run;
    if (run->outcome != OUTCOME_RUNNING) {
        return RAILWAY_HALTED;
    }
    const bool going = run_fail_as(run, state->fault.kind, &railway_rules[action.rule], action.term,
                                   "%s", state->fault.message);
    run->failure.diagnostic.span = state->fault.span;
    run->failure.diagnostic.hint = state->fault.hint;
    railway_mention_direction(state, action.direction);
    return going ? RAILWAY_FAILING : RAILWAY_HALTED;
}

RailwayFlow railway_raise_instead(RailwayState *state, RailwayAction wanted, RailwayRule rule) {
    const RailwayFlow flow =
        railway_raise(state, (RailwayAction){wanted.term, rule, wanted.direction});
    if (flow == RAILWAY_FAILING) {
        state->run->failure.wanted = &railway_rules[wanted.rule];
    }
    return flow;
}

static const char *nearest_name(RailwayState *state, const char *name) {
    const Names *globals = &state->analysis->globals;
    const Names *locals = &state->scope.function->variables;
    const char **known = memory_allocate((locals->count + globals->count) * sizeof *known);
    size_t count = 0;
    for (size_t slot = 0; slot < locals->count; slot++) {
        const Value *cells = &state->cells.at[state->scope.base + 2 * slot];
        if (cells[0].kind != VALUE_NONE || cells[1].kind != VALUE_NONE) {
            known[count++] = locals->at[slot];
        }
    }
    for (size_t i = 0; i < globals->count; i++) {
        known[count] = globals->at[i];
        count += state->cells.at[i + 1].kind != VALUE_NONE;
    }
    const char *nearest = names_nearest(known, count, name);
    free((void *)known);
    return nearest;
}

bool railway_fault_undefined(RailwayState *state, const Term *variable) {
    const char *nearest = nearest_name(state, variable->name);
    const char *hint = NULL;
    if (nearest != NULL) {
        hint = arena_format(&state->run->arena, "did you mean %s?", nearest);
    } else if (railway_is_mono_name(variable->name)) {
        hint = "a mono variable exists only while time runs forwards";
    }
    return railway_fault(state, "RailwayUndefinedVariable", variable, hint,
                         "there is no variable %s", variable->name);
}

static bool is_zero_to_negative_power(Value base, Value exponent) {
    if (exponent.kind == VALUE_INTEGER) {
        return true;
    }
    const double power = real_from_exact(exponent);
    return rational_sign(base) >= 0 && real_from_exact(base) == 0 && isfinite(power) && power < 0;
}

static void explain_binary(RailwayState *state, const Term *term, const Value *operands) {
    Run *run = state->run;
    const char *symbol = railway_operators[railway_variant(term)].symbol;
    if (railway_is_array(operands[0]) || railway_is_array(operands[1])) {
        const bool left = railway_is_array(operands[0]);
        railway_fault(state, "RailwayTypeError", term, NULL,
                      "%s takes numbers, but its %s operand is the array %s", symbol,
                      left ? "left" : "right", run_show(run, operands[!left]));
    } else if (railway_variant(term) != RAILWAY_POWER) {
        railway_fault(state, "RailwayZeroError", term, NULL, "%s %s 0 divides by zero",
                      run_show(run, operands[0]), symbol);
    } else if (is_zero_to_negative_power(operands[0], operands[1])) {
        railway_fault(state, "RailwayZeroError", term, NULL, "0 to the power %s divides by zero",
                      run_show(run, operands[1]));
    } else {
        railway_fault(state, "RailwayValueError", term, NULL, "%s to the power %s %s",
                      run_show(run, operands[0]), run_show(run, operands[1]),
                      rational_sign(operands[0]) < 0
                          ? "is a root of a negative number"
                          : "is out of range for the doubles that roots are taken in");
    }
}

void railway_explain_operator(RailwayState *state, const Term *term, const Value *operands,
                              Value result) {
    Run *run = state->run;
    if (result.kind == VALUE_TOO_LARGE) {
        run_value_too_large(run, term);
        return;
    }
    switch (term->constructor) {
    case RAILWAY_NEGATE:
    case RAILWAY_NOT:
        railway_fault(state, "RailwayTypeError", term,
                      term->constructor == RAILWAY_NOT ? "to test for an empty array, write #a == 0"
                                                       : NULL,
                      "%s takes a number, not the array %s",
                      term->constructor == RAILWAY_NOT ? "!" : "-", run_show(run, operands[0]));
        break;
    case RAILWAY_LENGTH:
        railway_fault(state, "RailwayTypeError", term, NULL, "# takes an array, not the number %s",
                      run_show(run, operands[0]));
        break;
    case RAILWAY_RANGE:
        railway_fault(state, "RailwayValueError", term, NULL,
                      "a range needs three numbers and a step other than 0, not [%s to %s by %s]",
                      run_show(run, operands[0]), run_show(run, operands[1]),
                      run_show(run, operands[2]));
        break;
    case RAILWAY_TENSOR:
        railway_fault(state, "RailwayIndexError", term->children[1],
                      "[0 tensor [2, 3]] is two rows of three zeros",
                      "the dimensions of a tensor %s, and here they are %s",
                      railway_check_dimensions(operands[1]), run_show(run, operands[1]));
        break;
    default:
        explain_binary(state, term, operands);
    }
}

Value railway_compute(RailwayState *state, const Term *term, const Value *operands) {
    const Value result = railway_apply(term, operands);
    if (value_is_defined(result)) {
        return result;
    }
    railway_explain_operator(state, term, operands, result);
    return value_none();
}

static const char *truth_name(bool truth) {
    return truth ? "true" : "false";
}

void railway_fault_branch(RailwayState *state, const Term *statement, bool closing, bool branch) {
    const bool implied = statement->count == 3;
    railway_fault(
        state, "RailwayFailedAssertion",
        closing && implied ? statement->link : railway_condition(statement, closing),
        implied ? "fi () repeats the opening condition, and the branch changed its value; "
                  "write one that tells the branches apart afterwards"
                : "the two conditions must agree, or the other direction would take the "
                  "other branch",
        "the %s branch ran, so the condition of the %s must be %s, but it is %s",
        branch ? "first" : "else", closing ? "fi" : "if", truth_name(branch), truth_name(!branch));
}

void railway_fault_loop(RailwayState *state, const Term *loop, bool closing, bool passed) {
    railway_fault(state, "RailwayFailedAssertion", railway_condition(loop, closing),
                  passed ? "the other direction would stop here, with passes still to undo"
                         : "the other direction would not stop where this one started",
                  "the condition of the %s must be %s, but it is %s", closing ? "pool" : "loop",
                  passed ? "true after every pass" : "false before the first pass",
                  truth_name(!passed));
}

static bool mono_is_alive(RailwayState *state, const Term *at) {
    const char *name = "";
    for (size_t cell = state->scope.base; cell < state->cells.count; cell++) {
        const char *candidate = state->scope.function->variables.at[(cell - state->scope.base) / 2];
        if (state->cells.at[cell].kind != VALUE_NONE && railway_is_mono_name(candidate)) {
            name = candidate;
        }
    }
    return railway_fault(state, "RailwayDirectionChange", at, "unlet or promote it first",
                         "time cannot turn round while the mono variable %s exists", name);
}

bool railway_can_turn(RailwayState *state, const Term *at) {
    if (state->scope.monos > 0) {
        return mono_is_alive(state, at);
    }
    state->undos = state->fuel_at_undo == state->run->fuel ? state->undos + 1 : 1;
    state->fuel_at_undo = state->run->fuel;
    if (state->undos > LIMIT_UNDOS) {
        run_pass_limit(state->run, at,
                       "more than %d do blocks were undone with no loop pass or call between them",
                       LIMIT_UNDOS);
        state->run->failure.diagnostic.hint = "each do inside a do block doubles the work";
    }
    return state->undos <= LIMIT_UNDOS;
}

void railway_fault_exhausted(RailwayState *state, const Term *statement, Value tried) {
    if (railway_truth(tried)) {
        railway_fault(state, "RailwayExhaustedTry", statement->children[0],
                      "some value must get past every catch",
                      "every value of %s was caught (%s tried)", statement->name,
                      run_show(state->run, tried));
    } else {
        railway_fault(state, "RailwayExhaustedTry", statement->children[0], NULL,
                      "there is no value for %s to try", statement->name);
    }
}
