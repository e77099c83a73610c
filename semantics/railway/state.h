// The store of one evaluator, and the operations that the side conditions of the rules name.
//
// An operation that returns false has changed nothing. Either it has described a fault, for the
// evaluator to raise by the rule that applies, or the run is over.
#ifndef LOCKSTEP_RAILWAY_STATE_H
#define LOCKSTEP_RAILWAY_STATE_H

#include "semantics/railway/analysis.h"
#include "semantics/railway/operators.h"

// The note in a snapshot that counts the prints so far.
#define RAILWAY_NOTE_WRITTEN "written"

// How a statement ended.
typedef enum RailwayFlow {
    RAILWAY_NORMAL,
    RAILWAY_CAUGHT,
    RAILWAY_FAILING,
    RAILWAY_HALTED, // No outcome: the run is over.
} RailwayFlow;

// The statement that asks for an operation, and the rule that it does so under.
typedef struct RailwayAction {
    const Term *term;
    RailwayRule rule;
    RailwayDirection direction;
} RailwayAction;

// Slot s has two cells: base + 2s for x, and the next for &x. A borrowed parameter's cell holds the
// VALUE_LOCATION of the cell that was lent.
typedef struct RailwayScope {
    const RailwayFunction *function;
    size_t base;
    size_t monos; // Cells of mono names that are in use.
} RailwayScope;

typedef enum RailwayLeg {
    RAILWAY_LEG_PRELUDE,
    RAILWAY_LEG_BODY,
    RAILWAY_LEG_ENDING,
    RAILWAY_LEG_BACK,
    RAILWAY_LEG_CHECK
} RailwayLeg;

typedef struct RailwayState {
    Run *run;
    const RailwayAnalysis *analysis;
    Recorder *recorder;
    uint64_t *rule_counts;

    ValueStack cells; // An empty one, the globals, and then the scopes.
    RailwayScope scope;
    RailwayScope *callers;
    size_t caller_count, caller_capacity;
    size_t load; // What the open calls can need, in cells and frames.
    ValueStack transit;
    const Term *sent; // The names that the values in transit had.
    ValueStack operands;

    uint64_t undos, fuel_at_undo; // Undos since the fuel last changed.

    Diagnostic fault;
    // Only while recording. It binds x, &x, ::g and #1 (#.1 if mono), with &x ↦ ::g as a symbolic
    // value for a global that is lent. The run's final state has the same names.
    const Snapshot *snapshot;
    int64_t prints;

    RailwayLeg leg;
    ValueStack first_cells; // Where a round trip must come back to.
} RailwayState;

void railway_state_start(RailwayState *state, Run *run);
// Fills in run->final_state.
void railway_state_finish(RailwayState *state);
// The next term to run from the current state, or NULL. Only a round trip has more than one.
const Term *railway_next_leg(RailwayState *state, RailwayDirection *direction);
// Closes the innermost node of the recording with an outcome.
void railway_record_outcome(RailwayState *state, RailwayRule rule, RailwayFlow flow);

// Variables

static inline size_t railway_own_cell(const RailwayState *state, const Term *variable) {
    return state->scope.base + 2 * (size_t)variable->slot;
}

static inline bool railway_is_global_cell(const RailwayState *state, size_t cell) {
    return cell <= state->analysis->globals.count;
}

// The cell that a name means: x, else &x, else ::x, which may be empty.
static inline size_t railway_cell_of(const RailwayState *state, const Term *variable) {
    const size_t own = railway_own_cell(state, variable);
    const Value *cells = state->cells.at;
    if (cells[own].kind != VALUE_NONE) {
        return own;
    }
    if (cells[own + 1].kind == VALUE_NONE) {
        return (size_t)variable->outer_slot;
    }
    const bool refers = cells[own + 1].kind == VALUE_LOCATION &&
                        railway_is_global_cell(state, (size_t)cells[own + 1].word);
    return refers ? (size_t)cells[own + 1].word : own + 1;
}

// Where a cell's value is kept. Valid until the next call.
static inline Value *railway_contents(const RailwayState *state, size_t cell) {
    Value *value = &state->cells.at[cell];
    return value->kind == VALUE_LOCATION ? &state->cells.at[value->word] : value;
}

// The contents of the cell that a name means, found faster than in those two steps.
static inline Value *railway_variable(const RailwayState *state, const Term *variable) {
    Value *own = &state->cells.at[railway_own_cell(state, variable)];
    if (own[0].kind != VALUE_NONE) {
        return own;
    }
    if (own[1].kind == VALUE_LOCATION) {
        return &state->cells.at[own[1].word];
    }
    return own[1].kind != VALUE_NONE ? own + 1 : &state->cells.at[variable->outer_slot];
}

// As a state shows it: x, &x or ::g.
const char *railway_cell_name(const RailwayState *state, size_t cell);
const char *railway_transit_name(const RailwayState *state, Arena *arena, size_t index);
void railway_record_cell(RailwayState *state, size_t cell);
// Binds the running scope's variables in the snapshot, or removes them from it.
void railway_record_scope(RailwayState *state, bool present);

// Puts a value, or VALUE_NONE, in a cell of the running scope that belongs to `variable`. It takes
// the value, and returns what was there.
static inline Value railway_exchange(RailwayState *state, const Term *variable, size_t cell,
                                     Value value) {
    const Value old = state->cells.at[cell];
    state->cells.at[cell] = value;
    if (railway_is_mono_name(variable->name)) {
        state->scope.monos += (size_t)(value.kind != VALUE_NONE) - (old.kind != VALUE_NONE);
    }
    if (state->recorder != NULL && (value.kind != VALUE_NONE || old.kind != VALUE_NONE)) {
        railway_record_cell(state, cell);
    }
    return old;
}

// What an event tells of a value that only moves. Comparing a whole array would make a move cost
// its length; its elements were compared when they were made.
static inline Value railway_outline(Value value) {
    return railway_is_array(value) ? value_word(VALUE_LOCATION, (int64_t)value.items->weight)
                                   : value;
}

static inline bool railway_emit(RailwayState *state, RailwayAction action, EventKind kind,
                                const char *name, Value place, Value value) {
    return !run_wants(state->run, kind) ||
           run_deliver(state->run, &(Event){kind, &railway_rules[action.rule], action.term, name,
                                            place, value});
}

// The part of a variable that the indices select, or NULL. Each index becomes the position that it
// stands for. A swap gives a number under its last index another kind of error.
const Value *railway_locate(RailwayState *state, const Term *read, Value *indices, bool in_swap);

// σ(x)[v₁]…[vₙ], or VALUE_NONE.
static inline Value railway_read(RailwayState *state, const Term *read, Value *indices) {
    const Value *value = railway_variable(state, read);
    if (read->count > 0 || value->kind == VALUE_NONE) {
        value = railway_locate(state, read, indices, false);
    }
    return value == NULL ? value_none() : value_retain(*value);
}

// Describes why an operator gave `result`, which is no value.
void railway_explain_operator(RailwayState *state, const Term *term, const Value *operands,
                              Value result);

// op(v₁, …, vₙ), or VALUE_NONE: for the operators of railway_apply, and for a binary one.
Value railway_compute(RailwayState *state, const Term *term, const Value *operands);

static inline Value railway_compute_binary(RailwayState *state, const Term *term, Value left,
                                           Value right) {
    const Value result = railway_operate((RailwayOperator)railway_variant(term), left, right);
    if (value_is_defined(result)) {
        return result;
    }
    railway_explain_operator(state, term, (const Value[]){left, right}, result);
    return value_none();
}

// The checks of declare(σ, x, v) and take(σ, x), for any term that names a variable.
bool railway_can_declare(RailwayState *state, const Term *variable);
bool railway_can_take(RailwayState *state, const Term *variable);

// Atomic statements. Each borrows the values of the statement's operands.

typedef bool RailwayEffect(RailwayState *state, RailwayAction action, Value *operands);

// These two also serve a try, for its variable.
RailwayEffect railway_let, railway_unlet;
RailwayEffect railway_update, railway_swap, railway_push, railway_pop, railway_promote,
    railway_forget, railway_print_items, railway_global, railway_return, railway_broken;

// For and try. A view is a value: a range's tuple, an array, or a tuple of a cell's VALUE_LOCATION
// and positions. A position k is an integer of any size.

// view(e, v…, σ) for a for or a try, or VALUE_NONE.
Value railway_view(RailwayState *state, const Term *statement, Value *operands);
bool railway_same_view(RailwayState *state, const Term *statement, Value *operands, Value view);
Value railway_view_start(const RailwayState *state, Value view, RailwayDirection direction);
// w[i], or VALUE_NONE. It may also be VALUE_TOO_LARGE, which railway_lend and railway_attempt meet.
Value railway_view_element(const RailwayState *state, Value view, Value index);
// The position beyond k.
static inline Value railway_beyond(Value position, RailwayDirection direction) {
    return railway_operate(RAILWAY_ADD, position,
                           value_integer(direction == RAILWAY_BACK ? -1 : 1));
}
// Each takes the element, makes it the statement's variable and spends fuel.
bool railway_lend(RailwayState *state, RailwayAction action, Value element);
bool railway_attempt(RailwayState *state, RailwayAction action, Value element);
bool railway_release(RailwayState *state, const Term *loop, Value view, Value index);
// Whether a search goes on as it would, after an attempt with `value` that ended in `flow`.
bool railway_suits(RailwayState *state, const Term *statement, Value expected, Value value,
                   RailwayFlow flow);
// σ without the try's variable.
bool railway_drop_attempt(RailwayState *state, RailwayAction action);
// take(σ, x) for a try's variable, or VALUE_NONE.
Value railway_take_passed(RailwayState *state, RailwayAction action);

// Whether σ has no mono variable, so that time can turn at this do or catch.
bool railway_can_turn(RailwayState *state, const Term *at);

// Calls

bool railway_send(RailwayState *state, RailwayAction chain);
bool railway_receive(RailwayState *state, RailwayAction chain);
// The function's body, or NULL.
const Term *railway_enter(RailwayState *state, RailwayAction call);
bool railway_leave(RailwayState *state, RailwayAction call);
// Whether every own plain variable has one of the roles, and the scope owns each of the names.
bool railway_can_leave(RailwayState *state, unsigned roles, const Term *outgoing);

// d′
static inline RailwayDirection railway_callee_direction(const Term *call,
                                                        RailwayDirection direction) {
    return (direction == RAILWAY_BACK) != railway_variant(call) ? RAILWAY_BACK : RAILWAY_FORWARDS;
}

// Faults

// Describes a fault at `at`, and returns false. The hint may be NULL.
bool railway_fault(RailwayState *state, const char *kind, const Term *at, const char *hint,
                   const char *format, ...) __attribute__((format(printf, 5, 6)));
bool railway_fault_undefined(RailwayState *state, const Term *variable);
// The far condition of an if disagrees with the branch that ran.
void railway_fault_branch(RailwayState *state, const Term *statement, bool closing, bool branch);
// The far condition of a loop is wrong on entry or after a pass.
void railway_fault_loop(RailwayState *state, const Term *loop, bool closing, bool passed);

void railway_fault_exhausted(RailwayState *state, const Term *statement, Value tried);
// Starts the fault as an error by action.rule, unless the run is over.
RailwayFlow railway_raise(RailwayState *state, RailwayAction action);
// Says in the error that an expression has started which way time was running.
void railway_mention_direction(RailwayState *state, RailwayDirection direction);
// As railway_raise, by a rule that is the failing twin of several, so that the report names the
// right one.
RailwayFlow railway_raise_instead(RailwayState *state, RailwayAction wanted, RailwayRule rule);

// Terms that exist only at run time, for a recording.

Term *railway_form(RailwayState *state, RailwayConstructor constructor, const Term *origin,
                   size_t count, const Term *const *children);
const Term *railway_literal_form(RailwayState *state, const Term *origin, Value value);
const Term *railway_view_form(RailwayState *state, const Term *statement, Value view);
const Term *railway_assert_form(RailwayState *state, const Term *statement, bool closing,
                                bool truth);
const Term *railway_same_view_form(RailwayState *state, const Term *loop, Value view);
const Term *railway_walk_form(RailwayState *state, const Term *loop, Value view, Value position);
// In the rest, `expected` is VALUE_NONE for a try that expects nothing.
const Term *railway_search_form(RailwayState *state, const Term *statement, Value view,
                                Value position, Value expected);
const Term *railway_expecting_form(RailwayState *state, const Term *statement, Value expected);
// let x = u; S
const Term *railway_last_pass_form(RailwayState *state, const Term *statement, Value expected);

#endif
