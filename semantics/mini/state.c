#include "semantics/mini/state.h"

static const char *location_name(Arena *arena, size_t location) {
    return arena_format(arena, "ℓ%zu", location);
}

void mini_bind(MiniState *state, const char *name, Value denoted) {
    bindings_add(&state->environment, name, denoted);
    if (state->recorder != NULL) {
        state->recorded_environment =
            snapshot_bind(&state->recorder->arena, state->recorded_environment, name, denoted);
    }
}

// Takes the value.
static inline void put(MiniState *state, size_t location, Value value) {
    if (location < state->store.count) {
        value_replace(&state->store.at[location], value);
    } else {
        value_stack_push(&state->store, value);
    }
    if (state->recorder != NULL) {
        Arena *arena = &state->recorder->arena;
        state->recorded_store =
            snapshot_bind(arena, state->recorded_store, location_name(arena, location), value);
    }
}

MiniFlow mini_store(MiniState *state, MiniRule rule, const Term *command, Value location,
                    Value value) {
    put(state, (size_t)location.word, value);
    const Event event = {.kind = command->constructor == MINI_DECLARE ? EVENT_DECLARE : EVENT_WRITE,
                         .rule = &mini_rules[rule],
                         .term = command,
                         .name = command->name,
                         .place = location,
                         .value = value};
    return run_emit(state->run, &event) ? MINI_NORMAL : MINI_HALTED;
}

MiniFlow mini_emit(MiniState *state, MiniRule rule, const Term *command, Value value) {
    if (state->recorder != NULL) {
        state->recorded_store =
            snapshot_note(&state->recorder->arena, state->recorded_store, MINI_NOTE_OUTPUT, value);
    }
    const Event event = {
        .kind = EVENT_OUTPUT, .rule = &mini_rules[rule], .term = command, .value = value};
    const bool going = run_emit(state->run, &event);
    value_release(value);
    return going ? MINI_NORMAL : MINI_HALTED;
}

void mini_state_start(MiniState *state, Run *run) {
    *state = (MiniState){.run = run, .recorder = run->recorder, .rule_counts = run->rule_counts};
    if (state->recorder != NULL) {
        state->recorded_environment = snapshot_empty(&state->recorder->arena, "ρ");
        state->recorded_store = snapshot_empty(&state->recorder->arena, "σ");
    }
    const Bindings *presets = &run->program->options.presets;
    for (; state->next < presets->count; state->next++) {
        mini_bind(state, presets->at[state->next].name, mini_location(state->next));
        put(state, state->next, value_retain(presets->at[state->next].value));
    }
}

void mini_state_finish(MiniState *state) {
    Bindings *final = &state->run->final_state;
    for (size_t i = 0; i < state->store.count; i++) {
        bindings_add(final, location_name(&state->run->arena, i), state->store.at[i]);
    }
    Names seen = {0};
    for (size_t i = state->environment.count; i-- > 0;) {
        const Binding *binding = &state->environment.at[i];
        if (binding->value.kind == VALUE_LOCATION &&
            names_find(&seen, binding->name) == NAME_ABSENT) {
            names_add(&seen, binding->name);
            final->at[binding->value.word].name = binding->name;
        }
    }
    names_free(&seen);
    bindings_free(&state->environment);
    value_stack_free(&state->store);
}

bool mini_record_start(MiniState *state, MiniJudgment judgment, const Term *term,
                       const Snapshot *environment) {
    const Part inputs[] = {part_term(term), part_state(environment),
                           part_state(state->recorded_store),
                           part_value(mini_location(state->next))};
    return recorder_open(state->recorder, &mini_judgments[judgment], inputs,
                         mini_is_expression(term) ? 3 : 4) ||
           run_recorder_full(state->run, term);
}

void mini_record_configuration(MiniState *state, MiniRule rule, const Term *rest,
                               const Snapshot *environment) {
    const Part outputs[] = {part_term(rest), part_state(environment),
                            part_state(state->recorded_store),
                            part_value(mini_location(state->next))};
    const size_t first = rest == NULL;
    recorder_close(state->recorder, &mini_rules[rule], outputs + first, 4 - first);
}

void mini_record_error(MiniState *state, MiniRule rule) {
    const Part outputs[] = {part_label("error"), part_word(state->run->failure.diagnostic.kind),
                            part_state(state->recorded_store)};
    recorder_close(state->recorder, &mini_rules[rule], outputs,
                   mini_rules[rule].judgment->sort == SORT_STATEMENT ? 3 : 2);
}
