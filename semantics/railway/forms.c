// The statements that arise only at run time, as terms for a recording.
#include "semantics/railway/state.h"

Term *railway_form(RailwayState *state, RailwayConstructor constructor, const Term *origin,
                   size_t count, const Term *const *children) {
    return term_make(&state->recorder->arena, (int)constructor, origin->span, count, children);
}

static Term *with_variable(Term *term, const Term *statement) {
    term->name = statement->name;
    term->slot = statement->slot;
    return term;
}

static Term *with_value(RailwayState *state, Term *term, Value value) {
    term->value = arena_keep(&state->recorder->arena, value);
    return term;
}

const Term *railway_literal_form(RailwayState *state, const Term *origin, Value value) {
    return with_value(state, railway_form(state, RAILWAY_LITERAL, origin, 0, NULL), value);
}

const Term *railway_assert_form(RailwayState *state, const Term *statement, bool closing,
                                bool truth) {
    const Term *condition = railway_condition(statement, closing);
    Term *term =
        railway_form(state, RAILWAY_ASSERT, closing ? statement->link : condition, 1, &condition);
    term->detail = truth;
    return term;
}

const Term *railway_same_view_form(RailwayState *state, const Term *loop, Value view) {
    const Term *parts[] = {loop->children[0], railway_view_form(state, loop, view)};
    return railway_form(state, RAILWAY_SAME_VIEW, parts[0], 2, parts);
}

const Term *railway_walk_form(RailwayState *state, const Term *loop, Value view, Value position) {
    const Term *parts[] = {loop->children[0], railway_view_form(state, loop, view),
                           loop->children[1]};
    return with_value(state, with_variable(railway_form(state, RAILWAY_WALK, loop, 3, parts), loop),
                      position);
}

const Term *railway_search_form(RailwayState *state, const Term *statement, Value view,
                                Value position, Value expected) {
    const Term *parts[] = {railway_view_form(state, statement, view), statement->children[1],
                           railway_literal_form(state, statement, expected)};
    Term *term =
        railway_form(state, RAILWAY_SEARCH, statement, expected.kind == VALUE_NONE ? 2 : 3, parts);
    return with_value(state, with_variable(term, statement), position);
}

const Term *railway_expecting_form(RailwayState *state, const Term *statement, Value expected) {
    return with_value(state, term_copy(&state->recorder->arena, statement), expected);
}

const Term *railway_last_pass_form(RailwayState *state, const Term *statement, Value expected) {
    const Term *value = railway_literal_form(state, statement, expected);
    Term *let = with_variable(railway_form(state, RAILWAY_LET, statement, 1, &value), statement);
    const Term *parts[] = {railway_set_flags(let), statement->children[1]};
    return railway_set_flags(railway_form(state, RAILWAY_SEQ, statement, 2, parts));
}
