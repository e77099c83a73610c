// Exact arithmetic: in machine words while the numbers fit, and on GMP after that.
// Any result can be VALUE_TOO_LARGE.
#ifndef LOCKSTEP_CORE_NUMBER_H
#define LOCKSTEP_CORE_NUMBER_H

#include "semantics/core/text.h"
#include "semantics/core/value.h"

// Integer operations accept all three integer kinds and give a VALUE_INTEGER.

static inline bool integer_kind(ValueKind kind) {
    return kind >= VALUE_INTEGER && kind <= VALUE_BINARY;
}

// `digits` holds only digits of the base, after an optional '-'.
Value integer_parse(const char *digits, size_t length, int base);
Value integer_from_gmp(const mpz_t number);
void integer_to_gmp(mpz_t result, Value integer);
Value integer_add(Value left, Value right);
Value integer_subtract(Value left, Value right);
Value integer_multiply(Value left, Value right);
// The quotient rounds down, and the remainder has the divisor's sign. VALUE_NONE for divisor 0.
Value integer_floor_divide(Value left, Value right);
Value integer_floor_remainder(Value left, Value right);
Value integer_negate(Value integer);
int integer_compare(Value left, Value right);
void integer_print(Text *text, Value integer, int base);

// Rational operations accept integers too, and give a VALUE_RATIONAL in lowest terms.

Value rational_from_gmp(const mpq_t number);
void rational_to_gmp(mpq_t result, Value number);
Value rational_add(Value left, Value right);
Value rational_multiply(Value left, Value right);
// VALUE_NONE for divisor 0.
Value rational_divide(Value left, Value right);
Value rational_negate(Value number);
Value rational_numerator(Value number);
Value rational_denominator(Value number);
int rational_compare(Value left, Value right);
int rational_sign(Value number);
// Always with a denominator: "3/1".
void rational_print(Text *text, Value number);

#endif
