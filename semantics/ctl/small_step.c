// The small-step rules: ⟨e, σ⟩ → ⟨e′, σ′⟩ and ⟨S, σ⟩ → γ.
#include "semantics/ctl/small_step.h"

#include "semantics/core/limits.h"

#include <stdlib.h>

static inline void push_frame(CtlReducer *reducer, CtlFrameKind kind, CtlRule rule,
                              const Term *term, size_t index, uint64_t since) {
    reducer->frames = memory_reserve(reducer->frames, &reducer->frame_capacity,
                                     reducer->frame_count + 1, sizeof(CtlFrame));
    reducer->frames[reducer->frame_count++] = (CtlFrame){
        term, since, (uint32_t)(reducer->state.word_count - index), (uint32_t)index, kind, rule};
}

// Every step that was finished inside the hole has used the frame's rule once. The frame is valid
// until the next push.
static inline const CtlFrame *pop_frame(CtlReducer *reducer) {
    const CtlFrame *frame = &reducer->frames[--reducer->frame_count];
    reducer->state.rule_counts[frame->rule] += reducer->steps - frame->since;
    return frame;
}

// Ends a step by `rule`, with work left in the focus.
static inline void step_to(CtlReducer *reducer, CtlRule rule, const Term *term, CtlPhase phase) {
    reducer->focus = term;
    reducer->phase = phase;
    reducer->state.rule_counts[rule]++;
    if (reducer->state.recorder != NULL) {
        ctl_trace_end(reducer, rule);
    }
    reducer->steps++;
}

static inline void step_to_value(CtlReducer *reducer, CtlRule rule, const Term *term,
                                 int64_t word) {
    ctl_push(&reducer->state, word);
    step_to(reducer, rule, term, CTL_PHASE_VALUE);
}

// Concludes one node of the step with an outcome, which the next frame out must then take.
static inline CtlFlow pass_on(CtlReducer *reducer, CtlRule rule, CtlFlow flow) {
    reducer->state.rule_counts[rule]++;
    if (reducer->state.recorder != NULL) {
        ctl_record_outcome(&reducer->state, rule, flow);
    }
    return flow;
}

// Each of the next four takes the outcome of a frame's hole. It either passes on an outcome of its
// own and returns true, or ends the step.

/// ⟨S₁, σ⟩ → σ′
/// ───────────────────── S-Seq-Done
/// ⟨S₁ S₂, σ⟩ → ⟨S₂, σ′⟩
///
/// ⟨S₁, σ⟩ → a
/// ────────────── S-Seq-Abrupt
/// ⟨S₁ S₂, σ⟩ → a
static bool leave_sequence(CtlReducer *reducer, const Term *term, CtlFlow flow) {
    if (flow == CTL_NORMAL) {
        step_to(reducer, CTL_S_SEQ_DONE, term->children[1], CTL_PHASE_TERM);
        return false;
    }
    pass_on(reducer, CTL_S_SEQ_ABRUPT, flow);
    return true;
}

static bool leave_pass(CtlReducer *reducer, const Term *loop, CtlFlow *flow) {
    switch (*flow) {
    case CTL_NORMAL:
        /// ⟨S′, σ⟩ → σ′
        /// ───────────────────────────────────────────────────── S-Pass-Done
        /// ⟨pass⟪S′⟫ while (b) { S }, σ⟩ → ⟨while (b) { S }, σ′⟩
        step_to(reducer, CTL_S_PASS_DONE, loop, CTL_PHASE_TERM);
        return false;
    case CTL_CONTINUING:
        /// ⟨S′, σ⟩ → ⟨continue, σ′⟩
        /// ───────────────────────────────────────────────────── S-Pass-Continue
        /// ⟨pass⟪S′⟫ while (b) { S }, σ⟩ → ⟨while (b) { S }, σ′⟩
        step_to(reducer, CTL_S_PASS_CONTINUE, loop, CTL_PHASE_TERM);
        return false;
    case CTL_BREAKING:
        /// ⟨S′, σ⟩ → ⟨break, σ′⟩
        /// ────────────────────────────────── S-Pass-Break
        /// ⟨pass⟪S′⟫ while (b) { S }, σ⟩ → σ′
        *flow = pass_on(reducer, CTL_S_PASS_BREAK, CTL_NORMAL);
        return true;
    default:
        /// ⟨S′, σ⟩ → a    a is a return or an error
        /// ──────────────────────────────────────── S-Pass-Abrupt
        /// ⟨pass⟪S′⟫ while (b) { S }, σ⟩ → a
        pass_on(reducer, CTL_S_PASS_ABRUPT, *flow);
        return true;
    }
}

/// ⟨S, σ₁⟩ → ⟨return v, σ₂⟩
/// ───────────────────────────────── S-Call-Return
/// ⟨f⟪S, σ₁⟫, σ⟩ → ⟨v, leave(σ, σ₂)⟩
///
/// ⟨S, σ₁⟩ → σ₂
/// ────────────────────────────────── S-Call-End
/// ⟨f⟪S, σ₁⟫, σ⟩ → ⟨(), leave(σ, σ₂)⟩
///
/// ⟨S, σ₁⟩ → ⟨error κ, σ₂⟩
/// ─────────────────────────────────────── S-Call-Error
/// ⟨f⟪S, σ₁⟫, σ⟩ → ⟨error κ, leave(σ, σ₂)⟩
static bool leave_call(CtlReducer *reducer, const Term *call, CtlFlow flow) {
    CtlState *state = &reducer->state;
    if (flow == CTL_FAILING) {
        ctl_leave_call(state, CTL_S_CALL_ERROR, call, flow);
        pass_on(reducer, CTL_S_CALL_ERROR, flow);
        return true;
    }
    const CtlRule rule = flow == CTL_RETURNING ? CTL_S_CALL_RETURN : CTL_S_CALL_END;
    if (ctl_leave_call(state, rule, call, flow)) {
        step_to_value(reducer, rule, call, state->returned.word);
    }
    return false;
}

/// e₀ is the next operand of e    ⟨e₀, σ⟩ → ⟨error κ, σ′⟩
/// ────────────────────────────────────────────────────── S-Operand-Error
/// ⟨e, σ⟩ → ⟨error κ, σ′⟩
///
/// operand(S) = e, and S is not a loop before its test    ⟨e, σ⟩ → ⟨error κ, σ′⟩
/// ───────────────────────────────────────────────────────────────────────────── S-Statement-Error
/// ⟨S, σ⟩ → ⟨error κ, σ′⟩
static bool leave_operand(CtlReducer *reducer, const Term *term) {
    pass_on(reducer, ctl_is_expression(term) ? CTL_S_OPERAND_ERROR : CTL_S_STATEMENT_ERROR,
            CTL_FAILING);
    return true;
}

// Hands an outcome that `rule` concluded to the frames around it, within the same step.
static void complete(CtlReducer *reducer, CtlRule rule, CtlFlow flow) {
    pass_on(reducer, rule, flow);
    for (bool passing = true; passing;) {
        if (reducer->frame_count == 0) {
            reducer->steps++;
            ctl_end(&reducer->state, flow, 0);
            return;
        }
        const CtlFrame *frame = pop_frame(reducer);
        switch (frame->kind) {
        case CTL_FRAME_SEQ:
            passing = leave_sequence(reducer, frame->term, flow);
            break;
        case CTL_FRAME_PASS:
            passing = leave_pass(reducer, frame->term, &flow);
            break;
        case CTL_FRAME_CALL:
            passing = leave_call(reducer, frame->term, flow);
            break;
        default:
            passing = leave_operand(reducer, frame->term);
        }
    }
}

/// -v = v′
/// ─────────────────── S-Negate
/// ⟨-(v), σ⟩ → ⟨v′, σ⟩
///
/// -v is outside i64
/// ─────────────────────────────── S-Negate-Overflow
/// ⟨-(v), σ⟩ → ⟨error overflow, σ⟩
static void negate(CtlReducer *reducer, const Term *term) {
    int64_t word;
    if (ctl_negate(ctl_pop(&reducer->state), &word) == CTL_NO_FAULT) {
        step_to_value(reducer, CTL_S_NEGATE, term, word);
    } else if (ctl_fail_negation(reducer->state.run, CTL_S_NEGATE_OVERFLOW, term)) {
        complete(reducer, CTL_S_NEGATE_OVERFLOW, CTL_FAILING);
    }
}

/// v₁ ⊕ v₂ = v
/// ───────────────────── S-Binary
/// ⟨v₁ ⊕ v₂, σ⟩ → ⟨v, σ⟩
///
/// v₁ ⊕ v₂ overflows
/// ────────────────────────────────── S-Binary-Overflow
/// ⟨v₁ ⊕ v₂, σ⟩ → ⟨error overflow, σ⟩
///
/// ⊕ is / or % and v₂ = 0
/// ────────────────────────────────────────── S-Binary-Zero
/// ⟨v₁ ⊕ v₂, σ⟩ → ⟨error division-by-zero, σ⟩
///
/// ⊕ is << or >> and v₂ is not in 0…63
/// ──────────────────────────────────────────── S-Binary-Shift
/// ⟨v₁ ⊕ v₂, σ⟩ → ⟨error shift-out-of-range, σ⟩
static void binary(CtlReducer *reducer, const Term *term) {
    static const CtlRule rules[] = {[CTL_OVERFLOW] = CTL_S_BINARY_OVERFLOW,
                                    [CTL_ZERO_DIVISOR] = CTL_S_BINARY_ZERO,
                                    [CTL_BAD_SHIFT] = CTL_S_BINARY_SHIFT};
    CtlState *state = &reducer->state;
    const int64_t right = ctl_pop(state);
    const int64_t left = ctl_pop(state);
    int64_t word;
    const CtlFault fault = ctl_apply(term->detail, left, right, &word);
    if (fault == CTL_NO_FAULT) {
        step_to_value(reducer, CTL_S_BINARY, term, word);
    } else if (ctl_fail_operation(state->run, rules[fault], term, term->detail, left, right)) {
        complete(reducer, rules[fault], CTL_FAILING);
    }
}

/// (v₁ ⋈ v₂) = t
/// ───────────────────── S-Compare
/// ⟨v₁ ⋈ v₂, σ⟩ → ⟨t, σ⟩
static void compare(CtlReducer *reducer, const Term *term) {
    const int64_t right = ctl_pop(&reducer->state);
    const int64_t left = ctl_pop(&reducer->state);
    step_to_value(reducer, CTL_S_COMPARE, term, ctl_compare(term->detail, left, right));
}

/// enter(σ, f, v₁…vₙ) = (S, σ₁)
/// ───────────────────────────────── S-Call-Enter
/// ⟨f(v₁, …, vₙ), σ⟩ → ⟨f⟪S, σ₁⟫, σ⟩
///
/// ⟨S, σ₁⟩ → ⟨S′, σ₂⟩
/// ────────────────────────────── S-Call-Step
/// ⟨f⟪S, σ₁⟫, σ⟩ → ⟨f⟪S′, σ₂⟫, σ⟩
static void call(CtlReducer *reducer, const Term *term) {
    // A frame takes four times the room of a variable.
    if (reducer->frame_count > LIMIT_FRAME_ENTRIES / 4) {
        ctl_frames_full(reducer->state.run, term);
    } else if (ctl_enter_call(&reducer->state, CTL_S_CALL_ENTER, term)) {
        push_frame(reducer, CTL_FRAME_CALL, CTL_S_CALL_STEP, term, 0, reducer->steps + 1);
        step_to(reducer, CTL_S_CALL_ENTER, term->link->children[CTL_FUNCTION_BODY], CTL_PHASE_TERM);
    }
}

/// ─────────────────────────────────── S-Let
/// ⟨let mut x: i64 = v;, σ⟩ → σ[x ↦ v]
///
/// ────────────────────── S-Assign
/// ⟨x = v;, σ⟩ → σ[x ↦ v]
static void store(CtlReducer *reducer, CtlRule rule, const Term *term) {
    if (ctl_write(&reducer->state, rule, term, ctl_pop(&reducer->state))) {
        complete(reducer, rule, CTL_NORMAL);
    }
}

/// ─────────────────────────── S-Print
/// ⟨print(v);, σ⟩ → emit(σ, v)
static void print(CtlReducer *reducer, const Term *term) {
    if (ctl_emit(&reducer->state, CTL_S_PRINT, term, ctl_pop(&reducer->state))) {
        complete(reducer, CTL_S_PRINT, CTL_NORMAL);
    }
}

/// ─────────────────────────────────────────── S-If-True
/// ⟨if (true) { S₁ } else { S₂ }, σ⟩ → ⟨S₁, σ⟩
///
/// ──────────────────────────────────────────── S-If-False
/// ⟨if (false) { S₁ } else { S₂ }, σ⟩ → ⟨S₂, σ⟩
static void conditional(CtlReducer *reducer, const Term *term) {
    if (ctl_pop(&reducer->state) != 0) {
        step_to(reducer, CTL_S_IF_TRUE, term->children[1], CTL_PHASE_TERM);
    } else {
        step_to(reducer, CTL_S_IF_FALSE, term->children[2], CTL_PHASE_TERM);
    }
}

static void while_loop(CtlReducer *reducer, const Term *term) {
    if (reducer->phase == CTL_PHASE_TERM) {
        /// ────────────────────────────────────────────── S-While
        /// ⟨while (b) { S }, σ⟩ → ⟨while⟪b⟫ (b) { S }, σ⟩
        step_to(reducer, CTL_S_WHILE, term, CTL_PHASE_TEST);
    } else if (ctl_pop(&reducer->state) == 0) {
        /// ─────────────────────────────── S-While-False
        /// ⟨while⟪false⟫ (b) { S }, σ⟩ → σ
        complete(reducer, CTL_S_WHILE_FALSE, CTL_NORMAL);
    } else if (run_spend_fuel(reducer->state.run, term)) {
        /// ───────────────────────────────────────────────────────── S-While-True
        /// ⟨while⟪true⟫ (b) { S }, σ⟩ → ⟨pass⟪S⟫ while (b) { S }, σ⟩
        ///
        /// ⟨S′, σ⟩ → ⟨S″, σ′⟩
        /// ────────────────────────────────────────────────────────────── S-Pass-Step
        /// ⟨pass⟪S′⟫ while (b) { S }, σ⟩ → ⟨pass⟪S″⟫ while (b) { S }, σ′⟩
        push_frame(reducer, CTL_FRAME_PASS, CTL_S_PASS_STEP, term, 0, reducer->steps + 1);
        step_to(reducer, CTL_S_WHILE_TRUE, term->children[1], CTL_PHASE_TERM);
    }
}

// Reduces the redex in the focus, whose operands are the topmost words.
static inline void contract(CtlReducer *reducer) {
    CtlState *state = &reducer->state;
    const Term *term = reducer->focus;
    switch (term->constructor) {
    case CTL_VARIABLE:
        /// σ(x) = v
        /// ─────────────── S-Variable
        /// ⟨x, σ⟩ → ⟨v, σ⟩
        step_to_value(reducer, CTL_S_VARIABLE, term, ctl_lookup(state, term));
        break;
    case CTL_NEGATE:
        negate(reducer, term);
        break;
    case CTL_BINARY:
        binary(reducer, term);
        break;
    case CTL_COMPARE:
        compare(reducer, term);
        break;
    case CTL_CALL:
        call(reducer, term);
        break;
    case CTL_LET:
        store(reducer, CTL_S_LET, term);
        break;
    case CTL_ASSIGN:
        store(reducer, CTL_S_ASSIGN, term);
        break;
    case CTL_PRINT:
        print(reducer, term);
        break;
    case CTL_DISCARD:
        /// ─────────── S-Discard
        /// ⟨v;, σ⟩ → σ
        ctl_pop(state);
        complete(reducer, CTL_S_DISCARD, CTL_NORMAL);
        break;
    case CTL_BLOCK:
        /// ─────────────────── S-Block
        /// ⟨{ S }, σ⟩ → ⟨S, σ⟩
        step_to(reducer, CTL_S_BLOCK, term->children[0], CTL_PHASE_TERM);
        break;
    case CTL_IF:
        conditional(reducer, term);
        break;
    case CTL_WHILE:
        while_loop(reducer, term);
        break;
    case CTL_BREAK:
        /// ──────────────────────── S-Break
        /// ⟨break;, σ⟩ → ⟨break, σ⟩
        complete(reducer, CTL_S_BREAK, CTL_BREAKING);
        break;
    case CTL_CONTINUE:
        /// ────────────────────────────── S-Continue
        /// ⟨continue;, σ⟩ → ⟨continue, σ⟩
        complete(reducer, CTL_S_CONTINUE, CTL_CONTINUING);
        break;
    case CTL_RETURN:
        /// ────────────────────────────── S-Return
        /// ⟨return v;, σ⟩ → ⟨return v, σ⟩
        state->returned = ctl_value_of(term->children[0], ctl_pop(state));
        complete(reducer, CTL_S_RETURN, CTL_RETURNING);
        break;
    default:
        /// ───────────── S-Skip
        /// ⟨skip, σ⟩ → σ
        complete(reducer, CTL_S_SKIP, CTL_NORMAL);
    }
}

// The rule that lets the child at `index` take a step.
static inline CtlRule congruence(const Term *term, size_t index) {
    switch (term->constructor) {
    case CTL_NEGATE:
        /// ⟨e, σ⟩ → ⟨e′, σ′⟩
        /// ─────────────────── S-Negate-Step
        /// ⟨-e, σ⟩ → ⟨-e′, σ′⟩
        return CTL_S_NEGATE_STEP;
    case CTL_BINARY:
        /// ⟨e₁, σ⟩ → ⟨e₁′, σ′⟩
        /// ───────────────────────────── S-Binary-Left
        /// ⟨e₁ ⊕ e₂, σ⟩ → ⟨e₁′ ⊕ e₂, σ′⟩
        ///
        /// ⟨e₂, σ⟩ → ⟨e₂′, σ′⟩
        /// ───────────────────────────── S-Binary-Right
        /// ⟨v₁ ⊕ e₂, σ⟩ → ⟨v₁ ⊕ e₂′, σ′⟩
        return index == 0 ? CTL_S_BINARY_LEFT : CTL_S_BINARY_RIGHT;
    case CTL_COMPARE:
        /// ⟨e₁, σ⟩ → ⟨e₁′, σ′⟩
        /// ───────────────────────────── S-Compare-Left
        /// ⟨e₁ ⋈ e₂, σ⟩ → ⟨e₁′ ⋈ e₂, σ′⟩
        ///
        /// ⟨e₂, σ⟩ → ⟨e₂′, σ′⟩
        /// ───────────────────────────── S-Compare-Right
        /// ⟨v₁ ⋈ e₂, σ⟩ → ⟨v₁ ⋈ e₂′, σ′⟩
        return index == 0 ? CTL_S_COMPARE_LEFT : CTL_S_COMPARE_RIGHT;
    case CTL_CALL:
        /// ⟨e, σ⟩ → ⟨e′, σ′⟩
        /// ───────────────────────────────────── S-Call-Argument
        /// ⟨f(v…, e, …), σ⟩ → ⟨f(v…, e′, …), σ′⟩
        return CTL_S_CALL_ARGUMENT;
    case CTL_LET:
        /// ⟨e, σ⟩ → ⟨e′, σ′⟩
        /// ───────────────────────────────────────────────────── S-Let-Step
        /// ⟨let mut x: i64 = e;, σ⟩ → ⟨let mut x: i64 = e′;, σ′⟩
        return CTL_S_LET_STEP;
    case CTL_ASSIGN:
        /// ⟨e, σ⟩ → ⟨e′, σ′⟩
        /// ─────────────────────────── S-Assign-Step
        /// ⟨x = e;, σ⟩ → ⟨x = e′;, σ′⟩
        return CTL_S_ASSIGN_STEP;
    case CTL_PRINT:
        /// ⟨e, σ⟩ → ⟨e′, σ′⟩
        /// ───────────────────────────────── S-Print-Step
        /// ⟨print(e);, σ⟩ → ⟨print(e′);, σ′⟩
        return CTL_S_PRINT_STEP;
    case CTL_DISCARD:
        /// ⟨e, σ⟩ → ⟨e′, σ′⟩
        /// ─────────────────── S-Discard-Step
        /// ⟨e;, σ⟩ → ⟨e′;, σ′⟩
        return CTL_S_DISCARD_STEP;
    case CTL_IF:
        /// ⟨b, σ⟩ → ⟨b′, σ′⟩
        /// ───────────────────────────────────────────────────────────────── S-If-Step
        /// ⟨if (b) { S₁ } else { S₂ }, σ⟩ → ⟨if (b′) { S₁ } else { S₂ }, σ′⟩
        return CTL_S_IF_STEP;
    case CTL_WHILE:
        /// ⟨b′, σ⟩ → ⟨b″, σ′⟩
        /// ──────────────────────────────────────────────────── S-While-Step
        /// ⟨while⟪b′⟫ (b) { S }, σ⟩ → ⟨while⟪b″⟫ (b) { S }, σ′⟩
        return CTL_S_WHILE_STEP;
    default:
        /// ⟨e, σ⟩ → ⟨e′, σ′⟩
        /// ───────────────────────────────── S-Return-Step
        /// ⟨return e;, σ⟩ → ⟨return e′;, σ′⟩
        return CTL_S_RETURN_STEP;
    }
}

// How many of its first children must be values before a term is a redex.
static inline size_t operand_count(const Term *term, CtlPhase phase) {
    switch (term->constructor) {
    case CTL_IF:
        return 1;
    case CTL_WHILE:
        return phase == CTL_PHASE_TEST;
    case CTL_BLOCK:
        return 0;
    default:
        return term->count;
    }
}

// Moves the focus to the next redex, and gives the number of its operands. This is no step: the
// whole term stays the same.
static inline size_t refocus(CtlReducer *reducer) {
    const Term *term = reducer->focus;
    CtlPhase phase = reducer->phase;
    size_t index = 0;
    if (phase == CTL_PHASE_VALUE) {
        const CtlFrame *frame = pop_frame(reducer);
        term = frame->term;
        index = frame->index + 1;
        phase = term->constructor == CTL_WHILE ? CTL_PHASE_TEST : CTL_PHASE_TERM;
    }
    for (; term->constructor == CTL_SEQ; term = term->children[0]) {
        /// ⟨S₁, σ⟩ → ⟨S₁′, σ′⟩
        /// ───────────────────────── S-Seq-Step
        /// ⟨S₁ S₂, σ⟩ → ⟨S₁′ S₂, σ′⟩
        push_frame(reducer, CTL_FRAME_SEQ, CTL_S_SEQ_STEP, term, 0, reducer->steps);
    }
    for (size_t count = operand_count(term, phase); index < count;) {
        const Term *child = term->children[index];
        if (child->constructor == CTL_LITERAL) {
            ctl_push(&reducer->state, child->value.word);
            index++;
        } else {
            push_frame(reducer, CTL_FRAME_OPERAND, congruence(term, index), term, index,
                       reducer->steps);
            term = child;
            phase = CTL_PHASE_TERM;
            index = 0;
            count = child->count;
        }
    }
    reducer->focus = term;
    reducer->phase = phase;
    return index;
}

static void *start(Run *run) {
    CtlReducer *reducer = memory_zeroed(1, sizeof *reducer);
    ctl_state_start(&reducer->state, run);
    reducer->focus = ctl_analysis(run->program)->entry;
    if (reducer->focus->constructor == CTL_LITERAL) {
        ctl_push(&reducer->state, reducer->focus->value.word);
        reducer->phase = CTL_PHASE_VALUE;
    }
    return reducer;
}

static void resume(void *context) {
    CtlReducer *reducer = context;
    Run *run = reducer->state.run;
    while (!run->paused) {
        if (reducer->phase == CTL_PHASE_VALUE && reducer->frame_count == 0) {
            ctl_end(&reducer->state, CTL_NORMAL, ctl_pop(&reducer->state));
            break;
        }
        const size_t operands = refocus(reducer);
        if (reducer->state.recorder == NULL || ctl_trace_begin(reducer, operands)) {
            contract(reducer);
        }
    }
    run->steps = reducer->steps;
}

static void finish(void *context) {
    CtlReducer *reducer = context;
    while (reducer->frame_count > 0) {
        pop_frame(reducer);
    }
    ctl_state_finish(&reducer->state);
    free(reducer->frames);
    free(reducer);
}

const Machine ctl_small_step = {.title = "small-step",
                                .events = EVENTS_ALL,
                                .has_store = true,
                                .start = start,
                                .resume = resume,
                                .finish = finish};
