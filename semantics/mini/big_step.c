// The big-step rules: ⟨e, ρ, σ⟩ ⇓ r and ⟨C, ρ, σ, n⟩ ⇓ o.
//
// An error outcome holds no ρ and no n, so a rule that passes one on puts neither back.
#include "semantics/mini/big_step.h"

#include "semantics/mini/errors.h"

// VALUE_NONE stands for an error, or for a run that is over.
static Value evaluate(MiniState *state, const Term *term);
static MiniFlow execute(MiniState *state, const Term *term);

static inline bool begin(MiniState *state, MiniJudgment judgment, const Term *term) {
    return state->recorder == NULL ||
           mini_record_start(state, judgment, term, state->recorded_environment);
}

static inline Value gives(MiniState *state, MiniRule rule, Value value) {
    state->rule_counts[rule]++;
    if (state->recorder != NULL) {
        const Part result = part_value(value);
        recorder_close(state->recorder, &mini_rules[rule], &result, 1);
    }
    return value;
}

// Concludes by `rule` with the error at hand, unless the run is over.
static MiniFlow conclude_error(MiniState *state, MiniRule rule) {
    if (state->run->outcome != OUTCOME_RUNNING) {
        return MINI_HALTED;
    }
    state->rule_counts[rule]++;
    if (state->recorder != NULL) {
        mini_record_error(state, rule);
    }
    return MINI_FAILING;
}

static Value gives_error(MiniState *state, MiniRule rule) {
    conclude_error(state, rule);
    return value_none();
}

static Value raises(MiniState *state, MiniRule rule, const Term *term, const Value *values) {
    mini_raise(state, rule, term, values);
    return gives_error(state, rule);
}

/// ρ(x) = ℓ    σ(ℓ) = v
/// ──────────────────── B-Variable
/// ⟨x, ρ, σ⟩ ⇓ v
///
/// ρ(x) = v
/// ───────────── B-Constant
/// ⟨x, ρ, σ⟩ ⇓ v
///
/// x ∉ ρ
/// ────────────────────────────────── B-Variable-Unbound
/// ⟨x, ρ, σ⟩ ⇓ error unbound-variable
static inline Value variable(MiniState *state, const Term *term) {
    const Value denoted = mini_lookup(state, term);
    if (denoted.kind == VALUE_LOCATION) {
        return gives(state, MINI_B_VARIABLE, mini_load(state, denoted));
    }
    return denoted.kind == VALUE_NONE ? raises(state, MINI_B_VARIABLE_UNBOUND, term, NULL)
                                      : gives(state, MINI_B_CONSTANT, value_retain(denoted));
}

/// ⟨eᵢ, ρ, σ⟩ ⇓ vᵢ    op accepts v₁…vₖ    op(v₁, …, vₖ) = v
/// ──────────────────────────────────────────────────────── B-Apply
/// ⟨op(e₁, …, eₖ), ρ, σ⟩ ⇓ v
///
/// ⟨eᵢ, ρ, σ⟩ ⇓ vᵢ    op does not accept v₁…vₖ
/// ─────────────────────────────────────────── B-Apply-Mismatch
/// ⟨op(e₁, …, eₖ), ρ, σ⟩ ⇓ error type-mismatch
///
/// ⟨eᵢ, ρ, σ⟩ ⇓ vᵢ    op accepts v₁…vₖ    op is / or % and v₂ = 0
/// ────────────────────────────────────────────────────────────── B-Apply-Zero
/// ⟨op(e₁, …, eₖ), ρ, σ⟩ ⇓ error division-by-zero
static inline Value apply_to(MiniState *state, const Term *term, const Value *operands) {
    if (!mini_accepts(term->detail, operands, term->count)) {
        return raises(state, MINI_B_APPLY_MISMATCH, term, operands);
    }
    const Value result = mini_operate(term->detail, operands);
    if (result.kind == VALUE_TOO_LARGE) {
        run_value_too_large(state->run, term);
        return value_none();
    }
    return result.kind == VALUE_NONE ? raises(state, MINI_B_APPLY_ZERO, term, operands)
                                     : gives(state, MINI_B_APPLY, result);
}

/// ⟨eᵢ, ρ, σ⟩ ⇓ vᵢ for i < j    ⟨eⱼ, ρ, σ⟩ ⇓ error κ
/// ───────────────────────────────────────────────── B-Apply-Error
/// ⟨op(e₁, …, eₖ), ρ, σ⟩ ⇓ error κ
static Value apply(MiniState *state, const Term *term) {
    Value operands[MINI_MOST_OPERANDS] = {0};
    bool failed = false;
    for (size_t i = 0; i < term->count && !failed; i++) {
        operands[i] = evaluate(state, term->children[i]);
        failed = operands[i].kind == VALUE_NONE;
    }
    const Value result =
        failed ? gives_error(state, MINI_B_APPLY_ERROR) : apply_to(state, term, operands);
    value_release(operands[0]);
    value_release(operands[1]);
    return result;
}

/// ⟨e₁, ρ, σ⟩ ⇓ v    ⟨e₂, ρ[x ↦ v], σ⟩ ⇓ r
/// ─────────────────────────────────────── B-Let
/// ⟨let x = e₁ in e₂, ρ, σ⟩ ⇓ r
///
/// ⟨e₁, ρ, σ⟩ ⇓ error κ
/// ────────────────────────────────── B-Let-Error
/// ⟨let x = e₁ in e₂, ρ, σ⟩ ⇓ error κ
static Value let(MiniState *state, const Term *term) {
    const Value bound = evaluate(state, term->children[0]);
    if (bound.kind == VALUE_NONE) {
        return gives_error(state, MINI_B_LET_ERROR);
    }
    const MiniScope outside = mini_scope(state);
    mini_bind(state, term->name, bound);
    value_release(bound);
    const Value result = evaluate(state, term->children[1]);
    mini_restore(state, outside);
    return result.kind == VALUE_NONE ? gives_error(state, MINI_B_LET)
                                     : gives(state, MINI_B_LET, result);
}

static inline Value evaluate(MiniState *state, const Term *term) {
    if (!begin(state, MINI_JUDGMENT_EXPRESSION, term)) {
        return value_none();
    }
    switch (term->constructor) {
    case MINI_LITERAL:
        /// ───────────── B-Literal
        /// ⟨v, ρ, σ⟩ ⇓ v
        return gives(state, MINI_B_LITERAL, value_retain(term->value));
    case MINI_VARIABLE:
        return variable(state, term);
    case MINI_APPLY:
        return apply(state, term);
    default:
        return let(state, term);
    }
}

// A rule either has its outcome, or ends in a last premise whose outcome will be its own.
// `execute` runs that premise in its loop, so a long run needs no stack.
typedef struct Next {
    MiniFlow flow;
    const Term *last_premise;
} Next;

static inline Next ends(MiniState *state, MiniRule rule, MiniFlow flow) {
    if (flow == MINI_NORMAL) {
        state->rule_counts[rule]++;
        if (state->recorder != NULL) {
            mini_record_configuration(state, rule, NULL, state->recorded_environment);
        }
    }
    return (Next){flow, NULL};
}

static inline Next goes_on(MiniState *state, MiniRule rule, const Term *last_premise) {
    state->rule_counts[rule]++;
    if (state->recorder != NULL) {
        recorder_tail(state->recorder, &mini_rules[rule]);
    }
    return (Next){MINI_NORMAL, last_premise};
}

static Next passes_error(MiniState *state, MiniRule rule) {
    return (Next){conclude_error(state, rule), NULL};
}

// Takes the value of the operand.
static Next fails(MiniState *state, MiniRule rule, const Term *term, Value operand) {
    mini_raise(state, rule, term, &operand);
    value_release(operand);
    return passes_error(state, rule);
}

/// ⟨e, ρ, σ⟩ ⇓ v
/// ────────────────────────────────────────────────── B-Declare
/// ⟨var x = e, ρ, σ, n⟩ ⇓ ⟨ρ[x ↦ n], σ[n ↦ v], n + 1⟩
static Next declare(MiniState *state, const Term *term, Value value) {
    const Value location = mini_location(state->next++);
    mini_bind(state, term->name, location);
    return ends(state, MINI_B_DECLARE, mini_store(state, MINI_B_DECLARE, term, location, value));
}

/// ⟨e, ρ, σ⟩ ⇓ v    ρ(x) = ℓ
/// ──────────────────────────────────── B-Assign
/// ⟨x <- e, ρ, σ, n⟩ ⇓ ⟨ρ, σ[ℓ ↦ v], n⟩
///
/// ⟨e, ρ, σ⟩ ⇓ v    x has no location in ρ
/// ─────────────────────────────────────────────── B-Assign-Unbound
/// ⟨x <- e, ρ, σ, n⟩ ⇓ ⟨error unbound-variable, σ⟩
static Next assign(MiniState *state, const Term *term, Value value) {
    const Value location = mini_lookup(state, term);
    if (location.kind != VALUE_LOCATION) {
        return fails(state, MINI_B_ASSIGN_UNBOUND, term, value);
    }
    return ends(state, MINI_B_ASSIGN, mini_store(state, MINI_B_ASSIGN, term, location, value));
}

/// ⟨C₁, ρ, σ, n⟩ ⇓ ⟨ρ′, σ′, n′⟩    ⟨C₂, ρ′, σ′, n′⟩ ⇓ o
/// ──────────────────────────────────────────────────── B-Seq
/// ⟨C₁; C₂, ρ, σ, n⟩ ⇓ o
///
/// ⟨C₁, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩
/// ───────────────────────────────── B-Seq-Error
/// ⟨C₁; C₂, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩
static Next sequence(MiniState *state, const Term *term) {
    return execute(state, term->children[0]) == MINI_NORMAL
               ? goes_on(state, MINI_B_SEQ, term->children[1])
               : passes_error(state, MINI_B_SEQ_ERROR);
}

// Runs a branch or a loop body, and puts ρ and n back. False unless it ends normally.
static inline bool run_block(MiniState *state, const Term *body) {
    const MiniScope outside = mini_scope(state);
    const size_t next = state->next;
    if (execute(state, body) != MINI_NORMAL) {
        return false;
    }
    mini_restore(state, outside);
    state->next = next;
    return true;
}

/// ⟨e, ρ, σ⟩ ⇓ true    ⟨C₁, ρ, σ, n⟩ ⇓ ⟨ρ′, σ′, n′⟩
/// ──────────────────────────────────────────────── B-If-True
/// ⟨if e then C₁ else C₂, ρ, σ, n⟩ ⇓ ⟨ρ, σ′, n⟩
///
/// ⟨e, ρ, σ⟩ ⇓ true    ⟨C₁, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩
/// ───────────────────────────────────────────────── B-If-True-Error
/// ⟨if e then C₁ else C₂, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩
///
/// ⟨e, ρ, σ⟩ ⇓ false    ⟨C₂, ρ, σ, n⟩ ⇓ ⟨ρ′, σ′, n′⟩
/// ───────────────────────────────────────────────── B-If-False
/// ⟨if e then C₁ else C₂, ρ, σ, n⟩ ⇓ ⟨ρ, σ′, n⟩
///
/// ⟨e, ρ, σ⟩ ⇓ false    ⟨C₂, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩
/// ────────────────────────────────────────────────── B-If-False-Error
/// ⟨if e then C₁ else C₂, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩
///
/// ⟨e, ρ, σ⟩ ⇓ v    v is an integer
/// ────────────────────────────────────────────────────────── B-If-Mismatch
/// ⟨if e then C₁ else C₂, ρ, σ, n⟩ ⇓ ⟨error type-mismatch, σ⟩
static Next conditional(MiniState *state, const Term *term, Value condition) {
    if (condition.kind != VALUE_BOOLEAN) {
        return fails(state, MINI_B_IF_MISMATCH, term, condition);
    }
    if (condition.word) {
        return run_block(state, term->children[1]) ? ends(state, MINI_B_IF_TRUE, MINI_NORMAL)
                                                   : passes_error(state, MINI_B_IF_TRUE_ERROR);
    }
    return run_block(state, term->children[2]) ? ends(state, MINI_B_IF_FALSE, MINI_NORMAL)
                                               : passes_error(state, MINI_B_IF_FALSE_ERROR);
}

/// ⟨e, ρ, σ⟩ ⇓ false
/// ─────────────────────────────────── B-While-False
/// ⟨while e do C, ρ, σ, n⟩ ⇓ ⟨ρ, σ, n⟩
///
/// ⟨e, ρ, σ⟩ ⇓ true    ⟨C, ρ, σ, n⟩ ⇓ ⟨ρ′, σ′, n′⟩    ⟨while e do C, ρ, σ′, n⟩ ⇓ o
/// ─────────────────────────────────────────────────────────────────────────────── B-While-True
/// ⟨while e do C, ρ, σ, n⟩ ⇓ o
///
/// ⟨e, ρ, σ⟩ ⇓ true    ⟨C, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩
/// ──────────────────────────────────────────────── B-While-Error
/// ⟨while e do C, ρ, σ, n⟩ ⇓ ⟨error κ, σ′⟩
///
/// ⟨e, ρ, σ⟩ ⇓ v    v is an integer
/// ────────────────────────────────────────────────── B-While-Mismatch
/// ⟨while e do C, ρ, σ, n⟩ ⇓ ⟨error type-mismatch, σ⟩
static Next while_loop(MiniState *state, const Term *term, Value condition) {
    if (condition.kind != VALUE_BOOLEAN) {
        return fails(state, MINI_B_WHILE_MISMATCH, term, condition);
    }
    if (!condition.word) {
        return ends(state, MINI_B_WHILE_FALSE, MINI_NORMAL);
    }
    return run_spend_fuel(state->run, term) && run_block(state, term->children[1])
               ? goes_on(state, MINI_B_WHILE_TRUE, term)
               : passes_error(state, MINI_B_WHILE_ERROR);
}

// Every command but a sequence has the value of its operand as its first premise.
static inline Next apply_rule(MiniState *state, const Term *term) {
    if (term->constructor == MINI_SEQ) {
        return sequence(state, term);
    }
    const Value operand = evaluate(state, term->children[0]);
    if (operand.kind == VALUE_NONE) {
        /// operand(C) = e    ⟨e, ρ, σ⟩ ⇓ error κ
        /// ───────────────────────────────────── B-Operand-Error
        /// ⟨C, ρ, σ, n⟩ ⇓ ⟨error κ, σ⟩
        return passes_error(state, MINI_B_OPERAND_ERROR);
    }
    switch (term->constructor) {
    case MINI_DECLARE:
        return declare(state, term, operand);
    case MINI_ASSIGN:
        return assign(state, term, operand);
    case MINI_IF:
        return conditional(state, term, operand);
    case MINI_WHILE:
        return while_loop(state, term, operand);
    default:
        /// ⟨e, ρ, σ⟩ ⇓ v
        /// ─────────────────────────────────────── B-Print
        /// ⟨print e, ρ, σ, n⟩ ⇓ ⟨ρ, emit(σ, v), n⟩
        return ends(state, MINI_B_PRINT, mini_emit(state, MINI_B_PRINT, term, operand));
    }
}

static MiniFlow execute(MiniState *state, const Term *term) {
    Next next = {MINI_NORMAL, term};
    while (next.last_premise != NULL) {
        if (!begin(state, MINI_JUDGMENT_COMMAND, next.last_premise)) {
            return MINI_HALTED;
        }
        next = apply_rule(state, next.last_premise);
    }
    return next.flow;
}

void mini_big_step(Run *run) {
    MiniState state;
    mini_state_start(&state, run);
    const Term *root = run->program->root;
    Value result = value_none();
    if (mini_is_expression(root)) {
        result = evaluate(&state, root);
    } else {
        execute(&state, root);
    }
    run_end(run, result);
    value_release(result);
    mini_state_finish(&state);
}
