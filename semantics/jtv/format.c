#include "semantics/jtv/format.h"

#include "semantics/core/number.h"
#include "semantics/core/printer.h"
#include "semantics/core/real.h"

#include <math.h>
#include <string.h>

typedef enum Style { AS_SOURCE, AS_OUTPUT } Style;

const char *jtv_kind_name(ValueKind kind) {
    static const char *const names[] = {
        [VALUE_NONE] = "unknown",      [VALUE_UNIT] = "Unit",     [VALUE_BOOLEAN] = "Bool",
        [VALUE_INTEGER] = "Int",       [VALUE_HEX] = "Hex",       [VALUE_BINARY] = "Binary",
        [VALUE_RATIONAL] = "Rational", [VALUE_FLOAT] = "Float",   [VALUE_COMPLEX] = "Complex",
        [VALUE_SYMBOLIC] = "Symbolic", [VALUE_STRING] = "String", [VALUE_LIST] = "List",
        [VALUE_TUPLE] = "Tuple"};
    return names[kind];
}

// Turns the plain digits of a very large or very small number into d.ddde±n.
static void append_scientific(Text *text, const char *plain) {
    const char *digits = plain + strspn(plain, "0.");
    const long exponent = *plain == '0' ? 1 - (digits - plain) : (long)strlen(plain) - 1;
    int length = (int)strlen(digits);
    while (length > 1 && digits[length - 1] == '0') {
        length--;
    }
    text_format(text, "%c.%.*s%se%ld", *digits, length - 1, digits + 1, length == 1 ? "0" : "",
                exponent);
}

static void append_real(Text *text, double real, Style style, const char *whole_suffix) {
    if (style == AS_OUTPUT || isnan(real)) {
        real_print(text, real);
        return;
    }
    const double magnitude = fabs(real);
    Text plain = {0};
    real_print(&plain, magnitude);
    text_append(text, signbit(real) ? "-" : "");
    if (isinf(real)) {
        text_append(text, "1.0e999");
    } else if (magnitude >= 1e21 || (magnitude > 0 && magnitude < 1e-7)) {
        append_scientific(text, text_string(&plain));
    } else {
        text_format(text, "%s%s", text_string(&plain),
                    magnitude == floor(magnitude) ? whole_suffix : "");
    }
    text_free(&plain);
}

// A negative number prints in two's complement, in the least number of 64-bit words that holds it.
static void append_twos_complement(Text *text, Value number, int base) {
    mpz_t bits;
    mpz_init(bits);
    integer_to_gmp(bits, number);
    mpz_com(bits, bits);
    const size_t width = (mpz_sizeinbase(bits, 2) / 64 + 1) * 64;
    mpz_com(bits, bits);
    mpz_fdiv_r_2exp(bits, bits, width);
    BigInteger big = {.number = {*bits}};
    integer_print(text, (Value){.kind = VALUE_INTEGER, .boxed = true, .integer = &big}, base);
    mpz_clear(bits);
}

static void append_prefixed(Text *text, Value number, Style style) {
    const char *prefix = number.kind == VALUE_HEX ? "0x" : "0b";
    const int base = number.kind == VALUE_HEX ? 16 : 2;
    if (rational_sign(number) >= 0) {
        text_append(text, prefix);
        integer_print(text, number, base);
    } else if (style == AS_OUTPUT) {
        text_append(text, prefix);
        append_twos_complement(text, number, base);
    } else {
        const Value magnitude = integer_negate(number);
        text_format(text, "-(%s", prefix);
        integer_print(text, magnitude, base);
        text_append(text, ")");
        value_release(magnitude);
    }
}

static void append_symbolic(Text *text, const char *symbol, Style style) {
    if (style == AS_OUTPUT) {
        text_append(text, symbol);
    } else {
        text_format(text, strpbrk(symbol, " (") == NULL ? "#%s" : "#(%s)", symbol);
    }
}

static void append_value(Text *text, Value value, Style style) {
    switch (value.kind) {
    case VALUE_BOOLEAN:
        text_append(text, value.word != 0 ? "true" : "false");
        break;
    case VALUE_INTEGER:
        integer_print(text, value, 10);
        break;
    case VALUE_HEX:
    case VALUE_BINARY:
        append_prefixed(text, value, style);
        break;
    case VALUE_RATIONAL:
        rational_print(text, value);
        break;
    case VALUE_FLOAT:
        append_real(text, value.real, style, ".0");
        break;
    case VALUE_COMPLEX:
        append_real(text, value.parts->real, style, "");
        text_append(text, style == AS_OUTPUT && value.parts->imaginary < 0 ? "" : "+");
        append_real(text, value.parts->imaginary, style, "");
        text_append(text, "i");
        break;
    case VALUE_SYMBOLIC:
        append_symbolic(text, value.string->bytes, style);
        break;
    case VALUE_STRING:
        printer_quote(text, value.string->bytes, value.string->length);
        break;
    case VALUE_LIST:
    case VALUE_TUPLE:
        text_append(text, value.kind == VALUE_LIST ? "[" : "(");
        for (size_t i = 0; i < value.items->count; i++) {
            text_append(text, i == 0 ? "" : ", ");
            append_value(text, value.items->at[i], style);
        }
        text_append(text, value.kind == VALUE_LIST ? "]" : ")");
        break;
    default:
        text_append(text, "()");
    }
}

void jtv_format_value(Text *text, Value value) {
    append_value(text, value, AS_SOURCE);
}

void jtv_format_output(Text *text, Value arguments) {
    for (size_t i = 0; i < arguments.items->count; i++) {
        const Value argument = arguments.items->at[i];
        text_append(text, i == 0 ? "" : " ");
        if (argument.kind == VALUE_STRING) {
            text_append_bytes(text, argument.string->bytes, argument.string->length);
        } else {
            append_value(text, argument, AS_OUTPUT);
        }
    }
    text_append(text, "\n");
}
