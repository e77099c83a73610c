// The big-step rules for if, loop, for, try and catch. Each next pass is a turn of a C loop.
#include "semantics/railway/big_step.h"

/// ⟦c⟧(σ) = v    truth(v) = t
/// ────────────────────────── B-Assert
/// ⟨d, assert c is t, σ⟩ ⇓ σ
///
/// ⟦c⟧(σ) = v    truth(v) ≠ t
/// ───────────────────────────────────────────────────────── B-Assert-Fail
/// ⟨d, assert c is t, σ⟩ ⇓ ⟨error RailwayFailedAssertion, σ⟩
static RailwayFlow assertion(RailwayState *state, RailwayDirection direction, const Term *term,
                             bool closing, bool branch) {
    bool truth;
    if (!railway_test(state, railway_condition(term, closing), &truth)) {
        return railway_big_operand_error(state, direction);
    }
    if (truth == branch) {
        return railway_conclude(state, RAILWAY_B_ASSERT, RAILWAY_NORMAL);
    }
    railway_fault_branch(state, term, closing, branch);
    return railway_start_error(state, RAILWAY_B_ASSERT_FAIL, direction, term);
}

/// d(c₁, c₂) = (c, c′)    ⟦c⟧(σ) = v    truth(v) = true    ⟨d, S₁, σ⟩ ⇓ σ′
/// ⟨d, assert c′ is true, σ′⟩ ⇓ o
/// ─────────────────────────────────────────────────────────────────────── B-If-True
/// ⟨d, if (c₁) S₁ else S₂ fi (c₂), σ⟩ ⇓ o
///
/// d(c₁, c₂) = (c, c′)    ⟦c⟧(σ) = v    truth(v) = false    ⟨d, S₂, σ⟩ ⇓ σ′
/// ⟨d, assert c′ is false, σ′⟩ ⇓ o
/// ──────────────────────────────────────────────────────────────────────── B-If-False
/// ⟨d, if (c₁) S₁ else S₂ fi (c₂), σ⟩ ⇓ o
///
/// d(c₁, c₂) = (c, c′)    ⟦c⟧(σ) = v    truth(v) = t picks the branch S    ⟨d, S, σ⟩ ⇓ ⟨caught, σ′⟩
/// ⟨d, rewind (assert c is t), σ′⟩ ⇓ o
/// ──────────────────────────────────────────────────────────────────────────────────── B-If-Caught
/// ⟨d, if (c₁) S₁ else S₂ fi (c₂), σ⟩ ⇓ o
///
/// d(c₁, c₂) = (c, c′)    ⟦c⟧(σ) = v    truth(v) picks the branch S    ⟨d, S, σ⟩ ⇓ ⟨error κ, σ′⟩
/// ───────────────────────────────────────────────────────────────────────────────────── B-If-Error
/// ⟨d, if (c₁) S₁ else S₂ fi (c₂), σ⟩ ⇓ ⟨error κ, σ′⟩
RailwayFlow railway_big_if(RailwayState *state, RailwayDirection direction, const Term *term) {
    const bool back = direction == RAILWAY_BACK;
    bool truth;
    if (!railway_test(state, railway_condition(term, back), &truth)) {
        return railway_big_operand_error(state, direction);
    }
    const RailwayFlow flow = railway_execute(state, direction, term->children[truth ? 1 : 2]);
    if (flow == RAILWAY_NORMAL) {
        railway_go_on(state, truth ? RAILWAY_B_IF_TRUE : RAILWAY_B_IF_FALSE);
        if (state->recorder != NULL &&
            !railway_begin(state, direction, railway_assert_form(state, term, !back, truth))) {
            return RAILWAY_HALTED;
        }
        return assertion(state, direction, term, !back, truth);
    }
    if (flow == RAILWAY_CAUGHT) {
        railway_go_on(state, RAILWAY_B_IF_CAUGHT);
        if (state->recorder != NULL &&
            !railway_begin_rewind(state, direction,
                                  railway_assert_form(state, term, back, truth))) {
            return RAILWAY_HALTED;
        }
        return railway_big_rewound(state, assertion(state, RAILWAY_BACK, term, back, truth));
    }
    return railway_conclude(state, RAILWAY_B_IF_ERROR, flow);
}

static RailwayFlow loop_pass(RailwayState *state, RailwayDirection direction, const Term *loop) {
    return run_spend_fuel(state->run, loop) ? railway_execute(state, direction, loop->children[1])
                                            : RAILWAY_HALTED;
}

/// ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)    ⟦c′⟧(σ) = v′    truth(v′) = passed(ℓ)
/// ⟦c⟧(σ) = v    truth(v) = false
/// ──────────────────────────────────────────────────────────────────────────────────── B-Loop-Done
/// ⟨d, ℓ, σ⟩ ⇓ σ
///
/// ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)    ⟦c′⟧(σ) = v′    truth(v′) = passed(ℓ)
/// ⟦c⟧(σ) = v    truth(v) = true    ⟨d, S, σ⟩ ⇓ σ′    ⟨d, again ℓ, σ′⟩ ⇓ o
/// ──────────────────────────────────────────────────────────────────────────────────── B-Loop-Pass
/// ⟨d, ℓ, σ⟩ ⇓ o
///
/// ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)    ⟦c′⟧(σ) = v′    truth(v′) = passed(ℓ)
/// ⟦c⟧(σ) = v    truth(v) = true    ⟨d, S, σ⟩ ⇓ ⟨caught, σ′⟩    ⟨d, rewind (again ℓ), σ′⟩ ⇓ o
/// ────────────────────────────────────────────────────────────────────────────────── B-Loop-Caught
/// ⟨d, ℓ, σ⟩ ⇓ o
///
/// ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)    ⟦c′⟧(σ) = v′    truth(v′) = passed(ℓ)
/// ⟦c⟧(σ) = v    truth(v) = true    ⟨d, S, σ⟩ ⇓ ⟨error κ, σ′⟩
/// ─────────────────────────────────────────────────────────────────────────────────── B-Loop-Error
/// ⟨d, ℓ, σ⟩ ⇓ ⟨error κ, σ′⟩
///
/// ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)    ⟦c′⟧(σ) = v′    truth(v′) = passed(ℓ)
/// ⟦c⟧(σ) = error κ
/// ────────────────────────────────────────────────────────────────────────────── B-Loop-Test-Error
/// ⟨d, ℓ, σ⟩ ⇓ ⟨error κ, σ⟩
///
/// ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)    ⟦c′⟧(σ) = v′    truth(v′) ≠ passed(ℓ)
/// ──────────────────────────────────────────────────────────────────────────────────── B-Loop-Fail
/// ⟨d, ℓ, σ⟩ ⇓ ⟨error RailwayFailedAssertion, σ⟩
RailwayFlow railway_big_loop(RailwayState *state, RailwayDirection direction, const Term *loop,
                             bool passed) {
    const bool back = direction == RAILWAY_BACK;
    const Term *again =
        state->recorder == NULL ? NULL : railway_form(state, RAILWAY_AGAIN, loop, 1, &loop);
    for (;; passed = true) {
        bool truth;
        if (!railway_test(state, railway_condition(loop, !back), &truth)) {
            return railway_big_operand_error(state, direction);
        }
        if (truth != passed) {
            railway_fault_loop(state, loop, !back, passed);
            return railway_start_error(state, RAILWAY_B_LOOP_FAIL, direction, loop);
        }
        if (!railway_test(state, railway_condition(loop, back), &truth)) {
            railway_mention_direction(state, direction);
            return railway_pass_error(state, RAILWAY_B_LOOP_TEST_ERROR);
        }
        if (!truth) {
            return railway_conclude(state, RAILWAY_B_LOOP_DONE, RAILWAY_NORMAL);
        }
        const RailwayFlow flow = loop_pass(state, direction, loop);
        if (flow == RAILWAY_CAUGHT) {
            railway_go_on(state, RAILWAY_B_LOOP_CAUGHT);
            return again == NULL || railway_begin_rewind(state, direction, again)
                       ? railway_big_rewound(state,
                                             railway_big_loop(state, RAILWAY_BACK, loop, true))
                       : RAILWAY_HALTED;
        }
        if (flow != RAILWAY_NORMAL) {
            return railway_conclude(state, RAILWAY_B_LOOP_ERROR, flow);
        }
        railway_go_on(state, RAILWAY_B_LOOP_PASS);
        if (again != NULL && !railway_begin(state, direction, again)) {
            return RAILWAY_HALTED;
        }
    }
}

/// c is mono    ⟦c⟧(σ) = v    truth(v) = false
/// ─────────────────────────────────────────── B-Loop-Mono-Done
/// ⟨d, loop (c) S pool (), σ⟩ ⇓ σ
///
/// c is mono    ⟦c⟧(σ) = v    truth(v) = true    ⟨d, S, σ⟩ ⇓ σ′    ⟨d, loop (c) S pool (), σ′⟩ ⇓ o
/// ─────────────────────────────────────────────────────────────────────────────── B-Loop-Mono-Pass
/// ⟨d, loop (c) S pool (), σ⟩ ⇓ o
///
/// c is mono    ⟦c⟧(σ) = v    truth(v) = true    ⟨d, S, σ⟩ ⇓ a
/// ─────────────────────────────────────────────────────────── B-Loop-Mono-Abrupt
/// ⟨d, loop (c) S pool (), σ⟩ ⇓ a
RailwayFlow railway_big_mono_loop(RailwayState *state, RailwayDirection direction,
                                  const Term *loop) {
    do {
        bool truth;
        if (!railway_test(state, loop->children[0], &truth)) {
            return railway_big_operand_error(state, direction);
        }
        if (!truth) {
            return railway_conclude(state, RAILWAY_B_LOOP_MONO_DONE, RAILWAY_NORMAL);
        }
        const RailwayFlow flow = loop_pass(state, direction, loop);
        if (flow != RAILWAY_NORMAL) {
            return railway_conclude(state, RAILWAY_B_LOOP_MONO_ABRUPT, flow);
        }
        railway_go_on(state, RAILWAY_B_LOOP_MONO_PASS);
    } while (state->recorder == NULL || railway_begin(state, direction, loop));
    return RAILWAY_HALTED;
}

// The view of the iterator of a for or a try, or VALUE_NONE once the judgment has ended in *flow.
/// S is a for over e, or a try over e and d is not back    ⟦eᵢ⟧(σ) = vᵢ
/// view(e, v…, σ) fails with κ
/// ──────────────────────────────────────────────────────────────────── B-View-Fail
/// ⟨d, S, σ⟩ ⇓ ⟨error κ, σ⟩
static Value open_view(RailwayState *state, RailwayAction action, RailwayFlow *flow) {
    const Term *operands = action.term->link;
    if (!railway_evaluate_all(state, operands)) {
        *flow = railway_big_operand_error(state, action.direction);
        return value_none();
    }
    const Value view =
        railway_view(state, action.term, value_stack_top(&state->operands, operands->count));
    value_stack_truncate(&state->operands, state->operands.count - operands->count);
    if (view.kind == VALUE_NONE) {
        *flow = railway_conclude(state, RAILWAY_B_VIEW_FAIL,
                                 railway_raise_instead(state, action, RAILWAY_B_VIEW_FAIL));
    }
    return view;
}

/// ⟦eᵢ⟧(σ) = vᵢ    view(e, v…, σ) = w
/// ────────────────────────────────── B-Same-View
/// ⟨d, assert e views w, σ⟩ ⇓ σ
///
/// ⟦eᵢ⟧(σ) = vᵢ    view(e, v…, σ) fails or is not w
/// ─────────────────────────────────────────────────────── B-Same-View-Fail
/// ⟨d, assert e views w, σ⟩ ⇓ ⟨error RailwayValueError, σ⟩
static RailwayFlow same_view(RailwayState *state, RailwayDirection direction, const Term *loop,
                             Value view) {
    if (state->recorder != NULL &&
        !railway_begin(state, direction, railway_same_view_form(state, loop, view))) {
        return RAILWAY_HALTED;
    }
    const size_t count = loop->link->count;
    if (!railway_evaluate_all(state, loop->link)) {
        return railway_big_operand_error(state, direction);
    }
    if (!railway_same_view(state, loop, value_stack_top(&state->operands, count), view)) {
        return railway_start_error(state, RAILWAY_B_SAME_VIEW_FAIL, direction, loop);
    }
    value_stack_truncate(&state->operands, state->operands.count - count);
    return railway_conclude(state, RAILWAY_B_SAME_VIEW, RAILWAY_NORMAL);
}

// for (x in e at k of w) S, with k′ beside k.
typedef struct Walk {
    const Term *loop;
    Value view, position, beyond;
} Walk;

/// next(d, w, k, σ) is undefined, and e is plain    ⟨d, assert e views w, σ⟩ ⇓ o
/// ───────────────────────────────────────────────────────────────────────────── B-For-Done
/// ⟨d, for (x in e at k of w) S, σ⟩ ⇓ o
///
/// next(d, w, k, σ) is undefined, and e is mono
/// ──────────────────────────────────────────── B-For-Mono-Done
/// ⟨d, for (x in e at k of w) S, σ⟩ ⇓ σ
static RailwayFlow end_walk(RailwayState *state, RailwayDirection direction, const Walk *walk) {
    if (railway_has(walk->loop, RAILWAY_MONO)) {
        return railway_conclude(state, RAILWAY_B_FOR_MONO_DONE, RAILWAY_NORMAL);
    }
    railway_go_on(state, RAILWAY_B_FOR_DONE);
    return same_view(state, direction, walk->loop, walk->view);
}

static const Term *walk_form(RailwayState *state, const Walk *walk) {
    return railway_walk_form(state, walk->loop, walk->view, walk->position);
}

/// next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) = σ₁    ⟨d, S, σ₁⟩ ⇓ σ₂
/// release(σ₂, x, w, i) = σ₃    ⟨d, for (x in e at k′ of w) S, σ₃⟩ ⇓ o
/// ──────────────────────────────────────────────────────────────────────── B-For-Pass
/// ⟨d, for (x in e at k of w) S, σ⟩ ⇓ o
///
/// next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) = σ₁    ⟨d, S, σ₁⟩ ⇓ ⟨caught, σ₂⟩
/// release(σ₂, x, w, i) = σ₃    ⟨d, rewind (for (x in e at k of w) S), σ₃⟩ ⇓ o
/// ────────────────────────────────────────────────────────────────────────────────── B-For-Caught
/// ⟨d, for (x in e at k of w) S, σ⟩ ⇓ o
///
/// next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) = σ₁    ⟨d, S, σ₁⟩ ⇓ ⟨error κ, σ₂⟩
/// ─────────────────────────────────────────────────────────────────────────────────── B-For-Error
/// ⟨d, for (x in e at k of w) S, σ⟩ ⇓ ⟨error κ, σ₂⟩
///
/// next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) fails
/// ────────────────────────────────────────────────────────────── B-For-Clash
/// ⟨d, for (x in e at k of w) S, σ⟩ ⇓ ⟨error RailwayNameClash, σ⟩
///
/// next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) = σ₁    ⟨d, S, σ₁⟩ ⇓ o
/// o is σ₂ or ⟨caught, σ₂⟩, and release(σ₂, x, w, i) fails
/// ─────────────────────────────────────────────────────────────────────── B-For-Changed
/// ⟨d, for (x in e at k of w) S, σ⟩ ⇓ ⟨error RailwayValueError, σ₂⟩
static RailwayFlow go_through(RailwayState *state, RailwayDirection direction, Walk *walk) {
    const Term *loop = walk->loop;
    do {
        value_replace(&walk->beyond, railway_beyond(walk->position, direction));
        const Value index = direction == RAILWAY_BACK ? walk->beyond : walk->position;
        const Value element = railway_view_element(state, walk->view, index);
        if (element.kind == VALUE_NONE) {
            return end_walk(state, direction, walk);
        }
        if (!railway_lend(state, (RailwayAction){loop, RAILWAY_B_FOR_PASS, direction}, element)) {
            return railway_start_error(state, RAILWAY_B_FOR_CLASH, direction, loop);
        }
        const RailwayFlow flow = railway_execute(state, direction, loop->children[1]);
        if (flow != RAILWAY_NORMAL && flow != RAILWAY_CAUGHT) {
            return railway_conclude(state, RAILWAY_B_FOR_ERROR, flow);
        }
        if (!railway_release(state, loop, walk->view, index)) {
            return railway_start_error(state, RAILWAY_B_FOR_CHANGED, direction, loop);
        }
        if (flow == RAILWAY_CAUGHT) {
            railway_go_on(state, RAILWAY_B_FOR_CAUGHT);
            return state->recorder == NULL ||
                           railway_begin_rewind(state, direction, walk_form(state, walk))
                       ? railway_big_rewound(state, go_through(state, RAILWAY_BACK, walk))
                       : RAILWAY_HALTED;
        }
        railway_go_on(state, RAILWAY_B_FOR_PASS);
        value_replace(&walk->position, value_retain(walk->beyond));
    } while (state->recorder == NULL || railway_begin(state, direction, walk_form(state, walk)));
    return RAILWAY_HALTED;
}

/// ⟦eᵢ⟧(σ) = vᵢ    view(e, v…, σ) = w, and start(d, w, σ) = k
/// ⟨d, for (x in e at k of w) S, σ⟩ ⇓ o
/// ────────────────────────────────────────────────────────── B-For
/// ⟨d, for (x in e) S rof, σ⟩ ⇓ o
RailwayFlow railway_big_for(RailwayState *state, RailwayDirection direction, const Term *loop) {
    RailwayFlow flow = RAILWAY_HALTED;
    Walk walk = {.loop = loop};
    walk.view = open_view(state, (RailwayAction){loop, RAILWAY_B_FOR, direction}, &flow);
    if (walk.view.kind == VALUE_NONE) {
        return flow;
    }
    walk.position = railway_view_start(state, walk.view, direction);
    railway_go_on(state, RAILWAY_B_FOR);
    if (state->recorder == NULL || railway_begin(state, direction, walk_form(state, &walk))) {
        flow = go_through(state, direction, &walk);
    }
    value_release(walk.view);
    value_release(walk.position);
    value_release(walk.beyond);
    return flow;
}

/// d is not fwd
/// ───────────────────── B-Catch-Ignored
/// ⟨d, catch (c), σ⟩ ⇓ σ
///
/// ⟦c⟧(σ) = v    truth(v) = false
/// ────────────────────────────── B-Catch-False
/// ⟨fwd, catch (c), σ⟩ ⇓ σ
///
/// ⟦c⟧(σ) = v    truth(v) = true    σ has no mono variable
/// ─────────────────────────────────────────────────────── B-Catch-True
/// ⟨fwd, catch (c), σ⟩ ⇓ ⟨caught, σ⟩
///
/// ⟦c⟧(σ) = v    truth(v) = true    σ has a mono variable
/// ─────────────────────────────────────────────────────── B-Catch-Mono
/// ⟨fwd, catch (c), σ⟩ ⇓ ⟨error RailwayDirectionChange, σ⟩
RailwayFlow railway_big_catch(RailwayState *state, RailwayDirection direction, const Term *term) {
    if (direction != RAILWAY_FORWARDS) {
        return railway_conclude(state, RAILWAY_B_CATCH_IGNORED, RAILWAY_NORMAL);
    }
    bool truth;
    if (!railway_test(state, term->children[0], &truth)) {
        return railway_big_operand_error(state, direction);
    }
    if (!truth) {
        return railway_conclude(state, RAILWAY_B_CATCH_FALSE, RAILWAY_NORMAL);
    }
    if (!railway_can_turn(state, term)) {
        return railway_start_error(state, RAILWAY_B_CATCH_MONO, direction, term);
    }
    return railway_conclude(state, RAILWAY_B_CATCH_TRUE, RAILWAY_CAUGHT);
}

// try (x at k of w expecting u) S, with the element that is being tried.
typedef struct Search {
    const Term *statement;
    Value view, expected, element;
} Search;

/// w[k] = v, and declare(σ, x, v) = σ₁    ⟨fwd, S, σ₁⟩ ⇓ σ₂    v suits the search
/// ────────────────────────────────────────────────────────────────────────────── B-Try-Pass
/// ⟨d, try (x at k of w) S, σ⟩ ⇓ σ₂
///
/// w[k] = v, and declare(σ, x, v) = σ₁    ⟨fwd, S, σ₁⟩ ⇓ ⟨caught, σ₂⟩
/// the search is not expecting v    ⟨d, try (x at k + 1 of w) S, σ₂ without x⟩ ⇓ o
/// ─────────────────────────────────────────────────────────────────────────────── B-Try-Retry
/// ⟨d, try (x at k of w) S, σ⟩ ⇓ o
///
/// w[k] = v, and declare(σ, x, v) = σ₁    ⟨fwd, S, σ₁⟩ ⇓ ⟨error κ, σ₂⟩
/// ─────────────────────────────────────────────────────────────────── B-Try-Error
/// ⟨d, try (x at k of w) S, σ⟩ ⇓ ⟨error κ, σ₂⟩
///
/// w[k] = v, and declare(σ, x, v) fails
/// ───────────────────────────────────────────────────────── B-Try-Clash
/// ⟨d, try (x at k of w) S, σ⟩ ⇓ ⟨error RailwayNameClash, σ⟩
///
/// w has no element k
/// ──────────────────────────────────────────────────────────── B-Try-Exhausted
/// ⟨d, try (x at k of w) S, σ⟩ ⇓ ⟨error RailwayExhaustedTry, σ⟩
///
/// w[k] = v, and declare(σ, x, v) = σ₁    ⟨fwd, S, σ₁⟩ ⇓ o
/// o is σ₂ and v ≠ u, or o is ⟨caught, σ₂⟩ and v = u
/// ──────────────────────────────────────────────────────────────────────────── B-Try-Mismatch
/// ⟨d, try (x at k of w expecting u) S, σ⟩ ⇓ ⟨error RailwayTryReverseError, σ₂⟩
static RailwayFlow find_passing(RailwayState *state, RailwayDirection direction, Search *search) {
    const Term *term = search->statement;
    for (Value position = value_integer(0);; position.word++) {
        if (state->recorder != NULL &&
            !railway_begin(
                state, direction,
                railway_search_form(state, term, search->view, position, search->expected))) {
            return RAILWAY_HALTED;
        }
        value_replace(&search->element, railway_view_element(state, search->view, position));
        if (search->element.kind == VALUE_NONE) {
            railway_fault_exhausted(state, term, position);
            return railway_start_error(state, RAILWAY_B_TRY_EXHAUSTED, direction, term);
        }
        if (!railway_attempt(state, (RailwayAction){term, RAILWAY_B_TRY_PASS, direction},
                             value_retain(search->element))) {
            return railway_start_error(state, RAILWAY_B_TRY_CLASH, direction, term);
        }
        const RailwayFlow flow = railway_execute(state, RAILWAY_FORWARDS, term->children[1]);
        if (flow != RAILWAY_NORMAL && flow != RAILWAY_CAUGHT) {
            return railway_conclude(state, RAILWAY_B_TRY_ERROR, flow);
        }
        if (!railway_suits(state, term, search->expected, search->element, flow)) {
            return railway_start_error(state, RAILWAY_B_TRY_MISMATCH, direction, term);
        }
        if (flow == RAILWAY_NORMAL) {
            return railway_conclude(state, RAILWAY_B_TRY_PASS, RAILWAY_NORMAL);
        }
        if (!railway_drop_attempt(state, (RailwayAction){term, RAILWAY_B_TRY_RETRY, direction})) {
            return RAILWAY_HALTED;
        }
        railway_go_on(state, RAILWAY_B_TRY_RETRY);
    }
}

/// d is not back    ⟦eᵢ⟧(σ) = vᵢ    view(e, v…, σ) = w    ⟨d, try (x at 0 of w) S, σ⟩ ⇓ o
/// ────────────────────────────────────────────────────────────────────────────────────── B-Try
/// ⟨d, try (x in e) S yrt, σ⟩ ⇓ o
static RailwayFlow try_forwards(RailwayState *state, RailwayDirection direction, const Term *term,
                                Value expected) {
    RailwayFlow flow = RAILWAY_HALTED;
    Search search = {.statement = term, .expected = expected};
    search.view = open_view(state, (RailwayAction){term, RAILWAY_B_TRY, direction}, &flow);
    if (search.view.kind != VALUE_NONE) {
        railway_go_on(state, RAILWAY_B_TRY);
        flow = find_passing(state, direction, &search);
    }
    value_release(search.view);
    value_release(search.element);
    return flow;
}

// ⟨back, let x = u; S, σ⟩, whose let is in no program's text.
static RailwayFlow last_pass(RailwayState *state, const Term *term, Value passed) {
    const Term *form = state->recorder == NULL ? NULL : railway_last_pass_form(state, term, passed);
    if (form != NULL && !railway_begin(state, RAILWAY_BACK, form)) {
        return RAILWAY_HALTED;
    }
    const RailwayFlow flow = railway_execute(state, RAILWAY_BACK, term->children[1]);
    if (flow != RAILWAY_NORMAL) {
        return railway_conclude(state, RAILWAY_B_SEQ_ABRUPT, flow);
    }
    railway_go_on(state, RAILWAY_B_SEQ);
    if (form == NULL) {
        state->rule_counts[RAILWAY_E_LITERAL]++;
        value_stack_push(&state->operands, value_retain(passed));
    } else if (!railway_begin(state, RAILWAY_BACK, form->children[0]) ||
               !railway_evaluate_all(state, form->children[0])) {
        return RAILWAY_HALTED;
    }
    return railway_big_atom(state, RAILWAY_BACK, term, RAILWAY_UNLET, 1);
}

/// ⟨back, S, σ⟩ ⇓ σ₁    take(σ₁, x) = (u, σ₂)    ⟨fwd, try (x in e expecting u) S yrt, σ₂⟩ ⇓ σ₃
/// ⟨back, let x = u; S, σ₃⟩ ⇓ o
/// ───────────────────────────────────────────────────────────────────────────────────── B-Try-Back
/// ⟨back, try (x in e) S yrt, σ⟩ ⇓ o
///
/// ⟨back, S, σ⟩ ⇓ ⟨error κ, σ₁⟩
/// ───────────────────────────────────────────── B-Try-Back-Error
/// ⟨back, try (x in e) S yrt, σ⟩ ⇓ ⟨error κ, σ₁⟩
///
/// ⟨back, S, σ⟩ ⇓ σ₁    take(σ₁, x) fails with κ
/// ───────────────────────────────────────────── B-Try-Back-Fail
/// ⟨back, try (x in e) S yrt, σ⟩ ⇓ ⟨error κ, σ₁⟩
///
/// ⟨back, S, σ⟩ ⇓ σ₁    take(σ₁, x) = (u, σ₂)
/// ⟨fwd, try (x in e expecting u) S yrt, σ₂⟩ ⇓ ⟨error κ, σ₃⟩
/// ───────────────────────────────────────────────────────── B-Try-Replay-Error
/// ⟨back, try (x in e) S yrt, σ⟩ ⇓ ⟨error κ, σ₃⟩
static RailwayFlow try_back(RailwayState *state, const Term *term) {
    RailwayFlow flow = railway_execute(state, RAILWAY_BACK, term->children[1]);
    if (flow != RAILWAY_NORMAL) {
        return railway_conclude(state, RAILWAY_B_TRY_BACK_ERROR, flow);
    }
    const Value passed =
        railway_take_passed(state, (RailwayAction){term, RAILWAY_B_TRY_BACK, RAILWAY_BACK});
    if (passed.kind == VALUE_NONE) {
        return railway_start_error(state, RAILWAY_B_TRY_BACK_FAIL, RAILWAY_BACK, term);
    }
    flow = state->recorder == NULL || railway_begin(state, RAILWAY_FORWARDS,
                                                    railway_expecting_form(state, term, passed))
               ? try_forwards(state, RAILWAY_FORWARDS, term, passed)
               : RAILWAY_HALTED;
    if (flow == RAILWAY_NORMAL) {
        railway_go_on(state, RAILWAY_B_TRY_BACK);
        flow = last_pass(state, term, passed);
    } else {
        flow = railway_conclude(state, RAILWAY_B_TRY_REPLAY_ERROR, flow);
    }
    value_release(passed);
    return flow;
}

RailwayFlow railway_big_try(RailwayState *state, RailwayDirection direction, const Term *term) {
    return direction == RAILWAY_BACK ? try_back(state, term)
                                     : try_forwards(state, direction, term, value_none());
}
