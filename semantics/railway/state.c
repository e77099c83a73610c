#include "semantics/railway/state.h"

#include <stdlib.h>

const char *railway_cell_name(const RailwayState *state, size_t cell) {
    if (railway_is_global_cell(state, cell)) {
        return state->analysis->global_names[cell - 1];
    }
    const size_t offset = cell - state->scope.base;
    const RailwayFunction *function = state->scope.function;
    return (offset % 2 == 0 ? function->variables.at : function->borrowed_names)[offset / 2];
}

const char *railway_transit_name(const RailwayState *state, Arena *arena, size_t index) {
    const bool mono = railway_is_mono_name(state->sent->children[index]->name);
    return arena_format(arena, "#%s%zu", mono ? "." : "", index + 1);
}

static Value shown_value(const RailwayState *state, size_t cell) {
    const Value held = state->cells.at[cell];
    Value shown = value_retain(*railway_contents(state, cell));
    if (held.kind == VALUE_LOCATION && railway_is_global_cell(state, (size_t)held.word)) {
        Text name = {0};
        text_append(&name, railway_cell_name(state, (size_t)held.word));
        value_replace(&shown, value_text(VALUE_SYMBOLIC, name.bytes, name.length));
        text_free(&name);
    }
    return shown;
}

void railway_record_cell(RailwayState *state, size_t cell) {
    const Value shown = shown_value(state, cell);
    state->snapshot = snapshot_bind(&state->recorder->arena, state->snapshot,
                                    railway_cell_name(state, cell), shown);
    value_release(shown);
}

void railway_record_scope(RailwayState *state, bool present) {
    const size_t end = state->scope.base + 2 * state->scope.function->variables.count;
    for (size_t cell = state->scope.base; cell < end; cell++) {
        if (state->cells.at[cell].kind != VALUE_NONE && present) {
            railway_record_cell(state, cell);
        } else if (state->cells.at[cell].kind != VALUE_NONE) {
            state->snapshot = snapshot_bind(&state->recorder->arena, state->snapshot,
                                            railway_cell_name(state, cell), value_none());
        }
    }
}

void railway_record_outcome(RailwayState *state, RailwayRule rule, RailwayFlow flow) {
    Part parts[3];
    size_t count = 0;
    if (flow == RAILWAY_FAILING) {
        parts[count++] = part_label("error");
        parts[count++] = part_word(state->run->failure.diagnostic.kind);
    } else if (flow == RAILWAY_CAUGHT) {
        parts[count++] = part_word("caught");
    }
    if (railway_rules[rule].judgment->sort == SORT_STATEMENT) {
        parts[count++] = part_state(state->snapshot);
    }
    recorder_close(state->recorder, &railway_rules[rule], parts, count);
}

// An expression has no prelude to run, so what that would create is there from the start.
static void preset_cells(RailwayState *state, const Term *prelude) {
    if (prelude->constructor == RAILWAY_SEQ) {
        preset_cells(state, prelude->children[0]);
        preset_cells(state, prelude->children[1]);
    } else if (prelude->constructor != RAILWAY_SKIP) {
        const size_t cell = prelude->constructor == RAILWAY_GLOBAL
                                ? (size_t)prelude->outer_slot
                                : railway_own_cell(state, prelude);
        railway_exchange(state, prelude, cell, value_retain(prelude->children[0]->value));
    }
}

void railway_state_start(RailwayState *state, Run *run) {
    const RailwayAnalysis *analysis = run->program->analysis;
    *state = (RailwayState){.run = run,
                            .analysis = analysis,
                            .recorder = run->recorder,
                            .rule_counts = run->rule_counts,
                            .scope = {analysis->entry, analysis->globals.count + 1, 0}};
    while (state->cells.count < state->scope.base + 2 * analysis->entry->variables.count) {
        value_stack_push(&state->cells, value_none());
    }
    if (state->recorder != NULL) {
        state->snapshot = snapshot_empty(&state->recorder->arena, "σ");
    }
    if (railway_is_expression(analysis->start)) {
        preset_cells(state, analysis->prelude);
    }
}

static void add_final_cells(RailwayState *state, size_t first, size_t end) {
    for (size_t cell = first; cell < end; cell++) {
        if (state->cells.at[cell].kind != VALUE_NONE) {
            const Value shown = shown_value(state, cell);
            bindings_add(&state->run->final_state, railway_cell_name(state, cell), shown);
            value_release(shown);
        }
    }
}

void railway_state_finish(RailwayState *state) {
    add_final_cells(state, 1, state->analysis->globals.count + 1);
    add_final_cells(state, state->scope.base, state->cells.count);
    for (size_t i = 0; i < state->transit.count; i++) {
        bindings_add(&state->run->final_state, railway_transit_name(state, &state->run->arena, i),
                     state->transit.at[i]);
    }
    value_stack_free(&state->cells);
    value_stack_free(&state->transit);
    value_stack_free(&state->operands);
    value_stack_free(&state->first_cells);
    free(state->callers);
}

// As at the end of any call, the mono variables that are left go.
static void drop_monos(RailwayState *state) {
    for (size_t cell = state->scope.base; cell < state->cells.count; cell += 2) {
        if (railway_is_mono_name(railway_cell_name(state, cell))) {
            value_replace(&state->cells.at[cell], value_none());
        }
    }
    state->scope.monos = 0;
}

static void check_first_state(RailwayState *state) {
    Run *run = state->run;
    for (size_t cell = 1; cell < state->cells.count; cell++) {
        const Value first = state->first_cells.at[cell];
        if (!value_identical(state->cells.at[cell], first)) {
            run_fail_as(run, "round-trip", NULL, state->analysis->body,
                        "%s began with %s, but has %s after going forwards and back",
                        railway_cell_name(state, cell), run_show(run, first),
                        run_show(run, state->cells.at[cell]));
            run->failure.diagnostic.hint = "a promote that is run backwards erases its variable";
            return;
        }
    }
}

const Term *railway_next_leg(RailwayState *state, RailwayDirection *direction) {
    const RailwayAnalysis *analysis = state->analysis;
    const RailwayLeg leg = state->leg++;
    *direction = leg == RAILWAY_LEG_BACK ? RAILWAY_BACK : RAILWAY_FORWARDS;
    if (!state->run->program->options.round_trip || railway_is_expression(analysis->start)) {
        return leg == RAILWAY_LEG_PRELUDE ? analysis->start : NULL;
    }
    switch (leg) {
    case RAILWAY_LEG_PRELUDE:
        return analysis->prelude;
    case RAILWAY_LEG_BODY:
        for (size_t cell = 0; cell < state->cells.count; cell++) {
            value_stack_push(&state->first_cells, value_retain(state->cells.at[cell]));
        }
        return analysis->body;
    case RAILWAY_LEG_ENDING:
        return analysis->ending != NULL ? analysis->ending : railway_next_leg(state, direction);
    case RAILWAY_LEG_BACK:
        drop_monos(state);
        return analysis->body;
    default:
        drop_monos(state);
        check_first_state(state);
        return NULL;
    }
}
