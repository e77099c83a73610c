// The small-step rules for statements and calls: what each redex steps to.
//
// A redex's evaluated operands are the topmost values of the operand stack. An error ends the whole
// run, so a rule that fails may leave them there.
#include "semantics/jtv/small_step.h"

static inline void drop(JtvMachine *machine, size_t count) {
    value_stack_truncate(&machine->state.operands, machine->state.operands.count - count);
}

static inline void goes_on(JtvMachine *machine, JtvRule rule, const Term *term) {
    jtv_step_to(machine, rule, term, JTV_PHASE_TERM);
}

// For a rule whose last act was an operation on the state, which may have ended the run.
static inline void ends_normally(JtvMachine *machine, JtvRule rule, bool going) {
    jtv_complete(machine, rule, going ? JTV_NORMAL : JTV_HALTED);
}

// A frame that is part of this step's result, so the next step is the first to pass through it.
static inline JtvFrame *enclose(JtvMachine *machine, JtvFrameKind kind, JtvRule congruence) {
    return jtv_push_frame(machine, kind, congruence, machine->focus, machine->steps + 1);
}

static void enter(JtvMachine *machine, JtvRule rule, JtvRule congruence, JtvRule undefined) {
    const JtvDefinition *callee = jtv_callee(&machine->state, machine->focus);
    if (callee == NULL) {
        jtv_step_fails(machine, undefined, 0, value_none());
    } else if (jtv_enter_call(&machine->state, rule, machine->focus, callee)) {
        enclose(machine, JTV_FRAME_CALL, congruence);
        goes_on(machine, rule, callee->term->children[JTV_DEFINE_BODY]);
    }
}

/// enter(σ, f, v₁…vₙ) = (S, σ₁)
/// ──────────────────────────── S-Call-Enter
/// ⟨f(v₁, …, vₙ), σ⟩ → f⟪S, σ₁⟫
///
/// ⟨S, σ₁⟩ → ⟨S′, σ₂⟩
/// ───────────────────────── S-Call-Step
/// ⟨f⟪S, σ₁⟫, σ⟩ → f⟪S′, σ₂⟫
///
/// enter(σ, f, v₁…vₙ) is undefined
/// ──────────────────────────────────────────── S-Call-Undefined
/// ⟨f(v₁, …, vₙ), σ⟩ → error undefined-function
static void call(JtvMachine *machine) {
    enter(machine, JTV_S_CALL_ENTER, JTV_S_CALL_STEP, JTV_S_CALL_UNDEFINED);
}

/// enter(σ, f, v₁…vₙ) = (S, σ₁)
/// ───────────────────────────────── S-Invoke-Enter
/// ⟨f(v₁, …, vₙ), σ⟩ → ⟨f⟪S, σ₁⟫, σ⟩
///
/// ⟨S, σ₁⟩ → ⟨S′, σ₂⟩
/// ────────────────────────────── S-Invoke-Step
/// ⟨f⟪S, σ₁⟫, σ⟩ → ⟨f⟪S′, σ₂⟫, σ⟩
///
/// enter(σ, f, v₁…vₙ) is undefined
/// ───────────────────────────────────────────────── S-Invoke-Undefined
/// ⟨f(v₁, …, vₙ), σ⟩ → ⟨error undefined-function, σ⟩
static void invoke(JtvMachine *machine) {
    enter(machine, JTV_S_INVOKE_ENTER, JTV_S_INVOKE_STEP, JTV_S_INVOKE_UNDEFINED);
}

/// ───────────────────── S-Assign
/// ⟨x = v, σ⟩ → σ[x ↦ v]
static inline void assign(JtvMachine *machine, const Term *term) {
    const Value value = value_stack_pop(&machine->state.operands);
    ends_normally(machine, JTV_S_ASSIGN, jtv_write(&machine->state, JTV_S_ASSIGN, term, value));
}

/// truth(v) = true
/// ────────────────────────────────────── S-If-True
/// ⟨if v { S₁ } else { S₂ }, σ⟩ → ⟨S₁, σ⟩
///
/// truth(v) = false
/// ────────────────────────────────────── S-If-False
/// ⟨if v { S₁ } else { S₂ }, σ⟩ → ⟨S₂, σ⟩
static inline void conditional(JtvMachine *machine, const Term *term) {
    const bool truth = jtv_last_truth(machine);
    drop(machine, 1);
    // The true branch of an unfolded while is a loop pass.
    if (!truth) {
        goes_on(machine, JTV_S_IF_FALSE, term->children[2]);
    } else if (term->link == NULL || run_spend_fuel(machine->state.run, term->link)) {
        goes_on(machine, JTV_S_IF_TRUE, term->children[1]);
    }
}

/// range(v₁, v₂, v₃) = c
/// ──────────────────────────────────────────────────────── S-For-Range
/// ⟨for x in v₁..v₂..v₃ { S }, σ⟩ → ⟨for x over c { S }, σ⟩
///
/// range(v₁, v₂, v₃) is undefined
/// ───────────────────────────────────────────────────────── S-For-Range-Mismatch
/// ⟨for x in v₁..v₂..v₃ { S }, σ⟩ → ⟨error type-mismatch, σ⟩
static void for_range(JtvMachine *machine, const Term *term, size_t count) {
    if (jtv_cursor_from_range(&machine->state.operands, count)) {
        jtv_step_to(machine, JTV_S_FOR_RANGE, term, JTV_PHASE_CURSOR);
    } else {
        jtv_step_fails(machine, JTV_S_FOR_RANGE_MISMATCH, count, value_none());
    }
}

/// v is a list
/// ─────────────────────────────────────────────── S-For-List
/// ⟨for x in v { S }, σ⟩ → ⟨for x over v { S }, σ⟩
///
/// v is not a list
/// ──────────────────────────────────────────────── S-For-List-Mismatch
/// ⟨for x in v { S }, σ⟩ → ⟨error type-mismatch, σ⟩
static void for_list(JtvMachine *machine, const Term *term) {
    if (jtv_cursor_from_list(&machine->state.operands)) {
        jtv_step_to(machine, JTV_S_FOR_LIST, term, JTV_PHASE_CURSOR);
    } else {
        jtv_step_fails(machine, JTV_S_FOR_LIST_MISMATCH, 1, value_none());
    }
}

/// next(c) is undefined
/// ─────────────────────────── S-For-Done
/// ⟨for x over c { S }, σ⟩ → σ
///
/// next(c) = (v, c′)
/// ──────────────────────────────────────────────────────────── S-For-Pass
/// ⟨for x over c { S }, σ⟩ → ⟨S; for x over c′ { S }, σ[x ↦ v]⟩
static void for_over(JtvMachine *machine, const Term *loop) {
    JtvState *state = &machine->state;
    const Value element = jtv_cursor_next(value_stack_top(&state->operands, JTV_CURSOR_VALUES));
    if (element.kind == VALUE_NONE) {
        drop(machine, JTV_CURSOR_VALUES);
        jtv_complete(machine, JTV_S_FOR_DONE, JTV_NORMAL);
    } else if (!run_spend_fuel(state->run, loop)) {
        value_release(element);
    } else if (jtv_write(state, JTV_S_FOR_PASS, loop, element)) {
        JtvFrame *rest = enclose(machine, JTV_FRAME_SEQ, JTV_S_SEQ_STEP);
        rest->phase = JTV_PHASE_CURSOR;
        rest->base -= JTV_CURSOR_VALUES;
        goes_on(machine, JTV_S_FOR_PASS, jtv_loop_body(loop));
    }
}

/// ───────────────────────────────────────── S-Return
/// ⟨return v, σ⟩ → the outcome ⟨return v, σ⟩
static void return_value(JtvMachine *machine) {
    value_replace(&machine->state.returned, value_stack_pop(&machine->state.operands));
    jtv_complete(machine, JTV_S_RETURN, JTV_RETURNING);
}

/// ───────────────────────── S-Discard
/// ⟨v as a statement, σ⟩ → σ
static void discard(JtvMachine *machine) {
    drop(machine, 1);
    jtv_complete(machine, JTV_S_DISCARD, JTV_NORMAL);
}

/// read(σ) = (v, σ′)
/// ──────────────────────────── S-Input-Assign
/// ⟨x = input(), σ⟩ → σ′[x ↦ v]
///
/// read(σ) = (v, σ′)
/// ──────────────────────────────────── S-Input-Return
/// ⟨return input(), σ⟩ → ⟨return v, σ′⟩
///
/// read(σ) = (v, σ′)
/// ───────────────── S-Input-Discard
/// ⟨input(), σ⟩ → σ′
///
/// S is one of the three input statements    read(σ) is undefined
/// ────────────────────────────────────────────────────────────── S-Input-End
/// ⟨S, σ⟩ → ⟨error end-of-input, σ⟩
static void input(JtvMachine *machine, const Term *term, JtvRule rule) {
    Value line;
    if (!jtv_read(&machine->state, rule, term, &line)) {
        return;
    }
    if (line.kind == VALUE_NONE) {
        jtv_step_fails(machine, JTV_S_INPUT_END, 0, line);
    } else if (term->constructor == JTV_INPUT_ASSIGN) {
        ends_normally(machine, rule, jtv_write(&machine->state, rule, term, line));
    } else {
        value_replace(&machine->state.returned, line);
        jtv_complete(machine, rule,
                     term->constructor == JTV_INPUT_RETURN ? JTV_RETURNING : JTV_NORMAL);
    }
}

/// σ(x) ± v = v′
/// ─────────────────────── S-Update
/// ⟨x ±= v, σ⟩ → σ[x ↦ v′]
///
/// σ(x) ± v = v′
/// ─────────────────────────────────────────────── S-Update-Logged
/// ⟨x ±= v -> t, σ⟩ → log(σ, t, x ±= e, v)[x ↦ v′]
///
/// x ∉ σ
/// ───────────────────────────────────────── S-Update-Unbound
/// ⟨x ±= v, σ⟩ → ⟨error unbound-variable, σ⟩
///
/// x ∈ σ and σ(x) ± v is undefined
/// ────────────────────────────────────── S-Update-Mismatch
/// ⟨x ±= v, σ⟩ → ⟨error type-mismatch, σ⟩
static void update(JtvMachine *machine, const Term *term) {
    JtvState *state = &machine->state;
    const Value amount = *jtv_operands(machine, 1);
    const Value old = jtv_lookup(state, term);
    const Value sum = jtv_add_signed(old, (term->detail & JTV_UPDATE_MINUS) != 0, amount);
    const JtvRule rule = term->link == NULL ? JTV_S_UPDATE : JTV_S_UPDATE_LOGGED;
    if (old.kind == VALUE_NONE) {
        jtv_step_fails(machine, JTV_S_UPDATE_UNBOUND, 1, old);
    } else if (!value_is_defined(sum)) {
        jtv_step_fails(machine, JTV_S_UPDATE_MISMATCH, 1, sum);
    } else if (term->link != NULL && !jtv_log(state, rule, term, amount)) {
        value_release(sum);
    } else {
        drop(machine, 1);
        ends_normally(machine, rule, jtv_write(state, rule, term, sum));
    }
}

/// ──────────────────────────────────────── S-Reverse
/// ⟨reverse { S }, σ⟩ → ⟨S; audit⟪S, σ⟫, σ⟩
static void reverse(JtvMachine *machine, const Term *block) {
    JtvFrame *rest = enclose(machine, JTV_FRAME_SEQ, JTV_S_SEQ_STEP);
    rest->phase = JTV_PHASE_AUDIT;
    rest->before = machine->state.snapshot;
    jtv_save_targets(&machine->state, block);
    goes_on(machine, JTV_S_REVERSE, block->children[0]);
}

/// ───────────────────────────────────────────────── S-Audit
/// ⟨audit⟪S, σ₀⟫, σ⟩ → ⟨trial⟪inverse(S), σ₀, σ⟫, σ⟩
///
/// ⟨S, σ⟩ → ⟨S′, σ′⟩
/// ─────────────────────────────────────────────── S-Trial-Step
/// ⟨trial⟪S, σ₀, σ₁⟫, σ⟩ → ⟨trial⟪S′, σ₀, σ₁⟫, σ′⟩
static void audit(JtvMachine *machine, const Term *block) {
    JtvFrame *trial = enclose(machine, JTV_FRAME_TRIAL, JTV_S_TRIAL_STEP);
    trial->before = machine->audited;
    trial->after = machine->state.snapshot;
    jtv_save_targets(&machine->state, block);
    goes_on(machine, JTV_S_AUDIT, block->link->children[0]);
}

/// ─────────────────────────────────────────── S-Reversible
/// ⟨reversible { S } -> t, σ⟩ → ⟨S, σ[t ↦ []]⟩
static void reversible(JtvMachine *machine, const Term *term) {
    if (jtv_write_token(&machine->state, JTV_S_REVERSIBLE, term,
                        value_items(VALUE_LIST, NULL, 0))) {
        goes_on(machine, JTV_S_REVERSIBLE, term->children[0]);
    }
}

/// undo(σ, t) = σ′
/// ──────────────────────────────── S-Undo-Entry
/// ⟨reverse t, σ⟩ → ⟨reverse t, σ′⟩
///
/// σ(t) = []
/// ────────────────────────── S-Undo-Done
/// ⟨reverse t, σ⟩ → σ[t ↦ ()]
///
/// σ(t) is a log with an entry    undo(σ, t) is undefined
/// ────────────────────────────────────────────────────── S-Undo-Mismatch
/// ⟨reverse t, σ⟩ → ⟨error type-mismatch, σ⟩
///
/// σ(t) is not a log
/// ─────────────────────────────────────── S-Undo-Spent
/// ⟨reverse t, σ⟩ → ⟨error spent-token, σ⟩
static void undo(JtvMachine *machine, const Term *term) {
    JtvState *state = &machine->state;
    const Value log = jtv_lookup(state, term);
    if (log.kind != VALUE_LIST) {
        jtv_step_fails(machine, JTV_S_UNDO_SPENT, 0, value_none());
    } else if (log.items->count == 0) {
        ends_normally(machine, JTV_S_UNDO_DONE,
                      jtv_write_token(state, JTV_S_UNDO_DONE, term, value_unit()));
    } else {
        const Value value = jtv_undone_value(state, term);
        if (!value_is_defined(value)) {
            jtv_step_fails(machine, JTV_S_UNDO_MISMATCH, 0, value);
        } else if (jtv_undo(state, JTV_S_UNDO_ENTRY, term, value)) {
            goes_on(machine, JTV_S_UNDO_ENTRY, term);
        }
    }
}

/// σ(t) is a log
/// ────────────────────────── S-Abandon
/// ⟨abandon t, σ⟩ → σ[t ↦ ()]
///
/// σ(t) is not a log
/// ─────────────────────────────────────── S-Abandon-Spent
/// ⟨abandon t, σ⟩ → ⟨error spent-token, σ⟩
static void abandon(JtvMachine *machine, const Term *term) {
    if (jtv_lookup(&machine->state, term).kind == VALUE_LIST) {
        ends_normally(machine, JTV_S_ABANDON,
                      jtv_write_token(&machine->state, JTV_S_ABANDON, term, value_unit()));
    } else {
        jtv_step_fails(machine, JTV_S_ABANDON_SPENT, 0, value_none());
    }
}

void jtv_contract(JtvMachine *machine, size_t operands) {
    const Term *term = machine->focus;
    if (machine->phase != JTV_PHASE_TERM) {
        (machine->phase == JTV_PHASE_CURSOR ? for_over : audit)(machine, term);
        return;
    }
    switch (term->constructor) {
    case JTV_CALL:
        call(machine);
        break;
    case JTV_ASSIGN:
        assign(machine, term);
        break;
    case JTV_IF:
        conditional(machine, term);
        break;
    case JTV_WHILE:
        /// ───────────────────────────────────────────────────────────────── S-While
        /// ⟨while b { S }, σ⟩ → ⟨if b { S; while b { S } } else { skip }, σ⟩
        goes_on(machine, JTV_S_WHILE, term->link);
        break;
    case JTV_FOR_RANGE:
        for_range(machine, term, operands);
        break;
    case JTV_FOR_LIST:
        for_list(machine, term);
        break;
    case JTV_RETURN:
        return_value(machine);
        break;
    case JTV_PRINT:
        /// ────────────────────────────────────── S-Print
        /// ⟨print(v₁, …, vₙ), σ⟩ → emit(σ, v₁…vₙ)
        ends_normally(machine, JTV_S_PRINT, jtv_emit(&machine->state, JTV_S_PRINT, term));
        break;
    case JTV_DISCARD:
        discard(machine);
        break;
    case JTV_INPUT_ASSIGN:
        input(machine, term, JTV_S_INPUT_ASSIGN);
        break;
    case JTV_INPUT_RETURN:
        input(machine, term, JTV_S_INPUT_RETURN);
        break;
    case JTV_INPUT_DISCARD:
        input(machine, term, JTV_S_INPUT_DISCARD);
        break;
    case JTV_INVOKE:
        invoke(machine);
        break;
    case JTV_DEFINE:
        /// ──────────────────────── S-Define
        /// ⟨fn f, σ⟩ → define(σ, f)
        ends_normally(machine, JTV_S_DEFINE, jtv_define(&machine->state, JTV_S_DEFINE, term));
        break;
    case JTV_MODULE:
        /// ──────────────────────────── S-Module
        /// ⟨module M { S }, σ⟩ → ⟨S, σ⟩
        goes_on(machine, JTV_S_MODULE, term->children[0]);
        break;
    case JTV_IMPORT:
        /// ───────────────── S-Import
        /// ⟨import M, σ⟩ → σ
        jtv_complete(machine, JTV_S_IMPORT, JTV_NORMAL);
        break;
    case JTV_UPDATE:
        update(machine, term);
        break;
    case JTV_REVERSE:
        reverse(machine, term);
        break;
    case JTV_REVERSIBLE:
        reversible(machine, term);
        break;
    case JTV_REVERSIBLE_PLAIN:
        /// ────────────────────────────── S-Reversible-Plain
        /// ⟨reversible { S }, σ⟩ → ⟨S, σ⟩
        goes_on(machine, JTV_S_REVERSIBLE_PLAIN, term->children[0]);
        break;
    case JTV_UNDO:
        undo(machine, term);
        break;
    case JTV_ABANDON:
        abandon(machine, term);
        break;
    default:
        /// ───────────── S-Skip
        /// ⟨skip, σ⟩ → σ
        jtv_complete(machine, JTV_S_SKIP, JTV_NORMAL);
    }
}
