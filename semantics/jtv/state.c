#include "semantics/jtv/state.h"

#include <stdlib.h>
#include <string.h>

typedef enum EntryPart { ENTRY_NAME, ENTRY_OPERATOR, ENTRY_VALUE, ENTRY_PARTS } EntryPart;

static void push_frame(JtvState *state, size_t size) {
    ValueStack *slots = &state->slots;
    slots->at = memory_reserve(slots->at, &slots->capacity, slots->count + size, sizeof(Value));
    state->frame = slots->at + slots->count;
    slots->count += size;
    for (size_t i = 0; i < size; i++) {
        state->frame[i] = value_none();
    }
}

void jtv_note_write(JtvState *state, const char *name, int32_t slot, Value value) {
    if (state->caller_count == 0 && state->frame[slot].kind == VALUE_NONE) {
        state->global_order[state->global_count++] = slot;
    }
    if (state->recorder != NULL) {
        state->snapshot = snapshot_bind(&state->recorder->arena, state->snapshot, name, value);
    }
}

// A write that is no event: a preset or a parameter. Takes the value.
static void bind(JtvState *state, const char *name, int32_t slot, Value value) {
    jtv_note_write(state, name, slot, value);
    value_replace(&state->frame[slot], value);
}

static void note(JtvState *state, const char *name, int64_t count) {
    if (state->recorder != NULL) {
        state->snapshot =
            snapshot_note(&state->recorder->arena, state->snapshot, name, value_integer(count));
    }
}

static void note_streams(JtvState *state) {
    note(state, JTV_NOTE_READ, state->lines_read);
    note(state, JTV_NOTE_WRITTEN, state->lines_written);
}

void jtv_state_start(JtvState *state, Run *run) {
    const JtvAnalysis *analysis = jtv_analysis(run->program);
    *state = (JtvState){
        .run = run,
        .rule_counts = run->rule_counts,
        .recorder = run->recorder,
        .analysis = analysis,
        .in_force = memory_zeroed(analysis->function_names.count, sizeof(JtvDefinition *)),
        .global_order = memory_zeroed(analysis->globals.count, sizeof(int32_t)),
        .snapshot = run->recorder == NULL ? NULL : snapshot_empty(&run->recorder->arena, "σ"),
    };
    push_frame(state, analysis->globals.count);
    const Bindings *presets = &run->program->options.presets;
    for (size_t i = 0; i < presets->count; i++) {
        bind(state, presets->at[i].name, names_find(&analysis->globals, presets->at[i].name),
             value_retain(presets->at[i].value));
    }
}

void jtv_state_finish(JtvState *state) {
    for (size_t i = 0; i < state->global_count; i++) {
        const int32_t slot = state->global_order[i];
        bindings_add(&state->run->final_state, state->analysis->globals.at[slot],
                     state->slots.at[slot]);
    }
    value_stack_free(&state->slots);
    value_stack_free(&state->operands);
    value_release(state->returned);
    free(state->callers);
    free((void *)state->in_force);
    free(state->global_order);
}

bool jtv_write_token(JtvState *state, JtvRule rule, const Term *term, Value value) {
    return jtv_write_slot(state, rule, term, state->analysis->globals.at[term->outer_slot],
                          term->slot, value);
}

bool jtv_define(JtvState *state, JtvRule rule, const Term *definition) {
    const JtvDefinition *defined = &state->analysis->definitions[definition->slot];
    state->in_force[defined->function] = defined;
    note(state, JTV_NOTE_DEFINED, definition->slot + 1);
    return run_emit(state->run,
                    &(Event){EVENT_DECLARE, &jtv_rules[rule], definition,
                             .name = state->analysis->function_names.at[defined->function]});
}

const JtvDefinition *jtv_callee(const JtvState *state, const Term *call) {
    const JtvDefinition *callee = state->in_force[call->slot];
    return callee != NULL && callee->term->children[JTV_DEFINE_PARAMETERS]->count == call->count
               ? callee
               : NULL;
}

bool jtv_enter_call(JtvState *state, JtvRule rule, const Term *call, const JtvDefinition *callee) {
    if (!run_enter_call(state->run, &jtv_rules[rule], call,
                        state->analysis->function_names.at[callee->function])) {
        return false;
    }
    state->callers = memory_reserve(state->callers, &state->caller_capacity,
                                    state->caller_count + 1, sizeof(JtvCaller));
    state->callers[state->caller_count++] =
        (JtvCaller){(size_t)(state->frame - state->slots.at), state->snapshot,
                    state->lines_read + state->lines_written};
    push_frame(state, callee->locals.count);
    if (state->recorder != NULL) {
        state->snapshot = state->callers[0].snapshot;
        note(state, JTV_NOTE_CALL, 0);
        note_streams(state);
    }
    const Term *parameters = callee->term->children[JTV_DEFINE_PARAMETERS];
    state->operands.count -= call->count;
    for (size_t i = 0; i < call->count; i++) {
        const Term *parameter = parameters->children[i];
        bind(state, parameter->name, parameter->slot,
             state->operands.at[state->operands.count + i]);
    }
    return true;
}

bool jtv_leave_call(JtvState *state, JtvRule rule, const Term *call, JtvFlow flow) {
    const JtvCaller *caller = &state->callers[--state->caller_count];
    value_stack_truncate(&state->slots, (size_t)(state->frame - state->slots.at));
    state->frame = state->slots.at + caller->base;
    state->snapshot = caller->snapshot;
    if (caller->lines != state->lines_read + state->lines_written) {
        note_streams(state);
    }
    if (flow == JTV_NORMAL) {
        value_replace(&state->returned, value_unit());
    }
    return flow == JTV_FAILING ||
           run_leave_call(state->run, &jtv_rules[rule], call, state->returned);
}

bool jtv_emit(JtvState *state, JtvRule rule, const Term *print) {
    const Value line =
        value_items(VALUE_TUPLE, value_stack_top(&state->operands, print->count), print->count);
    state->operands.count -= print->count;
    note(state, JTV_NOTE_WRITTEN, ++state->lines_written);
    const bool going =
        run_emit(state->run, &(Event){EVENT_OUTPUT, &jtv_rules[rule], print, .value = line});
    value_release(line);
    return going;
}

bool jtv_read(JtvState *state, JtvRule rule, const Term *term, Value *line) {
    *line = run_read_line(state->run);
    if (!value_is_defined(*line)) {
        return line->kind == VALUE_NONE || run_value_too_large(state->run, term);
    }
    note(state, JTV_NOTE_READ, ++state->lines_read);
    if (!run_emit(state->run, &(Event){EVENT_INPUT, &jtv_rules[rule], term, .value = *line})) {
        value_release(*line);
        return false;
    }
    return true;
}

static Value string_of(const char *string) {
    return value_text(VALUE_STRING, string, strlen(string));
}

// Moves the log out of its slot, so that it is not shared and can change in place.
static Value take_log(JtvState *state, const Term *token) {
    const Value log = state->frame[token->slot];
    state->frame[token->slot] = value_unit();
    return log;
}

bool jtv_log(JtvState *state, JtvRule rule, const Term *update, Value amount) {
    const bool snapshot = (update->detail & JTV_UPDATE_SNAPSHOT) != 0;
    const char *opposite = (update->detail & JTV_UPDATE_MINUS) != 0 ? "+=" : "-=";
    const Value entry[ENTRY_PARTS] = {string_of(update->name), string_of(snapshot ? "=" : opposite),
                                      value_retain(snapshot ? jtv_lookup(state, update) : amount)};
    Value log = take_log(state, update->link);
    value_items_push(&log, value_items(VALUE_TUPLE, entry, ENTRY_PARTS));
    return jtv_write_token(state, rule, update->link, log);
}

static const Value *newest_entry(const JtvState *state, const Term *undo) {
    const Items *log = state->frame[undo->slot].items;
    return log->at[log->count - 1].items->at;
}

static int32_t entry_slot(const JtvState *state, const Term *undo) {
    return names_find(jtv_scope(state->run->program, undo->link),
                      newest_entry(state, undo)[ENTRY_NAME].string->bytes);
}

Value jtv_undone_value(const JtvState *state, const Term *undo) {
    const Value *entry = newest_entry(state, undo);
    const char sign = entry[ENTRY_OPERATOR].string->bytes[0];
    return sign == '=' ? value_retain(entry[ENTRY_VALUE])
                       : jtv_add_signed(state->frame[entry_slot(state, undo)], sign == '-',
                                        entry[ENTRY_VALUE]);
}

bool jtv_undo(JtvState *state, JtvRule rule, const Term *undo, Value value) {
    const int32_t slot = entry_slot(state, undo);
    Value log = take_log(state, undo);
    value_release(value_items_pop(&log));
    if (!jtv_write_token(state, rule, undo, log)) {
        value_release(value);
        return false;
    }
    return jtv_write_slot(state, rule, undo, jtv_scope(state->run->program, undo->link)->at[slot],
                          slot, value);
}

size_t jtv_target_count(const Term *block) {
    return block->link->count - 1;
}

static const Term *target(const Term *block, size_t index) {
    return block->link->children[index + 1];
}

void jtv_save_targets(JtvState *state, const Term *block) {
    for (size_t i = 0; i < jtv_target_count(block); i++) {
        value_stack_push(&state->operands, value_retain(jtv_lookup(state, target(block, i))));
    }
}

const Term *jtv_unrestored(const JtvState *state, const Term *block, Value *before) {
    const size_t count = jtv_target_count(block);
    for (size_t i = 0; i < count; i++) {
        *before = value_stack_top(&state->operands, 2 * count)[i];
        if (!jtv_equal(*before, jtv_lookup(state, target(block, i)))) {
            return target(block, i);
        }
    }
    return NULL;
}

void jtv_keep_forward_result(JtvState *state, const Term *block, const Snapshot *forward) {
    const size_t count = jtv_target_count(block);
    for (size_t i = count; i-- > 0;) {
        value_replace(&state->frame[target(block, i)->slot], value_stack_pop(&state->operands));
    }
    value_stack_truncate(&state->operands, state->operands.count - count);
    state->snapshot = forward;
}

void jtv_record_outcome(JtvState *state, JtvRule rule, JtvFlow flow) {
    Part parts[3];
    size_t count = 0;
    if (flow != JTV_NORMAL) {
        parts[count++] = part_label(flow == JTV_FAILING ? "error" : "return");
        parts[count++] = flow == JTV_FAILING ? part_word(state->run->failure.diagnostic.kind)
                                             : part_value(state->returned);
    }
    if (jtv_rules[rule].judgment->sort == SORT_STATEMENT) {
        parts[count++] = part_state(state->snapshot);
    }
    recorder_close(state->recorder, &jtv_rules[rule], parts, count);
}
