// Compares an answer with the true derivation, node by node.
#ifndef LOCKSTEP_CHECKER_VERIFY_COMPARE_H
#define LOCKSTEP_CHECKER_VERIFY_COMPARE_H

#include "checker/render/view.h"
#include "checker/verify/submission.h"

// The rules are deterministic, so a derivation is right exactly when it is the true one. False
// sets the answer's fault. A mistake spoils every result that is concluded from it, so the first
// wrong node is the first in the order of the run: premises come before their conclusion.
bool compare_answer(Submission *answer, View *view);

#endif
