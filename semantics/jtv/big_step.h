// The big-step evaluator: structural recursion over the term, one function for each construct.
#ifndef LOCKSTEP_JTV_BIG_STEP_H
#define LOCKSTEP_JTV_BIG_STEP_H

#include "semantics/jtv/errors.h"

void jtv_big_step(Run *run);

// ⟦e⟧(σ). VALUE_NONE stands for an error, or for a run that is over.
Value jtv_evaluate(JtvState *state, const Term *term);
// ⟨S, σ⟩ ⇓ o
JtvFlow jtv_execute(JtvState *state, const Term *term);
// Pushes the values of the first `count` children as operands. If one fails, it pushes none.
bool jtv_evaluate_operands(JtvState *state, const Term *term, size_t count);

bool jtv_record_start(JtvState *state, JtvJudgment judgment, const Term *term);

// Begins a judgment about `term` in the current state.
static inline bool jtv_begin(JtvState *state, JtvJudgment judgment, const Term *term) {
    return state->recorder == NULL || jtv_record_start(state, judgment, term);
}

// Concludes the judgment by `rule`, unless the run is over.
static inline JtvFlow jtv_conclude(JtvState *state, JtvRule rule, JtvFlow flow) {
    if (flow != JTV_HALTED) {
        state->rule_counts[rule]++;
        if (state->recorder != NULL) {
            jtv_record_outcome(state, rule, flow);
        }
    }
    return flow;
}

// Concludes by a rule that passes on the error of a premise.
static inline JtvFlow jtv_pass_error(JtvState *state, JtvRule rule) {
    return jtv_conclude(state, rule,
                        state->run->outcome == OUTCOME_RUNNING ? JTV_FAILING : JTV_HALTED);
}

// Concludes by a rule that starts an error. See jtv_raise.
static inline JtvFlow jtv_start_error(JtvState *state, JtvRule rule, const Term *term, Value result,
                                      const Value *values) {
    return jtv_conclude(state, rule, jtv_raise(state, rule, term, result, values));
}

#endif
