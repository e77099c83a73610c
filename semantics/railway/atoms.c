// Variables, their parts, and the effects of atomic statements.
#include "semantics/railway/state.h"

static const Value *no_place(RailwayState *state, const Term *read, size_t level, Value container,
                             Value index, bool in_swap) {
    Run *run = state->run;
    const Term *at = read->children[level];
    const char *part = level == 0 ? "" : "this part of ";
    if (!railway_is_array(container)) {
        railway_fault(
            state, in_swap && level + 1 == read->count ? "RailwayTypeError" : "RailwayIndexError",
            at, NULL, "%s%s is the number %s, which has no elements", part, read->name,
            run_show(run, container));
    } else if (railway_is_array(index)) {
        railway_fault(state, "RailwayTypeError", at, NULL, "an index is a number, not the array %s",
                      run_show(run, index));
    } else {
        railway_fault(state, "RailwayIndexError", at,
                      "indices count from 0, and from -1 at the end",
                      "%s%s has no element %s: its length is %zu", part, read->name,
                      run_show(run, index), container.items->count);
    }
    return NULL;
}

// Negative when there is no such element.
static int64_t position_in(const Items *items, Value index) {
    const Value whole = value_is_small_integer(index) ? index : railway_truncate(index);
    const int64_t count = (int64_t)items->count;
    if (!value_is_small_integer(whole) || whole.word >= count) {
        value_release(whole);
        return -1;
    }
    return whole.word < 0 ? whole.word + count : whole.word;
}

const Value *railway_locate(RailwayState *state, const Term *read, Value *indices, bool in_swap) {
    const Value *part = railway_variable(state, read);
    if (part->kind == VALUE_NONE) {
        railway_fault_undefined(state, read);
        return NULL;
    }
    for (size_t i = 0; i < read->count; i++) {
        const int64_t position = railway_is_array(*part) && !railway_is_array(indices[i])
                                     ? position_in(part->items, indices[i])
                                     : -1;
        if (position < 0) {
            return no_place(state, read, i, *part, indices[i], in_swap);
        }
        value_replace(&indices[i], value_integer(position));
        part = &part->items->at[position];
    }
    return part;
}

static bool is_borrowed(const RailwayState *state, const Term *variable) {
    return state->cells.at[railway_own_cell(state, variable) + 1].kind != VALUE_NONE;
}

bool railway_can_declare(RailwayState *state, const Term *variable) {
    const bool owned = state->cells.at[railway_own_cell(state, variable)].kind != VALUE_NONE;
    if (railway_is_mono_name(variable->name) || (!owned && !is_borrowed(state, variable))) {
        return true;
    }
    return railway_fault(state, "RailwayNameClash", variable,
                         "a function has one scope, so a variable lives until it is unlet or moved",
                         "%s already exists, with the value %s", variable->name,
                         run_show(state->run, *railway_variable(state, variable)));
}

bool railway_can_take(RailwayState *state, const Term *variable) {
    if (state->cells.at[railway_own_cell(state, variable)].kind != VALUE_NONE) {
        return true;
    }
    if (is_borrowed(state, variable)) {
        return railway_fault(state, "RailwayReferenceOwnership", variable,
                             "only a variable that the function owns can be moved or removed",
                             "%s is borrowed, so it must stay where it is", variable->name);
    }
    if (state->cells.at[variable->outer_slot].kind != VALUE_NONE) {
        return railway_fault(
            state, "RailwayUndefinedVariable", variable, NULL,
            "there is no local variable %s, and a global cannot be moved or removed",
            variable->name);
    }
    return railway_fault_undefined(state, variable);
}

// Takes the value.
static void declare(RailwayState *state, const Term *variable, Value value) {
    value_release(railway_exchange(state, variable, railway_own_cell(state, variable), value));
}

static Value take(RailwayState *state, const Term *variable) {
    return railway_exchange(state, variable, railway_own_cell(state, variable), value_none());
}

static bool discard(RailwayState *state, RailwayAction action, const Term *variable) {
    value_release(take(state, variable));
    return railway_emit(state, action, EVENT_WRITE, variable->name, value_none(), value_none());
}

// A located part of a variable.
typedef struct Place {
    const Term *read;
    size_t cell;
    const Value *path;
    Value value; // Borrowed.
} Place;

static inline bool find_place(RailwayState *state, const Term *read, Value *indices, bool in_swap,
                              Place *place) {
    const size_t cell = railway_cell_of(state, read);
    const Value *part = railway_contents(state, cell);
    if (read->count > 0 || part->kind == VALUE_NONE) {
        part = railway_locate(state, read, indices, in_swap);
    }
    *place = (Place){read, cell, indices, part == NULL ? value_none() : *part};
    return part != NULL;
}

static const Term *find_read_of(const RailwayState *state, const Term *term, size_t cell) {
    if (term->constructor == RAILWAY_READ && railway_cell_of(state, term) == cell) {
        return term;
    }
    const Term *found = NULL;
    for (size_t i = 0; found == NULL && i < term->count; i++) {
        found = find_read_of(state, term->children[i], cell);
    }
    return found;
}

// The static checks go by name, and only a global can have two names.
static inline bool unaliased(RailwayState *state, const Term *statement, const Place *place) {
    const Term *alias = railway_is_global_cell(state, place->cell)
                            ? find_read_of(state, statement->link, place->cell)
                            : NULL;
    return alias == NULL ||
           railway_fault(state, "RailwayReferenceOwnership", alias,
                         "a change that depends on its own target cannot be undone",
                         "%s and %s are both the global %s here, which this statement changes",
                         place->read->name, alias->name,
                         state->analysis->globals.at[place->cell - 1]);
}

static size_t depth_of(Value value) {
    return railway_is_array(value) ? value.items->depth : 0;
}

// Makes the place safe to change, and tells the arrays around it of the weight that it will gain,
// which wraps round for a loss, and of the depth that it may reach.
static inline Value *open_place(RailwayState *state, const Place *place, size_t gain,
                                size_t depth) {
    Value *part = railway_contents(state, place->cell);
    for (size_t i = 0; i < place->read->count; i++) {
        value_items_unshare(part);
        Items *items = part->items;
        const size_t reach = depth + place->read->count - i;
        items->weight += gain;
        items->depth = items->depth < reach ? reach : items->depth;
        part = &items->at[place->path[i].word];
    }
    return part;
}

static inline bool report_write(RailwayState *state, RailwayAction action, const Place *place,
                                Value written) {
    const Value whole = *railway_contents(state, place->cell);
    if (railway_is_array(whole) && !railway_array_fits(whole)) {
        return run_value_too_large(state->run, action.term);
    }
    if (state->recorder != NULL) {
        railway_record_cell(state, place->cell);
    }
    if (!run_wants(state->run, EVENT_WRITE)) {
        return true;
    }
    const size_t count = place->read->count;
    Value path = count == 1 ? place->path[0] : value_none();
    if (count > 1) {
        path = value_items(VALUE_LIST, place->path, count);
    }
    const bool going = railway_emit(state, action, EVENT_WRITE, place->read->name, path, written);
    value_release(path);
    return going;
}

// Takes the value.
static inline void store(RailwayState *state, const Place *place, Value value) {
    const size_t gain = value_weight(value) - value_weight(place->value);
    value_replace(open_place(state, place, gain, depth_of(value)), value);
}

bool railway_let(RailwayState *state, RailwayAction action, Value *operands) {
    if (!railway_can_declare(state, action.term)) {
        return false;
    }
    declare(state, action.term, value_retain(operands[0]));
    return railway_emit(state, action, EVENT_DECLARE, action.term->name, value_none(), operands[0]);
}

bool railway_unlet(RailwayState *state, RailwayAction action, Value *operands) {
    const Term *term = action.term;
    if (!railway_can_take(state, term)) {
        return false;
    }
    const Value value = state->cells.at[railway_own_cell(state, term)];
    if (!railway_is_mono_name(term->name) && !value_identical(value, operands[0])) {
        const bool alike = railway_is_array(value) == railway_is_array(operands[0]);
        return railway_fault(state, alike ? "RailwayValueError" : "RailwayTypeError", term,
                             term->constructor == RAILWAY_UNLET
                                 ? "removing a value that is not known would lose information"
                                 : "undoing a let needs the variable, and all that its value was "
                                   "computed from, to be as they were",
                             "%s must be %s to be removed, but it is %s", term->name,
                             run_show(state->run, operands[0]), run_show(state->run, value));
    }
    return discard(state, action, term);
}

bool railway_update(RailwayState *state, RailwayAction action, Value *operands) {
    const Term *term = action.term;
    Place place;
    if (!find_place(state, term->children[0], operands, false, &place) ||
        !unaliased(state, term, &place)) {
        return false;
    }
    const Value amount = operands[place.read->count];
    const RailwayOperator written = (RailwayOperator)railway_variant(term);
    if (railway_is_array(place.value) || railway_is_array(amount)) {
        const bool target = railway_is_array(place.value);
        return railway_fault(state, "RailwayValueError", term->children[!target], NULL,
                             "%s works on numbers, and this is the array %s",
                             railway_operators[written].update,
                             run_show(state->run, target ? place.value : amount));
    }
    if (written == RAILWAY_MULTIPLY || written == RAILWAY_DIVIDE) {
        if (!railway_truth(amount)) {
            return railway_fault(state, "RailwayZeroError", term->children[1], NULL,
                                 written == RAILWAY_MULTIPLY
                                     ? "multiplying %s by 0 could not be undone"
                                     : "%s cannot be divided by 0",
                                 place.read->name);
        }
    }
    const Value result = railway_operate(
        action.direction == RAILWAY_BACK ? railway_inverse_operator(written) : written, place.value,
        amount);
    if (!value_is_defined(result)) {
        railway_explain_operator(state, term, (const Value[]){place.value, amount}, result);
        return false;
    }
    store(state, &place, result);
    return report_write(state, action, &place, result);
}

static bool one_contains_other(const Place *left, const Place *right) {
    if (left->cell != right->cell || left->read->count == right->read->count) {
        return false;
    }
    for (size_t i = 0; i < left->read->count && i < right->read->count; i++) {
        if (left->path[i].word != right->path[i].word) {
            return false;
        }
    }
    return true;
}

bool railway_swap(RailwayState *state, RailwayAction action, Value *operands) {
    const Term *term = action.term;
    const size_t split = term->children[0]->count;
    Place left;
    Place right;
    if (!find_place(state, term->children[0], operands, true, &left) ||
        !find_place(state, term->children[1], split == 0 ? operands : operands + split, true,
                    &right) ||
        !unaliased(state, term, &left) || !unaliased(state, term, &right)) {
        return false;
    }
    if (one_contains_other(&left, &right)) {
        return railway_fault(state, "RailwayValueError", term, NULL,
                             "one side of this swap is a part of the other");
    }
    value_retain(left.value);
    value_retain(right.value);
    store(state, &left, right.value);
    store(state, &right, left.value);
    return report_write(state, action, &left, railway_outline(right.value)) &&
           report_write(state, action, &right, railway_outline(left.value));
}

static bool find_stack(RailwayState *state, const Term *term, Value *indices, Place *place) {
    if (!find_place(state, term->children[0], indices, false, place) ||
        !unaliased(state, term, place)) {
        return false;
    }
    return railway_is_array(place->value) ||
           railway_fault(state, "RailwayTypeError", place->read, NULL,
                         "push and pop need an array, and this is the number %s",
                         run_show(state->run, place->value));
}

// A plain name on both sides would mean one variable before the move and another after it.
static bool apart(RailwayState *state, const Term *variable) {
    return variable->link == NULL || railway_is_mono_name(variable->name) ||
           railway_fault(
               state, "RailwayNameClash", variable, "choose another name",
               "%s cannot be both the variable that moves and a part of the array's place",
               variable->name);
}

bool railway_push(RailwayState *state, RailwayAction action, Value *operands) {
    const Term *variable = action.term->children[1];
    Place place;
    if (!find_stack(state, action.term, operands, &place) || !apart(state, variable) ||
        !railway_can_take(state, variable)) {
        return false;
    }
    const Value value = take(state, variable);
    value_items_push(open_place(state, &place, 1 + value_weight(value), 1 + depth_of(value)),
                     value);
    return report_write(state, action, &place, railway_outline(value));
}

bool railway_pop(RailwayState *state, RailwayAction action, Value *operands) {
    const Term *variable = action.term->children[1];
    Place place;
    if (!find_stack(state, action.term, operands, &place)) {
        return false;
    }
    const Items *items = place.value.items;
    if (items->count == 0) {
        return railway_fault(state, "RailwayIndexError", place.read, NULL,
                             "this array is empty, so there is nothing to pop");
    }
    if (!apart(state, variable) || !railway_can_declare(state, variable)) {
        return false;
    }
    const size_t loss = 1 + value_weight(items->at[items->count - 1]);
    const Value value = value_items_pop(open_place(state, &place, -loss, 0));
    const bool going = report_write(state, action, &place, railway_outline(value));
    declare(state, variable, value);
    return going;
}

bool railway_promote(RailwayState *state, RailwayAction action, Value *operands) {
    (void)operands;
    const Term *from = action.term->children[0];
    const Term *to = action.term->children[1];
    if (!railway_can_take(state, from) || !railway_can_declare(state, to)) {
        return false;
    }
    const Value value = take(state, from);
    declare(state, to, value);
    return railway_emit(state, action, EVENT_DECLARE, to->name, value_none(),
                        railway_outline(value));
}

bool railway_forget(RailwayState *state, RailwayAction action, Value *operands) {
    (void)operands;
    const Term *variable = action.term->children[1];
    return railway_can_take(state, variable) && discard(state, action, variable);
}

bool railway_print_items(RailwayState *state, RailwayAction action, Value *operands) {
    const Term *term = action.term;
    Value line = value_items(VALUE_TUPLE, (const Value[]){value_boolean(railway_variant(term))}, 1);
    for (size_t i = 0, used = 0; i < term->count; i++) {
        const Term *item = term->children[i];
        value_items_push(&line, value_retain(item->constructor == RAILWAY_TEXT ? item->value
                                                                               : operands[used++]));
    }
    if (state->recorder != NULL) {
        state->snapshot = snapshot_note(&state->recorder->arena, state->snapshot,
                                        RAILWAY_NOTE_WRITTEN, value_integer(++state->prints));
    }
    const Event event = {
        .kind = EVENT_OUTPUT, .rule = &railway_rules[action.rule], .term = term, .value = line};
    const bool going = run_emit(state->run, &event);
    value_release(line);
    return going;
}

bool railway_global(RailwayState *state, RailwayAction action, Value *operands) {
    const Term *term = action.term;
    if (state->cells.at[term->outer_slot].kind != VALUE_NONE) {
        return railway_fault(state, "RailwayNameClash", term, NULL, "there is already a global %s",
                             term->name);
    }
    railway_exchange(state, term, (size_t)term->outer_slot, value_retain(operands[0]));
    return railway_emit(state, action, EVENT_DECLARE, term->name, value_none(), operands[0]);
}

bool railway_return(RailwayState *state, RailwayAction action, Value *operands) {
    (void)operands;
    return railway_can_leave(state, 1U << RAILWAY_BORROWED | 1U << RAILWAY_RESULTS,
                             action.term->children[1]);
}

bool railway_broken(RailwayState *state, RailwayAction action, Value *operands) {
    (void)operands;
    return railway_fault(state, action.term->name, action.term, NULL, "%s",
                         action.term->value.string->bytes);
}
