#include "semantics/core/real.h"

#include "semantics/core/number.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LEAST_EXPONENT = DBL_MIN_EXP - DBL_MANT_DIG };

// Rounds above / below, both positive, and spoils both.
static double round_quotient(mpz_t above, mpz_t below) {
    // Scaled by 2^-exponent, the quotient has 53 or 54 bits, or fewer if it is subnormal.
    long exponent = (long)mpz_sizeinbase(above, 2) - (long)mpz_sizeinbase(below, 2) - DBL_MANT_DIG;
    exponent = exponent < LEAST_EXPONENT ? LEAST_EXPONENT : exponent;
    mpz_ptr scaled = exponent < 0 ? above : below;
    mpz_mul_2exp(scaled, scaled, (mp_bitcnt_t)labs(exponent));

    mpz_t quotient;
    mpz_init(quotient);
    mpz_tdiv_q(quotient, above, below);
    if (mpz_sizeinbase(quotient, 2) > DBL_MANT_DIG) {
        exponent++;
        mpz_mul_2exp(below, below, 1);
    }
    mpz_tdiv_qr(quotient, above, above, below);
    mpz_mul_2exp(above, above, 1);
    const int half = mpz_cmp(above, below);
    uint64_t digits = mpz_get_ui(quotient);
    mpz_clear(quotient);
    digits += half > 0 || (half == 0 && digits % 2 == 1);
    return ldexp((double)digits, (int)exponent);
}

double real_from_exact(Value number) {
    if (!number.boxed) {
        // The hardware rounds a word correctly, and also a quotient of two exact doubles.
        return number.kind == VALUE_RATIONAL
                   ? (double)number.ratio.numerator / (double)number.ratio.denominator
                   : (double)number.word;
    }
    mpq_t exact;
    mpq_init(exact);
    rational_to_gmp(exact, number);
    mpz_abs(mpq_numref(exact), mpq_numref(exact));
    const double magnitude = round_quotient(mpq_numref(exact), mpq_denref(exact));
    mpq_clear(exact);
    return rational_sign(number) < 0 ? -magnitude : magnitude;
}

// digits × 10^exponent
typedef struct Decimal {
    uint64_t digits;
    int exponent;
} Decimal;

static bool reads_back(Decimal decimal, double real) {
    char written[48];
    (void)snprintf(written, sizeof written, "%" PRIu64 "e%d", decimal.digits, decimal.exponent);
    return strtod(written, NULL) == real;
}

static Decimal nearest_decimal(double real, int precision) {
    char written[48];
    (void)snprintf(written, sizeof written, "%.*e", precision - 1, real);
    Decimal decimal = {0};
    const char *at = written;
    for (; *at != 'e'; at++) {
        if (*at >= '0' && *at <= '9') {
            decimal.digits = decimal.digits * 10 + (uint64_t)(*at - '0');
        }
    }
    decimal.exponent = (int)strtol(at + 1, NULL, 10) - (precision - 1);
    return decimal;
}

static Decimal shortest_decimal(double real) {
    // Fifteen digits always survive in a normal double, so any shorter answer shows as zeros.
    for (int precision = real < DBL_MIN ? 1 : DBL_DIG; precision < DBL_DECIMAL_DIG; precision++) {
        Decimal decimal = nearest_decimal(real, precision);
        if (reads_back(decimal, real)) {
            return decimal;
        }
        // Above a power of two the gap is twice as wide, so the farther neighbour can still fit.
        decimal.digits++;
        if (reads_back(decimal, real)) {
            return decimal;
        }
    }
    return nearest_decimal(real, DBL_DECIMAL_DIG);
}

void real_print(Text *text, double real) {
    if (isnan(real)) {
        text_append(text, "NaN");
        return;
    }
    text_append(text, signbit(real) ? "-" : "");
    if (isinf(real) || real == 0) {
        text_append(text, real == 0 ? "0" : "inf");
        return;
    }
    Decimal decimal = shortest_decimal(fabs(real));
    for (; decimal.digits % 10 == 0; decimal.digits /= 10) {
        decimal.exponent++;
    }
    char digits[24];
    const int whole =
        snprintf(digits, sizeof digits, "%" PRIu64, decimal.digits) + decimal.exponent;
    if (decimal.exponent >= 0) {
        text_append(text, digits);
        text_repeat(text, "0", (size_t)decimal.exponent);
    } else if (whole > 0) {
        text_format(text, "%.*s.%s", whole, digits, digits + whole);
    } else {
        text_append(text, "0.");
        text_repeat(text, "0", (size_t)-whole);
        text_append(text, digits);
    }
}
