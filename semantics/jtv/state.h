// The σ of the rules, and the operations on it that they name. Each evaluator has its own.
//
// An operation that returns false has ended the run.
#ifndef LOCKSTEP_JTV_STATE_H
#define LOCKSTEP_JTV_STATE_H

#include "semantics/jtv/analysis.h"
#include "semantics/jtv/primitives.h"

// The notes that a snapshot keeps for the parts of σ that are not variables.
#define JTV_NOTE_CALL "call" // Its parent holds the globals.
#define JTV_NOTE_DEFINED "defined"
#define JTV_NOTE_READ "read"
#define JTV_NOTE_WRITTEN "written"

// How a statement ends.
typedef enum JtvFlow {
    JTV_NORMAL,
    JTV_RETURNING, // With JtvState.returned.
    JTV_FAILING,   // With the error in the run's failure.
    JTV_HALTED,    // Not an outcome: the run is over, and no further rule applies.
} JtvFlow;

typedef struct JtvCaller {
    size_t base;
    const Snapshot *snapshot;
    int64_t lines; // Read and written before the call.
} JtvCaller;

typedef struct JtvState {
    Run *run;
    uint64_t *rule_counts;
    Recorder *recorder;
    const JtvAnalysis *analysis;

    ValueStack slots; // The globals, and then the variables of each call.
    Value *frame;     // Those of the innermost.
    JtvCaller *callers;
    size_t caller_count, caller_capacity;
    const JtvDefinition **in_force; // By function.
    int32_t *global_order;          // The globals in order of first assignment.
    size_t global_count;

    ValueStack operands; // Values that a rule holds while its other premises run.
    Value returned;

    const Snapshot *snapshot; // Kept up only while recording.
    int64_t lines_read, lines_written;
} JtvState;

void jtv_state_start(JtvState *state, Run *run);
// Gives the globals to the run as its final state, and frees the rest.
void jtv_state_finish(JtvState *state);

// Lends σ(x), or gives VALUE_NONE.
static inline Value jtv_lookup(const JtvState *state, const Term *term) {
    const Value local = state->frame[term->slot];
    return local.kind != VALUE_NONE ? local : state->slots.at[term->outer_slot];
}

void jtv_note_write(JtvState *state, const char *name, int32_t slot, Value value);

// Takes the value.
static inline bool jtv_write_slot(JtvState *state, JtvRule rule, const Term *term, const char *name,
                                  int32_t slot, Value value) {
    if (state->frame[slot].kind == VALUE_NONE || state->recorder != NULL) {
        jtv_note_write(state, name, slot, value);
    }
    value_replace(&state->frame[slot], value);
    return !run_wants(state->run, EVENT_WRITE) ||
           run_deliver(state->run,
                       &(Event){EVENT_WRITE, &jtv_rules[rule], term, name, .value = value});
}

// σ[x ↦ v], for the variable that `term` names. Takes the value.
static inline bool jtv_write(JtvState *state, JtvRule rule, const Term *term, Value value) {
    return jtv_write_slot(state, rule, term, term->name, term->slot, value);
}

// σ[t ↦ v], for the token that `term` names. Takes the value.
bool jtv_write_token(JtvState *state, JtvRule rule, const Term *term, Value value);

bool jtv_define(JtvState *state, JtvRule rule, const Term *definition);
// The definition that enter(σ, f, …) would use, or NULL where that is undefined.
const JtvDefinition *jtv_callee(const JtvState *state, const Term *call);
// Pops the arguments.
bool jtv_enter_call(JtvState *state, JtvRule rule, const Term *call, const JtvDefinition *callee);
// Goes back to the caller's variables. Unless the call failed, it emits the return.
bool jtv_leave_call(JtvState *state, JtvRule rule, const Term *call, JtvFlow flow);
// Pops the arguments.
bool jtv_emit(JtvState *state, JtvRule rule, const Term *print);
// *line is VALUE_NONE at the end of the input.
bool jtv_read(JtvState *state, JtvRule rule, const Term *term, Value *line);

// Adds an entry for an update that is about to be made.
bool jtv_log(JtvState *state, JtvRule rule, const Term *update, Value amount);
// The value that the newest entry gives its variable, or VALUE_NONE where undo is undefined.
Value jtv_undone_value(const JtvState *state, const Term *undo);
// Drops that entry and stores the value, which it takes.
bool jtv_undo(JtvState *state, JtvRule rule, const Term *undo, Value value);

// A reverse block keeps the values of its targets among the operands: first as they were before
// it, and then as its forward run left them.
void jtv_save_targets(JtvState *state, const Term *block);
// The number of values that one jtv_save_targets pushes.
size_t jtv_target_count(const Term *block);
// An update whose target is not as it was before the block, or NULL if σ″ restores σ.
const Term *jtv_unrestored(const JtvState *state, const Term *block, Value *before);
// Goes back to the state that the forward run left, and pops both sets of values.
void jtv_keep_forward_result(JtvState *state, const Term *block, const Snapshot *forward);

// Records the innermost node as concluded by `rule`, with the outcome in σ.
void jtv_record_outcome(JtvState *state, JtvRule rule, JtvFlow flow);

#endif
