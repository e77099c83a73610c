// Rebuilds the terms that the focus and the frames stand for, to record a step's derivation.
#include "semantics/ctl/small_step.h"

#include <stdlib.h>

// A configuration at one level of the frames.
typedef struct Level {
    const Term *term;
    const Snapshot *state;
    size_t callers; // Calls that are open outside it.
} Level;

static Arena *arena_of(const CtlReducer *reducer) {
    return &reducer->state.recorder->arena;
}

// The value that `expression` has become, which is the word at `place`.
static Term *literal(const CtlReducer *reducer, const Term *expression, size_t place) {
    Term *term = term_make(arena_of(reducer), CTL_LITERAL, expression->span, 0, NULL);
    term->value = ctl_value_of(expression, reducer->state.words[place]);
    return term;
}

static Term *running_loop(const CtlReducer *reducer, CtlConstructor form, const Term *loop,
                          const Term *rest) {
    return term_make(arena_of(reducer), (int)form, loop->span, 3,
                     (const Term *[]){rest, loop->children[0], loop->children[1]});
}

// Always a new node, so that its address marks one place in the whole term.
static Term *with_operands(const CtlReducer *reducer, const Term *term, bool testing, size_t base,
                           size_t count) {
    Term *copy = testing ? running_loop(reducer, CTL_TEST, term, term->children[0])
                         : term_copy(arena_of(reducer), term);
    for (size_t i = 0; i < count; i++) {
        if (term->children[i]->constructor != CTL_LITERAL) {
            term_set_child(copy, i, literal(reducer, term->children[i], base + i));
        }
    }
    return copy;
}

static Level plug(const CtlReducer *reducer, const CtlFrame *frame, Level inner) {
    const Term *origin = frame->term;
    Term *term;
    if (frame->kind == CTL_FRAME_PASS) {
        term = running_loop(reducer, CTL_PASS, origin, inner.term);
    } else if (frame->kind == CTL_FRAME_CALL) {
        term = term_make(arena_of(reducer), CTL_CALL_FRAME, origin->span, 1, &inner.term);
        term->name = origin->name;
        term->slot = origin->slot;
        term->state = inner.state;
        inner.state = reducer->state.callers[--inner.callers].snapshot;
    } else {
        term = with_operands(reducer, origin, origin->constructor == CTL_WHILE, frame->base,
                             frame->index);
        term_set_child(term, frame->index, inner.term);
    }
    inner.term = term;
    return inner;
}

static Level focus_level(const CtlReducer *reducer, size_t operands) {
    const CtlState *state = &reducer->state;
    const Term *term =
        reducer->phase == CTL_PHASE_VALUE
            ? literal(reducer, reducer->focus, state->word_count - 1)
            : with_operands(reducer, reducer->focus, reducer->phase == CTL_PHASE_TEST,
                            state->word_count - operands, operands);
    return (Level){term, state->snapshot, state->caller_count};
}

bool ctl_trace_begin(CtlReducer *reducer, size_t operands) {
    const CtlState *state = &reducer->state;
    const size_t count = reducer->frame_count;
    Level *levels = memory_allocate((count + 1) * sizeof *levels);
    levels[count] = focus_level(reducer, operands);
    for (size_t i = count; i-- > 0;) {
        levels[i] = plug(reducer, &reducer->frames[i], levels[i + 1]);
    }
    bool room = true;
    for (size_t i = 0; i <= count && room; i++) {
        const CtlJudgment judgment =
            ctl_is_expression(levels[i].term) ? CTL_JUDGMENT_REDUCTION : CTL_JUDGMENT_TRANSITION;
        const Part inputs[] = {part_term(levels[i].term), part_state(levels[i].state)};
        room = recorder_open(state->recorder, &ctl_judgments[judgment], inputs, 2);
    }
    free(levels);
    return room || run_recorder_full(state->run, reducer->focus);
}

static void conclude(const CtlReducer *reducer, CtlRule rule, Level level) {
    const Part outputs[] = {part_term(level.term), part_state(level.state)};
    recorder_close(reducer->state.recorder, &ctl_rules[rule], outputs, 2);
}

void ctl_trace_end(CtlReducer *reducer, CtlRule rule) {
    // A frame that this step pushed is part of its result; each older one has a node of its own.
    size_t depth = reducer->frame_count;
    Level level = focus_level(reducer, 0);
    if (depth > 0 && reducer->frames[depth - 1].since > reducer->steps) {
        level = plug(reducer, &reducer->frames[--depth], level);
    }
    conclude(reducer, rule, level);
    while (depth > 0) {
        const CtlFrame *frame = &reducer->frames[--depth];
        level = plug(reducer, frame, level);
        conclude(reducer, frame->rule, level);
    }
}
