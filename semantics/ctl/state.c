#include "semantics/ctl/state.h"

#include "semantics/core/limits.h"

#include <stdlib.h>

void ctl_state_start(CtlState *state, Run *run) {
    *state = (CtlState){.run = run, .rule_counts = run->rule_counts, .recorder = run->recorder};
    if (run->recorder != NULL) {
        state->snapshot = state->empty = snapshot_empty(&run->recorder->arena, "σ");
    }
}

static void keep_main_variables(const CtlState *state) {
    const Bindings *variables = &state->run->final_state;
    for (size_t slot = 0; slot < variables->count; slot++) {
        variables->at[slot].value = value_integer(state->words[slot]);
    }
}

void ctl_state_finish(CtlState *state) {
    if (state->caller_count > 0) {
        keep_main_variables(state);
    }
    free(state->words);
    free(state->callers);
}

Value ctl_value_of(const Term *expression, int64_t word) {
    switch (expression->constructor) {
    case CTL_LITERAL:
        return expression->value;
    case CTL_COMPARE:
        return value_boolean(word != 0);
    case CTL_CALL:
        return expression->link->detail == CTL_HAS_RESULT ? value_integer(word) : value_unit();
    default:
        return value_integer(word);
    }
}

// Slots are numbered in the order in which they get their first values.
static inline void note_binding(CtlState *state, const Term *term, int64_t word) {
    if (state->caller_count == 1 && (size_t)term->slot == state->run->final_state.count) {
        bindings_add(&state->run->final_state, term->name, value_integer(word));
    }
    if (state->recorder != NULL) {
        state->snapshot = snapshot_bind(&state->recorder->arena, state->snapshot, term->name,
                                        value_integer(word));
    }
}

static void note_lines(CtlState *state) {
    if (state->recorder != NULL && state->lines > 0) {
        state->snapshot = snapshot_note(&state->recorder->arena, state->snapshot, CTL_NOTE_WRITTEN,
                                        value_integer(state->lines));
    }
}

bool ctl_write(CtlState *state, CtlRule rule, const Term *term, int64_t word) {
    state->words[state->base + (size_t)term->slot] = word;
    note_binding(state, term, word);
    return !run_wants(state->run, EVENT_WRITE) ||
           run_deliver(state->run, &(Event){EVENT_WRITE, &ctl_rules[rule], term, term->name,
                                            .value = value_integer(word)});
}

bool ctl_emit(CtlState *state, CtlRule rule, const Term *print, int64_t word) {
    state->lines++;
    note_lines(state);
    return run_emit(state->run,
                    &(Event){EVENT_OUTPUT, &ctl_rules[rule], print, .value = value_integer(word)});
}

bool ctl_enter_call(CtlState *state, CtlRule rule, const Term *call) {
    const size_t base = state->word_count - call->count;
    const size_t top = base + (size_t)call->link->slot;
    if (top > LIMIT_FRAME_ENTRIES) {
        return ctl_frames_full(state->run, call);
    }
    if (!run_enter_call(state->run, &ctl_rules[rule], call, call->link->name)) {
        return false;
    }
    state->callers = memory_reserve(state->callers, &state->caller_capacity,
                                    state->caller_count + 1, sizeof(CtlCaller));
    state->callers[state->caller_count++] = (CtlCaller){state->base, state->snapshot, state->lines};
    // No variable is read before its let has run, so the new words need no first value.
    state->words = memory_reserve(state->words, &state->word_capacity, top, sizeof(int64_t));
    state->word_count = top;
    state->base = base;
    state->snapshot = state->empty;
    note_lines(state);
    const Term *parameters = call->link->children[CTL_FUNCTION_PARAMETERS];
    for (size_t i = 0; i < call->count; i++) {
        note_binding(state, parameters->children[i], state->words[base + i]);
    }
    return true;
}

bool ctl_leave_call(CtlState *state, CtlRule rule, const Term *call, CtlFlow flow) {
    const CtlCaller *caller = &state->callers[--state->caller_count];
    if (state->caller_count == 0) {
        keep_main_variables(state);
    }
    state->word_count = state->base;
    state->base = caller->base;
    state->snapshot = caller->snapshot;
    if (state->lines != caller->lines) {
        note_lines(state);
    }
    if (flow == CTL_NORMAL) {
        state->returned = value_unit();
    }
    return flow == CTL_FAILING ||
           run_leave_call(state->run, &ctl_rules[rule], call, state->returned);
}

void ctl_end(CtlState *state, CtlFlow flow, int64_t word) {
    const Value result = ctl_value_of(ctl_analysis(state->run->program)->entry, word);
    run_end(state->run, flow == CTL_NORMAL && result.kind != VALUE_UNIT ? result : value_none());
}

void ctl_record_outcome(CtlState *state, CtlRule rule, CtlFlow flow) {
    Part parts[3];
    size_t count = 0;
    if (flow == CTL_FAILING) {
        parts[count++] = part_label("error");
        parts[count++] = part_word(state->run->failure.diagnostic.kind);
    } else if (flow == CTL_RETURNING) {
        parts[count++] = part_label("return");
        parts[count++] = part_value(state->returned);
    } else if (flow != CTL_NORMAL) {
        parts[count++] = part_word(flow == CTL_BREAKING ? "break" : "continue");
    }
    parts[count++] = part_state(state->snapshot);
    recorder_close(state->recorder, &ctl_rules[rule], parts, count);
}
