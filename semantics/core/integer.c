#include "semantics/core/limits.h"
#include "semantics/core/number.h"

#include <inttypes.h>
#include <stdlib.h>

_Static_assert(sizeof(long) == sizeof(int64_t), "GMP's word functions must take 64 bits");

// Takes the digits of `number`, and clears it.
static Value adopt(mpz_t number) {
    Value result = value_too_large();
    if (mpz_fits_slong_p(number)) {
        result = value_integer(mpz_get_si(number));
    } else if (mpz_sizeinbase(number, 2) <= LIMIT_NUMBER_BITS) {
        BigInteger *big = memory_allocate(sizeof *big);
        big->references = 1;
        mpz_init(big->number);
        mpz_swap(big->number, number);
        result = (Value){.kind = VALUE_INTEGER, .boxed = true, .integer = big};
    }
    mpz_clear(number);
    return result;
}

// A read-only GMP number that needs no allocation.
typedef struct View {
    mp_limb_t limb;
    mpz_t number;
} View;

static mpz_srcptr view_of(View *view, Value integer) {
    if (integer.boxed) {
        return integer.integer->number;
    }
    view->limb = integer.word < 0 ? -(mp_limb_t)integer.word : (mp_limb_t)integer.word;
    return mpz_roinit_n(view->number, &view->limb, integer.word < 0 ? -1 : 1);
}

static Value through_gmp(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Value left,
                         Value right) {
    View left_view;
    View right_view;
    mpz_t result;
    mpz_init(result);
    operation(result, view_of(&left_view, left), view_of(&right_view, right));
    return adopt(result);
}

Value integer_parse(const char *digits, size_t length, int base) {
    Text text = {0};
    text_append_bytes(&text, digits, length);
    mpz_t number;
    mpz_init_set_str(number, text_string(&text), base);
    text_free(&text);
    return adopt(number);
}

Value integer_from_gmp(const mpz_t number) {
    mpz_t copy;
    mpz_init_set(copy, number);
    return adopt(copy);
}

void integer_to_gmp(mpz_t result, Value integer) {
    View view;
    mpz_set(result, view_of(&view, integer));
}

Value integer_add(Value left, Value right) {
    int64_t sum;
    if (!left.boxed && !right.boxed && !__builtin_add_overflow(left.word, right.word, &sum)) {
        return value_integer(sum);
    }
    return through_gmp(mpz_add, left, right);
}

Value integer_subtract(Value left, Value right) {
    int64_t rest;
    if (!left.boxed && !right.boxed && !__builtin_sub_overflow(left.word, right.word, &rest)) {
        return value_integer(rest);
    }
    return through_gmp(mpz_sub, left, right);
}

Value integer_multiply(Value left, Value right) {
    int64_t product;
    if (!left.boxed && !right.boxed && !__builtin_mul_overflow(left.word, right.word, &product)) {
        return value_integer(product);
    }
    return through_gmp(mpz_mul, left, right);
}

// A negative divisor goes to GMP, which spares the case of the least word divided by -1.
Value integer_floor_divide(Value left, Value right) {
    if (!left.boxed && !right.boxed && right.word > 0) {
        return value_integer(left.word / right.word - (left.word % right.word < 0));
    }
    return rational_sign(right) == 0 ? value_none() : through_gmp(mpz_fdiv_q, left, right);
}

Value integer_floor_remainder(Value left, Value right) {
    if (!left.boxed && !right.boxed && right.word > 0) {
        const int64_t remainder = left.word % right.word;
        return value_integer(remainder < 0 ? remainder + right.word : remainder);
    }
    return rational_sign(right) == 0 ? value_none() : through_gmp(mpz_fdiv_r, left, right);
}

Value integer_negate(Value integer) {
    return integer_subtract(value_integer(0), integer);
}

int integer_compare(Value left, Value right) {
    if (!left.boxed && !right.boxed) {
        return (left.word > right.word) - (left.word < right.word);
    }
    View left_view;
    View right_view;
    return mpz_cmp(view_of(&left_view, left), view_of(&right_view, right));
}

void integer_print(Text *text, Value integer, int base) {
    if (!integer.boxed && base == 10) {
        text_format(text, "%" PRId64, integer.word);
        return;
    }
    View view;
    char *digits = mpz_get_str(NULL, base, view_of(&view, integer));
    text_append(text, digits);
    free(digits);
}
