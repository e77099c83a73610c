// The words after "--": pairs such as `-n 3` and `-f32 FILE`, each giving one element of argv.
#include "semantics/railway/analysis.h"
#include "semantics/railway/operators.h"

#include "semantics/core/file.h"
#include "semantics/core/limits.h"

#include <errno.h>
#include <math.h>
#include <string.h>

typedef struct Format {
    const char *flag;
    size_t bytes;
} Format;

static const Format formats[] = {{"-i8", 1},  {"-i16", 2}, {"-i32", 4}, {"-i64", 8}, {"-u8", 1},
                                 {"-u16", 2}, {"-u32", 4}, {"-u64", 8}, {"-f32", 4}, {"-f64", 8}};

static Value misuse(Program *program, const char *word, const char *problem, const char *hint) {
    program_report(program, SEVERITY_ERROR, "usage", (Span){0}, "the argument '%s' %s", word,
                   problem)
        ->hint = hint;
    program->status = PROGRAM_MISUSED;
    return value_none();
}

// Takes both operands, either of which may be no value.
static Value combine(RailwayOperator operation, Value left, Value right) {
    const Value lacking = value_is_defined(left) ? right : left;
    const Value result =
        value_is_defined(lacking) ? railway_operate(operation, left, right) : lacking;
    value_release(left);
    value_release(right);
    return result;
}

static size_t scan_digits(const char **at, Text *digits) {
    const size_t length = strspn(*at, "0123456789");
    text_append_bytes(digits, *at, length);
    *at += length;
    return length;
}

// A sign and digits. With `places`, the digits may hold a point, and it counts those after it.
static Value scan_integer(const char **at, size_t *places) {
    Text digits = {0};
    text_append(&digits, **at == '-' ? "-" : "");
    *at += **at == '-' || **at == '+';
    size_t count = scan_digits(at, &digits);
    if (places != NULL && **at == '.') {
        ++*at;
        *places = scan_digits(at, &digits);
        count += *places;
    }
    const Value integer =
        count == 0 ? value_none() : integer_parse(digits.bytes, digits.length, 10);
    text_free(&digits);
    return integer;
}

// 3, -1/2, 0.25 or 1e2, read exactly.
static Value read_number(const char *at) {
    size_t places = 0;
    Value number = scan_integer(&at, &places);
    if (*at == '/' && places == 0 && at[1] != '-' && at[1] != '+') {
        at++;
        number = combine(RAILWAY_DIVIDE, number, scan_integer(&at, NULL));
    } else {
        Value exponent = value_integer(0);
        if (*at == 'e' || *at == 'E') {
            at++;
            exponent = scan_integer(&at, NULL);
        }
        exponent = combine(RAILWAY_SUBTRACT, exponent, value_integer((int64_t)places));
        number =
            combine(RAILWAY_MULTIPLY, number, combine(RAILWAY_POWER, value_integer(10), exponent));
    }
    if (*at != '\0') {
        value_replace(&number, value_none());
    }
    return number;
}

// Little-endian on every machine. VALUE_NONE for an infinity or a NaN.
static Value decode(const char *bytes, Format format) {
    union {
        uint64_t bits;
        double real;
    } wide = {0};
    const bool negative = format.flag[1] == 'i' && (bytes[format.bytes - 1] & 0x80) != 0;
    for (size_t i = sizeof wide.bits; i-- > 0;) {
        const uint8_t padding = negative ? UINT8_MAX : 0;
        wide.bits = wide.bits << 8 | (i < format.bytes ? (uint8_t)bytes[i] : padding);
    }
    const bool floating = format.flag[1] == 'f';
    if (!floating && (negative || wide.bits <= INT64_MAX)) {
        return value_integer((int64_t)wide.bits);
    }
    const union {
        uint32_t bits;
        float real;
    } narrow = {(uint32_t)wide.bits};
    const double real = format.bytes == sizeof(float) ? (double)narrow.real : wide.real;
    if (floating && !isfinite(real)) {
        return value_none();
    }
    mpq_t number;
    mpq_init(number);
    if (floating) {
        mpq_set_d(number, real);
    } else {
        mpq_set_ui(number, wide.bits, 1);
    }
    const Value value = railway_from_gmp(number);
    mpq_clear(number);
    return value;
}

static Value decode_all(Program *program, const char *path, const Text *bytes, Format format) {
    if (bytes->length % format.bytes != 0) {
        return misuse(program, path,
                      arena_format(&program->arena, "has %zu bytes, and %s reads %zu at a time",
                                   bytes->length, format.flag, format.bytes),
                      NULL);
    }
    Value array = value_items(VALUE_LIST, NULL, 0);
    for (size_t offset = 0; offset < bytes->length; offset += format.bytes) {
        const Value element = decode(bytes->bytes + offset, format);
        if (element.kind == VALUE_NONE) {
            value_release(array);
            return misuse(program, path, "holds an infinity or a NaN, which no fraction equals",
                          NULL);
        }
        value_items_push(&array, element);
    }
    return array;
}

static Value read_array(Program *program, const char *path, Format format) {
    Text bytes = {0};
    Value array = value_too_large();
    const int error = file_read(path, format.bytes * LIMIT_LIST_ELEMENTS, &bytes);
    if (error == 0) {
        array = decode_all(program, path, &bytes, format);
    } else if (error != EFBIG) {
        array = misuse(program, path,
                       arena_format(&program->arena, "cannot be read: %s", strerror(error)), NULL);
    }
    text_free(&bytes);
    return array;
}

// The operand is NULL when the flag is the last word.
static Value read_pair(Program *program, const char *flag, const char *operand) {
    static const char usage[] = "arguments come in pairs: -n NUMBER, or one of -i8 … -i64, "
                                "-u8 … -u64, -f32 and -f64 with a FILE";
    const Format *format = NULL;
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        format = strcmp(flag, formats[i].flag) == 0 ? &formats[i] : format;
    }
    if (format == NULL && strcmp(flag, "-n") != 0) {
        return misuse(program, flag, "names no type", usage);
    }
    if (operand == NULL) {
        return misuse(program, flag, "has no value after it", usage);
    }
    if (format != NULL) {
        return read_array(program, operand, *format);
    }
    const Value number = read_number(operand);
    return number.kind != VALUE_NONE
               ? number
               : misuse(program, operand, "is not a number", "write 3, -1/2, 0.25 or 1e2");
}

Value railway_read_arguments(Program *program) {
    const char *const *words = program->options.arguments;
    const size_t count = program->options.argument_count;
    Value array = value_items(VALUE_LIST, NULL, 0);
    for (size_t i = 0; i < count && !program_failed(program); i += 2) {
        const Value element = read_pair(program, words[i], i + 1 < count ? words[i + 1] : NULL);
        value_items_push(&array, element);
        if (element.kind == VALUE_TOO_LARGE || !railway_array_fits(array)) {
            program_report(program, SEVERITY_LIMIT, "limit", (Span){0},
                           "argument %zu is too large: a number may have %d bits, and argv %d "
                           "elements",
                           i / 2 + 1, LIMIT_NUMBER_BITS, LIMIT_LIST_ELEMENTS);
        }
    }
    if (program_failed(program)) {
        value_replace(&array, value_none());
    }
    return array;
}
