// The small-step rules for expressions: ⟨e, σ⟩ → e′.
#include "semantics/railway/small_step.h"

/// e₀ is the next operand of e    ⟨e₀, σ⟩ → error κ
/// ──────────────────────────────────────────────── S-Inner-Error
/// ⟨e, σ⟩ → error κ
///
/// ⟨e, σ⟩ → error κ
/// ────────────────────────────────── S-Operand-Error
/// ⟨d, S⟨v…, e, …⟩, σ⟩ → ⟨error κ, σ⟩
static void pass_error(RailwayMachine *machine, RailwayRule rule, const Term *redex) {
    RailwayState *state = &machine->state;
    if (railway_raise(state, (RailwayAction){redex, rule, RAILWAY_FORWARDS}) == RAILWAY_HALTED) {
        return;
    }
    for (size_t level = 0; level <= machine->hole_count; level++) {
        const RailwayRule concluded = level == 0 ? rule : RAILWAY_S_INNER_ERROR;
        state->rule_counts[concluded]++;
        if (state->recorder != NULL) {
            railway_record_outcome(state, concluded, RAILWAY_FAILING);
        }
    }
    if (machine->staged) {
        railway_mention_direction(state, machine->direction);
        railway_complete(machine, RAILWAY_S_OPERAND_ERROR, RAILWAY_FAILING);
    } else {
        run_end(state->run, value_none());
    }
}

// Ends a step that has put `result` in the place of the redex's operands. VALUE_NONE ends the run.
__attribute__((always_inline)) static inline bool reduces_to(RailwayMachine *machine,
                                                             RailwayRule rule, RailwayRule failing,
                                                             const Term *redex, Value result) {
    RailwayState *state = &machine->state;
    if (result.kind == VALUE_NONE) {
        pass_error(machine, failing, redex);
        return false;
    }
    value_stack_push(&state->operands, result);
    /// e₀ is the next operand of e    ⟨e₀, σ⟩ → e₀′
    /// ──────────────────────────────────────────── S-Inner-Step
    /// ⟨e, σ⟩ → e with e₀′ for e₀
    state->rule_counts[rule]++;
    state->rule_counts[RAILWAY_S_INNER_STEP] += machine->hole_count;
    if (state->recorder != NULL) {
        railway_trace_end_reduction(machine, rule, redex);
    }
    return true;
}

/// σ(x)[v₁]…[vₙ] = v
/// ─────────────────── S-Read
/// ⟨x[v₁]…[vₙ], σ⟩ → v
///
/// σ(x)[v₁]…[vₙ] fails with κ
/// ────────────────────────── S-Read-Fail
/// ⟨x[v₁]…[vₙ], σ⟩ → error κ
static inline bool read_variable(RailwayMachine *machine, const Term *redex) {
    ValueStack *operands = &machine->state.operands;
    const Value result =
        railway_read(&machine->state, redex, value_stack_top(operands, redex->count));
    value_stack_truncate(operands, operands->count - redex->count);
    return reduces_to(machine, RAILWAY_S_READ, RAILWAY_S_READ_FAIL, redex, result);
}

/// op(v₁, …, vₙ) = v
/// ────────────────────── S-Apply
/// ⟨op(v₁, …, vₙ), σ⟩ → v
///
/// op(v₁, …, vₙ) fails with κ
/// ──────────────────────────── S-Apply-Fail
/// ⟨op(v₁, …, vₙ), σ⟩ → error κ
static bool apply(RailwayMachine *machine, const Term *redex) {
    ValueStack *operands = &machine->state.operands;
    const Value result =
        railway_compute(&machine->state, redex, value_stack_top(operands, redex->count));
    value_stack_truncate(operands, operands->count - redex->count);
    return reduces_to(machine, RAILWAY_S_APPLY, RAILWAY_S_APPLY_FAIL, redex, result);
}

static inline bool apply_binary(RailwayMachine *machine, const Term *redex) {
    const Value right = value_stack_pop(&machine->state.operands);
    const Value left = value_stack_pop(&machine->state.operands);
    const Value result = railway_compute_binary(&machine->state, redex, left, right);
    value_release(left);
    value_release(right);
    return reduces_to(machine, RAILWAY_S_APPLY, RAILWAY_S_APPLY_FAIL, redex, result);
}

/// v₁ settles ⊙
/// ──────────────────────── S-Logic-Short
/// ⟨v₁ ⊙ e₂, σ⟩ → truth(v₁)
///
/// v₁ does not settle ⊙
/// ──────────────────────── S-Logic-Long
/// ⟨v₁ ⊙ v₂, σ⟩ → truth(v₂)
static bool logic(RailwayMachine *machine, const Term *redex, size_t evaluated) {
    ValueStack *operands = &machine->state.operands;
    const Value result = value_integer(railway_truth(*value_stack_top(operands, 1)));
    const RailwayRule rule = evaluated == 1 ? RAILWAY_S_LOGIC_SHORT : RAILWAY_S_LOGIC_LONG;
    value_stack_truncate(operands, operands->count - evaluated);
    return reduces_to(machine, rule, rule, redex, result);
}

// One step: reduces a redex whose first `evaluated` children are the topmost operands.
static inline bool contract(RailwayMachine *machine, const Term *redex, size_t evaluated) {
    if (machine->state.recorder != NULL && !railway_trace_begin(machine, redex, evaluated)) {
        return false;
    }
    switch (redex->constructor) {
    case RAILWAY_READ:
        return read_variable(machine, redex);
    case RAILWAY_BINARY:
        return apply_binary(machine, redex);
    case RAILWAY_LOGIC:
        return logic(machine, redex, evaluated);
    default:
        return apply(machine, redex);
    }
}

// Counts, all at once, what surrounded each of an operand's steps.
/// ⟨e, σ⟩ → e′
/// ────────────────────────────────────────── S-Operand-Step
/// ⟨d, S⟨v…, e, …⟩, σ⟩ → ⟨d, S⟨v…, e′, …⟩, σ⟩
static inline void count_steps(RailwayMachine *machine, uint64_t steps, size_t frames,
                               bool staged) {
    RailwayState *state = &machine->state;
    state->run->steps += steps;
    state->rule_counts[RAILWAY_S_OPERAND_STEP] += staged ? steps : 0;
    state->rule_counts[RAILWAY_S_FRAME_STEP] += steps * frames;
}

bool railway_reduce(RailwayMachine *machine, const Term *term) {
    ValueStack *operands = &machine->state.operands;
    if (term->constructor == RAILWAY_LITERAL) {
        value_stack_push(operands, value_retain(term->value));
        return true;
    }
    machine->holes =
        memory_reserve(machine->holes, &machine->hole_capacity, term->height, sizeof(RailwayHole));
    // An error empties both, so they are read now.
    const size_t frames = machine->frame_count;
    const bool staged = machine->staged;
    // The focus is `term`, whose first `evaluated` children have become operands.
    for (size_t evaluated = 0, steps = 0;;) {
        while (evaluated < term->count &&
               !(term->constructor == RAILWAY_LOGIC && evaluated == 1 &&
                 railway_settles(term, operands->at[operands->count - 1]))) {
            const Term *next = term->children[evaluated];
            if (next->constructor == RAILWAY_LITERAL) {
                value_stack_push(operands, value_retain(next->value));
                evaluated++;
            } else {
                machine->holes[machine->hole_count++] = (RailwayHole){term, evaluated};
                term = next;
                evaluated = 0;
            }
        }
        if (!contract(machine, term, evaluated)) {
            count_steps(machine, steps, frames, staged);
            machine->state.run->steps++;
            return false;
        }
        steps++;
        if (machine->hole_count == 0) {
            count_steps(machine, steps, frames, staged);
            return true;
        }
        const RailwayHole *hole = &machine->holes[--machine->hole_count];
        term = hole->term;
        evaluated = hole->index + 1;
    }
}
