// The big-step rules for statements: ⟨S, σ⟩ ⇓ o.
//
// An error ends the whole run, so a rule that fails may leave its operands on the stack.
#include "semantics/jtv/big_step.h"

// A rule either has its outcome, or ends in a last premise whose outcome will be its own.
// jtv_execute runs that premise in its loop, so a long run needs no stack.
typedef struct Next {
    JtvFlow flow;
    const Term *last_premise;
} Next;

static inline Next done(JtvFlow flow) {
    return (Next){flow, NULL};
}

static inline Next ends(JtvState *state, JtvRule rule, JtvFlow flow) {
    return done(jtv_conclude(state, rule, flow));
}

// For a rule whose last act was an operation on the state, which may have ended the run.
static inline Next ends_normally(JtvState *state, JtvRule rule, bool going) {
    return ends(state, rule, going ? JTV_NORMAL : JTV_HALTED);
}

static inline Next goes_on(JtvState *state, JtvRule rule, const Term *last_premise) {
    state->rule_counts[rule]++;
    if (state->recorder != NULL) {
        recorder_tail(state->recorder, &jtv_rules[rule]);
    }
    return (Next){JTV_NORMAL, last_premise};
}

static Next fails(JtvState *state, JtvRule rule, const Term *term, const Value *values) {
    return done(jtv_start_error(state, rule, term, value_none(), values));
}

/// operands(S) = e₁, …, eₙ    ⟦eᵢ⟧(σ) = vᵢ for i < k    ⟦eₖ⟧(σ) = error κ
/// ────────────────────────────────────────────────────────────────────── B-Operand-Error
/// ⟨S, σ⟩ ⇓ ⟨error κ, σ⟩
static Next operand_failed(JtvState *state) {
    return done(jtv_pass_error(state, JTV_B_OPERAND_ERROR));
}

/// ⟦e⟧(σ) = v
/// ───────────────────── B-Assign
/// ⟨x = e, σ⟩ ⇓ σ[x ↦ v]
static Next assign(JtvState *state, const Term *term) {
    const Value value = jtv_evaluate(state, term->children[0]);
    if (value.kind == VALUE_NONE) {
        return operand_failed(state);
    }
    return ends_normally(state, JTV_B_ASSIGN, jtv_write(state, JTV_B_ASSIGN, term, value));
}

/// ⟨S₁, σ⟩ ⇓ σ′    ⟨S₂, σ′⟩ ⇓ o
/// ──────────────────────────── B-Seq
/// ⟨S₁; S₂, σ⟩ ⇓ o
///
/// ⟨S₁, σ⟩ ⇓ a
/// ─────────────── B-Seq-Abrupt
/// ⟨S₁; S₂, σ⟩ ⇓ a
static Next sequence(JtvState *state, const Term *term) {
    const JtvFlow flow = jtv_execute(state, term->children[0]);
    return flow == JTV_NORMAL ? goes_on(state, JTV_B_SEQ, term->children[1])
                              : ends(state, JTV_B_SEQ_ABRUPT, flow);
}

static inline bool test(JtvState *state, const Term *condition, bool *truth) {
    const Value value = jtv_evaluate(state, condition);
    *truth = value.kind != VALUE_NONE && jtv_truth(value);
    value_release(value);
    return value.kind != VALUE_NONE;
}

/// ⟦b⟧(σ) = v    truth(v) = true    ⟨S₁, σ⟩ ⇓ o
/// ──────────────────────────────────────────── B-If-True
/// ⟨if b { S₁ } else { S₂ }, σ⟩ ⇓ o
///
/// ⟦b⟧(σ) = v    truth(v) = false    ⟨S₂, σ⟩ ⇓ o
/// ───────────────────────────────────────────── B-If-False
/// ⟨if b { S₁ } else { S₂ }, σ⟩ ⇓ o
static Next conditional(JtvState *state, const Term *term) {
    bool truth;
    if (!test(state, term->children[0], &truth)) {
        return operand_failed(state);
    }
    return truth ? goes_on(state, JTV_B_IF_TRUE, term->children[1])
                 : goes_on(state, JTV_B_IF_FALSE, term->children[2]);
}

/// ⟦b⟧(σ) = v    truth(v) = false
/// ────────────────────────────── B-While-False
/// ⟨while b { S }, σ⟩ ⇓ σ
///
/// ⟦b⟧(σ) = v    truth(v) = true    ⟨S, σ⟩ ⇓ σ′    ⟨while b { S }, σ′⟩ ⇓ o
/// ─────────────────────────────────────────────────────────────────────── B-While-True
/// ⟨while b { S }, σ⟩ ⇓ o
///
/// ⟦b⟧(σ) = v    truth(v) = true    ⟨S, σ⟩ ⇓ a
/// ─────────────────────────────────────────── B-While-Abrupt
/// ⟨while b { S }, σ⟩ ⇓ a
static Next while_loop(JtvState *state, const Term *term) {
    bool truth;
    if (!test(state, term->children[0], &truth)) {
        return operand_failed(state);
    }
    if (!truth) {
        return ends(state, JTV_B_WHILE_FALSE, JTV_NORMAL);
    }
    const JtvFlow flow =
        run_spend_fuel(state->run, term) ? jtv_execute(state, term->children[1]) : JTV_HALTED;
    return flow == JTV_NORMAL ? goes_on(state, JTV_B_WHILE_TRUE, term)
                              : ends(state, JTV_B_WHILE_ABRUPT, flow);
}

/// next(c) is undefined
/// ─────────────────────────── B-For-Done
/// ⟨for x over c { S }, σ⟩ ⇓ σ
///
/// next(c) = (v, c′)    ⟨S, σ[x ↦ v]⟩ ⇓ σ′    ⟨for x over c′ { S }, σ′⟩ ⇓ o
/// ──────────────────────────────────────────────────────────────────────── B-For-Pass
/// ⟨for x over c { S }, σ⟩ ⇓ o
///
/// next(c) = (v, c′)    ⟨S, σ[x ↦ v]⟩ ⇓ a
/// ────────────────────────────────────── B-For-Abrupt
/// ⟨for x over c { S }, σ⟩ ⇓ a
static Next for_pass(JtvState *state, const Term *loop, Value *cursor) {
    if (state->recorder != NULL &&
        !jtv_record_start(state, JTV_JUDGMENT_STATEMENT,
                          jtv_cursor_term(&state->recorder->arena, loop, cursor))) {
        return done(JTV_HALTED);
    }
    const Value element = jtv_cursor_next(cursor);
    if (element.kind == VALUE_NONE) {
        return ends(state, JTV_B_FOR_DONE, JTV_NORMAL);
    }
    if (!run_spend_fuel(state->run, loop)) {
        value_release(element);
        return done(JTV_HALTED);
    }
    const JtvFlow flow = jtv_write(state, JTV_B_FOR_PASS, loop, element)
                             ? jtv_execute(state, jtv_loop_body(loop))
                             : JTV_HALTED;
    return flow == JTV_NORMAL ? goes_on(state, JTV_B_FOR_PASS, loop)
                              : ends(state, JTV_B_FOR_ABRUPT, flow);
}

// The last premise of `rule` is the loop over the cursor on top of the operands. No term stands
// for that, so its passes are run here.
static Next for_over(JtvState *state, JtvRule rule, const Term *loop) {
    const size_t base = state->operands.count - JTV_CURSOR_VALUES;
    Next next = goes_on(state, rule, loop);
    while (next.last_premise != NULL) {
        next = for_pass(state, loop, state->operands.at + base);
    }
    value_stack_truncate(&state->operands, base);
    return next;
}

/// ⟦eᵢ⟧(σ) = vᵢ    range(v₁, v₂, v₃) = c    ⟨for x over c { S }, σ⟩ ⇓ o
/// ──────────────────────────────────────────────────────────────────── B-For-Range
/// ⟨for x in e₁..e₂..e₃ { S }, σ⟩ ⇓ o
///
/// ⟦eᵢ⟧(σ) = vᵢ    range(v₁, v₂, v₃) is undefined
/// ───────────────────────────────────────────────────────── B-For-Range-Mismatch
/// ⟨for x in e₁..e₂..e₃ { S }, σ⟩ ⇓ ⟨error type-mismatch, σ⟩
static Next for_range(JtvState *state, const Term *term) {
    const size_t count = term->count - 1;
    if (!jtv_evaluate_operands(state, term, count)) {
        return operand_failed(state);
    }
    return jtv_cursor_from_range(&state->operands, count)
               ? for_over(state, JTV_B_FOR_RANGE, term)
               : fails(state, JTV_B_FOR_RANGE_MISMATCH, term,
                       value_stack_top(&state->operands, count));
}

/// ⟦e⟧(σ) = [v₁, …, vₙ]    ⟨for x over [v₁, …, vₙ] { S }, σ⟩ ⇓ o
/// ───────────────────────────────────────────────────────────── B-For-List
/// ⟨for x in e { S }, σ⟩ ⇓ o
///
/// ⟦e⟧(σ) = v    v is not a list
/// ──────────────────────────────────────────────── B-For-List-Mismatch
/// ⟨for x in e { S }, σ⟩ ⇓ ⟨error type-mismatch, σ⟩
static Next for_list(JtvState *state, const Term *term) {
    if (!jtv_evaluate_operands(state, term, 1)) {
        return operand_failed(state);
    }
    return jtv_cursor_from_list(&state->operands)
               ? for_over(state, JTV_B_FOR_LIST, term)
               : fails(state, JTV_B_FOR_LIST_MISMATCH, term, value_stack_top(&state->operands, 1));
}

/// ⟦e⟧(σ) = v
/// ───────────────────────────── B-Return
/// ⟨return e, σ⟩ ⇓ ⟨return v, σ⟩
static Next return_value(JtvState *state, const Term *term) {
    const Value value = jtv_evaluate(state, term->children[0]);
    if (value.kind == VALUE_NONE) {
        return operand_failed(state);
    }
    value_replace(&state->returned, value);
    return ends(state, JTV_B_RETURN, JTV_RETURNING);
}

/// ⟦eᵢ⟧(σ) = vᵢ
/// ────────────────────────────────────── B-Print
/// ⟨print(e₁, …, eₙ), σ⟩ ⇓ emit(σ, v₁…vₙ)
static Next print(JtvState *state, const Term *term) {
    if (!jtv_evaluate_operands(state, term, term->count)) {
        return operand_failed(state);
    }
    return ends_normally(state, JTV_B_PRINT, jtv_emit(state, JTV_B_PRINT, term));
}

/// ⟦e⟧(σ) = v
/// ────────── B-Discard
/// ⟨e, σ⟩ ⇓ σ
static Next discard(JtvState *state, const Term *term) {
    const Value value = jtv_evaluate(state, term->children[0]);
    value_release(value);
    return value.kind == VALUE_NONE ? operand_failed(state)
                                    : ends(state, JTV_B_DISCARD, JTV_NORMAL);
}

/// read(σ) = (v, σ′)
/// ──────────────────────────── B-Input-Assign
/// ⟨x = input(), σ⟩ ⇓ σ′[x ↦ v]
///
/// read(σ) = (v, σ′)
/// ──────────────────────────────────── B-Input-Return
/// ⟨return input(), σ⟩ ⇓ ⟨return v, σ′⟩
///
/// read(σ) = (v, σ′)
/// ───────────────── B-Input-Discard
/// ⟨input(), σ⟩ ⇓ σ′
///
/// S is one of the three input statements    read(σ) is undefined
/// ────────────────────────────────────────────────────────────── B-Input-End
/// ⟨S, σ⟩ ⇓ ⟨error end-of-input, σ⟩
static Next input(JtvState *state, const Term *term, JtvRule rule) {
    Value line;
    if (!jtv_read(state, rule, term, &line)) {
        return done(JTV_HALTED);
    }
    if (line.kind == VALUE_NONE) {
        return fails(state, JTV_B_INPUT_END, term, NULL);
    }
    if (term->constructor == JTV_INPUT_ASSIGN) {
        return ends_normally(state, rule, jtv_write(state, rule, term, line));
    }
    value_replace(&state->returned, line);
    return ends(state, rule, term->constructor == JTV_INPUT_RETURN ? JTV_RETURNING : JTV_NORMAL);
}

/// ⟦eᵢ⟧(σ) = vᵢ    enter(σ, f, v₁…vₙ) = (S, σ₁)    ⟨S, σ₁⟩ ⇓ o    o is σ₂ or ⟨return v, σ₂⟩
/// ─────────────────────────────────────────────────────────────────────────────────────── B-Invoke
/// ⟨f(e₁, …, eₙ), σ⟩ ⇓ leave(σ, σ₂)
///
/// ⟦eᵢ⟧(σ) = vᵢ    enter(σ, f, v₁…vₙ) = (S, σ₁)    ⟨S, σ₁⟩ ⇓ ⟨error κ, σ₂⟩
/// ─────────────────────────────────────────────────────────────────────── B-Invoke-Error
/// ⟨f(e₁, …, eₙ), σ⟩ ⇓ ⟨error κ, leave(σ, σ₂)⟩
///
/// ⟦eᵢ⟧(σ) = vᵢ    enter(σ, f, v₁…vₙ) is undefined
/// ───────────────────────────────────────────────── B-Invoke-Undefined
/// ⟨f(e₁, …, eₙ), σ⟩ ⇓ ⟨error undefined-function, σ⟩
static Next invoke(JtvState *state, const Term *term) {
    if (!jtv_evaluate_operands(state, term, term->count)) {
        return operand_failed(state);
    }
    const JtvDefinition *callee = jtv_callee(state, term);
    if (callee == NULL) {
        return fails(state, JTV_B_INVOKE_UNDEFINED, term, NULL);
    }
    const JtvFlow flow = jtv_enter_call(state, JTV_B_INVOKE, term, callee)
                             ? jtv_execute(state, callee->term->children[JTV_DEFINE_BODY])
                             : JTV_HALTED;
    if (flow == JTV_HALTED || !jtv_leave_call(state, JTV_B_INVOKE, term, flow)) {
        return done(JTV_HALTED);
    }
    return flow == JTV_FAILING ? ends(state, JTV_B_INVOKE_ERROR, flow)
                               : ends(state, JTV_B_INVOKE, JTV_NORMAL);
}

/// ⟨S, σ⟩ ⇓ ⟨return v, σ′⟩
/// ─────────────────────── B-Top-Return
/// ⟨top⟪S⟫, σ⟩ ⇓ σ′
///
/// ⟨S, σ⟩ ⇓ o    o is not a return
/// ─────────────────────────────── B-Top-Other
/// ⟨top⟪S⟫, σ⟩ ⇓ o
static Next top_level(JtvState *state, const Term *term) {
    const JtvFlow flow = jtv_execute(state, term->children[0]);
    return flow == JTV_RETURNING ? ends(state, JTV_B_TOP_RETURN, JTV_NORMAL)
                                 : ends(state, JTV_B_TOP_OTHER, flow);
}

/// ⟦e⟧(σ) = v    σ(x) ± v = v′
/// ─────────────────────────── B-Update
/// ⟨x ±= e, σ⟩ ⇓ σ[x ↦ v′]
///
/// ⟦e⟧(σ) = v    σ(x) ± v = v′
/// ─────────────────────────────────────────────── B-Update-Logged
/// ⟨x ±= e -> t, σ⟩ ⇓ log(σ, t, x ±= e, v)[x ↦ v′]
///
/// ⟦e⟧(σ) = v    x ∉ σ
/// ───────────────────────────────────────── B-Update-Unbound
/// ⟨x ±= e, σ⟩ ⇓ ⟨error unbound-variable, σ⟩
///
/// ⟦e⟧(σ) = v    x ∈ σ and σ(x) ± v is undefined
/// ───────────────────────────────────────────── B-Update-Mismatch
/// ⟨x ±= e, σ⟩ ⇓ ⟨error type-mismatch, σ⟩
static Next update(JtvState *state, const Term *term) {
    if (!jtv_evaluate_operands(state, term, 1)) {
        return operand_failed(state);
    }
    const Value amount = *value_stack_top(&state->operands, 1);
    const Value old = jtv_lookup(state, term);
    if (old.kind == VALUE_NONE) {
        return fails(state, JTV_B_UPDATE_UNBOUND, term, &amount);
    }
    const Value sum = jtv_add_signed(old, (term->detail & JTV_UPDATE_MINUS) != 0, amount);
    if (!value_is_defined(sum)) {
        return done(jtv_start_error(state, JTV_B_UPDATE_MISMATCH, term, sum, &amount));
    }
    const JtvRule rule = term->link == NULL ? JTV_B_UPDATE : JTV_B_UPDATE_LOGGED;
    const bool going = (term->link == NULL || jtv_log(state, rule, term, amount)) &&
                       jtv_write(state, rule, term, value_retain(sum));
    value_release(sum);
    value_release(value_stack_pop(&state->operands));
    return ends_normally(state, rule, going);
}

/// ⟨S, σ⟩ ⇓ σ′    ⟨inverse(S), σ′⟩ ⇓ σ″    σ″ restores σ
/// ───────────────────────────────────────────────────── B-Reverse
/// ⟨reverse { S }, σ⟩ ⇓ σ′
///
/// ⟨S, σ⟩ ⇓ σ′    ⟨inverse(S), σ′⟩ ⇓ σ″    σ″ does not restore σ
/// ───────────────────────────────────────────────────────────── B-Reverse-Lossy
/// ⟨reverse { S }, σ⟩ ⇓ ⟨error irreversible, σ″⟩
///
/// ⟨S, σ⟩ ⇓ a
/// ────────────────────── B-Reverse-Abrupt
/// ⟨reverse { S }, σ⟩ ⇓ a
///
/// ⟨S, σ⟩ ⇓ σ′    ⟨inverse(S), σ′⟩ ⇓ a
/// ─────────────────────────────────── B-Reverse-Inverse-Abrupt
/// ⟨reverse { S }, σ⟩ ⇓ a
static Next reverse(JtvState *state, const Term *term) {
    jtv_save_targets(state, term);
    const JtvFlow forward = jtv_execute(state, term->children[0]);
    if (forward != JTV_NORMAL) {
        return ends(state, JTV_B_REVERSE_ABRUPT, forward);
    }
    const Snapshot *result = state->snapshot;
    jtv_save_targets(state, term);
    const JtvFlow backward = jtv_execute(state, term->link->children[0]);
    if (backward != JTV_NORMAL) {
        return ends(state, JTV_B_REVERSE_INVERSE_ABRUPT, backward);
    }
    Value before;
    const Term *unrestored = jtv_unrestored(state, term, &before);
    if (unrestored != NULL) {
        return fails(state, JTV_B_REVERSE_LOSSY, unrestored, &before);
    }
    jtv_keep_forward_result(state, term, result);
    return ends(state, JTV_B_REVERSE, JTV_NORMAL);
}

/// ⟨S, σ[t ↦ []]⟩ ⇓ o
/// ────────────────────────────── B-Reversible
/// ⟨reversible { S } -> t, σ⟩ ⇓ o
static Next reversible(JtvState *state, const Term *term) {
    return jtv_write_token(state, JTV_B_REVERSIBLE, term, value_items(VALUE_LIST, NULL, 0))
               ? goes_on(state, JTV_B_REVERSIBLE, term->children[0])
               : done(JTV_HALTED);
}

/// undo(σ, t) = σ′    ⟨reverse t, σ′⟩ ⇓ o
/// ────────────────────────────────────── B-Undo-Entry
/// ⟨reverse t, σ⟩ ⇓ o
///
/// σ(t) = []
/// ────────────────────────── B-Undo-Done
/// ⟨reverse t, σ⟩ ⇓ σ[t ↦ ()]
///
/// σ(t) is a log with an entry    undo(σ, t) is undefined
/// ────────────────────────────────────────────────────── B-Undo-Mismatch
/// ⟨reverse t, σ⟩ ⇓ ⟨error type-mismatch, σ⟩
///
/// σ(t) is not a log
/// ─────────────────────────────────────── B-Undo-Spent
/// ⟨reverse t, σ⟩ ⇓ ⟨error spent-token, σ⟩
static Next undo(JtvState *state, const Term *term) {
    const Value log = jtv_lookup(state, term);
    if (log.kind != VALUE_LIST) {
        return fails(state, JTV_B_UNDO_SPENT, term, NULL);
    }
    if (log.items->count == 0) {
        return ends_normally(state, JTV_B_UNDO_DONE,
                             jtv_write_token(state, JTV_B_UNDO_DONE, term, value_unit()));
    }
    const Value value = jtv_undone_value(state, term);
    if (!value_is_defined(value)) {
        return done(jtv_start_error(state, JTV_B_UNDO_MISMATCH, term, value, NULL));
    }
    return jtv_undo(state, JTV_B_UNDO_ENTRY, term, value) ? goes_on(state, JTV_B_UNDO_ENTRY, term)
                                                          : done(JTV_HALTED);
}

/// σ(t) is a log
/// ────────────────────────── B-Abandon
/// ⟨abandon t, σ⟩ ⇓ σ[t ↦ ()]
///
/// σ(t) is not a log
/// ─────────────────────────────────────── B-Abandon-Spent
/// ⟨abandon t, σ⟩ ⇓ ⟨error spent-token, σ⟩
static Next abandon(JtvState *state, const Term *term) {
    if (jtv_lookup(state, term).kind != VALUE_LIST) {
        return fails(state, JTV_B_ABANDON_SPENT, term, NULL);
    }
    return ends_normally(state, JTV_B_ABANDON,
                         jtv_write_token(state, JTV_B_ABANDON, term, value_unit()));
}

static inline Next apply_rule(JtvState *state, const Term *term) {
    switch (term->constructor) {
    case JTV_ASSIGN:
        return assign(state, term);
    case JTV_SEQ:
        return sequence(state, term);
    case JTV_IF:
        return conditional(state, term);
    case JTV_WHILE:
        return while_loop(state, term);
    case JTV_FOR_RANGE:
        return for_range(state, term);
    case JTV_FOR_LIST:
        return for_list(state, term);
    case JTV_RETURN:
        return return_value(state, term);
    case JTV_PRINT:
        return print(state, term);
    case JTV_DISCARD:
        return discard(state, term);
    case JTV_INPUT_ASSIGN:
        return input(state, term, JTV_B_INPUT_ASSIGN);
    case JTV_INPUT_RETURN:
        return input(state, term, JTV_B_INPUT_RETURN);
    case JTV_INPUT_DISCARD:
        return input(state, term, JTV_B_INPUT_DISCARD);
    case JTV_INVOKE:
        return invoke(state, term);
    case JTV_TOP:
        return top_level(state, term);
    case JTV_UPDATE:
        return update(state, term);
    case JTV_REVERSE:
        return reverse(state, term);
    case JTV_REVERSIBLE:
        return reversible(state, term);
    case JTV_UNDO:
        return undo(state, term);
    case JTV_ABANDON:
        return abandon(state, term);
    case JTV_REVERSIBLE_PLAIN:
        /// ⟨S, σ⟩ ⇓ o
        /// ───────────────────────── B-Reversible-Plain
        /// ⟨reversible { S }, σ⟩ ⇓ o
        return goes_on(state, JTV_B_REVERSIBLE_PLAIN, term->children[0]);
    case JTV_DEFINE:
        /// ──────────────────────── B-Define
        /// ⟨fn f, σ⟩ ⇓ define(σ, f)
        return ends_normally(state, JTV_B_DEFINE, jtv_define(state, JTV_B_DEFINE, term));
    case JTV_MODULE:
        /// ⟨S, σ⟩ ⇓ o
        /// ─────────────────────── B-Module
        /// ⟨module M { S }, σ⟩ ⇓ o
        return goes_on(state, JTV_B_MODULE, term->children[0]);
    case JTV_IMPORT:
        /// ───────────────── B-Import
        /// ⟨import M, σ⟩ ⇓ σ
        return ends(state, JTV_B_IMPORT, JTV_NORMAL);
    default:
        /// ───────────── B-Skip
        /// ⟨skip, σ⟩ ⇓ σ
        return ends(state, JTV_B_SKIP, JTV_NORMAL);
    }
}

JtvFlow jtv_execute(JtvState *state, const Term *term) {
    Next next = {JTV_NORMAL, term};
    while (next.last_premise != NULL) {
        next = jtv_begin(state, JTV_JUDGMENT_STATEMENT, next.last_premise)
                   ? apply_rule(state, next.last_premise)
                   : done(JTV_HALTED);
    }
    return next.flow;
}

void jtv_big_step(Run *run) {
    JtvState state;
    jtv_state_start(&state, run);
    const Term *root = run->program->root;
    Value result = value_none();
    if (jtv_is_expression(root)) {
        result = jtv_evaluate(&state, root);
    } else {
        jtv_execute(&state, root);
    }
    run_end(run, result);
    value_release(result);
    jtv_state_finish(&state);
}
