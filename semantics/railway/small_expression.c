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

// One step: reduces a redex whose first `evaluated` children are the topmost operands.
static inline bool contract(RailwayMachine *machine, const Term *redex, size_t evaluated) {
    RailwayState *state = &machine->state;
    state->run->steps++;
    if (state->recorder != NULL && !railway_trace_begin(machine, redex, evaluated)) {
        return false;
    }
    Value *operands = value_stack_top(&state->operands, evaluated);
    RailwayRule rule;
    Value result;
    if (redex->constructor == RAILWAY_READ) {
        /// σ(x)[v₁]…[vₙ] = v
        /// ─────────────────── S-Read
        /// ⟨x[v₁]…[vₙ], σ⟩ → v
        ///
        /// σ(x)[v₁]…[vₙ] fails with κ
        /// ────────────────────────── S-Read-Fail
        /// ⟨x[v₁]…[vₙ], σ⟩ → error κ
        result = railway_read(state, redex, operands);
        rule = result.kind == VALUE_NONE ? RAILWAY_S_READ_FAIL : RAILWAY_S_READ;
    } else if (redex->constructor == RAILWAY_LOGIC) {
        /// v₁ settles ⊙
        /// ──────────────────────── S-Logic-Short
        /// ⟨v₁ ⊙ e₂, σ⟩ → truth(v₁)
        ///
        /// v₁ does not settle ⊙
        /// ──────────────────────── S-Logic-Long
        /// ⟨v₁ ⊙ v₂, σ⟩ → truth(v₂)
        result = value_integer(railway_truth(operands[evaluated - 1]));
        rule = evaluated == 1 ? RAILWAY_S_LOGIC_SHORT : RAILWAY_S_LOGIC_LONG;
    } else {
        /// op(v₁, …, vₙ) = v
        /// ────────────────────── S-Apply
        /// ⟨op(v₁, …, vₙ), σ⟩ → v
        ///
        /// op(v₁, …, vₙ) fails with κ
        /// ──────────────────────────── S-Apply-Fail
        /// ⟨op(v₁, …, vₙ), σ⟩ → error κ
        result = railway_compute(state, redex, operands);
        rule = result.kind == VALUE_NONE ? RAILWAY_S_APPLY_FAIL : RAILWAY_S_APPLY;
    }
    if (result.kind == VALUE_NONE) {
        pass_error(machine, rule, redex);
        return false;
    }
    value_stack_truncate(&state->operands, state->operands.count - evaluated);
    value_stack_push(&state->operands, result);

    /// e₀ is the next operand of e    ⟨e₀, σ⟩ → e₀′
    /// ──────────────────────────────────────────── S-Inner-Step
    /// ⟨e, σ⟩ → e with e₀′ for e₀
    ///
    /// ⟨e, σ⟩ → e′
    /// ────────────────────────────────────────── S-Operand-Step
    /// ⟨d, S⟨v…, e, …⟩, σ⟩ → ⟨d, S⟨v…, e′, …⟩, σ⟩
    state->rule_counts[rule]++;
    state->rule_counts[RAILWAY_S_INNER_STEP] += machine->hole_count;
    state->rule_counts[RAILWAY_S_OPERAND_STEP] += machine->staged;
    state->rule_counts[RAILWAY_S_FRAME_STEP] += machine->frame_count;
    if (state->recorder != NULL) {
        railway_trace_end_reduction(machine, rule, redex);
    }
    return true;
}

bool railway_reduce(RailwayMachine *machine, const Term *term) {
    ValueStack *operands = &machine->state.operands;
    machine->holes =
        memory_reserve(machine->holes, &machine->hole_capacity, term->height, sizeof(RailwayHole));
    machine->kept = machine->frame_count;
    // The focus is `term`, whose first `evaluated` children have become operands.
    for (size_t evaluated = 0;;) {
        const bool settled = evaluated == 1 && term->constructor == RAILWAY_LOGIC &&
                             railway_settles(term, operands->at[operands->count - 1]);
        if (evaluated < term->count && !settled) {
            const Term *next = term->children[evaluated];
            if (next->constructor == RAILWAY_LITERAL) {
                value_stack_push(operands, value_retain(next->value));
                evaluated++;
            } else {
                machine->holes[machine->hole_count++] = (RailwayHole){term, evaluated};
                term = next;
                evaluated = 0;
            }
            continue;
        }
        if (term->constructor == RAILWAY_LITERAL) {
            value_stack_push(operands, value_retain(term->value));
        } else if (!contract(machine, term, evaluated)) {
            return false;
        }
        if (machine->hole_count == 0) {
            return true;
        }
        const RailwayHole *hole = &machine->holes[--machine->hole_count];
        term = hole->term;
        evaluated = hole->index + 1;
    }
}
