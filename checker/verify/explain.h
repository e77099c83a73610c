// Says why a node of an answer is wrong, by setting the answer's fault.
//
// The answer's names may not be ours, so messages spell phrases and states out.
#ifndef LOCKSTEP_CHECKER_VERIFY_EXPLAIN_H
#define LOCKSTEP_CHECKER_VERIFY_EXPLAIN_H

#include "checker/verify/matcher.h"

// `node` is the true node, and `given` stands in its place.
void explain_rule(Matcher *matcher, size_t node, const SubmissionNode *given, bool with_premises);
// After matcher_inputs has failed. `place` is "premise 2 of B-Seq" or the like.
void explain_inputs(Matcher *matcher, size_t node, const SubmissionNode *given, const char *place);
// After matcher_outputs has failed and left `result`.
void explain_outputs(Matcher *matcher, size_t node, const SubmissionNode *given, TokenRange result);
// A short form of a true node's inputs.
const char *explain_configuration(Matcher *matcher, size_t node);

#endif
