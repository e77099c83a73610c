// The small-step rules that reduce the statement in the focus: ⟨d, R, σ⟩ → γ.
#include "semantics/railway/small_step.h"

// The truth of the last operand.
static inline bool truth_of(const RailwayMachine *machine) {
    return railway_truth(*value_stack_top(&machine->state.operands, 1));
}

static inline void drop_operands(RailwayMachine *machine) {
    value_stack_truncate(&machine->state.operands, machine->staged_base);
}

static inline void push_frame(RailwayMachine *machine, RailwayFrameKind kind, const Term *term,
                              RailwayForm form) {
    railway_push_frame(machine, kind, railway_statement(term, form), machine->direction);
}

// Ends the current step with the operands copied out, takes the steps that reduce them, and begins
// the one after. False if the run ends on the way.
/// S is atomic, an if, loop, for or assert, a catch with d = fwd, or a try with d not back
/// operands(S, d) = e₁, …, eₙ
/// ───────────────────────────────────────────────────────────────────────────────────── S-Operands
/// ⟨d, S, σ⟩ → ⟨d, S⟨e₁, …, eₙ⟩, σ⟩
static inline bool stage(RailwayMachine *machine, Term *const *operands, size_t count) {
    machine->staged = true;
    machine->staged_terms = operands;
    machine->staged_count = count;
    machine->staged_base = machine->state.operands.count;
    railway_end_step(machine, RAILWAY_S_OPERANDS);
    for (size_t i = 0; i < count; i++) {
        if (!railway_reduce(machine, operands[i])) {
            return false;
        }
    }
    return railway_begin_step(machine);
}

static inline bool stage_operands(RailwayMachine *machine, const Term *term) {
    return stage(machine, term->link->children, term->link->count);
}

static inline bool stage_condition(RailwayMachine *machine, const Term *condition) {
    machine->conditions[0] = (Term *)condition;
    return stage(machine, machine->conditions, 1);
}

// let x = u, going back. Its one operand is a value already.
static void remove_passed(RailwayMachine *machine) {
    ValueStack *operands = &machine->state.operands;
    machine->staged = true;
    machine->staged_count = 1;
    machine->staged_base = operands->count;
    value_stack_push(operands, value_retain(operands->at[operands->count - 1]));
    railway_end_step(machine, RAILWAY_S_OPERANDS);
    if (railway_begin_step(machine)) {
        railway_contract_atom(machine, RAILWAY_UNLET);
    }
}

/// d(S₁, S₂) = (T₁, T₂)
/// ─────────────────────────────────────── S-Seq
/// ⟨d, S₁; S₂, σ⟩ → ⟨d, T₁ ▸ (T₂ ↩ T₁), σ⟩
static inline void sequence(RailwayMachine *machine) {
    const RailwayStatement first = railway_part(machine->focus, machine->direction, false);
    railway_push_frame(machine, RAILWAY_FRAME_SEQUENCE, machine->focus, machine->direction);
    railway_step_to(machine, RAILWAY_S_SEQ, first.term, first.form);
}

/// ─────────────────────────────────────── S-Rewind
/// ⟨d, rewind S, σ⟩ → ⟨d, rewinding⟪S⟫, σ⟩
static void start_rewinding(RailwayMachine *machine) {
    machine->focus.rewind = false;
    railway_push_frame(machine, RAILWAY_FRAME_REWINDING, machine->focus, RAILWAY_BACK);
    railway_end_step(machine, RAILWAY_S_REWIND);
}

/// truth(v) = t
/// ────────────────────────────── S-Assert
/// ⟨d, (assert c is t)⟨v⟩, σ⟩ → σ
///
/// truth(v) ≠ t
/// ────────────────────────────────────────────────────────────── S-Assert-Fail
/// ⟨d, (assert c is t)⟨v⟩, σ⟩ → ⟨error RailwayFailedAssertion, σ⟩
static void assertion(RailwayMachine *machine, const Term *term) {
    const RailwayStatement focus = machine->focus;
    if (!stage_condition(machine, railway_condition(term, focus.closing))) {
        return;
    }
    if (truth_of(machine) == focus.truth) {
        railway_complete(machine, RAILWAY_S_ASSERT, RAILWAY_NORMAL);
    } else {
        railway_fault_branch(&machine->state, term, focus.closing, focus.truth);
        railway_step_fails(machine, RAILWAY_S_ASSERT_FAIL, term);
    }
}

/// d(c₁, c₂) = (c, c′)    truth(v) = t picks the branch S
/// ────────────────────────────────────────────────────────────────────────────────────── S-If
/// ⟨d, (if (c₁) S₁ else S₂ fi (c₂))⟨v⟩, σ⟩ → ⟨d, (S ↩ assert c is t) ▸ assert c′ is t, σ⟩
///
/// c is mono    truth(v) picks the branch S
/// ──────────────────────────────────────────────── S-If-Mono
/// ⟨d, (if (c) S₁ else S₂ fi ())⟨v⟩, σ⟩ → ⟨d, S, σ⟩
static void conditional(RailwayMachine *machine, const Term *term) {
    const bool back = machine->direction == RAILWAY_BACK;
    if (!stage_condition(machine, railway_condition(term, back))) {
        return;
    }
    const bool truth = truth_of(machine);
    const Term *branch = term->children[truth ? 1 : 2];
    drop_operands(machine);
    if (railway_has(term, RAILWAY_MONO)) {
        railway_step_to(machine, RAILWAY_S_IF_MONO, branch, RAILWAY_FORM_TERM);
        return;
    }
    RailwayStatement check = {term, RAILWAY_FORM_ASSERT, .closing = !back, .truth = truth};
    railway_push_frame(machine, RAILWAY_FRAME_THEN, check, machine->direction);
    check.closing = back;
    railway_push_frame(machine, RAILWAY_FRAME_GUARD, check, machine->direction);
    railway_step_to(machine, RAILWAY_S_IF, branch, RAILWAY_FORM_TERM);
}

/// ℓ is loop (c₁) S pool (c₂), and d(c₁, c₂) = (c, c′)    truth(v′) = passed(ℓ)
/// ──────────────────────────────────────────────────────────────────────────── S-Loop-Check
/// ⟨d, ℓ⟨v′⟩, σ⟩ → ⟨d, ℓ⟨v′, c⟩, σ⟩
///
/// truth(v′) ≠ passed(ℓ)
/// ───────────────────────────────────────────────── S-Loop-Fail
/// ⟨d, ℓ⟨v′⟩, σ⟩ → ⟨error RailwayFailedAssertion, σ⟩
static bool check_loop(RailwayMachine *machine, const Term *loop) {
    const bool back = machine->direction == RAILWAY_BACK;
    const bool passed = machine->focus.form == RAILWAY_FORM_AGAIN;
    if (!stage_condition(machine, railway_condition(loop, !back))) {
        return false;
    }
    if (truth_of(machine) != passed) {
        railway_fault_loop(&machine->state, loop, !back, passed);
        railway_step_fails(machine, RAILWAY_S_LOOP_FAIL, loop);
        return false;
    }
    machine->conditions[machine->staged_count++] = (Term *)railway_condition(loop, back);
    railway_end_step(machine, RAILWAY_S_LOOP_CHECK);
    return railway_reduce(machine, machine->conditions[1]) && railway_begin_step(machine);
}

/// truth(v) = false
/// ──────────────────── S-Loop-Done
/// ⟨d, ℓ⟨v′, v⟩, σ⟩ → σ
///
/// ℓ is loop (c₁) S pool (c₂)    truth(v) = true
/// ────────────────────────────────────────────────── S-Loop-Pass
/// ⟨d, ℓ⟨v′, v⟩, σ⟩ → ⟨d, (S ↩ again ℓ) ▸ again ℓ, σ⟩
static void plain_loop(RailwayMachine *machine, const Term *loop) {
    if (!check_loop(machine, loop)) {
        return;
    }
    if (!truth_of(machine)) {
        railway_complete(machine, RAILWAY_S_LOOP_DONE, RAILWAY_NORMAL);
    } else if (run_spend_fuel(machine->state.run, loop)) {
        drop_operands(machine);
        push_frame(machine, RAILWAY_FRAME_THEN, loop, RAILWAY_FORM_AGAIN);
        push_frame(machine, RAILWAY_FRAME_GUARD, loop, RAILWAY_FORM_AGAIN);
        railway_step_to(machine, RAILWAY_S_LOOP_PASS, loop->children[1], RAILWAY_FORM_TERM);
    }
}

/// c is mono    truth(v) = false
/// ─────────────────────────────────── S-Loop-Mono-Done
/// ⟨d, (loop (c) S pool ())⟨v⟩, σ⟩ → σ
///
/// c is mono    truth(v) = true
/// ──────────────────────────────────────────────────────────────── S-Loop-Mono-Pass
/// ⟨d, (loop (c) S pool ())⟨v⟩, σ⟩ → ⟨d, S ▸ loop (c) S pool (), σ⟩
static void mono_loop(RailwayMachine *machine, const Term *loop) {
    if (!stage_condition(machine, loop->children[0])) {
        return;
    }
    if (!truth_of(machine)) {
        railway_complete(machine, RAILWAY_S_LOOP_MONO_DONE, RAILWAY_NORMAL);
    } else if (run_spend_fuel(machine->state.run, loop)) {
        drop_operands(machine);
        push_frame(machine, RAILWAY_FRAME_THEN, loop, RAILWAY_FORM_TERM);
        railway_step_to(machine, RAILWAY_S_LOOP_MONO_PASS, loop->children[1], RAILWAY_FORM_TERM);
    }
}

// The view of the iterator of a for or a try, in the step that `rule` would end, or VALUE_NONE.
/// S is a for or a try over e    view(e, v…, σ) fails with κ
/// ───────────────────────────────────────────────────────── S-View-Fail
/// ⟨d, S⟨v…⟩, σ⟩ → ⟨error κ, σ⟩
static Value open_view(RailwayMachine *machine, const Term *term, RailwayRule rule) {
    if (!stage_operands(machine, term)) {
        return value_none();
    }
    const Value view = railway_view(&machine->state, term, railway_operands_of(machine));
    drop_operands(machine);
    if (view.kind == VALUE_NONE) {
        railway_complete(machine, RAILWAY_S_VIEW_FAIL,
                         railway_raise_instead(&machine->state, railway_action_of(machine, rule),
                                               RAILWAY_S_VIEW_FAIL));
    }
    return view;
}

/// view(e, v…, σ) = w, and start(d, w, σ) = k
/// ─────────────────────────────────────────────────────────────────── S-For
/// ⟨d, (for (x in e) S rof)⟨v…⟩, σ⟩ → ⟨d, for (x in e at k of w) S, σ⟩
static void start_walk(RailwayMachine *machine, const Term *loop) {
    RailwayState *state = &machine->state;
    const Value view = open_view(machine, loop, RAILWAY_S_FOR);
    if (view.kind != VALUE_NONE) {
        value_stack_push(&state->operands, view);
        value_stack_push(&state->operands, railway_view_start(state, view, machine->direction));
        railway_step_to(machine, RAILWAY_S_FOR, loop, RAILWAY_FORM_WALK);
    }
}

// Takes the position.
static inline void push_walk_frame(RailwayMachine *machine, RailwayFrameKind kind, Value view,
                                   Value position) {
    value_stack_push(&machine->state.operands, value_retain(view));
    value_stack_push(&machine->state.operands, position);
    push_frame(machine, kind, machine->focus.term, RAILWAY_FORM_WALK);
}

/// next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) = σ₁
/// ───────────────────────────────────────────────────────────────────────────────────── S-For-Pass
/// ⟨d, for (x in e at k of w) S, σ⟩ → ⟨d, (visit x = w[i] ⟪S⟫ ↩ for (x in e at k of w) S) ▸ for (x
/// in e at k′ of w) S, σ₁⟩
///
/// next(d, w, k, σ) = (v, i, k′), and lend(σ, x, v) fails
/// ────────────────────────────────────────────────────────────── S-For-Clash
/// ⟨d, for (x in e at k of w) S, σ⟩ → ⟨error RailwayNameClash, σ⟩
///
/// next(d, w, k, σ) is undefined, and e is plain
/// ─────────────────────────────────────────────────────────── S-For-Done
/// ⟨d, for (x in e at k of w) S, σ⟩ → ⟨d, assert e views w, σ⟩
///
/// next(d, w, k, σ) is undefined, and e is mono
/// ──────────────────────────────────────────── S-For-Mono-Done
/// ⟨d, for (x in e at k of w) S, σ⟩ → σ
static void walk(RailwayMachine *machine, const Term *loop) {
    RailwayState *state = &machine->state;
    Value *top = value_stack_top(&state->operands, 2);
    const Value view = top[0];
    const Value position = top[1];
    const Value beyond = railway_beyond(position, machine->direction);
    const Value index = machine->direction == RAILWAY_BACK ? beyond : position;
    const Value element = railway_view_element(state, view, index);
    if (element.kind == VALUE_NONE && railway_has(loop, RAILWAY_MONO)) {
        railway_complete(machine, RAILWAY_S_FOR_MONO_DONE, RAILWAY_NORMAL);
    } else if (element.kind == VALUE_NONE) {
        railway_step_to(machine, RAILWAY_S_FOR_DONE, loop, RAILWAY_FORM_SAME_VIEW);
    } else if (!railway_lend(state, railway_action_of(machine, RAILWAY_S_FOR_PASS), element)) {
        railway_step_fails(machine, RAILWAY_S_FOR_CLASH, loop);
    } else {
        top[1] = value_retain(beyond);
        push_frame(machine, RAILWAY_FRAME_THEN, loop, RAILWAY_FORM_WALK);
        push_walk_frame(machine, RAILWAY_FRAME_GUARD, view, position);
        push_walk_frame(machine, RAILWAY_FRAME_VISIT, view, value_retain(index));
        railway_step_to(machine, RAILWAY_S_FOR_PASS, loop->children[1], RAILWAY_FORM_TERM);
    }
    value_release(beyond);
}

/// view(e, v…, σ) = w
/// ────────────────────────────────── S-Same-View
/// ⟨d, (assert e views w)⟨v…⟩, σ⟩ → σ
///
/// view(e, v…, σ) fails or is not w
/// ───────────────────────────────────────────────────────────── S-Same-View-Fail
/// ⟨d, (assert e views w)⟨v…⟩, σ⟩ → ⟨error RailwayValueError, σ⟩
static void same_view(RailwayMachine *machine, const Term *loop) {
    const Value view = *value_stack_top(&machine->state.operands, 2);
    if (!stage_operands(machine, loop)) {
        return;
    }
    if (railway_same_view(&machine->state, loop, railway_operands_of(machine), view)) {
        railway_complete(machine, RAILWAY_S_SAME_VIEW, RAILWAY_NORMAL);
    } else {
        railway_step_fails(machine, RAILWAY_S_SAME_VIEW_FAIL, loop);
    }
}

/// d is not back
/// ──────────────────────────────────────────────────────── S-Do
/// ⟨d, do S₁ yield S₂ undo, σ⟩ → ⟨d, (S₁; S₂) ▸ undo S₁, σ⟩
///
/// ──────────────────────────────────────────────────────────────────── S-Do-Back
/// ⟨back, do S₁ yield S₂ undo, σ⟩ → ⟨back, redo⟪S₁⟫ ▸ undo (S₁; S₂), σ⟩
static void do_yield_undo(RailwayMachine *machine, const Term *term) {
    const bool back = machine->direction == RAILWAY_BACK;
    const RailwayStatement undo = {term, RAILWAY_FORM_UNDO, .closing = back};
    railway_push_frame(machine, RAILWAY_FRAME_THEN, undo, machine->direction);
    if (back) {
        railway_push_frame(machine, RAILWAY_FRAME_TURNED, machine->focus, RAILWAY_REDO);
        railway_step_to(machine, RAILWAY_S_DO_BACK, term->children[0], RAILWAY_FORM_TERM);
    } else {
        railway_step_to(machine, RAILWAY_S_DO, term->link, RAILWAY_FORM_TERM);
    }
}

/// σ has no mono variable
/// ──────────────────────────────── S-Undo
/// ⟨d, undo S, σ⟩ → ⟨d, back⟪S⟫, σ⟩
///
/// σ has a mono variable
/// ────────────────────────────────────────────────── S-Undo-Mono
/// ⟨d, undo S, σ⟩ → ⟨error RailwayDirectionChange, σ⟩
static void undo(RailwayMachine *machine, const Term *term) {
    if (!railway_can_turn(&machine->state, term)) {
        railway_step_fails(machine, RAILWAY_S_UNDO_MONO, term);
        return;
    }
    const Term *block = machine->focus.closing ? term->link : term->children[0];
    railway_push_frame(machine, RAILWAY_FRAME_TURNED, machine->focus, RAILWAY_BACK);
    railway_step_to(machine, RAILWAY_S_UNDO, block, RAILWAY_FORM_TERM);
}

/// d is not fwd
/// ───────────────────── S-Catch-Ignored
/// ⟨d, catch (c), σ⟩ → σ
///
/// truth(v) = false
/// ────────────────────────── S-Catch-False
/// ⟨d, (catch (c))⟨v⟩, σ⟩ → σ
///
/// truth(v) = true    σ has no mono variable
/// ───────────────────────────────────────── S-Catch-True
/// ⟨d, (catch (c))⟨v⟩, σ⟩ → ⟨caught, σ⟩
///
/// truth(v) = true    σ has a mono variable
/// ────────────────────────────────────────────────────────── S-Catch-Mono
/// ⟨d, (catch (c))⟨v⟩, σ⟩ → ⟨error RailwayDirectionChange, σ⟩
static void catch_statement(RailwayMachine *machine, const Term *term) {
    if (machine->direction != RAILWAY_FORWARDS) {
        railway_complete(machine, RAILWAY_S_CATCH_IGNORED, RAILWAY_NORMAL);
        return;
    }
    if (!stage_condition(machine, term->children[0])) {
        return;
    }
    if (!truth_of(machine)) {
        railway_complete(machine, RAILWAY_S_CATCH_FALSE, RAILWAY_NORMAL);
    } else if (railway_can_turn(&machine->state, term)) {
        railway_complete(machine, RAILWAY_S_CATCH_TRUE, RAILWAY_CAUGHT);
    } else {
        railway_step_fails(machine, RAILWAY_S_CATCH_MONO, term);
    }
}

/// view(e, v…, σ) = w
/// ────────────────────────────────────────────────────────────── S-Try
/// ⟨d, (try (x in e) S yrt)⟨v…⟩, σ⟩ → ⟨d, try (x at 0 of w) S, σ⟩
static void start_search(RailwayMachine *machine, const Term *term) {
    ValueStack *operands = &machine->state.operands;
    const bool expecting = machine->focus.form == RAILWAY_FORM_EXPECTING;
    const Value expected = expecting ? operands->at[operands->count - 1] : value_none();
    const Value view = open_view(machine, term, RAILWAY_S_TRY);
    if (view.kind != VALUE_NONE) {
        value_stack_push(operands, value_retain(expected));
        value_stack_push(operands, view);
        value_stack_push(operands, value_integer(0));
        railway_step_to(machine, RAILWAY_S_TRY, term, RAILWAY_FORM_SEARCH);
    }
}

/// w[k] = v, and declare(σ, x, v) = σ₁
/// ─────────────────────────────────────────────────────────────────────────── S-Try-Attempt
/// ⟨d, try (x at k of w) S, σ⟩ → ⟨d, attempt v of try (x at k of w) S ⟪S⟫, σ₁⟩
///
/// w[k] = v, and declare(σ, x, v) fails
/// ───────────────────────────────────────────────────────── S-Try-Clash
/// ⟨d, try (x at k of w) S, σ⟩ → ⟨error RailwayNameClash, σ⟩
///
/// w has no element k
/// ──────────────────────────────────────────────────────────── S-Try-Exhausted
/// ⟨d, try (x at k of w) S, σ⟩ → ⟨error RailwayExhaustedTry, σ⟩
static void search(RailwayMachine *machine, const Term *term) {
    RailwayState *state = &machine->state;
    const Value *top = value_stack_top(&state->operands, 2);
    const Value element = railway_view_element(state, top[0], top[1]);
    if (element.kind == VALUE_NONE) {
        railway_fault_exhausted(state, term, top[1]);
        railway_step_fails(machine, RAILWAY_S_TRY_EXHAUSTED, term);
        return;
    }
    value_stack_push(&state->operands, value_retain(element));
    if (railway_attempt(state, railway_action_of(machine, RAILWAY_S_TRY_ATTEMPT), element)) {
        railway_push_frame(machine, RAILWAY_FRAME_ATTEMPT, machine->focus, RAILWAY_FORWARDS);
        railway_step_to(machine, RAILWAY_S_TRY_ATTEMPT, term->children[1], RAILWAY_FORM_TERM);
    } else {
        railway_step_fails(machine, RAILWAY_S_TRY_CLASH, term);
    }
}

/// ─────────────────────────────────────────────────────────────── S-Try-Back
/// ⟨back, try (x in e) S yrt, σ⟩ → ⟨back, untry (x in e) S ⟪S⟫, σ⟩
static void start_untrying(RailwayMachine *machine, const Term *term) {
    push_frame(machine, RAILWAY_FRAME_UNTRY, term, RAILWAY_FORM_TERM);
    railway_step_to(machine, RAILWAY_S_TRY_BACK, term->children[1], RAILWAY_FORM_TERM);
}

/// d(x…, y…) = (p…, q…), and send(σ, p…) = σ₁
/// ───────────────────────────────────────────────────── S-Send
/// ⟨d, (x…) => S => (y…), σ⟩ → ⟨d, chain⟪S⟫ => (q…), σ₁⟩
///
/// d(x…, y…) = (p…, q…), and send(σ, p…) fails with κ
/// ────────────────────────────────────────────────── S-Send-Fail
/// ⟨d, (x…) => S => (y…), σ⟩ → ⟨error κ, σ⟩
static void chain(RailwayMachine *machine, const Term *term) {
    if (railway_send(&machine->state, railway_action_of(machine, RAILWAY_S_SEND))) {
        push_frame(machine, RAILWAY_FRAME_CHAIN, term, RAILWAY_FORM_TERM);
        railway_step_to(machine, RAILWAY_S_SEND, term->children[1], RAILWAY_FORM_TERM);
    } else {
        railway_step_fails(machine, RAILWAY_S_SEND_FAIL, term);
    }
}

/// enter(d, C, σ) = (S, d′, σ₁)
/// ──────────────────────────────── S-Enter
/// ⟨d, C, σ⟩ → ⟨d, C⟪S⟫ from σ, σ₁⟩
///
/// enter(d, C, σ) fails with κ
/// ─────────────────────────── S-Enter-Fail
/// ⟨d, C, σ⟩ → ⟨error κ, σ⟩
static void call(RailwayMachine *machine, const Term *term) {
    RailwayState *state = &machine->state;
    if (state->recorder != NULL) {
        machine->caller_states =
            memory_reserve((void *)machine->caller_states, &machine->caller_state_capacity,
                           state->caller_count + 1, sizeof(Snapshot *));
        machine->caller_states[state->caller_count] = state->snapshot;
    }
    const Term *body = railway_enter(state, railway_action_of(machine, RAILWAY_S_ENTER));
    if (body == NULL) {
        railway_step_fails(machine, RAILWAY_S_ENTER_FAIL, term);
        return;
    }
    railway_push_frame(machine, RAILWAY_FRAME_CALL, machine->focus,
                       railway_callee_direction(term, machine->direction));
    railway_step_to(machine, RAILWAY_S_ENTER, body, RAILWAY_FORM_TERM);
}

static inline void contract_term(RailwayMachine *machine, const Term *term) {
    if (railway_is_skipped(term, machine->direction)) {
        /// S is skipped in d
        /// ───────────────── S-Mono-Skip
        /// ⟨d, S, σ⟩ → σ
        railway_complete(machine, RAILWAY_S_MONO_SKIP, RAILWAY_NORMAL);
        return;
    }
    switch (term->constructor) {
    case RAILWAY_SKIP:
        /// ──────────────── S-Skip
        /// ⟨d, skip, σ⟩ → σ
        railway_complete(machine, RAILWAY_S_SKIP, RAILWAY_NORMAL);
        break;
    case RAILWAY_SEQ:
        sequence(machine);
        break;
    case RAILWAY_IF:
        conditional(machine, term);
        break;
    case RAILWAY_LOOP:
        (railway_has(term, RAILWAY_MONO) ? mono_loop : plain_loop)(machine, term);
        break;
    case RAILWAY_FOR:
        start_walk(machine, term);
        break;
    case RAILWAY_DO:
        do_yield_undo(machine, term);
        break;
    case RAILWAY_TRY:
        (machine->direction == RAILWAY_BACK ? start_untrying : start_search)(machine, term);
        break;
    case RAILWAY_CATCH:
        catch_statement(machine, term);
        break;
    case RAILWAY_CHAIN:
        chain(machine, term);
        break;
    case RAILWAY_CALL:
        call(machine, term);
        break;
    default:
        if (stage_operands(machine, term)) {
            railway_contract_atom(machine, railway_acts_as(term, machine->direction));
        }
    }
}

void railway_contract(RailwayMachine *machine) {
    const Term *term = machine->focus.term;
    if (!railway_begin_step(machine)) {
        return;
    }
    if (machine->focus.rewind) {
        start_rewinding(machine);
        return;
    }
    switch (machine->focus.form) {
    case RAILWAY_FORM_TERM:
        contract_term(machine, term);
        break;
    case RAILWAY_FORM_AGAIN:
        plain_loop(machine, term);
        break;
    case RAILWAY_FORM_ASSERT:
        assertion(machine, term);
        break;
    case RAILWAY_FORM_WALK:
        walk(machine, term);
        break;
    case RAILWAY_FORM_SAME_VIEW:
        same_view(machine, term);
        break;
    case RAILWAY_FORM_UNDO:
        undo(machine, term);
        break;
    case RAILWAY_FORM_EXPECTING:
        start_search(machine, term);
        break;
    case RAILWAY_FORM_SEARCH:
        search(machine, term);
        break;
    case RAILWAY_FORM_LAST_PASS:
        sequence(machine);
        break;
    case RAILWAY_FORM_LET:
        remove_passed(machine);
        break;
    }
}
