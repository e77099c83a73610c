// Railway's values and the operators on them. A number is a VALUE_INTEGER whenever it is whole and
// a VALUE_RATIONAL otherwise, so equal values are identical. An array is a VALUE_LIST.
//
// A result is VALUE_NONE where the operator is undefined, and may be VALUE_TOO_LARGE.
#ifndef LOCKSTEP_RAILWAY_OPERATORS_H
#define LOCKSTEP_RAILWAY_OPERATORS_H

#include "semantics/core/number.h"
#include "semantics/railway/syntax.h"

// A range that is not yet built is a tuple of these, the same for ranges with the same elements.
enum { RAILWAY_RANGE_FIRST, RAILWAY_RANGE_STEP, RAILWAY_RANGE_COUNT };

static inline bool railway_is_array(Value value) {
    return value.kind == VALUE_LIST;
}

static inline bool railway_is_number(const Term *term, int64_t number) {
    return term->constructor == RAILWAY_LITERAL &&
           value_identical(term->value, value_integer(number));
}

static inline bool railway_truth(Value value) {
    return railway_is_array(value) ? value.items->count > 0 : value.word != 0;
}

static inline bool railway_settles(const Term *logic, Value left) {
    return railway_truth(left) == (railway_variant(logic) == RAILWAY_OR);
}

Value railway_operate_exactly(RailwayOperator operation, Value left, Value right);

__attribute__((always_inline)) static inline Value railway_operate(RailwayOperator operation,
                                                                   Value left, Value right) {
    if (!value_is_small_integer(left) || !value_is_small_integer(right)) {
        return railway_operate_exactly(operation, left, right);
    }
    int64_t word = 0;
    bool fits = true;
    switch (operation) {
    case RAILWAY_ADD:
        fits = !__builtin_add_overflow(left.word, right.word, &word);
        break;
    case RAILWAY_SUBTRACT:
        fits = !__builtin_sub_overflow(left.word, right.word, &word);
        break;
    case RAILWAY_MULTIPLY:
        fits = !__builtin_mul_overflow(left.word, right.word, &word);
        break;
    case RAILWAY_REMAINDER:
        // Many processors divide 32 bits several times faster than 64.
        fits = (uint64_t)(left.word | right.word) <= UINT32_MAX && right.word != 0;
        word = fits ? (uint32_t)left.word % (uint32_t)right.word : 0;
        break;
    case RAILWAY_LESS:
        return value_integer(left.word < right.word);
    case RAILWAY_AT_MOST:
        return value_integer(left.word <= right.word);
    case RAILWAY_GREATER:
        return value_integer(left.word > right.word);
    case RAILWAY_AT_LEAST:
        return value_integer(left.word >= right.word);
    case RAILWAY_EQUAL:
        return value_integer(left.word == right.word);
    case RAILWAY_UNEQUAL:
        return value_integer(left.word != right.word);
    default:
        fits = false;
    }
    return fits ? value_integer(word) : railway_operate_exactly(operation, left, right);
}

// A prefix operator, or the former of an array, a range or a tensor.
Value railway_apply(const Term *term, const Value *operands);
Value railway_from_gmp(const mpq_t number);
// The integer next to a number on the side of zero.
Value railway_truncate(Value number);
// The tuple for a start, a stop and a step.
Value railway_range(const Value *bounds);
Value railway_range_element(Value range, Value index);
// What is wrong with the dimensions of a tensor, or NULL.
const char *railway_check_dimensions(Value dimensions);
// Whether an array is within the limits.
bool railway_array_fits(Value array);

#endif
