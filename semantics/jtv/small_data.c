// The small-step rules for Data, and the congruence rules that lead to a redex.
#include "semantics/jtv/small_step.h"

typedef struct Congruence {
    JtvRule first, later; // For a step in the first operand, and in any later one.
    bool applies;         // Then every child is an operand, but for the last `bodies`.
    uint8_t bodies;
} Congruence;

static const Congruence congruences[JTV_CONSTRUCTOR_COUNT] = {
    /// ⟨e₁, σ⟩ → e₁′
    /// ─────────────────────── S-Add-Left
    /// ⟨e₁ + e₂, σ⟩ → e₁′ + e₂
    ///
    /// ⟨e₂, σ⟩ → e₂′
    /// ─────────────────────── S-Add-Right
    /// ⟨v₁ + e₂, σ⟩ → v₁ + e₂′
    [JTV_ADD] = {JTV_S_ADD_LEFT, JTV_S_ADD_RIGHT, true, 0},
    /// ⟨e, σ⟩ → e′
    /// ───────────── S-Negate-Step
    /// ⟨-e, σ⟩ → -e′
    [JTV_NEGATE] = {JTV_S_NEGATE_STEP, JTV_S_NEGATE_STEP, true, 0},
    /// ⟨e, σ⟩ → e′
    /// ───────────────────────────── S-List-Step
    /// ⟨[v…, e, …], σ⟩ → [v…, e′, …]
    [JTV_LIST] = {JTV_S_LIST_STEP, JTV_S_LIST_STEP, true, 0},
    /// ⟨e, σ⟩ → e′
    /// ───────────────────────────── S-Tuple-Step
    /// ⟨(v…, e, …), σ⟩ → (v…, e′, …)
    [JTV_TUPLE] = {JTV_S_TUPLE_STEP, JTV_S_TUPLE_STEP, true, 0},
    /// ⟨e₁, σ⟩ → e₁′
    /// ─────────────────────── S-Compare-Left
    /// ⟨e₁ ⋈ e₂, σ⟩ → e₁′ ⋈ e₂
    ///
    /// ⟨e₂, σ⟩ → e₂′
    /// ─────────────────────── S-Compare-Right
    /// ⟨v₁ ⋈ e₂, σ⟩ → v₁ ⋈ e₂′
    [JTV_COMPARE] = {JTV_S_COMPARE_LEFT, JTV_S_COMPARE_RIGHT, true, 0},
    /// ⟨b, σ⟩ → b′
    /// ───────────── S-Not-Step
    /// ⟨!b, σ⟩ → !b′
    [JTV_NOT] = {JTV_S_NOT_STEP, JTV_S_NOT_STEP, true, 0},
    /// ⟨b₁, σ⟩ → b₁′
    /// ───────────────────────── S-And-Left
    /// ⟨b₁ && b₂, σ⟩ → b₁′ && b₂
    ///
    /// truth(v₁) = true    ⟨b₂, σ⟩ → b₂′
    /// ───────────────────────────────── S-And-Right
    /// ⟨v₁ && b₂, σ⟩ → v₁ && b₂′
    [JTV_AND] = {JTV_S_AND_LEFT, JTV_S_AND_RIGHT, true, 0},
    /// ⟨b₁, σ⟩ → b₁′
    /// ───────────────────────── S-Or-Left
    /// ⟨b₁ || b₂, σ⟩ → b₁′ || b₂
    ///
    /// truth(v₁) = false    ⟨b₂, σ⟩ → b₂′
    /// ────────────────────────────────── S-Or-Right
    /// ⟨v₁ || b₂, σ⟩ → v₁ || b₂′
    [JTV_OR] = {JTV_S_OR_LEFT, JTV_S_OR_RIGHT, true, 0},
    /// ⟨e, σ⟩ → e′
    /// ─────────────────────────────── S-ParseInt-Step
    /// ⟨parseInt(e), σ⟩ → parseInt(e′)
    [JTV_PARSE_INT] = {JTV_S_PARSEINT_STEP, JTV_S_PARSEINT_STEP, true, 0},
    /// ⟨e, σ⟩ → e′
    /// ─────────────────────────────── S-Call-Argument
    /// ⟨f(v…, e, …), σ⟩ → f(v…, e′, …)
    [JTV_CALL] = {JTV_S_CALL_ARGUMENT, JTV_S_CALL_ARGUMENT, true, 0},
    /// ⟨e, σ⟩ → e′
    /// ──────────────────────── S-Assign-Step
    /// ⟨x = e, σ⟩ → ⟨x = e′, σ⟩
    [JTV_ASSIGN] = {JTV_S_ASSIGN_STEP, JTV_S_ASSIGN_STEP, true, 0},
    /// ⟨b, σ⟩ → b′
    /// ──────────────────────────────────────────────────────────── S-If-Step
    /// ⟨if b { S₁ } else { S₂ }, σ⟩ → ⟨if b′ { S₁ } else { S₂ }, σ⟩
    [JTV_IF] = {JTV_S_IF_STEP, JTV_S_IF_STEP, true, 2},
    /// ⟨e, σ⟩ → e′
    /// ──────────────────────────────────────────────────────────── S-For-Range-Step
    /// ⟨for x in v…, e, … { S }, σ⟩ → ⟨for x in v…, e′, … { S }, σ⟩
    [JTV_FOR_RANGE] = {JTV_S_FOR_RANGE_STEP, JTV_S_FOR_RANGE_STEP, true, 1},
    /// ⟨e, σ⟩ → e′
    /// ────────────────────────────────────────────── S-For-List-Step
    /// ⟨for x in e { S }, σ⟩ → ⟨for x in e′ { S }, σ⟩
    [JTV_FOR_LIST] = {JTV_S_FOR_LIST_STEP, JTV_S_FOR_LIST_STEP, true, 1},
    /// ⟨e, σ⟩ → e′
    /// ────────────────────────────── S-Return-Step
    /// ⟨return e, σ⟩ → ⟨return e′, σ⟩
    [JTV_RETURN] = {JTV_S_RETURN_STEP, JTV_S_RETURN_STEP, true, 0},
    /// ⟨e, σ⟩ → e′
    /// ──────────────────────────────────────────── S-Print-Step
    /// ⟨print(v…, e, …), σ⟩ → ⟨print(v…, e′, …), σ⟩
    [JTV_PRINT] = {JTV_S_PRINT_STEP, JTV_S_PRINT_STEP, true, 0},
    /// ⟨e, σ⟩ → e′
    /// ────────────────────────────────────────────── S-Discard-Step
    /// ⟨e as a statement, σ⟩ → ⟨e′ as a statement, σ⟩
    [JTV_DISCARD] = {JTV_S_DISCARD_STEP, JTV_S_DISCARD_STEP, true, 0},
    /// ⟨e, σ⟩ → e′
    /// ──────────────────────────────────── S-Invoke-Argument
    /// ⟨f(v…, e, …), σ⟩ → ⟨f(v…, e′, …), σ⟩
    [JTV_INVOKE] = {JTV_S_INVOKE_ARGUMENT, JTV_S_INVOKE_ARGUMENT, true, 0},
    /// ⟨e, σ⟩ → e′
    /// ────────────────────────── S-Update-Step
    /// ⟨x ±= e, σ⟩ → ⟨x ±= e′, σ⟩
    [JTV_UPDATE] = {JTV_S_UPDATE_STEP, JTV_S_UPDATE_STEP, true, 0},
};

// Puts a value, which it takes, in place of the redex and its `count` operands.
__attribute__((always_inline)) static inline void becomes(JtvMachine *machine, JtvRule rule,
                                                          size_t count, Value value) {
    value_stack_replace(&machine->state.operands, count, value);
    jtv_step_to(machine, rule, machine->focus, JTV_PHASE_VALUE);
}

// Steps by `rule` if the primitive gave a result, and else by `mismatch`.
__attribute__((always_inline)) static inline void
applies(JtvMachine *machine, JtvRule rule, JtvRule mismatch, size_t count, Value result) {
    if (value_is_defined(result)) {
        becomes(machine, rule, count, result);
    } else {
        jtv_step_fails(machine, mismatch, count, result);
    }
}

/// σ(x) = v
/// ────────── S-Variable
/// ⟨x, σ⟩ → v
///
/// x ∉ σ
/// ─────────────────────────────── S-Variable-Unbound
/// ⟨x, σ⟩ → error unbound-variable
static inline void variable(JtvMachine *machine, const Term *term) {
    applies(machine, JTV_S_VARIABLE, JTV_S_VARIABLE_UNBOUND, 0,
            value_retain(jtv_lookup(&machine->state, term)));
}

/// v₁ + v₂ = v
/// ──────────────── S-Add
/// ⟨v₁ + v₂, σ⟩ → v
///
/// v₁ + v₂ is undefined
/// ────────────────────────────────── S-Add-Mismatch
/// ⟨v₁ + v₂, σ⟩ → error type-mismatch
static inline void add(JtvMachine *machine) {
    const Value *values = jtv_operands(machine, 2);
    applies(machine, JTV_S_ADD, JTV_S_ADD_MISMATCH, 2, jtv_add(values[0], values[1]));
}

/// -v = v′
/// ────────────── S-Negate
/// ⟨-(v), σ⟩ → v′
///
/// -v is undefined
/// ─────────────────────────────── S-Negate-Mismatch
/// ⟨-(v), σ⟩ → error type-mismatch
static void negate(JtvMachine *machine) {
    applies(machine, JTV_S_NEGATE, JTV_S_NEGATE_MISMATCH, 1, jtv_negate(*jtv_operands(machine, 1)));
}

/// (v₁ ⋈ v₂) = t
/// ──────────────── S-Compare
/// ⟨v₁ ⋈ v₂, σ⟩ → t
///
/// v₁ ⋈ v₂ is undefined
/// ────────────────────────────────── S-Compare-Mismatch
/// ⟨v₁ ⋈ v₂, σ⟩ → error type-mismatch
static inline void compare(JtvMachine *machine, const Term *term) {
    const Value *values = jtv_operands(machine, 2);
    applies(machine, JTV_S_COMPARE, JTV_S_COMPARE_MISMATCH, 2,
            jtv_compare(term->detail, values[0], values[1]));
}

/// v spells the integer n
/// ────────────────────── S-ParseInt
/// ⟨parseInt(v), σ⟩ → n
///
/// v spells no integer
/// ──────────────────────────────────────── S-ParseInt-Invalid
/// ⟨parseInt(v), σ⟩ → error invalid-integer
static void parse_int(JtvMachine *machine) {
    applies(machine, JTV_S_PARSEINT, JTV_S_PARSEINT_INVALID, 1,
            jtv_parse_int(*jtv_operands(machine, 1)));
}

/// ──────────────────────────────────────── S-List
/// ⟨[v₁, …, vₙ], σ⟩ → the list of v₁, …, vₙ
///
/// ───────────────────────────────────────── S-Tuple
/// ⟨(v₁, …, vₙ), σ⟩ → the tuple of v₁, …, vₙ
static void collection(JtvMachine *machine, JtvRule rule, ValueKind kind, size_t count) {
    const Value value = jtv_collect(kind, &machine->state.operands, count);
    if (value_is_defined(value)) {
        becomes(machine, rule, 0, value);
    } else {
        run_value_too_large(machine->state.run, machine->focus);
    }
}

/// t = not truth(v)
/// ──────────────── S-Not
/// ⟨!v, σ⟩ → t
static void logical_not(JtvMachine *machine) {
    becomes(machine, JTV_S_NOT, 1, value_boolean(!jtv_last_truth(machine)));
}

/// truth(v₁) = false
/// ───────────────────── S-And-False
/// ⟨v₁ && b₂, σ⟩ → false
///
/// truth(v₁) = true    truth(v₂) = t
/// ───────────────────────────────── S-And-True
/// ⟨v₁ && v₂, σ⟩ → t
static void logical_and(JtvMachine *machine, size_t count) {
    becomes(machine, count == 1 ? JTV_S_AND_FALSE : JTV_S_AND_TRUE, count,
            value_boolean(jtv_last_truth(machine)));
}

/// truth(v₁) = true
/// ──────────────────── S-Or-True
/// ⟨v₁ || b₂, σ⟩ → true
///
/// truth(v₁) = false    truth(v₂) = t
/// ────────────────────────────────── S-Or-False
/// ⟨v₁ || v₂, σ⟩ → t
static void logical_or(JtvMachine *machine, size_t count) {
    becomes(machine, count == 1 ? JTV_S_OR_TRUE : JTV_S_OR_FALSE, count,
            value_boolean(jtv_last_truth(machine)));
}

static inline void contract_data(JtvMachine *machine, const Term *term, size_t operands) {
    switch (term->constructor) {
    case JTV_VARIABLE:
        variable(machine, term);
        break;
    case JTV_ADD:
        add(machine);
        break;
    case JTV_NEGATE:
        negate(machine);
        break;
    case JTV_LIST:
        collection(machine, JTV_S_LIST, VALUE_LIST, operands);
        break;
    case JTV_TUPLE:
        collection(machine, JTV_S_TUPLE, VALUE_TUPLE, operands);
        break;
    case JTV_COMPARE:
        compare(machine, term);
        break;
    case JTV_NOT:
        logical_not(machine);
        break;
    case JTV_AND:
        logical_and(machine, operands);
        break;
    case JTV_OR:
        logical_or(machine, operands);
        break;
    default:
        parse_int(machine);
    }
}

static inline size_t operand_count(const Term *term) {
    const Congruence *congruence = &congruences[term->constructor];
    return congruence->applies ? term->count - congruence->bodies : 0;
}

static inline JtvRule congruence_at(const Term *term, size_t index) {
    return index == 0 ? congruences[term->constructor].first : congruences[term->constructor].later;
}

static inline bool is_settled(const JtvMachine *machine, const Term *term) {
    return (term->constructor == JTV_AND || term->constructor == JTV_OR) &&
           jtv_last_truth(machine) == (term->constructor == JTV_OR);
}

// Most operands are leaves, and this spares them a frame. A literal is a value already. A bound
// variable takes its step by S-Variable here, unless the step is to be recorded.
static inline bool pass_leaf(JtvMachine *machine, const Term *term, size_t index) {
    JtvState *state = &machine->state;
    const Term *leaf = term->children[index];
    if (leaf->constructor == JTV_LITERAL) {
        value_stack_push(&state->operands, value_retain(leaf->value));
        return true;
    }
    if (leaf->constructor != JTV_VARIABLE || state->recorder != NULL) {
        return false;
    }
    const Value value = jtv_lookup(state, leaf);
    if (value.kind == VALUE_NONE) {
        return false;
    }
    value_stack_push(&state->operands, value_retain(value));
    state->rule_counts[JTV_S_VARIABLE]++;
    state->rule_counts[congruence_at(term, index)]++;
    machine->steps++;
    return true;
}

// The statement that steps first in `term`.
static inline const Term *first_statement(JtvMachine *machine, const Term *term) {
    for (;; term = term->children[0]) {
        if (term->constructor == JTV_SEQ) {
            /// ⟨S₁, σ⟩ → ⟨S₁′, σ′⟩
            /// ─────────────────────────── S-Seq-Step
            /// ⟨S₁; S₂, σ⟩ → ⟨S₁′; S₂, σ′⟩
            jtv_push_frame(machine, JTV_FRAME_SEQ, JTV_S_SEQ_STEP, term->children[1],
                           machine->steps);
        } else if (term->constructor == JTV_TOP) {
            /// ⟨S, σ⟩ → ⟨S′, σ′⟩
            /// ─────────────────────────── S-Top-Step
            /// ⟨top⟪S⟫, σ⟩ → ⟨top⟪S′⟫, σ′⟩
            jtv_push_frame(machine, JTV_FRAME_TOP, JTV_S_TOP_STEP, term, machine->steps);
        } else {
            return term;
        }
    }
}

// Moves the focus to the next redex, and gives the number of its children that are the topmost
// operands.
static inline size_t find_redex(JtvMachine *machine) {
    const Term *term;
    size_t evaluated = 0;
    if (machine->phase == JTV_PHASE_VALUE) {
        const JtvFrame *frame = &machine->frames[--machine->frame_count];
        jtv_count_congruence(machine, frame);
        term = frame->term;
        evaluated = frame->index + 1;
    } else {
        term = first_statement(machine, machine->focus);
    }
    size_t count = operand_count(term);
    while (evaluated < count && !(evaluated == 1 && is_settled(machine, term))) {
        if (pass_leaf(machine, term, evaluated)) {
            evaluated++;
        } else {
            JtvFrame *frame = jtv_push_frame(machine, JTV_FRAME_OPERAND,
                                             congruence_at(term, evaluated), term, machine->steps);
            frame->index = (uint32_t)evaluated;
            frame->base -= evaluated;
            term = term->children[evaluated];
            count = operand_count(term);
            evaluated = 0;
        }
    }
    machine->focus = term;
    machine->phase = JTV_PHASE_TERM;
    return evaluated;
}

void jtv_take_steps(JtvMachine *machine) {
    Run *run = machine->state.run;
    while (!run->paused) {
        if (machine->phase == JTV_PHASE_VALUE && machine->frame_count == 0) {
            run_end(run, *jtv_operands(machine, 1));
            return;
        }
        const size_t operands = machine->phase <= JTV_PHASE_VALUE ? find_redex(machine) : 0;
        if (machine->state.recorder != NULL && !jtv_trace_begin(machine, operands)) {
            return;
        }
        if (machine->focus->constructor < JTV_CALL) {
            contract_data(machine, machine->focus, operands);
        } else {
            jtv_contract(machine, operands);
        }
        machine->steps++;
    }
}
