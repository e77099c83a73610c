// The σ of the source rules, and the operations on it that they name. Each evaluator has its own.
//
// The static checks fix every expression's type, so a value travels as a bare word: a Boolean is 0
// or 1, and () is 0. An operation that returns false has ended the run.
#ifndef LOCKSTEP_CTL_STATE_H
#define LOCKSTEP_CTL_STATE_H

#include "semantics/ctl/analysis.h"
#include "semantics/ctl/primitives.h"

// The note in which a snapshot keeps the number of lines printed so far. Without it, none were.
#define CTL_NOTE_WRITTEN "written"

// How a statement or an expression ends.
typedef enum CtlFlow {
    CTL_NORMAL,
    CTL_BREAKING,
    CTL_CONTINUING,
    CTL_RETURNING, // With CtlState.returned.
    CTL_FAILING,   // With the error in the run's failure.
    CTL_HALTED,    // Not an outcome: the run is over, and no further rule applies.
} CtlFlow;

typedef struct CtlCaller {
    size_t base;
    const Snapshot *snapshot;
    int64_t lines; // Printed before the call.
} CtlCaller;

typedef struct CtlState {
    Run *run;
    uint64_t *rule_counts;
    Recorder *recorder;

    // For each call its variables, and above them the operands that its rules hold.
    int64_t *words;
    size_t word_count, word_capacity;
    size_t base; // Where the running function's variables start.
    CtlCaller *callers;
    size_t caller_count, caller_capacity;
    Value returned;

    const Snapshot *snapshot, *empty; // Kept up only while recording.
    int64_t lines;
} CtlState;

void ctl_state_start(CtlState *state, Run *run);
// Completes the run's final state, which holds the variables of main, and frees the rest.
void ctl_state_finish(CtlState *state);

static inline void ctl_push(CtlState *state, int64_t word) {
    state->words =
        memory_reserve(state->words, &state->word_capacity, state->word_count + 1, sizeof word);
    state->words[state->word_count++] = word;
}

static inline int64_t ctl_pop(CtlState *state) {
    return state->words[--state->word_count];
}

// σ(x), for the variable that `term` names.
static inline int64_t ctl_lookup(const CtlState *state, const Term *term) {
    return state->words[state->base + (size_t)term->slot];
}

// The value that `word` stands for as the result of `expression`.
Value ctl_value_of(const Term *expression, int64_t word);

// σ[x ↦ v], for the variable that `term` names.
bool ctl_write(CtlState *state, CtlRule rule, const Term *term, int64_t word);
bool ctl_emit(CtlState *state, CtlRule rule, const Term *print, int64_t word);
// The topmost operands become the parameters.
bool ctl_enter_call(CtlState *state, CtlRule rule, const Term *call);
// Goes back to the caller's variables. Unless the body failed, `returned` is then the result.
bool ctl_leave_call(CtlState *state, CtlRule rule, const Term *call, CtlFlow flow);
// Ends the run with the outcome of its entry expression.
void ctl_end(CtlState *state, CtlFlow flow, int64_t word);

// Records the innermost node as concluded by `rule`, with the outcome in σ.
void ctl_record_outcome(CtlState *state, CtlRule rule, CtlFlow flow);

#endif
