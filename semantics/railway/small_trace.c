// Rebuilds the terms that the machine's focus and frames stand for, to record a step's derivation.
#include "semantics/railway/small_step.h"

#include <stdlib.h>

// A term at one level of the holes and frames.
typedef struct Level {
    const Term *term;
    RailwayDirection direction;
} Level;

// The term that a statement stands for, when its values end at `height` of the operands.
static const Term *term_of(RailwayState *state, RailwayStatement statement, size_t height) {
    const Term *term = statement.term;
    const Value *values = state->operands.at;
    if (statement.rewind) {
        statement.rewind = false;
        const Term *inner = term_of(state, statement, height);
        return railway_form(state, RAILWAY_REWIND, inner, 1, &inner);
    }
    switch (statement.form) {
    case RAILWAY_FORM_AGAIN:
        return railway_form(state, RAILWAY_AGAIN, term, 1, &term);
    case RAILWAY_FORM_ASSERT:
        return railway_assert_form(state, term, statement.closing, statement.truth);
    case RAILWAY_FORM_WALK:
        return railway_walk_form(state, term, values[height - 2], values[height - 1]);
    case RAILWAY_FORM_SAME_VIEW:
        return railway_same_view_form(state, term, values[height - 2]);
    case RAILWAY_FORM_UNDO: {
        const Term *block = statement.closing ? term->link : term->children[0];
        return railway_form(state, RAILWAY_UNDO, term, 1, &block);
    }
    case RAILWAY_FORM_EXPECTING:
        return railway_expecting_form(state, term, values[height - 1]);
    case RAILWAY_FORM_SEARCH:
        return railway_search_form(state, term, values[height - 2], values[height - 1],
                                   values[height - 3]);
    case RAILWAY_FORM_LAST_PASS:
        return railway_last_pass_form(state, term, values[height - 1]);
    case RAILWAY_FORM_LET:
        return railway_last_pass_form(state, term, values[height - 1])->children[0];
    default:
        return term;
    }
}

static Term *pair(RailwayState *state, RailwayConstructor constructor, const Term *origin,
                  const Term *first, const Term *second) {
    return railway_form(state, constructor, origin, 2, (const Term *[]){first, second});
}

// The state's scope is that of the function which the frame belongs to.
static const Term *plug(RailwayMachine *machine, const RailwayFrame *frame, Level inner,
                        size_t callers) {
    RailwayState *state = &machine->state;
    const RailwayStatement statement = frame->statement;
    const RailwayDirection direction = (RailwayDirection)frame->direction;
    const Term *origin = statement.term;
    const size_t height = frame->height;
    Term *term;
    switch ((RailwayFrameKind)frame->kind) {
    case RAILWAY_FRAME_THEN:
        return pair(state, RAILWAY_THEN, origin, inner.term, term_of(state, statement, height));
    case RAILWAY_FRAME_SEQUENCE:
        return pair(state, RAILWAY_THEN, origin, inner.term,
                    pair(state, RAILWAY_GUARD, origin,
                         term_of(state, railway_part(statement, direction, true), height),
                         term_of(state, railway_part(statement, direction, false), height)));
    case RAILWAY_FRAME_GUARD:
        return pair(state, RAILWAY_GUARD, inner.term, inner.term,
                    term_of(state, statement, height));
    case RAILWAY_FRAME_REWINDING:
        return railway_form(state, RAILWAY_REWINDING, origin, 1, &inner.term);
    case RAILWAY_FRAME_TURNED:
        term = railway_form(state, RAILWAY_TURNED, origin, 1, &inner.term);
        term->detail = (uint16_t)inner.direction;
        return term;
    case RAILWAY_FRAME_VISIT:
        term = pair(state, RAILWAY_VISIT, origin, inner.term,
                    railway_view_form(state, origin, state->operands.at[height - 2]));
        term->name = origin->name;
        term->value = arena_keep(&state->recorder->arena, state->operands.at[height - 1]);
        return term;
    case RAILWAY_FRAME_ATTEMPT:
        term =
            pair(state, RAILWAY_ATTEMPT, origin, inner.term, term_of(state, statement, height - 1));
        term->value = arena_keep(&state->recorder->arena, state->operands.at[height - 1]);
        return term;
    case RAILWAY_FRAME_UNTRY:
        return pair(state, RAILWAY_UNTRY, origin, inner.term, origin);
    case RAILWAY_FRAME_CHAIN:
        return pair(state, RAILWAY_CHAINING, origin, inner.term,
                    origin->children[direction == RAILWAY_BACK ? 0 : 2]);
    default:
        term = pair(state, RAILWAY_CALLING, origin, inner.term, origin);
        term->state = machine->caller_states[callers];
        return term;
    }
}

// Always a new node, so that its address marks one place in the whole term.
static Term *with_operands(RailwayState *state, const Term *term, size_t height, size_t count) {
    Term *copy = term_copy(&state->recorder->arena, term);
    for (size_t i = 0; i < count; i++) {
        term_set_child(
            copy, i,
            railway_literal_form(state, term->children[i], state->operands.at[height - count + i]));
    }
    return copy;
}

// The focus, whose evaluated operands end at `height`. `reducing` is the next one, or NULL.
static const Term *focus_term(RailwayMachine *machine, size_t height, const Term *reducing) {
    RailwayState *state = &machine->state;
    if (!machine->staged) {
        return term_copy(&state->recorder->arena, term_of(state, machine->focus, height));
    }
    const Term *statement = term_of(state, machine->focus, machine->staged_base);
    const size_t evaluated = height - machine->staged_base;
    Term *term = railway_form(state, RAILWAY_STAGED, statement, 1 + machine->staged_count, NULL);
    term_set_child(term, 0, statement);
    for (size_t i = 0; i < machine->staged_count; i++) {
        const Term *operand =
            i < evaluated ? railway_literal_form(state, statement,
                                                 state->operands.at[machine->staged_base + i])
                          : machine->staged_terms[i];
        term_set_child(term, 1 + i, i == evaluated && reducing != NULL ? reducing : operand);
    }
    return term;
}

// The levels from the innermost outwards. `expression`, unless NULL, is in the innermost hole, and
// the operands before it end at `height`.
static size_t build_levels(RailwayMachine *machine, const Term *expression, size_t height,
                           Level **built) {
    RailwayState *state = &machine->state;
    Level *levels =
        memory_allocate((machine->hole_count + machine->frame_count + 2) * sizeof *levels);
    size_t count = 0;
    *built = levels;
    if (expression != NULL) {
        levels[count++].term = expression;
        for (size_t i = machine->hole_count; i-- > 0;) {
            const RailwayHole hole = machine->holes[i];
            Term *around = with_operands(state, hole.term, height, hole.index);
            term_set_child(around, hole.index, expression);
            height -= hole.index;
            levels[count++].term = expression = around;
        }
        if (!machine->staged) {
            return count;
        }
    }
    levels[count++] = (Level){focus_term(machine, height, expression), machine->direction};
    // A view names a cell of the function that it is in, so this looks through the callers' eyes.
    const RailwayScope running = state->scope;
    size_t callers = state->caller_count;
    for (size_t i = machine->frame_count; i-- > 0; count++) {
        const RailwayFrame *frame = &machine->frames[i];
        if (frame->kind == RAILWAY_FRAME_CALL) {
            state->scope = state->callers[--callers];
        }
        levels[count] = (Level){plug(machine, frame, levels[count - 1], callers),
                                (RailwayDirection)frame->direction};
    }
    state->scope = running;
    return count;
}

static size_t configuration(const RailwayState *state, Level level, Part *parts) {
    size_t count = 0;
    parts[count++] = part_term(level.term);
    if (!railway_is_expression(level.term)) {
        parts[count++] = part_word(railway_direction_names[level.direction]);
    }
    parts[count++] = part_state(state->snapshot);
    return count;
}

bool railway_trace_begin(RailwayMachine *machine, const Term *redex, size_t evaluated) {
    RailwayState *state = &machine->state;
    const size_t height = state->operands.count;
    const Term *expression = redex == NULL ? NULL : with_operands(state, redex, height, evaluated);
    Level *levels;
    bool room = true;
    for (size_t i = build_levels(machine, expression, height - evaluated, &levels);
         room && i-- > 0;) {
        const RailwayJudgment judgment = railway_is_expression(levels[i].term)
                                             ? RAILWAY_JUDGMENT_REDUCTION
                                             : RAILWAY_JUDGMENT_TRANSITION;
        Part inputs[3];
        const size_t count = configuration(state, levels[i], inputs);
        room = recorder_open(state->recorder, &railway_judgments[judgment], inputs, count);
    }
    free(levels);
    return room || run_recorder_full(state->run, machine->focus.term);
}

static void conclude(const RailwayState *state, RailwayRule rule, Level level) {
    Part outputs[3];
    const size_t count = configuration(state, level, outputs);
    recorder_close(state->recorder, &railway_rules[rule], outputs,
                   railway_is_expression(level.term) ? 1 : count);
}

void railway_trace_end(RailwayMachine *machine, RailwayRule rule) {
    Level *levels;
    const size_t count = build_levels(machine, NULL, machine->state.operands.count, &levels);
    // A frame that this step pushed is part of its result; each older one has a node of its own.
    const size_t first = machine->frame_count - machine->kept;
    for (size_t i = first; i < count; i++) {
        conclude(&machine->state, i == first ? rule : RAILWAY_S_FRAME_STEP, levels[i]);
    }
    free(levels);
}

void railway_trace_end_reduction(RailwayMachine *machine, RailwayRule rule, const Term *redex) {
    RailwayState *state = &machine->state;
    const size_t height = state->operands.count - 1;
    const Term *result = railway_literal_form(state, redex, state->operands.at[height]);
    Level *levels;
    const size_t count = build_levels(machine, result, height, &levels);
    conclude(state, rule, levels[0]);
    for (size_t i = 1; i < count; i++) {
        RailwayRule around = i <= machine->hole_count ? RAILWAY_S_INNER_STEP : RAILWAY_S_FRAME_STEP;
        around = i == machine->hole_count + 1 ? RAILWAY_S_OPERAND_STEP : around;
        conclude(state, around, levels[i]);
    }
    free(levels);
}
