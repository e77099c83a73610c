// Rebuilds the terms that the machine's focus and frames stand for, to record a step's derivation.
#include "semantics/jtv/small_step.h"

#include <stdlib.h>

// A configuration at one level of the frames.
typedef struct Level {
    const Term *term;
    const Snapshot *state;
    size_t callers; // Calls that are open outside it.
} Level;

static Arena *arena_of(const JtvMachine *machine) {
    return &machine->state.recorder->arena;
}

static const Term *literal(const JtvMachine *machine, Span span, Value value) {
    Term *term = term_make(arena_of(machine), JTV_LITERAL, span, 0, NULL);
    term->value = arena_keep(arena_of(machine), value);
    return term;
}

// Always a new node, so that its address marks one place in the whole term.
static Term *with_operands(const JtvMachine *machine, const Term *term, size_t base, size_t count) {
    Term *copy = term_copy(arena_of(machine), term);
    for (size_t i = 0; i < count; i++) {
        const Term *child = term->children[i];
        if (child->constructor != JTV_LITERAL) {
            term_set_child(copy, i,
                           literal(machine, child->span, machine->state.operands.at[base + i]));
        }
    }
    return copy;
}

static Term *running_form(const JtvMachine *machine, JtvConstructor constructor, const Term *origin,
                          const Term *body, const Snapshot *state) {
    Term *term = term_make(arena_of(machine), (int)constructor, origin->span, 1, &body);
    term->name = origin->name;
    term->slot = origin->slot;
    term->state = state;
    return term;
}

// What `term` stands for in `phase`, when its values end at `top` of the operands.
static const Term *in_phase(const JtvMachine *machine, const Term *term, JtvPhase phase, size_t top,
                            const Snapshot *audited) {
    const Value *values = machine->state.operands.at;
    switch (phase) {
    case JTV_PHASE_VALUE:
        return literal(machine, term->span, values[top - 1]);
    case JTV_PHASE_CURSOR:
        return jtv_cursor_term(arena_of(machine), term, values + top - JTV_CURSOR_VALUES);
    case JTV_PHASE_AUDIT:
        return running_form(machine, JTV_AUDIT, term, term->children[0], audited);
    default:
        return term;
    }
}

static Level plug(const JtvMachine *machine, const JtvFrame *frame, Level inner) {
    const Term *origin = frame->term;
    Term *term;
    switch (frame->kind) {
    case JTV_FRAME_OPERAND:
        term = with_operands(machine, origin, frame->base, frame->index);
        term_set_child(term, frame->index, inner.term);
        break;
    case JTV_FRAME_SEQ: {
        const Term *rest = in_phase(machine, origin, frame->phase, frame->base + JTV_CURSOR_VALUES,
                                    frame->phase == JTV_PHASE_AUDIT ? frame->before : NULL);
        const Span span = {
            inner.term->span.start < rest->span.start ? inner.term->span.start : rest->span.start,
            inner.term->span.end > rest->span.end ? inner.term->span.end : rest->span.end};
        term = term_make(arena_of(machine), JTV_SEQ, span, 2, (const Term *[]){inner.term, rest});
        break;
    }
    case JTV_FRAME_CALL:
        term = running_form(machine, jtv_is_expression(origin) ? JTV_CALL_FRAME : JTV_INVOKE_FRAME,
                            origin, inner.term, inner.state);
        inner.state = machine->state.callers[--inner.callers].snapshot;
        break;
    case JTV_FRAME_TOP:
        term = running_form(machine, JTV_TOP, origin, inner.term, NULL);
        break;
    default:
        term = running_form(machine, JTV_TRIAL, origin, inner.term, frame->after);
        term->link = in_phase(machine, origin, JTV_PHASE_AUDIT, 0, frame->before);
    }
    inner.term = term;
    return inner;
}

static Level focus_level(const JtvMachine *machine) {
    const JtvState *state = &machine->state;
    return (Level){
        in_phase(machine, machine->focus, machine->phase, state->operands.count, machine->audited),
        state->snapshot, state->caller_count};
}

bool jtv_trace_begin(JtvMachine *machine, size_t operands) {
    const JtvState *state = &machine->state;
    const size_t count = machine->frame_count;
    Level *levels = memory_allocate((count + 1) * sizeof *levels);
    levels[count] = focus_level(machine);
    levels[count].term =
        with_operands(machine, levels[count].term, state->operands.count - operands, operands);
    for (size_t i = count; i-- > 0;) {
        levels[i] = plug(machine, &machine->frames[i], levels[i + 1]);
    }
    bool room = true;
    for (size_t i = 0; i <= count && room; i++) {
        const JtvJudgment judgment =
            jtv_is_expression(levels[i].term) ? JTV_JUDGMENT_REDUCTION : JTV_JUDGMENT_TRANSITION;
        const Part inputs[] = {part_term(levels[i].term), part_state(levels[i].state)};
        room = recorder_open(state->recorder, &jtv_judgments[judgment], inputs, 2);
    }
    free(levels);
    return room || run_recorder_full(state->run, machine->focus);
}

static void conclude(const JtvMachine *machine, JtvRule rule, Level level) {
    const Part outputs[] = {part_term(level.term), part_state(level.state)};
    recorder_close(machine->state.recorder, &jtv_rules[rule], outputs,
                   jtv_is_expression(level.term) ? 1 : 2);
}

void jtv_trace_end(JtvMachine *machine, JtvRule rule) {
    // A frame that this step pushed is part of its result; each older one has a node of its own.
    size_t depth = machine->frame_count;
    Level level = focus_level(machine);
    while (depth > 0 && machine->frames[depth - 1].since > machine->steps) {
        level = plug(machine, &machine->frames[--depth], level);
    }
    conclude(machine, rule, level);
    while (depth > 0) {
        const JtvFrame *frame = &machine->frames[--depth];
        level = plug(machine, frame, level);
        conclude(machine, frame->rule, level);
    }
}
