// The big-step evaluator: structural recursion over the term, one function for each construct.
//
// An error ends the whole run, so a rule that fails may leave its operands on the stack.
#ifndef LOCKSTEP_RAILWAY_BIG_STEP_H
#define LOCKSTEP_RAILWAY_BIG_STEP_H

#include "semantics/railway/state.h"

void railway_big_step(Run *run);

// ⟦e⟧(σ). VALUE_NONE stands for an error, or for a run that is over.
Value railway_evaluate(RailwayState *state, const Term *term);
// Pushes the value of each child of `term` as an operand. False if one fails.
bool railway_evaluate_all(RailwayState *state, const Term *term);
// ⟨d, S, σ⟩ ⇓ o
RailwayFlow railway_execute(RailwayState *state, RailwayDirection direction, const Term *term);

// The rest each conclude a judgment that has been begun.

RailwayFlow railway_big_if(RailwayState *state, RailwayDirection direction, const Term *term);
RailwayFlow railway_big_loop(RailwayState *state, RailwayDirection direction, const Term *loop,
                             bool passed);
RailwayFlow railway_big_mono_loop(RailwayState *state, RailwayDirection direction,
                                  const Term *loop);
RailwayFlow railway_big_for(RailwayState *state, RailwayDirection direction, const Term *loop);
RailwayFlow railway_big_try(RailwayState *state, RailwayDirection direction, const Term *term);
RailwayFlow railway_big_catch(RailwayState *state, RailwayDirection direction, const Term *term);
RailwayFlow railway_big_operand_error(RailwayState *state, RailwayDirection direction);
// rewind S, given how S ended going back.
RailwayFlow railway_big_rewound(RailwayState *state, RailwayFlow flow);
// An atomic statement with `count` operands on the stack. A try stands for `let x = u`.
RailwayFlow railway_big_atom(RailwayState *state, RailwayDirection direction, const Term *term,
                             RailwayConstructor acting, size_t count);

// Begins a judgment about a statement, while recording. False when there is no room.
bool railway_begin(RailwayState *state, RailwayDirection direction, const Term *term);
// Begins `rewind S` and its premise S.
bool railway_begin_rewind(RailwayState *state, RailwayDirection direction, const Term *term);

// Concludes the judgment by `rule`, unless the run is over.
static inline RailwayFlow railway_conclude(RailwayState *state, RailwayRule rule,
                                           RailwayFlow flow) {
    if (flow != RAILWAY_HALTED) {
        state->rule_counts[rule]++;
        if (state->recorder != NULL) {
            railway_record_outcome(state, rule, flow);
        }
    }
    return flow;
}

// Settles on a rule whose outcome is that of its last premise, which the caller goes on to.
static inline void railway_go_on(RailwayState *state, RailwayRule rule) {
    state->rule_counts[rule]++;
    if (state->recorder != NULL) {
        recorder_tail(state->recorder, &railway_rules[rule]);
    }
}

// Concludes by a rule that passes on the error of an expression.
static inline RailwayFlow railway_pass_error(RailwayState *state, RailwayRule rule) {
    return railway_conclude(
        state, rule, state->run->outcome == OUTCOME_RUNNING ? RAILWAY_FAILING : RAILWAY_HALTED);
}

// Concludes by a rule that starts an error from the fault that has been described.
static inline RailwayFlow railway_start_error(RailwayState *state, RailwayRule rule,
                                              RailwayDirection direction, const Term *term) {
    return railway_conclude(state, rule,
                            railway_raise(state, (RailwayAction){term, rule, direction}));
}

// Evaluates a condition. False if that fails.
static inline bool railway_test(RailwayState *state, const Term *condition, bool *truth) {
    const Value value = railway_evaluate(state, condition);
    *truth = railway_truth(value);
    value_release(value);
    return value.kind != VALUE_NONE;
}

#endif
