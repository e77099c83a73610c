// The big-step evaluator: structural recursion over the term, one function for each construct.
#ifndef LOCKSTEP_CTL_BIG_STEP_H
#define LOCKSTEP_CTL_BIG_STEP_H

#include "semantics/core/run.h"

void ctl_big_step(Run *run);

#endif
