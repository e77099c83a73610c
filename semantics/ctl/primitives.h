// Checked i64 arithmetic, as in Rust with overflow checks on. All three evaluators share it.
#ifndef LOCKSTEP_CTL_PRIMITIVES_H
#define LOCKSTEP_CTL_PRIMITIVES_H

#include "semantics/ctl/syntax.h"

typedef enum CtlFault {
    CTL_NO_FAULT,
    CTL_OVERFLOW,
    CTL_ZERO_DIVISOR,
    CTL_BAD_SHIFT,
} CtlFault;

CtlFault ctl_negate(int64_t operand, int64_t *result);
CtlFault ctl_apply(CtlOperator operation, int64_t left, int64_t right, int64_t *result);
bool ctl_compare(CtlComparison comparison, int64_t left, int64_t right);

// Each starts the error of `rule` with run_fail, for an operation that had a fault.
bool ctl_fail_negation(Run *run, CtlRule rule, const Term *term);
bool ctl_fail_operation(Run *run, CtlRule rule, const Term *term, CtlOperator operation,
                        int64_t left, int64_t right);
// Ends the run at LIMIT_FRAME_ENTRIES. Always false.
bool ctl_frames_full(Run *run, const Term *call);

#endif
