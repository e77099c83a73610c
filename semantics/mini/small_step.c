// The small-step rules without a premise: what each redex becomes.
#include "semantics/mini/small_step.h"

// Takes the value, which replaces the redex and its `operands`.
static inline void becomes(MiniMachine *machine, MiniRule rule, size_t operands, Value value) {
    value_stack_replace(&machine->operands, operands, value);
    machine->reduced = true;
    mini_step_to(machine, rule, machine->focus);
}

// An error ends the whole run, so the operands can stay where they are.
static void fails(MiniMachine *machine, MiniRule rule, size_t operands) {
    const Value *values = value_stack_top(&machine->operands, operands);
    mini_complete(machine, rule, mini_raise(&machine->state, rule, machine->focus, values));
}

/// ρ(x) = ℓ    σ(ℓ) = v
/// ──────────────────── S-Variable
/// ⟨x, ρ, σ⟩ → v
///
/// ρ(x) = v
/// ───────────── S-Constant
/// ⟨x, ρ, σ⟩ → v
///
/// x ∉ ρ
/// ────────────────────────────────── S-Variable-Unbound
/// ⟨x, ρ, σ⟩ → error unbound-variable
static void variable(MiniMachine *machine, const Term *term) {
    const Value denoted = mini_lookup(&machine->state, term);
    if (denoted.kind == VALUE_LOCATION) {
        becomes(machine, MINI_S_VARIABLE, 0, mini_load(&machine->state, denoted));
    } else if (denoted.kind != VALUE_NONE) {
        becomes(machine, MINI_S_CONSTANT, 0, value_retain(denoted));
    } else {
        fails(machine, MINI_S_VARIABLE_UNBOUND, 0);
    }
}

/// op accepts v₁…vₖ    op(v₁, …, vₖ) = v
/// ───────────────────────────────────── S-Apply
/// ⟨op(v₁, …, vₖ), ρ, σ⟩ → v
///
/// op does not accept v₁…vₖ
/// ─────────────────────────────────────────── S-Apply-Mismatch
/// ⟨op(v₁, …, vₖ), ρ, σ⟩ → error type-mismatch
///
/// op accepts v₁…vₖ    op is / or % and v₂ = 0
/// ────────────────────────────────────────────── S-Apply-Zero
/// ⟨op(v₁, …, vₖ), ρ, σ⟩ → error division-by-zero
static void apply(MiniMachine *machine, const Term *term) {
    const Value *values = value_stack_top(&machine->operands, term->count);
    if (!mini_accepts(term->detail, values, term->count)) {
        fails(machine, MINI_S_APPLY_MISMATCH, term->count);
        return;
    }
    const Value result = mini_operate(term->detail, values);
    if (value_is_defined(result)) {
        becomes(machine, MINI_S_APPLY, term->count, result);
    } else if (result.kind == VALUE_NONE) {
        fails(machine, MINI_S_APPLY_ZERO, term->count);
    } else {
        run_value_too_large(machine->state.run, term);
    }
}

/// ───────────────────────────── S-Let
/// ⟨let x = v₁ in v₂, ρ, σ⟩ → v₂
static void let(MiniMachine *machine) {
    const Value body = value_stack_pop(&machine->operands);
    becomes(machine, MINI_S_LET, 1, body);
}

/// ────────────────────────────────────────────────── S-Declare
/// ⟨var x = v, ρ, σ, n⟩ → ⟨ρ[x ↦ n], σ[n ↦ v], n + 1⟩
static void declare(MiniMachine *machine, const Term *term) {
    MiniState *state = &machine->state;
    const Value location = mini_location(state->next);
    const Value value = value_stack_pop(&machine->operands);
    mini_bind(state, term->name, location);
    state->next++;
    mini_complete(machine, MINI_S_DECLARE,
                  mini_store(state, MINI_S_DECLARE, term, location, value));
}

/// ρ(x) = ℓ
/// ──────────────────────────────────── S-Assign
/// ⟨x <- v, ρ, σ, n⟩ → ⟨ρ, σ[ℓ ↦ v], n⟩
///
/// x has no location in ρ
/// ─────────────────────────────────────────────── S-Assign-Unbound
/// ⟨x <- v, ρ, σ, n⟩ → ⟨error unbound-variable, σ⟩
static void assign(MiniMachine *machine, const Term *term) {
    const Value location = mini_lookup(&machine->state, term);
    if (location.kind != VALUE_LOCATION) {
        fails(machine, MINI_S_ASSIGN_UNBOUND, 1);
        return;
    }
    const Value value = value_stack_pop(&machine->operands);
    mini_complete(machine, MINI_S_ASSIGN,
                  mini_store(&machine->state, MINI_S_ASSIGN, term, location, value));
}

/// ─────────────────────────────────────── S-Print
/// ⟨print v, ρ, σ, n⟩ → ⟨ρ, emit(σ, v), n⟩
static void print(MiniMachine *machine, const Term *term) {
    const Value value = value_stack_pop(&machine->operands);
    mini_complete(machine, MINI_S_PRINT, mini_emit(&machine->state, MINI_S_PRINT, term, value));
}

// A frame of the term that this step makes, which only later steps pass through.
static inline MiniFrame *make_frame(MiniMachine *machine, MiniRule rule, const Term *term) {
    return mini_push_frame(machine, rule, term, machine->steps + 1);
}

// Steps to block⟪C, ρ, n⟫.
static inline void open_block(MiniMachine *machine, MiniRule rule, const Term *body) {
    MiniFrame *frame = make_frame(machine, MINI_S_BLOCK_STEP, body);
    frame->outside = mini_scope(&machine->state);
    frame->next = machine->state.next;
    mini_step_to(machine, rule, body);
}

static inline bool has_boolean(const MiniMachine *machine) {
    return value_stack_top(&machine->operands, 1)->kind == VALUE_BOOLEAN;
}

/// ─────────────────────────────────────────────────────────────── S-If-True
/// ⟨if true then C₁ else C₂, ρ, σ, n⟩ → ⟨block⟪C₁, ρ, n⟫, ρ, σ, n⟩
///
/// ──────────────────────────────────────────────────────────────── S-If-False
/// ⟨if false then C₁ else C₂, ρ, σ, n⟩ → ⟨block⟪C₂, ρ, n⟫, ρ, σ, n⟩
///
/// v is an integer
/// ────────────────────────────────────────────────────────── S-If-Mismatch
/// ⟨if v then C₁ else C₂, ρ, σ, n⟩ → ⟨error type-mismatch, σ⟩
static void conditional(MiniMachine *machine, const Term *term) {
    if (!has_boolean(machine)) {
        fails(machine, MINI_S_IF_MISMATCH, 1);
    } else if (value_stack_pop(&machine->operands).word) {
        open_block(machine, MINI_S_IF_TRUE, term->children[1]);
    } else {
        open_block(machine, MINI_S_IF_FALSE, term->children[2]);
    }
}

/// ──────────────────────────────────────────────────── S-While
/// ⟨while e do C, ρ, σ, n⟩ → ⟨while⟪e⟫ e do C, ρ, σ, n⟩
static void begin_test(MiniMachine *machine, const Term *loop) {
    /// ⟨e′, ρ, σ⟩ → e″
    /// ───────────────────────────────────────────────────────── S-While-Step
    /// ⟨while⟪e′⟫ e do C, ρ, σ, n⟩ → ⟨while⟪e″⟫ e do C, ρ, σ, n⟩
    make_frame(machine, MINI_S_WHILE_STEP, loop);
    mini_step_to(machine, MINI_S_WHILE, loop->children[0]);
}

/// ─────────────────────────────────────────────────────────────────────── S-While-True
/// ⟨while⟪true⟫ e do C, ρ, σ, n⟩ → ⟨block⟪C, ρ, n⟫; while e do C, ρ, σ, n⟩
///
/// ────────────────────────────────────────── S-While-False
/// ⟨while⟪false⟫ e do C, ρ, σ, n⟩ → ⟨ρ, σ, n⟩
///
/// v is an integer
/// ───────────────────────────────────────────────────── S-While-Mismatch
/// ⟨while⟪v⟫ e do C, ρ, σ, n⟩ → ⟨error type-mismatch, σ⟩
static void end_test(MiniMachine *machine, const Term *loop) {
    if (!has_boolean(machine)) {
        fails(machine, MINI_S_WHILE_MISMATCH, 1);
    } else if (!value_stack_pop(&machine->operands).word) {
        mini_complete(machine, MINI_S_WHILE_FALSE, MINI_NORMAL);
    } else if (run_spend_fuel(machine->state.run, loop)) {
        make_frame(machine, MINI_S_SEQ_STEP, loop);
        open_block(machine, MINI_S_WHILE_TRUE, loop->children[1]);
    }
}

void mini_contract(MiniMachine *machine, size_t operands) {
    const Term *term = machine->focus;
    switch (term->constructor) {
    case MINI_VARIABLE:
        variable(machine, term);
        break;
    case MINI_APPLY:
        apply(machine, term);
        break;
    case MINI_LET:
        let(machine);
        break;
    case MINI_DECLARE:
        declare(machine, term);
        break;
    case MINI_ASSIGN:
        assign(machine, term);
        break;
    case MINI_PRINT:
        print(machine, term);
        break;
    case MINI_IF:
        conditional(machine, term);
        break;
    default:
        (operands == 0 ? begin_test : end_test)(machine, term);
    }
}
