// The wording of run-time errors.
#ifndef LOCKSTEP_JTV_ERRORS_H
#define LOCKSTEP_JTV_ERRORS_H

#include "semantics/jtv/state.h"

// Starts the error that `rule` defines, at `term`. `result` is what the side condition gave, and
// `values` are the operands that it was given; for a reverse block, `term` is the update whose
// target is wrong and `values` is what that held before.
//
// Gives JTV_FAILING, or JTV_HALTED when the result was too large or the observer stopped the run.
JtvFlow jtv_raise(JtvState *state, JtvRule rule, const Term *term, Value result,
                  const Value *values);

#endif
