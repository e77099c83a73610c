// The operations on values that the rules' side conditions name. Each gives VALUE_NONE where it is
// undefined, and may give VALUE_TOO_LARGE.
#ifndef LOCKSTEP_JTV_PRIMITIVES_H
#define LOCKSTEP_JTV_PRIMITIVES_H

#include "semantics/jtv/syntax.h"

// The coercion table: the kind of a sum, or VALUE_NONE. The static checks use it too.
ValueKind jtv_sum_kind(ValueKind left, ValueKind right);
bool jtv_has_negation(ValueKind kind);

Value jtv_add_any(Value left, Value right);

static inline Value jtv_add(Value left, Value right) {
    int64_t sum;
    if (value_is_small_integer(left) && value_is_small_integer(right) &&
        !__builtin_add_overflow(left.word, right.word, &sum)) {
        return value_integer(sum);
    }
    return jtv_add_any(left, right);
}

Value jtv_negate(Value value);
// left + right, or left + -right.
Value jtv_add_signed(Value left, bool minus, Value right);
bool jtv_equal(Value left, Value right);
Value jtv_compare_any(JtvComparison comparison, Value left, Value right);

// Whether a comparison holds of two numbers whose order is -1, 0 or 1.
static inline bool jtv_order_holds(JtvComparison comparison, int order) {
    static const bool table[][3] = {
        [JTV_EQUAL] = {false, true, false},   [JTV_UNEQUAL] = {true, false, true},
        [JTV_LESS] = {true, false, false},    [JTV_AT_MOST] = {true, true, false},
        [JTV_GREATER] = {false, false, true}, [JTV_AT_LEAST] = {false, true, true}};
    return table[comparison][order + 1];
}

static inline Value jtv_compare(JtvComparison comparison, Value left, Value right) {
    if (value_is_small_integer(left) && value_is_small_integer(right)) {
        return value_boolean(
            jtv_order_holds(comparison, (left.word > right.word) - (left.word < right.word)));
    }
    return jtv_compare_any(comparison, left, right);
}

bool jtv_truth_any(Value value);

static inline bool jtv_truth(Value value) {
    return value.kind == VALUE_BOOLEAN ? value.word != 0 : jtv_truth_any(value);
}

Value jtv_parse_int(Value text);
// A list or tuple of the topmost `count` values, which it pops.
Value jtv_collect(ValueKind kind, ValueStack *stack, size_t count);

// A cursor is three values: start, end and step; or a list, a position and ().
enum { JTV_CURSOR_VALUES = 3 };

// Each turns the topmost values of the stack into a cursor, or leaves them and returns false.
bool jtv_cursor_from_range(ValueStack *stack, size_t count);
bool jtv_cursor_from_list(ValueStack *stack);
// The next element, which the cursor then leaves behind.
Value jtv_cursor_next(Value *cursor);
// The running form of `loop` at this cursor, for a derivation.
const Term *jtv_cursor_term(Arena *arena, const Term *loop, const Value *cursor);

#endif
