#include "semantics/jtv/lexer.h"

#include "semantics/core/limits.h"
#include "semantics/core/number.h"

#include <stdlib.h>
#include <string.h>

static const char *const reserved_words[] = {
    "module",    "import",   "as",       "fn",      "return",     "if",       "else",    "while",
    "for",       "in",       "print",    "reverse", "reversible", "abandon",  "extern",  "coproc",
    "intrinsic", "insn",     "encoding", "Int",     "Float",      "Rational", "Complex", "Hex",
    "Binary",    "Symbolic", "Bool",     "String",  "List",       "Fn"};

// Longer symbols come first. `*`, `/` and `%` are here only so that the parser can explain them.
static const char *const symbols[] = {"==", "!=", "<=", ">=", "&&", "||", "+=", "-=", "->", "..",
                                      "(",  ")",  "[",  "]",  "{",  "}",  ",",  ";",  ":",  ".",
                                      "=",  "<",  ">",  "!",  "+",  "-",  "*",  "/",  "%"};

static const char decimal_digits[] = "0123456789";

typedef struct Lexer {
    Program *program;
    const char *text, *end;
    const char *start; // Of the token.
} Lexer;

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static bool is_letter(char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
           character == '_';
}

static const char *skip_word(const char *at) {
    while (is_letter(*at) || is_digit(*at)) {
        at++;
    }
    return at;
}

static Span span_to(const Lexer *lexer, const char *stop) {
    return (Span){(uint32_t)(lexer->start - lexer->text), (uint32_t)(stop - lexer->text)};
}

static JtvToken token_to(const Lexer *lexer, JtvTokenKind kind, const char *stop) {
    return (JtvToken){.kind = kind, .span = span_to(lexer, stop)};
}

static JtvToken fail(const Lexer *lexer, const char *stop, const char *message, const char *hint) {
    program_report(lexer->program, SEVERITY_ERROR, "syntax", span_to(lexer, stop), "%s", message)
        ->hint = hint;
    return token_to(lexer, JTV_TOKEN_END, stop);
}

// Takes the value.
static JtvToken literal_to(const Lexer *lexer, const char *stop, Value value) {
    JtvToken token = token_to(lexer, JTV_TOKEN_LITERAL, stop);
    if (value.kind == VALUE_TOO_LARGE) {
        program_report(lexer->program, SEVERITY_LIMIT, "limit", token.span,
                       "this number has more than %d bits", LIMIT_NUMBER_BITS);
        token.kind = JTV_TOKEN_END;
    }
    token.value = arena_keep(&lexer->program->arena, value);
    value_release(value);
    return token;
}

static JtvToken number_to(const Lexer *lexer, const char *stop, Value value) {
    if (skip_word(stop) == stop) {
        return literal_to(lexer, stop, value);
    }
    value_release(value);
    const char *hint = "numbers look like 42, 2.5, 1.0e9, 3/4, 1+2i, 0xff and 0b101";
    if (strncmp(lexer->start, "-0x", 3) == 0 || strncmp(lexer->start, "-0b", 3) == 0) {
        hint = "a Hex or Binary literal has no sign: write -(0x1)";
    }
    return fail(lexer, skip_word(stop), "this is not a number", hint);
}

// integer = ["-"] digits. Each of these returns `at` when it does not match.
static const char *skip_integer(const char *at) {
    const char *digits = at + (*at == '-');
    return is_digit(*digits) ? digits + strspn(digits, decimal_digits) : at;
}

// real = integer ["." digits [("e" | "E") ["+" | "-"] digits]]
static const char *skip_real(const char *at) {
    const char *stop = skip_integer(at);
    if (stop == at || *stop != '.' || !is_digit(stop[1])) {
        return stop;
    }
    stop += 1 + strspn(stop + 1, decimal_digits);
    if (*stop == 'e' || *stop == 'E') {
        const char *digits = stop + 1 + (stop[1] == '+' || stop[1] == '-');
        stop = is_digit(*digits) ? digits + strspn(digits, decimal_digits) : stop;
    }
    return stop;
}

static bool is_imaginary_mark(const char *at) {
    return *at == 'i' && skip_word(at) == at + 1;
}

static JtvToken scan_prefixed(const Lexer *lexer, ValueKind kind, int base, const char *alphabet) {
    const char *digits = lexer->start + 2;
    const size_t length = strspn(digits, alphabet);
    if (length == 0) {
        return number_to(lexer, lexer->start, value_none());
    }
    Value number = integer_parse(digits, length, base);
    number.kind = value_is_defined(number) ? kind : number.kind;
    return number_to(lexer, digits + length, number);
}

static JtvToken scan_rational(const Lexer *lexer, const char *slash) {
    const char *stop = skip_integer(slash + 1);
    if (slash[1] == '0') {
        return fail(lexer, stop, "a denominator cannot be zero or start with 0", NULL);
    }
    const Value above = integer_parse(lexer->start, (size_t)(slash - lexer->start), 10);
    const Value below = integer_parse(slash + 1, (size_t)(stop - slash - 1), 10);
    const Value number = value_is_defined(above) && value_is_defined(below)
                             ? rational_divide(above, below)
                             : value_too_large();
    value_release(above);
    value_release(below);
    return number_to(lexer, stop, number);
}

// number = real "+" real "i" | real "i" | integer "/" digits | "0x" … | "0b" … | real
static JtvToken scan_number(const Lexer *lexer) {
    const char *start = lexer->start;
    if (start[0] == '0' && start[1] == 'x') {
        return scan_prefixed(lexer, VALUE_HEX, 16, "0123456789abcdefABCDEF");
    }
    if (start[0] == '0' && start[1] == 'b') {
        return scan_prefixed(lexer, VALUE_BINARY, 2, "01");
    }
    const char *stop = skip_real(start);
    if (is_imaginary_mark(stop)) {
        return number_to(lexer, stop + 1, value_complex(0, strtod(start, NULL)));
    }
    const char *second = *stop == '+' ? skip_real(stop + 1) : stop;
    if (second > stop + 1 && is_imaginary_mark(second)) {
        return number_to(lexer, second + 1,
                         value_complex(strtod(start, NULL), strtod(stop + 1, NULL)));
    }
    if (stop != skip_integer(start)) {
        return number_to(lexer, stop, value_float(strtod(start, NULL)));
    }
    if (*stop == '/' && is_digit(stop[1])) {
        return scan_rational(lexer, stop);
    }
    return number_to(lexer, stop, integer_parse(start, (size_t)(stop - start), 10));
}

static JtvToken scan_string(Lexer *lexer) {
    static const char letters[] = "ntr\"\\";
    static const char meanings[] = "\n\t\r\"\\";
    Text text = {0};
    const char *at = lexer->start + 1;
    for (; at < lexer->end && *at != '"'; at++) {
        const char *byte = at;
        if (*at == '\\' && at + 1 < lexer->end) {
            const char *letter = memchr(letters, *++at, sizeof letters - 1);
            if (letter == NULL) {
                text_free(&text);
                lexer->start = byte;
                return fail(lexer, at, "this is not an escape",
                            "the escapes are \\n, \\t, \\r, \\\" and \\\\");
            }
            byte = meanings + (letter - letters);
        }
        text_append_bytes(&text, byte, 1);
    }
    const bool curly = strstr(text_string(&text), "”") != NULL;
    const JtvToken token =
        at == lexer->end
            ? fail(lexer, lexer->start + 1, "this string is never closed",
                   curly ? "'”' (U+201D RIGHT DOUBLE QUOTATION MARK) does not close it; write \""
                         : NULL)
            : literal_to(lexer, at + 1, value_text(VALUE_STRING, text.bytes, text.length));
    text_free(&text);
    return token;
}

static bool spells(const Lexer *lexer, const char *stop, const char *word) {
    const size_t length = (size_t)(stop - lexer->start);
    return strncmp(lexer->start, word, length) == 0 && word[length] == '\0';
}

static JtvToken scan_word(const Lexer *lexer) {
    const char *stop = skip_word(lexer->start);
    if (spells(lexer, stop, "true") || spells(lexer, stop, "false")) {
        return literal_to(lexer, stop, value_boolean(*lexer->start == 't'));
    }
    for (size_t i = 0; i < sizeof reserved_words / sizeof *reserved_words; i++) {
        if (*lexer->start == *reserved_words[i] && spells(lexer, stop, reserved_words[i])) {
            return token_to(lexer, JTV_TOKEN_FIXED, stop);
        }
    }
    return token_to(lexer, JTV_TOKEN_NAME, stop);
}

// Comments may hold zero bytes, so their ends are not sought with string functions.
static const char *find(const char *at, const char *end, const char *wanted) {
    while (at < end && strncmp(at, wanted, strlen(wanted)) != 0) {
        at++;
    }
    return at;
}

// False at a comment that is never closed.
static bool skip_layout(Lexer *lexer) {
    for (;;) {
        lexer->start += strspn(lexer->start, " \t\n");
        if (strncmp(lexer->start, "//", 2) == 0) {
            lexer->start = find(lexer->start, lexer->end, "\n");
        } else if (strncmp(lexer->start, "/*", 2) == 0) {
            const char *close = find(lexer->start + 2, lexer->end, "*/");
            if (close == lexer->end) {
                return false;
            }
            lexer->start = close + 2;
        } else {
            return true;
        }
    }
}

JtvToken jtv_next_token(Program *program, uint32_t offset) {
    const char *text = program->source->text;
    Lexer lexer = {program, text, text + program->source->length, text + offset};
    if (program_failed(program)) {
        return token_to(&lexer, JTV_TOKEN_END, lexer.start);
    }
    if (!skip_layout(&lexer)) {
        return fail(&lexer, lexer.start + 2, "this comment is never closed", "end it with */");
    }
    const char *at = lexer.start;
    if (at == lexer.end) {
        return token_to(&lexer, JTV_TOKEN_END, at);
    }
    if (is_letter(*at)) {
        return scan_word(&lexer);
    }
    if (skip_integer(at) != at) {
        return scan_number(&lexer);
    }
    if (*at == '"') {
        return scan_string(&lexer);
    }
    if ((*at == '#' || *at == '@') && is_letter(at[1])) {
        const char *stop = skip_word(at + 1);
        return *at == '@' ? token_to(&lexer, JTV_TOKEN_FIXED, stop)
                          : literal_to(&lexer, stop,
                                       value_text(VALUE_SYMBOLIC, at + 1, (size_t)(stop - at - 1)));
    }
    for (size_t i = 0; i < sizeof symbols / sizeof *symbols; i++) {
        if (*at == *symbols[i] && strncmp(at, symbols[i], strlen(symbols[i])) == 0) {
            return token_to(&lexer, JTV_TOKEN_FIXED, at + strlen(symbols[i]));
        }
    }
    Diagnostic *diagnostic = program_report_character(program, "syntax", span_to(&lexer, at).start);
    if (*at == '#' || *at == '\'') {
        diagnostic->hint = *at == '#' ? "a comment starts with //" : "a string takes double quotes";
    }
    return token_to(&lexer, JTV_TOKEN_END, at);
}
