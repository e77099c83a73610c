#include "semantics/core/limits.h"
#include "semantics/core/number.h"

#include <stdlib.h>

// Both parts stay within ±INT32_MAX, so that a sum of two cross products fits a word.
typedef struct Ratio {
    int64_t numerator, denominator;
} Ratio;

static bool fits_part(int64_t part) {
    return part >= -INT32_MAX && part <= INT32_MAX;
}

static bool as_ratio(Value number, Ratio *ratio) {
    if (number.boxed) {
        return false;
    }
    *ratio = number.kind == VALUE_RATIONAL
                 ? (Ratio){number.ratio.numerator, number.ratio.denominator}
                 : (Ratio){number.word, 1};
    return fits_part(ratio->numerator);
}

static Value small_rational(int64_t numerator, int64_t denominator) {
    return (Value){.kind = VALUE_RATIONAL, .ratio = {(int32_t)numerator, (int32_t)denominator}};
}

// Takes the digits of a number in lowest terms, and clears it.
static Value adopt(mpq_t number) {
    const size_t above = mpz_sizeinbase(mpq_numref(number), 2);
    const size_t below = mpz_sizeinbase(mpq_denref(number), 2);
    Value result = value_too_large();
    if (above <= 31 && below <= 31) {
        result = small_rational(mpz_get_si(mpq_numref(number)), mpz_get_si(mpq_denref(number)));
    } else if (above <= LIMIT_NUMBER_BITS && below <= LIMIT_NUMBER_BITS) {
        BigRational *big = memory_allocate(sizeof *big);
        big->references = 1;
        mpq_init(big->number);
        mpq_swap(big->number, number);
        result = (Value){.kind = VALUE_RATIONAL, .boxed = true, .rational = big};
    }
    mpq_clear(number);
    return result;
}

// Stein's algorithm, for a positive `right`: it avoids the slow division instruction.
static int64_t common_divisor(uint64_t left, uint64_t right) {
    if (left == 0) {
        return (int64_t)right;
    }
    const int twos = __builtin_ctzll(left | right);
    left >>= __builtin_ctzll(left);
    while (right != 0) {
        right >>= __builtin_ctzll(right);
        const uint64_t smaller = left < right ? left : right;
        right = (left < right ? right : left) - smaller;
        left = smaller;
    }
    return (int64_t)(left << twos);
}

static Value reduced(int64_t numerator, int64_t denominator) {
    const int64_t divisor = common_divisor((uint64_t)llabs(numerator), (uint64_t)denominator);
    if (divisor > 1) {
        numerator /= divisor;
        denominator /= divisor;
    }
    if (fits_part(numerator) && fits_part(denominator)) {
        return small_rational(numerator, denominator);
    }
    mpq_t number;
    mpq_init(number);
    mpq_set_si(number, numerator, (unsigned long)denominator);
    return adopt(number);
}

Value rational_from_gmp(const mpq_t number) {
    mpq_t copy;
    mpq_init(copy);
    mpq_set(copy, number);
    return adopt(copy);
}

void rational_to_gmp(mpq_t result, Value number) {
    if (number.kind != VALUE_RATIONAL) {
        integer_to_gmp(mpq_numref(result), number);
        mpz_set_ui(mpq_denref(result), 1);
    } else if (number.boxed) {
        mpq_set(result, number.rational->number);
    } else {
        mpq_set_si(result, number.ratio.numerator, (unsigned long)number.ratio.denominator);
    }
}

// A number as GMP sees it. A large fraction is not copied; anything else is, into `spare`.
static mpq_srcptr view_of(mpq_t spare, Value number) {
    if (number.kind == VALUE_RATIONAL && number.boxed) {
        return number.rational->number;
    }
    rational_to_gmp(spare, number);
    return spare;
}

static Value through_gmp(void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), Value left,
                         Value right) {
    mpq_t result;
    mpq_t spare;
    mpq_inits(result, spare, NULL);
    operation(result, view_of(result, left), view_of(spare, right));
    mpq_clear(spare);
    return adopt(result);
}

// Spares two multiplications of each numerator where the denominators are the same.
static void add_fractions(mpq_ptr sum, mpq_srcptr left, mpq_srcptr right) {
    if (mpz_cmp(mpq_denref(left), mpq_denref(right)) != 0) {
        mpq_add(sum, left, right);
        return;
    }
    mpz_add(mpq_numref(sum), mpq_numref(left), mpq_numref(right));
    mpz_set(mpq_denref(sum), mpq_denref(left));
    mpq_canonicalize(sum);
}

Value rational_add(Value left, Value right) {
    Ratio a;
    Ratio b;
    if (as_ratio(left, &a) && as_ratio(right, &b)) {
        return reduced(a.numerator * b.denominator + b.numerator * a.denominator,
                       a.denominator * b.denominator);
    }
    return through_gmp(add_fractions, left, right);
}

Value rational_multiply(Value left, Value right) {
    Ratio a;
    Ratio b;
    if (as_ratio(left, &a) && as_ratio(right, &b)) {
        return reduced(a.numerator * b.numerator, a.denominator * b.denominator);
    }
    return through_gmp(mpq_mul, left, right);
}

Value rational_divide(Value left, Value right) {
    const int sign = rational_sign(right);
    if (sign == 0) {
        return value_none();
    }
    Ratio a;
    Ratio b;
    if (as_ratio(left, &a) && as_ratio(right, &b)) {
        return reduced(sign * a.numerator * b.denominator, sign * a.denominator * b.numerator);
    }
    return through_gmp(mpq_div, left, right);
}

Value rational_negate(Value number) {
    Ratio ratio;
    if (as_ratio(number, &ratio)) {
        return small_rational(-ratio.numerator, ratio.denominator);
    }
    return through_gmp(mpq_sub, value_integer(0), number);
}

Value rational_numerator(Value number) {
    if (number.kind != VALUE_RATIONAL) {
        return integer_add(number, value_integer(0));
    }
    return number.boxed ? integer_from_gmp(mpq_numref(number.rational->number))
                        : value_integer(number.ratio.numerator);
}

Value rational_denominator(Value number) {
    if (number.kind != VALUE_RATIONAL) {
        return value_integer(1);
    }
    return number.boxed ? integer_from_gmp(mpq_denref(number.rational->number))
                        : value_integer(number.ratio.denominator);
}

int rational_compare(Value left, Value right) {
    Ratio a;
    Ratio b;
    if (as_ratio(left, &a) && as_ratio(right, &b)) {
        const int64_t difference = a.numerator * b.denominator - b.numerator * a.denominator;
        return (difference > 0) - (difference < 0);
    }
    mpq_t first;
    mpq_t second;
    mpq_inits(first, second, NULL);
    const int order = mpq_cmp(view_of(first, left), view_of(second, right));
    mpq_clears(first, second, NULL);
    return order;
}

int rational_sign(Value number) {
    if (number.boxed) {
        return number.kind == VALUE_RATIONAL ? mpq_sgn(number.rational->number)
                                             : mpz_sgn(number.integer->number);
    }
    const int64_t numerator = number.kind == VALUE_RATIONAL ? number.ratio.numerator : number.word;
    return (numerator > 0) - (numerator < 0);
}

void rational_print(Text *text, Value number) {
    const Value numerator = rational_numerator(number);
    const Value denominator = rational_denominator(number);
    integer_print(text, numerator, 10);
    text_append(text, "/");
    integer_print(text, denominator, 10);
    value_release(numerator);
    value_release(denominator);
}
