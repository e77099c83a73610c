#include "semantics/ctl/primitives.h"

#include "semantics/core/limits.h"

#include <inttypes.h>

enum { WIDTH = 64 };

static CtlFault overflow_if(bool overflowed) {
    return overflowed ? CTL_OVERFLOW : CTL_NO_FAULT;
}

CtlFault ctl_negate(int64_t operand, int64_t *result) {
    return overflow_if(__builtin_sub_overflow(0, operand, result));
}

// C, like Rust, rounds towards zero. The least value % -1 would be 0, but Rust makes it an error
// because its quotient is one.
static CtlFault divide(CtlOperator operation, int64_t left, int64_t right, int64_t *result) {
    if (right == 0) {
        return CTL_ZERO_DIVISOR;
    }
    if (left == INT64_MIN && right == -1) {
        return CTL_OVERFLOW;
    }
    *result = operation == CTL_DIVIDE ? left / right : left % right;
    return CTL_NO_FAULT;
}

// C does not define either shift of a negative number, so neither is used on one.
static CtlFault shift(CtlOperator operation, int64_t left, int64_t count, int64_t *result) {
    if (count < 0 || count >= WIDTH) {
        return CTL_BAD_SHIFT;
    }
    if (operation == CTL_SHIFT_LEFT) {
        *result = (int64_t)((uint64_t)left << count);
    } else {
        *result = left < 0 ? ~(~left >> count) : left >> count;
    }
    return CTL_NO_FAULT;
}

CtlFault ctl_apply(CtlOperator operation, int64_t left, int64_t right, int64_t *result) {
    switch (operation) {
    case CTL_ADD:
        return overflow_if(__builtin_add_overflow(left, right, result));
    case CTL_SUBTRACT:
        return overflow_if(__builtin_sub_overflow(left, right, result));
    case CTL_MULTIPLY:
        return overflow_if(__builtin_mul_overflow(left, right, result));
    case CTL_DIVIDE:
    case CTL_REMAINDER:
        return divide(operation, left, right, result);
    default:
        return shift(operation, left, right, result);
    }
}

bool ctl_compare(CtlComparison comparison, int64_t left, int64_t right) {
    switch (comparison) {
    case CTL_EQUAL:
        return left == right;
    case CTL_UNEQUAL:
        return left != right;
    case CTL_LESS:
        return left < right;
    case CTL_AT_MOST:
        return left <= right;
    case CTL_GREATER:
        return left > right;
    default:
        return left >= right;
    }
}

static const char range_hint[] = "an i64 is from -9223372036854775808 to 9223372036854775807";

bool ctl_fail_negation(Run *run, CtlRule rule, const Term *term) {
    const bool going =
        run_fail(run, &ctl_rules[rule], term, "-(%" PRId64 ") does not fit in an i64", INT64_MIN);
    run->failure.diagnostic.hint = going ? range_hint : NULL;
    return going;
}

bool ctl_fail_operation(Run *run, CtlRule rule, const Term *term, CtlOperator operation,
                        int64_t left, int64_t right) {
    int64_t unused;
    const CtlFault fault = ctl_apply(operation, left, right, &unused);
    const char *problem =
        fault == CTL_ZERO_DIVISOR ? "divides by zero" : "shifts by a count outside 0 to 63";
    if (fault == CTL_OVERFLOW) {
        problem = operation == CTL_REMAINDER ? "has a quotient that does not fit in an i64"
                                             : "does not fit in an i64";
    }
    const bool going = run_fail(run, &ctl_rules[rule], term, "%" PRId64 " %s %" PRId64 " %s", left,
                                ctl_operator_symbols[operation], right, problem);
    run->failure.diagnostic.hint = going && fault == CTL_OVERFLOW ? range_hint : NULL;
    return going;
}

bool ctl_frames_full(Run *run, const Term *call) {
    run_pass_limit(run, call, "the calls under way need room for more than %d values",
                   LIMIT_FRAME_ENTRIES);
    run->failure.diagnostic.hint = "does the recursion ever reach a case that stops?";
    return false;
}
