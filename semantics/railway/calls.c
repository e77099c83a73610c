// Chains, and entering and leaving functions.
#include "semantics/railway/state.h"

#include "semantics/core/limits.h"

static const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

static const char *kind_name(const Term *name) {
    return railway_is_mono_name(name->name) ? "mono" : "plain";
}

static bool same_kind(RailwayState *state, const Term *at, const Term *given, const Term *taken) {
    return railway_is_mono_name(given->name) == railway_is_mono_name(taken->name) ||
           railway_fault(state, "RailwayIllegalMono", at, NULL,
                         "the %s variable %s cannot be passed as the %s variable %s",
                         kind_name(given), given->name, kind_name(taken), taken->name);
}

static void record_transit(RailwayState *state, bool present) {
    Arena *arena = &state->recorder->arena;
    for (size_t i = 0; i < state->transit.count; i++) {
        state->snapshot =
            snapshot_bind(arena, state->snapshot, railway_transit_name(state, arena, i),
                          present ? state->transit.at[i] : value_none());
    }
}

static bool can_send(RailwayState *state, const Term *names) {
    for (size_t i = 0; i < names->count; i++) {
        const Term *name = names->children[i];
        if (!railway_can_take(state, name)) {
            return false;
        }
        if (name->link != NULL) {
            // The first mention has taken the own variable, and a borrowed one may lie behind it.
            const bool borrowed =
                state->cells.at[railway_own_cell(state, name) + 1].kind != VALUE_NONE;
            return railway_fault(
                state, borrowed ? "RailwayReferenceOwnership" : "RailwayUndefinedVariable", name,
                NULL, "%s has already been given away", name->name);
        }
    }
    return true;
}

static void send(RailwayState *state, const Term *names) {
    for (size_t i = 0; i < names->count; i++) {
        const Term *name = names->children[i];
        value_stack_push(
            &state->transit,
            railway_exchange(state, name, railway_own_cell(state, name), value_none()));
    }
    state->sent = names;
    if (state->recorder != NULL) {
        record_transit(state, true);
    }
}

// There are as many names as values in transit. A fault is shown at `call`, or else at the name.
static bool can_receive(RailwayState *state, const Term *names, const Term *call) {
    for (size_t i = 0; i < names->count; i++) {
        const Term *name = names->children[i];
        if (!same_kind(state, call == NULL ? name : call, state->sent->children[i], name) ||
            !railway_can_declare(state, name)) {
            return false;
        }
        if (name->link != NULL && !railway_is_mono_name(name->name)) {
            return railway_fault(state, "RailwayNameClash", name, NULL,
                                 "two results cannot both be named %s", name->name);
        }
    }
    return true;
}

static bool receive(RailwayState *state, RailwayAction action, const Term *names) {
    if (state->recorder != NULL) {
        record_transit(state, false);
    }
    bool going = true;
    for (size_t i = 0; i < names->count; i++) {
        const Term *name = names->children[i];
        const Value value = state->transit.at[i];
        value_release(railway_exchange(state, name, railway_own_cell(state, name), value));
        going = going && railway_emit(state, action, EVENT_DECLARE, name->name, value_none(),
                                      railway_outline(value));
    }
    state->transit.count = 0;
    return going;
}

bool railway_send(RailwayState *state, RailwayAction chain) {
    const Term *names = chain.term->children[chain.direction == RAILWAY_BACK ? 2 : 0];
    if (!can_send(state, names)) {
        return false;
    }
    send(state, names);
    return true;
}

bool railway_receive(RailwayState *state, RailwayAction chain) {
    const Term *names = chain.term->children[chain.direction == RAILWAY_BACK ? 0 : 2];
    const size_t count = state->transit.count;
    if (names->count != count) {
        return railway_fault(state, "RailwayLeakedInformation", chain.term,
                             "every result needs a name of its own: call f() => (a, b)",
                             "%zu value%s came back, for %u name%s", count, plural(count),
                             names->count, plural(names->count));
    }
    return can_receive(state, names, NULL) && receive(state, chain, names);
}

static bool undefined_function(RailwayState *state, const Term *call) {
    const Names *functions = &state->analysis->function_names;
    const char *nearest = names_nearest(functions->at, functions->count, call->name);
    Arena *arena = &state->run->arena;
    const char *dotted = arena_format(arena, ".%s", call->name);
    nearest = names_find(functions, dotted) == NAME_ABSENT ? nearest : dotted;
    return railway_fault(state, "RailwayUndefinedFunction", call,
                         nearest == NULL ? NULL : arena_format(arena, "did you mean %s?", nearest),
                         "there is no function %s", call->name);
}

static bool arguments_fit(RailwayState *state, const Term *call, const Term *borrowed,
                          const Term *incoming, bool backwards) {
    if (state->transit.count != incoming->count) {
        return railway_fault(state, "RailwayCallError", call,
                             "values are handed over by an arrow: (a, b) => call f()",
                             "%s %s %u value%s, but is given %zu", call->name,
                             backwards ? "takes back" : "steals", incoming->count,
                             plural(incoming->count), state->transit.count);
    }
    if (call->count != borrowed->count) {
        return railway_fault(state, "RailwayCallError", call, NULL,
                             "%s borrows %u variable%s, but is lent %u", call->name,
                             borrowed->count, plural(borrowed->count), call->count);
    }
    for (size_t i = 0; i < call->count; i++) {
        const Term *argument = call->children[i];
        if (railway_variable(state, argument)->kind == VALUE_NONE) {
            return railway_fault_undefined(state, argument);
        }
        if (!same_kind(state, argument, argument, borrowed->children[i])) {
            return false;
        }
    }
    return true;
}

// The callee's scope, with its loans, above the running one.
static RailwayScope open_scope(RailwayState *state, const Term *call,
                               const RailwayFunction *function) {
    ValueStack *cells = &state->cells;
    RailwayScope scope = {function, cells->count, 0};
    const size_t end = scope.base + 2 * function->variables.count;
    cells->at = memory_reserve(cells->at, &cells->capacity, end, sizeof(Value));
    while (cells->count < end) {
        cells->at[cells->count++] = value_none();
    }
    for (size_t i = 0; i < call->count; i++) {
        const Term *parameter = function->definition->children[RAILWAY_BORROWED]->children[i];
        const Value *lent = railway_variable(state, call->children[i]);
        cells->at[scope.base + 2 * (size_t)parameter->slot + 1] =
            value_word(VALUE_LOCATION, lent - cells->at);
        scope.monos += railway_is_mono_name(parameter->name);
    }
    return scope;
}

// One evaluator needs stack and the other frames in proportion to the body's height. Counting that
// here makes both stop at the same call.
static size_t load_of(const RailwayFunction *function) {
    return function->variables.count + function->definition->height;
}

const Term *railway_enter(RailwayState *state, RailwayAction call) {
    if (call.term->slot == NAME_ABSENT) {
        undefined_function(state, call.term);
        return NULL;
    }
    const RailwayFunction *function = &state->analysis->functions[call.term->slot];
    Term *const *parts = function->definition->children;
    const bool backwards = railway_callee_direction(call.term, call.direction) == RAILWAY_BACK;
    const Term *incoming = parts[backwards ? RAILWAY_RESULTS : RAILWAY_STOLEN];
    if (!arguments_fit(state, call.term, parts[RAILWAY_BORROWED], incoming, backwards)) {
        return NULL;
    }
    const RailwayScope caller = state->scope;
    const RailwayScope callee = open_scope(state, call.term, function);
    state->scope = callee;
    bool going = can_receive(state, incoming, call.term);
    state->scope = caller;
    if (going && state->load + load_of(function) > LIMIT_FRAME_ENTRIES) {
        going = run_pass_limit(state->run, call.term,
                               "%zu open calls hold more than %d variables and statements",
                               state->caller_count, LIMIT_FRAME_ENTRIES);
    }
    if (!going ||
        !run_enter_call(state->run, &railway_rules[call.rule], call.term, call.term->name)) {
        value_stack_truncate(&state->cells, callee.base);
        return NULL;
    }
    state->load += load_of(function);
    state->callers = memory_reserve(state->callers, &state->caller_capacity,
                                    state->caller_count + 1, sizeof(RailwayScope));
    state->callers[state->caller_count++] = caller;
    if (state->recorder != NULL) {
        railway_record_scope(state, false);
    }
    state->scope = callee;
    if (state->recorder != NULL) {
        railway_record_scope(state, true);
    }
    return receive(state, call, incoming) ? parts[RAILWAY_BODY] : NULL;
}

bool railway_can_leave(RailwayState *state, unsigned roles, const Term *outgoing) {
    const RailwayFunction *function = state->scope.function;
    for (size_t slot = 0; slot < function->variables.count; slot++) {
        const Value value = state->cells.at[state->scope.base + 2 * slot];
        const char *name = function->variables.at[slot];
        if (value.kind != VALUE_NONE && (function->roles[slot] & roles) == 0 &&
            !railway_is_mono_name(name)) {
            const char *shown = run_show(state->run, value);
            return railway_fault(state, "RailwayLeakedInformation", outgoing,
                                 "every plain variable must be unlet, undone or handed back",
                                 "%s ends while %s still holds %s", function->definition->name,
                                 name, shown);
        }
    }
    return can_send(state, outgoing);
}

bool railway_leave(RailwayState *state, RailwayAction call) {
    const RailwayFunction *function = state->scope.function;
    const bool backwards = railway_callee_direction(call.term, call.direction) == RAILWAY_BACK;
    const RailwayFunctionPart part = backwards ? RAILWAY_STOLEN : RAILWAY_RESULTS;
    const Term *outgoing = function->definition->children[part];
    if (!railway_can_leave(state, 1U << part, outgoing)) {
        return false;
    }
    send(state, outgoing);
    if (state->recorder != NULL) {
        railway_record_scope(state, false);
    }
    value_stack_truncate(&state->cells, state->scope.base);
    state->scope = state->callers[--state->caller_count];
    state->load -= load_of(function);
    if (state->recorder != NULL) {
        railway_record_scope(state, true);
    }
    return run_leave_call(state->run, &railway_rules[call.rule], call.term, value_none());
}
