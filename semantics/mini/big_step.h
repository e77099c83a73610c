// The big-step evaluator: structural recursion over the term, one function for each construct.
#ifndef LOCKSTEP_MINI_BIG_STEP_H
#define LOCKSTEP_MINI_BIG_STEP_H

#include "semantics/core/run.h"

void mini_big_step(Run *run);

#endif
