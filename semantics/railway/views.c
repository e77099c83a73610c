// The arrays that for and try go through, and their variables.
#include "semantics/railway/state.h"

static RailwayViewKind kind_of(Value view) {
    if (railway_is_array(view)) {
        return RAILWAY_VIEW_FIXED;
    }
    return view.items->at[0].kind == VALUE_LOCATION ? RAILWAY_VIEW_PART : RAILWAY_VIEW_RANGE;
}

static Value not_an_array(RailwayState *state, const Term *statement, Value number) {
    railway_fault(
        state, "RailwayTypeError", statement->children[0], "to count, write a range: [0 to n]",
        "a %s goes through an array, not the number %s",
        statement->constructor == RAILWAY_FOR ? "for" : "try", run_show(state->run, number));
    return value_none();
}

Value railway_view(RailwayState *state, const Term *statement, Value *operands) {
    const Term *iterator = statement->children[0];
    if (iterator->constructor == RAILWAY_RANGE) {
        const Value range = railway_range(operands);
        if (value_is_defined(range)) {
            return range;
        }
        railway_explain_operator(state, iterator, operands, range);
        return value_none();
    }
    if (iterator->constructor != RAILWAY_READ) {
        return railway_is_array(operands[0]) ? value_retain(operands[0])
                                             : not_an_array(state, statement, operands[0]);
    }
    const Value *part = railway_locate(state, iterator, operands, false);
    if (part == NULL || !railway_is_array(*part)) {
        return part == NULL ? value_none() : not_an_array(state, statement, *part);
    }
    const Value cell = value_word(VALUE_LOCATION, (int64_t)railway_cell_of(state, iterator));
    Value view = value_items(VALUE_TUPLE, &cell, 1);
    for (size_t i = 0; i < iterator->count; i++) {
        value_items_push(&view, operands[i]);
    }
    return view;
}

bool railway_same_view(RailwayState *state, const Term *statement, Value *operands, Value view) {
    const Value now = railway_view(state, statement, operands);
    const bool same = value_identical(now, view);
    value_release(now);
    return same ||
           railway_fault(state, "RailwayValueError", statement->children[0],
                         "the other direction starts from this expression, so the body must "
                         "leave what it depends on as it was",
                         "after the last pass, this is no longer the array that was walked");
}

// NULL for a part that has gone or is no longer an array.
static inline const Items *elements_of(const RailwayState *state, Value view) {
    if (railway_is_array(view)) {
        return view.items;
    }
    Value part = *railway_contents(state, (size_t)view.items->at[0].word);
    for (size_t i = 1; i < view.items->count; i++) {
        const size_t position = (size_t)view.items->at[i].word;
        if (!railway_is_array(part) || position >= part.items->count) {
            return NULL;
        }
        part = part.items->at[position];
    }
    return railway_is_array(part) ? part.items : NULL;
}

Value railway_view_start(const RailwayState *state, Value view, RailwayDirection direction) {
    if (direction != RAILWAY_BACK) {
        return value_integer(0);
    }
    return kind_of(view) == RAILWAY_VIEW_RANGE
               ? value_retain(view.items->at[RAILWAY_RANGE_COUNT])
               : value_integer((int64_t)elements_of(state, view)->count);
}

static Value range_element(Value range, Value index) {
    const bool inside = rational_sign(index) >= 0 &&
                        integer_compare(index, range.items->at[RAILWAY_RANGE_COUNT]) < 0;
    return inside ? railway_range_element(range, index) : value_none();
}

Value railway_view_element(const RailwayState *state, Value view, Value index) {
    if (kind_of(view) == RAILWAY_VIEW_RANGE) {
        return range_element(view, index);
    }
    const Items *items = elements_of(state, view);
    return items != NULL && (size_t)index.word < items->count ? value_retain(items->at[index.word])
                                                              : value_none();
}

// Takes the element.
static inline bool start_pass(RailwayState *state, RailwayAction action, size_t cell,
                              Value element) {
    if (element.kind == VALUE_TOO_LARGE) {
        return run_value_too_large(state->run, action.term);
    }
    railway_exchange(state, action.term, cell, element);
    return railway_emit(state, action, EVENT_DECLARE, action.term->name, value_none(),
                        railway_outline(element)) &&
           run_spend_fuel(state->run, action.term);
}

bool railway_lend(RailwayState *state, RailwayAction action, Value element) {
    const Term *loop = action.term;
    const size_t own = railway_own_cell(state, loop);
    const bool owned = state->cells.at[own].kind != VALUE_NONE;
    if (state->cells.at[own + 1].kind != VALUE_NONE ||
        (owned && !railway_is_mono_name(loop->name))) {
        value_release(element);
        return railway_fault(state, "RailwayNameClash", loop, "choose another name",
                             "%s already exists, so it cannot be the variable of this for",
                             loop->name);
    }
    if (owned) {
        value_release(railway_exchange(state, loop, own, value_none()));
    }
    return start_pass(state, action, own + 1, element);
}

bool railway_release(RailwayState *state, const Term *loop, Value view, Value index) {
    const size_t own = railway_own_cell(state, loop);
    const Value element = railway_view_element(state, view, index);
    const bool equal = value_identical(state->cells.at[own + 1], element);
    if (equal) {
        if (state->cells.at[own].kind != VALUE_NONE) {
            value_release(railway_exchange(state, loop, own, value_none()));
        }
        value_release(railway_exchange(state, loop, own + 1, value_none()));
    } else {
        Run *run = state->run;
        railway_fault(state, "RailwayValueError", loop,
                      "the variable is a copy, and can go only while it equals its element; to "
                      "change elements, go through the indices",
                      "after this pass %s is %s, but element %s of the array is %s", loop->name,
                      run_show(run, state->cells.at[own + 1]), run_show(run, index),
                      element.kind == VALUE_NONE ? "gone" : run_show(run, element));
    }
    value_release(element);
    return equal;
}

bool railway_attempt(RailwayState *state, RailwayAction action, Value element) {
    if (!railway_can_declare(state, action.term)) {
        value_release(element);
        return false;
    }
    return start_pass(state, action, railway_own_cell(state, action.term), element);
}

bool railway_suits(RailwayState *state, const Term *statement, Value expected, Value value,
                   RailwayFlow flow) {
    static const char hint[] = "undoing a try erases its variable, so it accepts only the value "
                               "that it would itself have found";
    if (expected.kind == VALUE_NONE ||
        value_identical(expected, value) == (flow == RAILWAY_NORMAL)) {
        return true;
    }
    const char *given = run_show(state->run, expected);
    if (flow == RAILWAY_CAUGHT) {
        return railway_fault(state, "RailwayTryReverseError", statement, hint,
                             "this try is being undone with %s = %s, but it catches that value",
                             statement->name, given);
    }
    return railway_fault(state, "RailwayTryReverseError", statement, hint,
                         "this try is being undone with %s = %s, but it passes with %s",
                         statement->name, given, run_show(state->run, value));
}

bool railway_drop_attempt(RailwayState *state, RailwayAction action) {
    const Term *statement = action.term;
    value_release(
        railway_exchange(state, statement, railway_own_cell(state, statement), value_none()));
    return railway_emit(state, action, EVENT_WRITE, statement->name, value_none(), value_none());
}

Value railway_take_passed(RailwayState *state, RailwayAction action) {
    if (!railway_can_take(state, action.term)) {
        return value_none();
    }
    Value passed = value_retain(state->cells.at[railway_own_cell(state, action.term)]);
    if (!railway_drop_attempt(state, action)) {
        value_replace(&passed, value_none());
    }
    return passed;
}

const Term *railway_view_form(RailwayState *state, const Term *statement, Value view) {
    Term *term = railway_form(state, RAILWAY_VIEW, statement->children[0], 0, NULL);
    term->detail = (uint16_t)kind_of(view);
    Value payload = value_retain(view);
    if (kind_of(view) == RAILWAY_VIEW_PART) {
        term->name = railway_cell_name(state, (size_t)view.items->at[0].word);
        value_replace(&payload, value_items(VALUE_LIST, view.items->at + 1, view.items->count - 1));
    }
    term->value = arena_keep(&state->recorder->arena, payload);
    value_release(payload);
    return term;
}
