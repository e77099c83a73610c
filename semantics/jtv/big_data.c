// The Data equations: ⟦e⟧(σ) = r.
#include "semantics/jtv/big_step.h"

bool jtv_record_start(JtvState *state, JtvJudgment judgment, const Term *term) {
    const Part inputs[] = {part_term(term), part_state(state->snapshot)};
    return recorder_open(state->recorder, &jtv_judgments[judgment], inputs, 2) ||
           run_recorder_full(state->run, term);
}

static void record_value(JtvState *state, JtvRule rule, Value value) {
    const Part output = part_value(value);
    recorder_close(state->recorder, &jtv_rules[rule], &output, 1);
}

static inline Value denotes(JtvState *state, JtvRule rule, Value value) {
    state->rule_counts[rule]++;
    if (state->recorder != NULL) {
        record_value(state, rule, value);
    }
    return value;
}

static Value passes_error(JtvState *state, JtvRule rule) {
    jtv_pass_error(state, rule);
    return value_none();
}

static Value starts_error(JtvState *state, JtvRule rule, const Term *term, Value result, Value left,
                          Value right) {
    jtv_start_error(state, rule, term, result, (const Value[]){left, right});
    return value_none();
}

// Concludes by `rule` if the primitive gave a result, and else by `mismatch`. Takes the operands.
static inline Value applies(JtvState *state, JtvRule rule, JtvRule mismatch, const Term *term,
                            Value result, Value left, Value right) {
    result = value_is_defined(result) ? denotes(state, rule, result)
                                      : starts_error(state, mismatch, term, result, left, right);
    value_release(left);
    value_release(right);
    return result;
}

/// operands(e) = e₁, …, eₙ    ⟦eᵢ⟧(σ) = vᵢ for i < k    ⟦eₖ⟧(σ) = error κ
/// ────────────────────────────────────────────────────────────────────── D-Operand-Error
/// ⟦e⟧(σ) = error κ
static Value operand_failed(JtvState *state, Value earlier) {
    value_release(earlier);
    return passes_error(state, JTV_D_OPERAND_ERROR);
}

bool jtv_evaluate_operands(JtvState *state, const Term *term, size_t count) {
    const size_t base = state->operands.count;
    for (size_t i = 0; i < count; i++) {
        const Value value = jtv_evaluate(state, term->children[i]);
        if (value.kind == VALUE_NONE) {
            value_stack_truncate(&state->operands, base);
            return false;
        }
        value_stack_push(&state->operands, value);
    }
    return true;
}

/// ────────── D-Literal
/// ⟦v⟧(σ) = v
static inline Value literal(JtvState *state, const Term *term) {
    return denotes(state, JTV_D_LITERAL, value_retain(term->value));
}

/// σ(x) = v
/// ────────── D-Variable
/// ⟦x⟧(σ) = v
///
/// x ∉ σ
/// ─────────────────────────────── D-Variable-Unbound
/// ⟦x⟧(σ) = error unbound-variable
static inline Value variable(JtvState *state, const Term *term) {
    const Value value = jtv_lookup(state, term);
    return value.kind != VALUE_NONE
               ? denotes(state, JTV_D_VARIABLE, value_retain(value))
               : starts_error(state, JTV_D_VARIABLE_UNBOUND, term, value, value, value);
}

// Most operands are leaves, and this spares them the call and the dispatch.
__attribute__((always_inline)) static inline Value operand(JtvState *state, const Term *term) {
    if (term->constructor > JTV_VARIABLE || state->recorder != NULL) {
        return jtv_evaluate(state, term);
    }
    return term->constructor == JTV_LITERAL ? literal(state, term) : variable(state, term);
}

/// ⟦e₁⟧(σ) = v₁    ⟦e₂⟧(σ) = v₂    v₁ + v₂ = v
/// ─────────────────────────────────────────── D-Add
/// ⟦e₁ + e₂⟧(σ) = v
///
/// ⟦e₁⟧(σ) = v₁    ⟦e₂⟧(σ) = v₂    v₁ + v₂ is undefined
/// ──────────────────────────────────────────────────── D-Add-Mismatch
/// ⟦e₁ + e₂⟧(σ) = error type-mismatch
static Value add(JtvState *state, const Term *term) {
    const Value left = operand(state, term->children[0]);
    const Value right = left.kind == VALUE_NONE ? left : operand(state, term->children[1]);
    if (right.kind == VALUE_NONE) {
        return operand_failed(state, left);
    }
    return applies(state, JTV_D_ADD, JTV_D_ADD_MISMATCH, term, jtv_add(left, right), left, right);
}

/// ⟦e₁⟧(σ) = v₁    ⟦e₂⟧(σ) = v₂    (v₁ ⋈ v₂) = t
/// ───────────────────────────────────────────── D-Compare
/// ⟦e₁ ⋈ e₂⟧(σ) = t
///
/// ⟦e₁⟧(σ) = v₁    ⟦e₂⟧(σ) = v₂    v₁ ⋈ v₂ is undefined
/// ──────────────────────────────────────────────────── D-Compare-Mismatch
/// ⟦e₁ ⋈ e₂⟧(σ) = error type-mismatch
static Value compare(JtvState *state, const Term *term) {
    const Value left = operand(state, term->children[0]);
    const Value right = left.kind == VALUE_NONE ? left : operand(state, term->children[1]);
    if (right.kind == VALUE_NONE) {
        return operand_failed(state, left);
    }
    return applies(state, JTV_D_COMPARE, JTV_D_COMPARE_MISMATCH, term,
                   jtv_compare(term->detail, left, right), left, right);
}

/// ⟦e⟧(σ) = v    -v = v′
/// ───────────────────── D-Negate
/// ⟦-e⟧(σ) = v′
///
/// ⟦e⟧(σ) = v    -v is undefined
/// ───────────────────────────── D-Negate-Mismatch
/// ⟦-e⟧(σ) = error type-mismatch
static Value negate(JtvState *state, const Term *term) {
    const Value value = jtv_evaluate(state, term->children[0]);
    if (value.kind == VALUE_NONE) {
        return operand_failed(state, value);
    }
    return applies(state, JTV_D_NEGATE, JTV_D_NEGATE_MISMATCH, term, jtv_negate(value), value,
                   value_none());
}

/// ⟦e⟧(σ) = v    v spells the integer n
/// ──────────────────────────────────── D-ParseInt
/// ⟦parseInt(e)⟧(σ) = n
///
/// ⟦e⟧(σ) = v    v spells no integer
/// ──────────────────────────────────────── D-ParseInt-Invalid
/// ⟦parseInt(e)⟧(σ) = error invalid-integer
static Value parse_int(JtvState *state, const Term *term) {
    const Value text = jtv_evaluate(state, term->children[0]);
    if (text.kind == VALUE_NONE) {
        return operand_failed(state, text);
    }
    return applies(state, JTV_D_PARSEINT, JTV_D_PARSEINT_INVALID, term, jtv_parse_int(text), text,
                   value_none());
}

/// ⟦eᵢ⟧(σ) = vᵢ
/// ────────────────────────────── D-List
/// ⟦[e₁, …, eₙ]⟧(σ) = [v₁, …, vₙ]
///
/// ⟦eᵢ⟧(σ) = vᵢ
/// ────────────────────────────── D-Tuple
/// ⟦(e₁, …, eₙ)⟧(σ) = (v₁, …, vₙ)
static Value collection(JtvState *state, const Term *term, JtvRule rule, ValueKind kind) {
    if (!jtv_evaluate_operands(state, term, term->count)) {
        return operand_failed(state, value_none());
    }
    const Value value = jtv_collect(kind, &state->operands, term->count);
    if (!value_is_defined(value)) {
        run_value_too_large(state->run, term);
        return value_none();
    }
    return denotes(state, rule, value);
}

// truth(⟦b⟧(σ)) as a Boolean value, or VALUE_NONE.
static Value truth_of(JtvState *state, const Term *term) {
    const Value value = jtv_evaluate(state, term);
    const Value truth = value.kind == VALUE_NONE ? value : value_boolean(jtv_truth(value));
    value_release(value);
    return truth;
}

/// ⟦b⟧(σ) = v    t = not truth(v)
/// ────────────────────────────── D-Not
/// ⟦!b⟧(σ) = t
static Value logical_not(JtvState *state, const Term *term) {
    const Value truth = truth_of(state, term->children[0]);
    return truth.kind == VALUE_NONE ? operand_failed(state, truth)
                                    : denotes(state, JTV_D_NOT, value_boolean(truth.word == 0));
}

/// ⟦b₁⟧(σ) = v₁    truth(v₁) = false
/// ───────────────────────────────── D-And-False
/// ⟦b₁ && b₂⟧(σ) = false
///
/// ⟦b₁⟧(σ) = v₁    truth(v₁) = true    ⟦b₂⟧(σ) = v₂    truth(v₂) = t
/// ───────────────────────────────────────────────────────────────── D-And-True
/// ⟦b₁ && b₂⟧(σ) = t
///
/// ⟦b₁⟧(σ) = v₁    truth(v₁) = true    ⟦b₂⟧(σ) = error κ
/// ───────────────────────────────────────────────────── D-And-Error
/// ⟦b₁ && b₂⟧(σ) = error κ
static Value logical_and(JtvState *state, const Term *term) {
    const Value left = truth_of(state, term->children[0]);
    if (left.kind == VALUE_NONE) {
        return operand_failed(state, left);
    }
    if (left.word == 0) {
        return denotes(state, JTV_D_AND_FALSE, left);
    }
    const Value right = truth_of(state, term->children[1]);
    return right.kind == VALUE_NONE ? passes_error(state, JTV_D_AND_ERROR)
                                    : denotes(state, JTV_D_AND_TRUE, right);
}

/// ⟦b₁⟧(σ) = v₁    truth(v₁) = true
/// ──────────────────────────────── D-Or-True
/// ⟦b₁ || b₂⟧(σ) = true
///
/// ⟦b₁⟧(σ) = v₁    truth(v₁) = false    ⟦b₂⟧(σ) = v₂    truth(v₂) = t
/// ────────────────────────────────────────────────────────────────── D-Or-False
/// ⟦b₁ || b₂⟧(σ) = t
///
/// ⟦b₁⟧(σ) = v₁    truth(v₁) = false    ⟦b₂⟧(σ) = error κ
/// ────────────────────────────────────────────────────── D-Or-Error
/// ⟦b₁ || b₂⟧(σ) = error κ
static Value logical_or(JtvState *state, const Term *term) {
    const Value left = truth_of(state, term->children[0]);
    if (left.kind == VALUE_NONE) {
        return operand_failed(state, left);
    }
    if (left.word != 0) {
        return denotes(state, JTV_D_OR_TRUE, left);
    }
    const Value right = truth_of(state, term->children[1]);
    return right.kind == VALUE_NONE ? passes_error(state, JTV_D_OR_ERROR)
                                    : denotes(state, JTV_D_OR_FALSE, right);
}

/// ⟦eᵢ⟧(σ) = vᵢ    enter(σ, f, v₁…vₙ) = (S, σ₁)    ⟨S, σ₁⟩ ⇓ ⟨return v, σ₂⟩
/// ──────────────────────────────────────────────────────────────────────── D-Call-Return
/// ⟦f(e₁, …, eₙ)⟧(σ) = v
///
/// ⟦eᵢ⟧(σ) = vᵢ    enter(σ, f, v₁…vₙ) = (S, σ₁)    ⟨S, σ₁⟩ ⇓ σ₂
/// ──────────────────────────────────────────────────────────── D-Call-End
/// ⟦f(e₁, …, eₙ)⟧(σ) = ()
///
/// ⟦eᵢ⟧(σ) = vᵢ    enter(σ, f, v₁…vₙ) = (S, σ₁)    ⟨S, σ₁⟩ ⇓ ⟨error κ, σ₂⟩
/// ─────────────────────────────────────────────────────────────────────── D-Call-Error
/// ⟦f(e₁, …, eₙ)⟧(σ) = error κ
///
/// ⟦eᵢ⟧(σ) = vᵢ    enter(σ, f, v₁…vₙ) is undefined
/// ─────────────────────────────────────────────── D-Call-Undefined
/// ⟦f(e₁, …, eₙ)⟧(σ) = error undefined-function
static Value call(JtvState *state, const Term *term) {
    if (!jtv_evaluate_operands(state, term, term->count)) {
        return operand_failed(state, value_none());
    }
    const JtvDefinition *callee = jtv_callee(state, term);
    if (callee == NULL) {
        jtv_start_error(state, JTV_D_CALL_UNDEFINED, term, value_none(), NULL);
        return value_none();
    }
    if (!jtv_enter_call(state, JTV_D_CALL_RETURN, term, callee)) {
        return value_none();
    }
    const JtvFlow flow = jtv_execute(state, callee->term->children[JTV_DEFINE_BODY]);
    const JtvRule rule = flow == JTV_RETURNING ? JTV_D_CALL_RETURN : JTV_D_CALL_END;
    if (flow == JTV_HALTED || !jtv_leave_call(state, rule, term, flow)) {
        return value_none();
    }
    return flow == JTV_FAILING ? passes_error(state, JTV_D_CALL_ERROR)
                               : denotes(state, rule, value_retain(state->returned));
}

Value jtv_evaluate(JtvState *state, const Term *term) {
    if (!jtv_begin(state, JTV_JUDGMENT_DATA, term)) {
        return value_none();
    }
    switch (term->constructor) {
    case JTV_LITERAL:
        return literal(state, term);
    case JTV_VARIABLE:
        return variable(state, term);
    case JTV_ADD:
        return add(state, term);
    case JTV_NEGATE:
        return negate(state, term);
    case JTV_LIST:
        return collection(state, term, JTV_D_LIST, VALUE_LIST);
    case JTV_TUPLE:
        return collection(state, term, JTV_D_TUPLE, VALUE_TUPLE);
    case JTV_COMPARE:
        return compare(state, term);
    case JTV_NOT:
        return logical_not(state, term);
    case JTV_AND:
        return logical_and(state, term);
    case JTV_OR:
        return logical_or(state, term);
    case JTV_PARSE_INT:
        return parse_int(state, term);
    default:
        return call(state, term);
    }
}
