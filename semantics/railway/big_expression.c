// The big-step rules for expressions: ⟦e⟧(σ) = r.
#include "semantics/railway/big_step.h"

static void record_value(RailwayState *state, RailwayRule rule, Value value) {
    const Part output = part_value(value);
    recorder_close(state->recorder, &railway_rules[rule], &output, 1);
}

static inline Value denotes(RailwayState *state, RailwayRule rule, Value value) {
    state->rule_counts[rule]++;
    if (state->recorder != NULL) {
        record_value(state, rule, value);
    }
    return value;
}

static Value fails(RailwayState *state, RailwayRule rule, const Term *term) {
    railway_start_error(state, rule, RAILWAY_FORWARDS, term);
    return value_none();
}

/// e always evaluates e₁, …, eₙ first    ⟦eᵢ⟧(σ) = vᵢ for i < j    ⟦eⱼ⟧(σ) = error κ
/// ──────────────────────────────────────────────────────────────────────────────── E-Operand-Error
/// ⟦e⟧(σ) = error κ
static Value operand_failed(RailwayState *state) {
    railway_pass_error(state, RAILWAY_E_OPERAND_ERROR);
    return value_none();
}

static inline Value evaluate(RailwayState *state, const Term *term);

bool railway_evaluate_all(RailwayState *state, const Term *term) {
    for (size_t i = 0; i < term->count; i++) {
        const Value value = evaluate(state, term->children[i]);
        if (value.kind == VALUE_NONE) {
            return false;
        }
        value_stack_push(&state->operands, value);
    }
    return true;
}

/// ⟦eᵢ⟧(σ) = vᵢ    σ(x)[v₁]…[vₙ] = v
/// ───────────────────────────────── E-Read
/// ⟦x[e₁]…[eₙ]⟧(σ) = v
///
/// ⟦eᵢ⟧(σ) = vᵢ    σ(x)[v₁]…[vₙ] fails with κ
/// ────────────────────────────────────────── E-Read-Fail
/// ⟦x[e₁]…[eₙ]⟧(σ) = error κ
static Value read_variable(RailwayState *state, const Term *term) {
    if (!railway_evaluate_all(state, term)) {
        return operand_failed(state);
    }
    const Value value = railway_read(state, term, value_stack_top(&state->operands, term->count));
    value_stack_truncate(&state->operands, state->operands.count - term->count);
    return value.kind == VALUE_NONE ? fails(state, RAILWAY_E_READ_FAIL, term)
                                    : denotes(state, RAILWAY_E_READ, value);
}

/// ⟦eᵢ⟧(σ) = vᵢ    op(v₁, …, vₙ) = v
/// ───────────────────────────────── E-Apply
/// ⟦op(e₁, …, eₙ)⟧(σ) = v
///
/// ⟦eᵢ⟧(σ) = vᵢ    op(v₁, …, vₙ) fails with κ
/// ────────────────────────────────────────── E-Apply-Fail
/// ⟦op(e₁, …, eₙ)⟧(σ) = error κ
static Value apply(RailwayState *state, const Term *term) {
    if (!railway_evaluate_all(state, term)) {
        return operand_failed(state);
    }
    const Value value =
        railway_compute(state, term, value_stack_top(&state->operands, term->count));
    value_stack_truncate(&state->operands, state->operands.count - term->count);
    return value.kind == VALUE_NONE ? fails(state, RAILWAY_E_APPLY_FAIL, term)
                                    : denotes(state, RAILWAY_E_APPLY, value);
}

// The same for two operands, which need no stack.
static Value apply_binary(RailwayState *state, const Term *term) {
    const Value left = evaluate(state, term->children[0]);
    const Value right = left.kind == VALUE_NONE ? left : evaluate(state, term->children[1]);
    if (right.kind == VALUE_NONE) {
        value_release(left);
        return operand_failed(state);
    }
    const Value value = railway_compute_binary(state, term, left, right);
    value_release(left);
    value_release(right);
    return value.kind == VALUE_NONE ? fails(state, RAILWAY_E_APPLY_FAIL, term)
                                    : denotes(state, RAILWAY_E_APPLY, value);
}

/// ⟦e₁⟧(σ) = v₁    v₁ settles ⊙
/// ──────────────────────────── E-Logic-Short
/// ⟦e₁ ⊙ e₂⟧(σ) = truth(v₁)
///
/// ⟦e₁⟧(σ) = v₁    v₁ does not settle ⊙    ⟦e₂⟧(σ) = v₂
/// ──────────────────────────────────────────────────── E-Logic-Long
/// ⟦e₁ ⊙ e₂⟧(σ) = truth(v₂)
///
/// ⟦e₁⟧(σ) = v₁    v₁ does not settle ⊙    ⟦e₂⟧(σ) = error κ
/// ───────────────────────────────────────────────────────── E-Logic-Error
/// ⟦e₁ ⊙ e₂⟧(σ) = error κ
static Value logic(RailwayState *state, const Term *term) {
    bool truth;
    if (!railway_test(state, term->children[0], &truth)) {
        return operand_failed(state);
    }
    if (railway_settles(term, value_integer(truth))) {
        return denotes(state, RAILWAY_E_LOGIC_SHORT, value_integer(truth));
    }
    if (!railway_test(state, term->children[1], &truth)) {
        railway_pass_error(state, RAILWAY_E_LOGIC_ERROR);
        return value_none();
    }
    return denotes(state, RAILWAY_E_LOGIC_LONG, value_integer(truth));
}

static bool begin(RailwayState *state, const Term *term) {
    const Part inputs[] = {part_term(term), part_state(state->snapshot)};
    return recorder_open(state->recorder, &railway_judgments[RAILWAY_JUDGMENT_EXPRESSION], inputs,
                         2) ||
           run_recorder_full(state->run, term);
}

Value railway_evaluate(RailwayState *state, const Term *term) {
    if (state->recorder != NULL && !begin(state, term)) {
        return value_none();
    }
    switch (term->constructor) {
    case RAILWAY_LITERAL:
        /// ────────── E-Literal
        /// ⟦v⟧(σ) = v
        return denotes(state, RAILWAY_E_LITERAL, value_retain(term->value));
    case RAILWAY_READ:
        return read_variable(state, term);
    case RAILWAY_BINARY:
        return apply_binary(state, term);
    case RAILWAY_LOGIC:
        return logic(state, term);
    default:
        return apply(state, term);
    }
}

// Most operands are literals and bare variables, so these are spared a call.
static inline Value evaluate(RailwayState *state, const Term *term) {
    if (term->count == 0 && state->recorder == NULL) {
        if (term->constructor == RAILWAY_LITERAL) {
            return denotes(state, RAILWAY_E_LITERAL, value_retain(term->value));
        }
        const Value value =
            term->constructor == RAILWAY_READ ? *railway_variable(state, term) : value_none();
        if (value.kind != VALUE_NONE) {
            return denotes(state, RAILWAY_E_READ, value_retain(value));
        }
    }
    return railway_evaluate(state, term);
}
