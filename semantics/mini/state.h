// ρ, σ and n. Each evaluator has its own, and its own rules say when they change.
#ifndef LOCKSTEP_MINI_STATE_H
#define LOCKSTEP_MINI_STATE_H

#include "semantics/mini/primitives.h"

// In a recorded σ each printed value is a note of this name. Its locations are named ℓ0, ℓ1, …
#define MINI_NOTE_OUTPUT "output"

// How a command ends.
typedef enum MiniFlow {
    MINI_NORMAL,
    MINI_FAILING, // With the error in run->failure.
    MINI_HALTED,  // The run is over, and no further rule applies.
} MiniFlow;

typedef struct MiniState {
    Run *run;
    Recorder *recorder;
    uint64_t *rule_counts;

    Bindings environment; // ρ, innermost last, with shadowed bindings still in place.
    ValueStack store;     // σ, by location: all that were ever written.
    size_t next;          // n

    // The same ρ and σ for the recorder, if there is one.
    const Snapshot *recorded_environment, *recorded_store;
} MiniState;

// An environment to go back to. Later ones only ever add to it.
typedef struct MiniScope {
    size_t count;
    const Snapshot *recorded;
} MiniScope;

void mini_state_start(MiniState *state, Run *run);
// Fills in run->final_state: each variable in scope by its name, and any other location as ℓ2.
void mini_state_finish(MiniState *state);

static inline Value mini_location(size_t location) {
    return value_word(VALUE_LOCATION, (int64_t)location);
}

// Lends ρ(x) for the name that `term` uses: a location, a value, or VALUE_NONE.
static inline Value mini_lookup(const MiniState *state, const Term *term) {
    return term->slot == MINI_UNBOUND ? value_none() : state->environment.at[term->slot].value;
}

// σ(ℓ)
static inline Value mini_load(const MiniState *state, Value location) {
    return value_retain(state->store.at[location.word]);
}

// ρ[x ↦ d]
void mini_bind(MiniState *state, const char *name, Value denoted);

static inline MiniScope mini_scope(const MiniState *state) {
    return (MiniScope){state->environment.count, state->recorded_environment};
}

static inline void mini_restore(MiniState *state, MiniScope scope) {
    while (state->environment.count > scope.count) {
        value_release(state->environment.at[--state->environment.count].value);
    }
    state->recorded_environment = scope.recorded;
}

// σ[ℓ ↦ v], for a declaration or an assignment. It takes the value.
MiniFlow mini_store(MiniState *state, MiniRule rule, const Term *command, Value location,
                    Value value);
// emit(σ, v). It takes the value.
MiniFlow mini_emit(MiniState *state, MiniRule rule, const Term *command, Value value);

// For when there is a recorder.

// Opens a node for ⟨e, ρ, σ⟩ or ⟨C, ρ, σ, n⟩. False when the recorder is full, which ends the run.
bool mini_record_start(MiniState *state, MiniJudgment judgment, const Term *term,
                       const Snapshot *environment);
// Closes one with ⟨ρ, σ, n⟩, with `rest` in front unless that is NULL.
void mini_record_configuration(MiniState *state, MiniRule rule, const Term *rest,
                               const Snapshot *environment);
// Closes one with `error κ`, or for a command with ⟨error κ, σ⟩.
void mini_record_error(MiniState *state, MiniRule rule);

#endif
