// The word-sized fast paths against GMP, and doubles against the C library.
#include "semantics/core/arena.h"
#include "semantics/core/limits.h"
#include "semantics/core/number.h"
#include "semantics/core/random.h"
#include "semantics/core/real.h"

#include <math.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { ROUNDS = 20000 };

static Value kept(Arena *arena, Value value) {
    arena_keep(arena, value);
    value_release(value);
    return value;
}

// Near a power of two at which some number changes its form.
static Value edge_integer(Arena *arena, Random *random) {
    static const unsigned exponents[] = {0, 3, 31, 32, 62, 63, 64, 100};
    mpz_t number;
    mpz_init(number);
    mpz_setbit(number, exponents[random_below(random, sizeof exponents / sizeof *exponents)]);
    mpz_add_ui(number, number, random_below(random, 5));
    mpz_sub_ui(number, number, 2);
    if (random_chance(random, 50)) {
        mpz_neg(number, number);
    }
    const Value value = kept(arena, integer_from_gmp(number));
    mpz_clear(number);
    return value;
}

static int sign(int order) {
    return (order > 0) - (order < 0);
}

static void integers_agree_with_gmp(void **state) {
    (void)state;
    static const struct {
        Value (*ours)(Value, Value);
        void (*theirs)(mpz_ptr, mpz_srcptr, mpz_srcptr);
    } operations[] = {{integer_add, mpz_add},
                      {integer_subtract, mpz_sub},
                      {integer_multiply, mpz_mul},
                      {integer_floor_divide, mpz_fdiv_q},
                      {integer_floor_remainder, mpz_fdiv_r}};
    Arena arena = {0};
    Random random = {1};
    mpz_t a;
    mpz_t b;
    mpz_inits(a, b, NULL);
    for (size_t round = 0; round < ROUNDS; round++) {
        const Value left = edge_integer(&arena, &random);
        const Value right = edge_integer(&arena, &random);
        integer_to_gmp(a, left);
        integer_to_gmp(b, right);
        assert_int_equal(sign(integer_compare(left, right)), sign(mpz_cmp(a, b)));
        const Value result = kept(&arena, operations[round % 5].ours(left, right));
        if (round % 5 >= 3 && mpz_sgn(b) == 0) {
            assert_int_equal(result.kind, VALUE_NONE);
        } else {
            operations[round % 5].theirs(a, a, b);
            assert_true(value_identical(result, kept(&arena, integer_from_gmp(a))));
        }
    }
    mpz_clears(a, b, NULL);
    arena_free(&arena);
}

static Value edge_rational(Arena *arena, Random *random) {
    const Value above = edge_integer(arena, random);
    const Value quotient = kept(arena, rational_divide(above, edge_integer(arena, random)));
    return value_is_defined(quotient) ? quotient : above;
}

static void rationals_agree_with_gmp(void **state) {
    (void)state;
    Arena arena = {0};
    Random random = {2};
    mpq_t a;
    mpq_t b;
    mpq_t exact;
    mpq_inits(a, b, exact, NULL);
    for (size_t round = 0; round < ROUNDS; round++) {
        const Value left = edge_rational(&arena, &random);
        const Value right = edge_rational(&arena, &random);
        rational_to_gmp(a, left);
        rational_to_gmp(b, right);
        assert_int_equal(sign(rational_compare(left, right)), sign(mpq_cmp(a, b)));
        (round % 2 == 0 ? mpq_add : mpq_mul)(exact, a, b);
        const Value result = (round % 2 == 0 ? rational_add : rational_multiply)(left, right);
        assert_true(value_identical(kept(&arena, result), kept(&arena, rational_from_gmp(exact))));
        mpq_neg(exact, a);
        assert_true(value_identical(kept(&arena, rational_negate(left)),
                                    kept(&arena, rational_from_gmp(exact))));
    }
    mpq_clears(a, b, exact, NULL);
    arena_free(&arena);
}

static void the_number_limit_holds_at_its_edge(void **state) {
    (void)state;
    mpz_t number;
    mpz_init(number);
    mpz_setbit(number, LIMIT_NUMBER_BITS - 1);
    const Value largest = integer_from_gmp(number);
    assert_int_equal(largest.kind, VALUE_INTEGER);
    assert_int_equal(integer_add(largest, largest).kind, VALUE_TOO_LARGE);
    assert_int_equal(rational_add(largest, largest).kind, VALUE_TOO_LARGE);
    value_release(largest);
    mpz_clear(number);
}

// strtod rounds a decimal correctly, so it is an oracle for digits × 10^exponent.
static void exact_numbers_round_as_strtod_does(void **state) {
    (void)state;
    Random random = {3};
    mpq_t exact;
    mpq_init(exact);
    for (size_t round = 0; round < ROUNDS; round++) {
        const unsigned long digits = random_next(&random) >> random_below(&random, 63);
        const long exponent = (long)random_below(&random, 700) - 360;
        mpq_set_ui(exact, 1, 1);
        mpz_ui_pow_ui(exponent < 0 ? mpq_denref(exact) : mpq_numref(exact), 10,
                      (unsigned long)labs(exponent));
        mpz_mul_ui(mpq_numref(exact), mpq_numref(exact), digits);
        mpq_canonicalize(exact);
        Text written = {0};
        text_format(&written, "%lue%ld", digits, exponent);
        const Value number = rational_from_gmp(exact);
        assert_true(real_from_exact(number) == strtod(text_string(&written), NULL));
        value_release(number);
        text_free(&written);
    }
    mpq_clear(exact);
}

static void assert_prints(double real, const char *expected) {
    Text text = {0};
    real_print(&text, real);
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
}

static void doubles_print_their_shortest_digits(void **state) {
    (void)state;
    assert_prints(0.1 + 0.2, "0.30000000000000004");
    assert_prints(1.25e-7, "0.000000125");
    assert_prints(1e23, "100000000000000000000000");
    assert_prints(-0.0, "-0");
    assert_prints(-HUGE_VAL, "-inf");
    // The nearest 16 digits to 2^-24 end in 2 and do not read back; the next ones up do.
    assert_prints(0x1p-24, "0.00000005960464477539063");
    Random random = {4};
    for (size_t round = 0; round < ROUNDS; round++) {
        const Value value = value_word(VALUE_FLOAT, (int64_t)random_next(&random));
        Text text = {0};
        real_print(&text, value.real);
        assert_true(isnan(value.real) || strtod(text_string(&text), NULL) == value.real);
        text_free(&text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integers_agree_with_gmp),
        cmocka_unit_test(rationals_agree_with_gmp),
        cmocka_unit_test(the_number_limit_holds_at_its_edge),
        cmocka_unit_test(exact_numbers_round_as_strtod_does),
        cmocka_unit_test(doubles_print_their_shortest_digits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
