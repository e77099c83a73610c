// Rebuilds the terms that the machine's focus and frames stand for, to record a step's derivation.
#include "semantics/mini/small_step.h"

#include <stdlib.h>

// A configuration at one level of the frames. All levels share σ and n.
typedef struct Level {
    const Term *term;
    const Snapshot *environment;
    size_t operands; // How many belong to the frames outside it.
} Level;

static Arena *arena_of(const MiniMachine *machine) {
    return &machine->state.recorder->arena;
}

static const Term *literal(const MiniMachine *machine, Span span, Value value) {
    Term *term = term_make(arena_of(machine), MINI_LITERAL, span, 0, NULL);
    term->value = arena_keep(arena_of(machine), value);
    return term;
}

// while⟪e⟫ e do C
static Term *test_of(const MiniMachine *machine, const Term *loop) {
    const Term *children[] = {loop->children[0], loop->children[0], loop->children[1]};
    return term_make(arena_of(machine), MINI_TEST, loop->span, 3, children);
}

// Gives the first `count` children of a new term the values that end at `top` of the operands.
static Term *fill(const MiniMachine *machine, Term *term, size_t top, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const Value value = machine->operands.at[top - count + i];
        term_set_child(term, i, literal(machine, term->children[i]->span, value));
    }
    return term;
}

static Level plug(const MiniMachine *machine, const MiniFrame *frame, Level inner) {
    Arena *arena = arena_of(machine);
    const Term *origin = frame->term;
    Term *term;
    if (frame->rule == MINI_S_SEQ_STEP) {
        // The body of a loop lies inside the loop that follows it.
        const uint32_t start = inner.term->span.start;
        const Span span = {start < origin->span.start ? start : origin->span.start,
                           origin->span.end};
        term = term_make(arena, MINI_SEQ, span, 2, (const Term *[]){inner.term, origin});
    } else if (frame->rule == MINI_S_BLOCK_STEP) {
        term = term_make(arena, MINI_BLOCK, origin->span, 1, &inner.term);
        term->state = frame->outside.recorded;
        term->value = mini_location(frame->next);
    } else {
        term =
            frame->rule == MINI_S_WHILE_STEP ? test_of(machine, origin) : term_copy(arena, origin);
        term_set_child(fill(machine, term, inner.operands, frame->index), frame->index, inner.term);
    }
    return (Level){term,
                   frame->rule == MINI_S_LET_BODY ? frame->outside.recorded : inner.environment,
                   inner.operands - frame->index};
}

// Always a new node, so that its address marks one place in the whole term.
static Level redex_level(const MiniMachine *machine, size_t operands) {
    const Term *focus = machine->focus;
    const size_t top = machine->operands.count;
    Term *term = focus->constructor == MINI_WHILE && operands > 0
                     ? test_of(machine, focus)
                     : term_copy(arena_of(machine), focus);
    return (Level){fill(machine, term, top, operands), machine->state.recorded_environment,
                   top - operands};
}

bool mini_trace_begin(MiniMachine *machine, size_t operands) {
    const size_t count = machine->frame_count;
    Level *levels = memory_allocate((count + 1) * sizeof *levels);
    levels[count] = redex_level(machine, operands);
    for (size_t i = count; i-- > 0;) {
        levels[i] = plug(machine, &machine->frames[i], levels[i + 1]);
    }
    bool room = true;
    for (size_t i = 0; i <= count && room; i++) {
        const MiniJudgment judgment =
            mini_is_expression(levels[i].term) ? MINI_JUDGMENT_REDUCTION : MINI_JUDGMENT_TRANSITION;
        room = mini_record_start(&machine->state, judgment, levels[i].term, levels[i].environment);
    }
    free(levels);
    return room;
}

static void conclude(MiniMachine *machine, MiniRule rule, Level result) {
    if (mini_is_expression(result.term)) {
        const Part output = part_term(result.term);
        recorder_close(machine->state.recorder, &mini_rules[rule], &output, 1);
    } else {
        mini_record_configuration(&machine->state, rule, result.term, result.environment);
    }
}

void mini_trace_end(MiniMachine *machine, MiniRule rule) {
    Level level = {machine->focus, machine->state.recorded_environment, machine->operands.count};
    if (machine->reduced) {
        level.term = literal(machine, level.term->span, machine->operands.at[--level.operands]);
    }
    // A frame that this step made is part of its result; each older one has a node of its own.
    size_t depth = machine->frame_count;
    while (depth > 0 && machine->frames[depth - 1].since > machine->steps) {
        level = plug(machine, &machine->frames[--depth], level);
    }
    conclude(machine, rule, level);
    while (depth > 0) {
        const MiniFrame *frame = &machine->frames[--depth];
        level = plug(machine, frame, level);
        conclude(machine, frame->rule, level);
    }
}
