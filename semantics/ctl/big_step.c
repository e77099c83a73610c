// The big-step rules: ⟨e, σ⟩ ⇓ ⟨r, σ′⟩ and ⟨S, σ⟩ ⇓ o.
#include "semantics/ctl/big_step.h"

#include "semantics/ctl/state.h"

// The r of an expression: a value when the flow is CTL_NORMAL.
typedef struct Result {
    CtlFlow flow;
    int64_t word;
} Result;

// A statement's rule either has its outcome, or ends in a last premise whose outcome will be its
// own. `execute` runs that premise in its loop, so a long run needs no stack.
typedef struct Next {
    CtlFlow flow;
    const Term *last_premise;
} Next;

static Result evaluate(CtlState *state, const Term *term);
static CtlFlow execute(CtlState *state, const Term *term);

static bool record_start(CtlState *state, CtlJudgment judgment, const Term *term) {
    const Part inputs[] = {part_term(term), part_state(state->snapshot)};
    return recorder_open(state->recorder, &ctl_judgments[judgment], inputs, 2) ||
           run_recorder_full(state->run, term);
}

static void record_value(CtlState *state, CtlRule rule, const Term *term, int64_t word) {
    const Part outputs[] = {part_value(ctl_value_of(term, word)), part_state(state->snapshot)};
    recorder_close(state->recorder, &ctl_rules[rule], outputs, 2);
}

// Concludes the judgment by `rule`, unless the run is over.
static inline CtlFlow conclude(CtlState *state, CtlRule rule, CtlFlow flow) {
    if (flow != CTL_HALTED) {
        state->rule_counts[rule]++;
        if (state->recorder != NULL) {
            ctl_record_outcome(state, rule, flow);
        }
    }
    return flow;
}

static inline Result gives(CtlState *state, CtlRule rule, const Term *term, int64_t word) {
    state->rule_counts[rule]++;
    if (state->recorder != NULL) {
        record_value(state, rule, term, word);
    }
    return (Result){CTL_NORMAL, word};
}

static Result fails(CtlState *state, CtlRule rule, bool going) {
    return (Result){conclude(state, rule, going ? CTL_FAILING : CTL_HALTED), 0};
}

/// operands(e) = e₁, …, eₙ    ⟨eᵢ, σᵢ₋₁⟩ ⇓ ⟨vᵢ, σᵢ⟩ for i < k    ⟨eₖ, σₖ₋₁⟩ ⇓ ⟨error κ, σ′⟩
/// ──────────────────────────────────────────────────────────────────────────────── B-Operand-Error
/// ⟨e, σ₀⟩ ⇓ ⟨error κ, σ′⟩
static Result operand_failed(CtlState *state, Result operand) {
    return fails(state, CTL_B_OPERAND_ERROR, operand.flow == CTL_FAILING);
}

/// ⟨e, σ⟩ ⇓ ⟨v, σ′⟩    -v = v′
/// ─────────────────────────── B-Negate
/// ⟨-e, σ⟩ ⇓ ⟨v′, σ′⟩
///
/// ⟨e, σ⟩ ⇓ ⟨v, σ′⟩    -v is outside i64
/// ───────────────────────────────────── B-Negate-Overflow
/// ⟨-e, σ⟩ ⇓ ⟨error overflow, σ′⟩
static Result negate(CtlState *state, const Term *term) {
    const Result operand = evaluate(state, term->children[0]);
    if (operand.flow != CTL_NORMAL) {
        return operand_failed(state, operand);
    }
    int64_t word;
    if (ctl_negate(operand.word, &word) == CTL_NO_FAULT) {
        return gives(state, CTL_B_NEGATE, term, word);
    }
    return fails(state, CTL_B_NEGATE_OVERFLOW,
                 ctl_fail_negation(state->run, CTL_B_NEGATE_OVERFLOW, term));
}

/// ⟨e₁, σ⟩ ⇓ ⟨v₁, σ₁⟩    ⟨e₂, σ₁⟩ ⇓ ⟨v₂, σ₂⟩    v₁ ⊕ v₂ overflows
/// ────────────────────────────────────────────────────────────── B-Binary-Overflow
/// ⟨e₁ ⊕ e₂, σ⟩ ⇓ ⟨error overflow, σ₂⟩
///
/// ⟨e₁, σ⟩ ⇓ ⟨v₁, σ₁⟩    ⟨e₂, σ₁⟩ ⇓ ⟨v₂, σ₂⟩    ⊕ is / or % and v₂ = 0
/// ─────────────────────────────────────────────────────────────────── B-Binary-Zero
/// ⟨e₁ ⊕ e₂, σ⟩ ⇓ ⟨error division-by-zero, σ₂⟩
///
/// ⟨e₁, σ⟩ ⇓ ⟨v₁, σ₁⟩    ⟨e₂, σ₁⟩ ⇓ ⟨v₂, σ₂⟩    ⊕ is << or >> and v₂ is not in 0…63
/// ──────────────────────────────────────────────────────────────────────────────── B-Binary-Shift
/// ⟨e₁ ⊕ e₂, σ⟩ ⇓ ⟨error shift-out-of-range, σ₂⟩
static Result binary_failed(CtlState *state, const Term *term, CtlFault fault, int64_t left,
                            int64_t right) {
    static const CtlRule rules[] = {[CTL_OVERFLOW] = CTL_B_BINARY_OVERFLOW,
                                    [CTL_ZERO_DIVISOR] = CTL_B_BINARY_ZERO,
                                    [CTL_BAD_SHIFT] = CTL_B_BINARY_SHIFT};
    return fails(state, rules[fault],
                 ctl_fail_operation(state->run, rules[fault], term, term->detail, left, right));
}

/// ⟨e₁, σ⟩ ⇓ ⟨v₁, σ₁⟩    ⟨e₂, σ₁⟩ ⇓ ⟨v₂, σ₂⟩    v₁ ⊕ v₂ = v
/// ──────────────────────────────────────────────────────── B-Binary
/// ⟨e₁ ⊕ e₂, σ⟩ ⇓ ⟨v, σ₂⟩
static Result binary(CtlState *state, const Term *term) {
    const Result left = evaluate(state, term->children[0]);
    const Result right = left.flow == CTL_NORMAL ? evaluate(state, term->children[1]) : left;
    if (right.flow != CTL_NORMAL) {
        return operand_failed(state, right);
    }
    int64_t word;
    const CtlFault fault = ctl_apply(term->detail, left.word, right.word, &word);
    return fault == CTL_NO_FAULT ? gives(state, CTL_B_BINARY, term, word)
                                 : binary_failed(state, term, fault, left.word, right.word);
}

/// ⟨e₁, σ⟩ ⇓ ⟨v₁, σ₁⟩    ⟨e₂, σ₁⟩ ⇓ ⟨v₂, σ₂⟩    (v₁ ⋈ v₂) = t
/// ────────────────────────────────────────────────────────── B-Compare
/// ⟨e₁ ⋈ e₂, σ⟩ ⇓ ⟨t, σ₂⟩
static Result compare(CtlState *state, const Term *term) {
    const Result left = evaluate(state, term->children[0]);
    const Result right = left.flow == CTL_NORMAL ? evaluate(state, term->children[1]) : left;
    if (right.flow != CTL_NORMAL) {
        return operand_failed(state, right);
    }
    return gives(state, CTL_B_COMPARE, term, ctl_compare(term->detail, left.word, right.word));
}

/// ⟨eᵢ, σᵢ₋₁⟩ ⇓ ⟨vᵢ, σᵢ⟩    enter(σₙ, f, v₁…vₙ) = (S, σ′)    ⟨S, σ′⟩ ⇓ ⟨return v, σ″⟩
/// ────────────────────────────────────────────────────────────────────────────────── B-Call-Return
/// ⟨f(e₁, …, eₙ), σ₀⟩ ⇓ ⟨v, leave(σₙ, σ″)⟩
///
/// ⟨eᵢ, σᵢ₋₁⟩ ⇓ ⟨vᵢ, σᵢ⟩    enter(σₙ, f, v₁…vₙ) = (S, σ′)    ⟨S, σ′⟩ ⇓ σ″
/// ────────────────────────────────────────────────────────────────────── B-Call-End
/// ⟨f(e₁, …, eₙ), σ₀⟩ ⇓ ⟨(), leave(σₙ, σ″)⟩
///
/// ⟨eᵢ, σᵢ₋₁⟩ ⇓ ⟨vᵢ, σᵢ⟩    enter(σₙ, f, v₁…vₙ) = (S, σ′)    ⟨S, σ′⟩ ⇓ ⟨error κ, σ″⟩
/// ───────────────────────────────────────────────────────────────────────────────── B-Call-Error
/// ⟨f(e₁, …, eₙ), σ₀⟩ ⇓ ⟨error κ, leave(σₙ, σ″)⟩
static Result call(CtlState *state, const Term *term) {
    for (size_t i = 0; i < term->count; i++) {
        const Result argument = evaluate(state, term->children[i]);
        if (argument.flow != CTL_NORMAL) {
            return operand_failed(state, argument);
        }
        ctl_push(state, argument.word);
    }
    // Which of the three rules it is shows only when the body has ended.
    const CtlFlow flow = ctl_enter_call(state, CTL_B_CALL_RETURN, term)
                             ? execute(state, term->link->children[CTL_FUNCTION_BODY])
                             : CTL_HALTED;
    if (flow == CTL_FAILING) {
        return fails(state, CTL_B_CALL_ERROR, ctl_leave_call(state, CTL_B_CALL_ERROR, term, flow));
    }
    const CtlRule rule = flow == CTL_RETURNING ? CTL_B_CALL_RETURN : CTL_B_CALL_END;
    if (flow == CTL_HALTED || !ctl_leave_call(state, rule, term, flow)) {
        return (Result){CTL_HALTED, 0};
    }
    return gives(state, rule, term, state->returned.word);
}

static Result evaluate(CtlState *state, const Term *term) {
    if (state->recorder != NULL && !record_start(state, CTL_JUDGMENT_EXPRESSION, term)) {
        return (Result){CTL_HALTED, 0};
    }
    switch (term->constructor) {
    case CTL_LITERAL:
        /// ─────────────── B-Literal
        /// ⟨v, σ⟩ ⇓ ⟨v, σ⟩
        return gives(state, CTL_B_LITERAL, term, term->value.word);
    case CTL_VARIABLE:
        /// σ(x) = v
        /// ─────────────── B-Variable
        /// ⟨x, σ⟩ ⇓ ⟨v, σ⟩
        return gives(state, CTL_B_VARIABLE, term, ctl_lookup(state, term));
    case CTL_NEGATE:
        return negate(state, term);
    case CTL_BINARY:
        return binary(state, term);
    case CTL_COMPARE:
        return compare(state, term);
    default:
        return call(state, term);
    }
}

static inline Next ends(CtlState *state, CtlRule rule, CtlFlow flow) {
    return (Next){conclude(state, rule, flow), NULL};
}

// For a rule whose last act was an operation on the state, which may have ended the run.
static inline Next ends_normally(CtlState *state, CtlRule rule, bool going) {
    return ends(state, rule, going ? CTL_NORMAL : CTL_HALTED);
}

static inline Next goes_on(CtlState *state, CtlRule rule, const Term *last_premise) {
    state->rule_counts[rule]++;
    if (state->recorder != NULL) {
        recorder_tail(state->recorder, &ctl_rules[rule]);
    }
    return (Next){CTL_NORMAL, last_premise};
}

/// operand(S) = e    ⟨e, σ⟩ ⇓ ⟨error κ, σ′⟩
/// ──────────────────────────────────────── B-Statement-Error
/// ⟨S, σ⟩ ⇓ ⟨error κ, σ′⟩
static Next statement_failed(CtlState *state, Result operand) {
    return ends(state, CTL_B_STATEMENT_ERROR, operand.flow);
}

/// ⟨e, σ⟩ ⇓ ⟨v, σ′⟩
/// ──────────────────────────────────── B-Let
/// ⟨let mut x: i64 = e;, σ⟩ ⇓ σ′[x ↦ v]
///
/// ⟨e, σ⟩ ⇓ ⟨v, σ′⟩
/// ─────────────────────── B-Assign
/// ⟨x = e;, σ⟩ ⇓ σ′[x ↦ v]
static Next store(CtlState *state, CtlRule rule, const Term *term) {
    const Result value = evaluate(state, term->children[0]);
    if (value.flow != CTL_NORMAL) {
        return statement_failed(state, value);
    }
    return ends_normally(state, rule, ctl_write(state, rule, term, value.word));
}

/// ⟨e, σ⟩ ⇓ ⟨v, σ′⟩
/// ──────────────────────────── B-Print
/// ⟨print(e);, σ⟩ ⇓ emit(σ′, v)
static Next print(CtlState *state, const Term *term) {
    const Result value = evaluate(state, term->children[0]);
    if (value.flow != CTL_NORMAL) {
        return statement_failed(state, value);
    }
    return ends_normally(state, CTL_B_PRINT, ctl_emit(state, CTL_B_PRINT, term, value.word));
}

/// ⟨e, σ⟩ ⇓ ⟨v, σ′⟩
/// ──────────────── B-Discard
/// ⟨e;, σ⟩ ⇓ σ′
static Next discard(CtlState *state, const Term *term) {
    const Result value = evaluate(state, term->children[0]);
    return value.flow == CTL_NORMAL ? ends(state, CTL_B_DISCARD, CTL_NORMAL)
                                    : statement_failed(state, value);
}

/// ⟨S₁, σ⟩ ⇓ σ′    ⟨S₂, σ′⟩ ⇓ o
/// ──────────────────────────── B-Seq
/// ⟨S₁ S₂, σ⟩ ⇓ o
///
/// ⟨S₁, σ⟩ ⇓ a
/// ────────────── B-Seq-Abrupt
/// ⟨S₁ S₂, σ⟩ ⇓ a
static Next sequence(CtlState *state, const Term *term) {
    const CtlFlow flow = execute(state, term->children[0]);
    return flow == CTL_NORMAL ? goes_on(state, CTL_B_SEQ, term->children[1])
                              : ends(state, CTL_B_SEQ_ABRUPT, flow);
}

/// ⟨b, σ⟩ ⇓ ⟨true, σ′⟩    ⟨S₁, σ′⟩ ⇓ o
/// ─────────────────────────────────── B-If-True
/// ⟨if (b) { S₁ } else { S₂ }, σ⟩ ⇓ o
///
/// ⟨b, σ⟩ ⇓ ⟨false, σ′⟩    ⟨S₂, σ′⟩ ⇓ o
/// ──────────────────────────────────── B-If-False
/// ⟨if (b) { S₁ } else { S₂ }, σ⟩ ⇓ o
static Next conditional(CtlState *state, const Term *term) {
    const Result truth = evaluate(state, term->children[0]);
    if (truth.flow != CTL_NORMAL) {
        return statement_failed(state, truth);
    }
    return truth.word != 0 ? goes_on(state, CTL_B_IF_TRUE, term->children[1])
                           : goes_on(state, CTL_B_IF_FALSE, term->children[2]);
}

static Next while_loop(CtlState *state, const Term *term) {
    const Result truth = evaluate(state, term->children[0]);
    if (truth.flow != CTL_NORMAL) {
        return statement_failed(state, truth);
    }
    if (truth.word == 0) {
        /// ⟨b, σ⟩ ⇓ ⟨false, σ′⟩
        /// ───────────────────────── B-While-False
        /// ⟨while (b) { S }, σ⟩ ⇓ σ′
        return ends(state, CTL_B_WHILE_FALSE, CTL_NORMAL);
    }
    const CtlFlow flow =
        run_spend_fuel(state->run, term) ? execute(state, term->children[1]) : CTL_HALTED;
    switch (flow) {
    case CTL_NORMAL:
        /// ⟨b, σ⟩ ⇓ ⟨true, σ′⟩    ⟨S, σ′⟩ ⇓ σ″    ⟨while (b) { S }, σ″⟩ ⇓ o
        /// ──────────────────────────────────────────────────────────────── B-While-True
        /// ⟨while (b) { S }, σ⟩ ⇓ o
        return goes_on(state, CTL_B_WHILE_TRUE, term);
    case CTL_CONTINUING:
        /// ⟨b, σ⟩ ⇓ ⟨true, σ′⟩    ⟨S, σ′⟩ ⇓ ⟨continue, σ″⟩    ⟨while (b) { S }, σ″⟩ ⇓ o
        /// ─────────────────────────────────────────────────────────────────────── B-While-Continue
        /// ⟨while (b) { S }, σ⟩ ⇓ o
        return goes_on(state, CTL_B_WHILE_CONTINUE, term);
    case CTL_BREAKING:
        /// ⟨b, σ⟩ ⇓ ⟨true, σ′⟩    ⟨S, σ′⟩ ⇓ ⟨break, σ″⟩
        /// ──────────────────────────────────────────── B-While-Break
        /// ⟨while (b) { S }, σ⟩ ⇓ σ″
        return ends(state, CTL_B_WHILE_BREAK, CTL_NORMAL);
    default:
        /// ⟨b, σ⟩ ⇓ ⟨true, σ′⟩    ⟨S, σ′⟩ ⇓ a    a is a return or an error
        /// ─────────────────────────────────────────────────────────────── B-While-Abrupt
        /// ⟨while (b) { S }, σ⟩ ⇓ a
        return ends(state, CTL_B_WHILE_ABRUPT, flow);
    }
}

/// ⟨e, σ⟩ ⇓ ⟨v, σ′⟩
/// ─────────────────────────────── B-Return
/// ⟨return e;, σ⟩ ⇓ ⟨return v, σ′⟩
static Next return_value(CtlState *state, const Term *term) {
    const Result value = evaluate(state, term->children[0]);
    if (value.flow != CTL_NORMAL) {
        return statement_failed(state, value);
    }
    state->returned = ctl_value_of(term->children[0], value.word);
    return ends(state, CTL_B_RETURN, CTL_RETURNING);
}

static inline Next apply_rule(CtlState *state, const Term *term) {
    switch (term->constructor) {
    case CTL_LET:
        return store(state, CTL_B_LET, term);
    case CTL_ASSIGN:
        return store(state, CTL_B_ASSIGN, term);
    case CTL_PRINT:
        return print(state, term);
    case CTL_DISCARD:
        return discard(state, term);
    case CTL_SEQ:
        return sequence(state, term);
    case CTL_BLOCK:
        /// ⟨S, σ⟩ ⇓ o
        /// ────────────── B-Block
        /// ⟨{ S }, σ⟩ ⇓ o
        return goes_on(state, CTL_B_BLOCK, term->children[0]);
    case CTL_IF:
        return conditional(state, term);
    case CTL_WHILE:
        return while_loop(state, term);
    case CTL_BREAK:
        /// ──────────────────────── B-Break
        /// ⟨break;, σ⟩ ⇓ ⟨break, σ⟩
        return ends(state, CTL_B_BREAK, CTL_BREAKING);
    case CTL_CONTINUE:
        /// ────────────────────────────── B-Continue
        /// ⟨continue;, σ⟩ ⇓ ⟨continue, σ⟩
        return ends(state, CTL_B_CONTINUE, CTL_CONTINUING);
    case CTL_RETURN:
        return return_value(state, term);
    default:
        /// ───────────── B-Skip
        /// ⟨skip, σ⟩ ⇓ σ
        return ends(state, CTL_B_SKIP, CTL_NORMAL);
    }
}

static CtlFlow execute(CtlState *state, const Term *term) {
    Next next = {CTL_NORMAL, term};
    while (next.last_premise != NULL) {
        if (state->recorder != NULL &&
            !record_start(state, CTL_JUDGMENT_STATEMENT, next.last_premise)) {
            return CTL_HALTED;
        }
        next = apply_rule(state, next.last_premise);
    }
    return next.flow;
}

void ctl_big_step(Run *run) {
    CtlState state;
    ctl_state_start(&state, run);
    const Result result = evaluate(&state, ctl_analysis(run->program)->entry);
    ctl_end(&state, result.flow, result.word);
    ctl_state_finish(&state);
}
