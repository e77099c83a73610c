// The small-step rules that have a premise: how a step passes through each frame.
#include "semantics/mini/small_step.h"

#include <stdlib.h>

// The rule for a step in a term's first child.
static const MiniRule congruences[MINI_CONSTRUCTOR_COUNT] = {
    /// ⟨e, ρ, σ⟩ → e′
    /// ──────────────────────────────────── S-Apply-Step
    /// ⟨op(v…, e, …), ρ, σ⟩ → op(v…, e′, …)
    [MINI_APPLY] = MINI_S_APPLY_STEP,
    /// ⟨e₁, ρ, σ⟩ → e₁′
    /// ──────────────────────────────────────────── S-Let-Step
    /// ⟨let x = e₁ in e₂, ρ, σ⟩ → let x = e₁′ in e₂
    [MINI_LET] = MINI_S_LET_STEP,
    /// ⟨e, ρ, σ⟩ → e′
    /// ──────────────────────────────────────────── S-Declare-Step
    /// ⟨var x = e, ρ, σ, n⟩ → ⟨var x = e′, ρ, σ, n⟩
    [MINI_DECLARE] = MINI_S_DECLARE_STEP,
    /// ⟨e, ρ, σ⟩ → e′
    /// ────────────────────────────────────── S-Assign-Step
    /// ⟨x <- e, ρ, σ, n⟩ → ⟨x <- e′, ρ, σ, n⟩
    [MINI_ASSIGN] = MINI_S_ASSIGN_STEP,
    /// ⟨e, ρ, σ⟩ → e′
    /// ──────────────────────────────────────── S-Print-Step
    /// ⟨print e, ρ, σ, n⟩ → ⟨print e′, ρ, σ, n⟩
    [MINI_PRINT] = MINI_S_PRINT_STEP,
    /// ⟨C₁, ρ, σ, n⟩ → ⟨C₁′, ρ′, σ′, n′⟩
    /// ───────────────────────────────────────── S-Seq-Step
    /// ⟨C₁; C₂, ρ, σ, n⟩ → ⟨C₁′; C₂, ρ′, σ′, n′⟩
    [MINI_SEQ] = MINI_S_SEQ_STEP,
    /// ⟨e, ρ, σ⟩ → e′
    /// ────────────────────────────────────────────────────────────────── S-If-Step
    /// ⟨if e then C₁ else C₂, ρ, σ, n⟩ → ⟨if e′ then C₁ else C₂, ρ, σ, n⟩
    [MINI_IF] = MINI_S_IF_STEP,
};

static inline void count_congruence(MiniMachine *machine, const MiniFrame *frame) {
    machine->state.rule_counts[frame->rule] += machine->steps - frame->since;
}

// The frame stays valid until the next push.
static inline const MiniFrame *pop_frame(MiniMachine *machine) {
    const MiniFrame *frame = &machine->frames[--machine->frame_count];
    count_congruence(machine, frame);
    return frame;
}

// Moves the focus down to a value, a name or a loop, none of which has a step inside it.
static inline void descend(MiniMachine *machine) {
    const Term *term = machine->focus;
    for (; term->count > 0 && term->constructor != MINI_WHILE; term = term->children[0]) {
        mini_push_frame(machine, congruences[term->constructor],
                        term->constructor == MINI_SEQ ? term->children[1] : term, machine->steps);
    }
    machine->focus = term;
    if (term->constructor == MINI_LITERAL) {
        value_stack_push(&machine->operands, value_retain(term->value));
        machine->reduced = true;
    }
}

/// ⟨e₂, ρ[x ↦ v], σ⟩ → e₂′
/// ────────────────────────────────────────── S-Let-Body
/// ⟨let x = v in e₂, ρ, σ⟩ → let x = v in e₂′
static void enter_let_body(MiniMachine *machine, MiniFrame *frame) {
    count_congruence(machine, frame);
    frame->rule = MINI_S_LET_BODY;
    frame->since = machine->steps;
    frame->outside = mini_scope(&machine->state);
    mini_bind(&machine->state, frame->term->name, *value_stack_top(&machine->operands, 1));
}

// Moves the focus to the next redex, which changes nothing in the term that the machine stands
// for. False when the whole term is a value.
static inline bool find_redex(MiniMachine *machine, size_t *operands) {
    for (;;) {
        if (!machine->reduced) {
            descend(machine);
        }
        if (!machine->reduced) {
            *operands = 0;
            return true;
        }
        if (machine->frame_count == 0) {
            return false;
        }
        MiniFrame *frame = &machine->frames[machine->frame_count - 1];
        machine->reduced = false;
        if (++frame->index == frame->term->count || !mini_is_expression(frame->term)) {
            if (frame->rule == MINI_S_LET_BODY) {
                mini_restore(&machine->state, frame->outside);
            }
            *operands = frame->index;
            machine->focus = pop_frame(machine)->term;
            return true;
        }
        if (frame->rule == MINI_S_LET_STEP) {
            enter_let_body(machine, frame);
        }
        machine->focus = frame->term->children[frame->index];
    }
}

// The rule by which a frame passes on the error in its hole.
static MiniRule error_rule(const MiniFrame *frame) {
    switch (frame->rule) {
    case MINI_S_APPLY_STEP:
        /// ⟨e, ρ, σ⟩ → error κ
        /// ────────────────────────────── S-Apply-Error
        /// ⟨op(v…, e, …), ρ, σ⟩ → error κ
        return MINI_S_APPLY_ERROR;
    case MINI_S_LET_STEP:
        /// ⟨e₁, ρ, σ⟩ → error κ
        /// ────────────────────────────────── S-Let-Error
        /// ⟨let x = e₁ in e₂, ρ, σ⟩ → error κ
        return MINI_S_LET_ERROR;
    case MINI_S_LET_BODY:
        /// ⟨e₂, ρ[x ↦ v], σ⟩ → error κ
        /// ───────────────────────────────── S-Let-Body-Error
        /// ⟨let x = v in e₂, ρ, σ⟩ → error κ
        return MINI_S_LET_BODY_ERROR;
    case MINI_S_SEQ_STEP:
        /// ⟨C₁, ρ, σ, n⟩ → ⟨error κ, σ′⟩
        /// ───────────────────────────────── S-Seq-Error
        /// ⟨C₁; C₂, ρ, σ, n⟩ → ⟨error κ, σ′⟩
        return MINI_S_SEQ_ERROR;
    case MINI_S_BLOCK_STEP:
        /// ⟨C, ρ, σ, n⟩ → ⟨error κ, σ′⟩
        /// ─────────────────────────────────────────── S-Block-Error
        /// ⟨block⟪C, ρ₀, n₀⟫, ρ, σ, n⟩ → ⟨error κ, σ′⟩
        return MINI_S_BLOCK_ERROR;
    default:
        /// operand(C) = e, and C is not a loop before its test    ⟨e, ρ, σ⟩ → error κ
        /// ──────────────────────────────────────────────────────────────────────── S-Operand-Error
        /// ⟨C, ρ, σ, n⟩ → ⟨error κ, σ⟩
        return MINI_S_OPERAND_ERROR;
    }
}

/// ⟨C, ρ, σ, n⟩ → ⟨C′, ρ′, σ′, n′⟩
/// ───────────────────────────────────────────────────────────── S-Block-Step
/// ⟨block⟪C, ρ₀, n₀⟫, ρ, σ, n⟩ → ⟨block⟪C′, ρ₀, n₀⟫, ρ′, σ′, n′⟩
///
/// ⟨C, ρ, σ, n⟩ → ⟨ρ′, σ′, n′⟩
/// ────────────────────────────────────────── S-Block-Done
/// ⟨block⟪C, ρ₀, n₀⟫, ρ, σ, n⟩ → ⟨ρ₀, σ′, n₀⟩
static inline MiniRule close_block(MiniMachine *machine, const MiniFrame *frame) {
    mini_restore(&machine->state, frame->outside);
    machine->state.next = frame->next;
    return MINI_S_BLOCK_DONE;
}

static inline void conclude(MiniState *state, MiniRule rule, MiniFlow flow) {
    state->rule_counts[rule]++;
    if (state->recorder != NULL && flow == MINI_NORMAL) {
        mini_record_configuration(state, rule, NULL, state->recorded_environment);
    } else if (state->recorder != NULL) {
        mini_record_error(state, rule);
    }
}

void mini_complete(MiniMachine *machine, MiniRule rule, MiniFlow flow) {
    if (flow == MINI_HALTED) {
        return;
    }
    conclude(&machine->state, rule, flow);
    while (machine->frame_count > 0) {
        const MiniFrame *frame = pop_frame(machine);
        if (flow == MINI_FAILING) {
            conclude(&machine->state, error_rule(frame), flow);
        } else if (frame->rule == MINI_S_BLOCK_STEP) {
            conclude(&machine->state, close_block(machine, frame), flow);
        } else {
            /// ⟨C₁, ρ, σ, n⟩ → ⟨ρ′, σ′, n′⟩
            /// ──────────────────────────────────── S-Seq-Done
            /// ⟨C₁; C₂, ρ, σ, n⟩ → ⟨C₂, ρ′, σ′, n′⟩
            mini_step_to(machine, MINI_S_SEQ_DONE, frame->term);
            return;
        }
    }
    machine->steps++;
    run_end(machine->state.run, value_none());
}

static void *start(Run *run) {
    MiniMachine *machine = memory_zeroed(1, sizeof *machine);
    mini_state_start(&machine->state, run);
    machine->focus = run->program->root;
    return machine;
}

static void resume(void *context) {
    MiniMachine *machine = context;
    Run *run = machine->state.run;
    while (!run->paused) {
        size_t operands;
        if (!find_redex(machine, &operands)) {
            run_end(run, *value_stack_top(&machine->operands, 1));
        } else if (machine->state.recorder == NULL || mini_trace_begin(machine, operands)) {
            mini_contract(machine, operands);
        }
    }
    run->steps = machine->steps;
}

static void finish(void *context) {
    MiniMachine *machine = context;
    while (machine->frame_count > 0) {
        pop_frame(machine);
    }
    mini_state_finish(&machine->state);
    value_stack_free(&machine->operands);
    free(machine->frames);
    free(machine);
}

const Machine mini_small_step = {"small-step", EVENTS_ALL, true, start, resume, finish};
