// The wording of run-time errors.
#ifndef LOCKSTEP_MINI_ERRORS_H
#define LOCKSTEP_MINI_ERRORS_H

#include "semantics/mini/state.h"

// Starts the error of `rule` at `term`, whose evaluated operands are `values`.
MiniFlow mini_raise(MiniState *state, MiniRule rule, const Term *term, const Value *values);

#endif
