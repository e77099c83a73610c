#include "checker/render/rich.h"

#include "checker/render/symbols.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_marker(char byte) {
    return (uint8_t)byte >= RICH_FIRST_STYLE;
}

static void obey_marker(RichRun *run, char byte) {
    if ((uint8_t)byte == RICH_REDEX) {
        run->redex = !run->redex;
    } else {
        run->style = (RichStyle)((uint8_t)byte - RICH_FIRST_STYLE);
    }
}

bool rich_next(RichRun *run) {
    for (; is_marker(*run->rest); run->rest++) {
        obey_marker(run, *run->rest);
    }
    run->bytes = run->rest;
    while (*run->rest != '\0' && !is_marker(*run->rest)) {
        run->rest++;
    }
    run->length = (size_t)(run->rest - run->bytes);
    return run->length > 0;
}

void rich_mark(Text *rich, int marker) {
    const char byte = (char)marker;
    text_append_bytes(rich, &byte, 1);
}

void rich_set_style(Text *rich, RichStyle style) {
    rich_mark(rich, RICH_FIRST_STYLE + (int)style);
}

// Controls, line separators, the marks that reorder a line, and what XML forbids.
static bool is_unprintable(uint32_t character) {
    return character < ' ' || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069) || character == 0xFFFE ||
           character == 0xFFFF;
}

static void append_code_point(Text *rich, uint32_t character) {
    text_format(rich, "\\u{%" PRIX32 "}", character);
}

void rich_escape(Text *rich, const char *bytes, size_t length) {
    for (size_t at = 0; at < length;) {
        const size_t start = at;
        while (at < length && bytes[at] >= ' ' && bytes[at] <= '~') {
            at++;
        }
        text_append_bytes(rich, bytes + start, at - start);
        if (at < length) {
            uint32_t character;
            at += text_decode(bytes + at, length - at, &character);
            (is_unprintable(character) ? append_code_point : text_append_character)(rich,
                                                                                    character);
        }
    }
}

void rich_append(Text *rich, RichStyle style, const char *string) {
    rich_set_style(rich, style);
    rich_escape(rich, string, strlen(string));
}

void rich_append_name(Text *rich, const char *letter, size_t number) {
    char digits[24];
    (void)snprintf(digits, sizeof digits, "%zu", number);
    rich_append(rich, RICH_NAME, letter);
    for (const char *digit = digits; *digit != '\0'; digit++) {
        text_append_character(rich, U'₀' + (uint32_t)(*digit - '0'));
    }
}

void rich_append_count(Text *rich, uint64_t count, const char *one, const char *many) {
    char digits[24];
    const int length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    for (int i = 0; i < length; i++) {
        text_append(rich, i > 0 && (length - i) % 3 == 0 ? "," : "");
        text_append_bytes(rich, digits + i, 1);
    }
    text_format(rich, " %s", count == 1 ? one : many);
}

static bool is_letter(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

// A lone letter is a variable of the rule, unless it is the English article.
static size_t formula_word(const char *at, bool in_code, RichStyle *style) {
    size_t length = 1;
    while (is_letter(at[length]) || (at[length] == '-' && is_letter(at[length + 1]))) {
        length++;
    }
    const bool article =
        !in_code && strncmp(at, "a ", 2) == 0 && is_letter(at[2]) && strncmp(at, "a is ", 5) != 0;
    if (length == 1 && !article) {
        *style = RICH_MATH;
    } else {
        *style = in_code ? RICH_CODE : RICH_PROSE;
    }
    return length;
}

// An assignment operator such as ±= is program text.
static bool is_compound(const char *at) {
    return strncmp(at, "±=", strlen("±=")) == 0 || strncmp(at, "∓=", strlen("∓=")) == 0;
}

// Whether the character at `at` is set as mathematics with space of its own around it.
static bool brings_space(const char *at, bool in_code) {
    uint32_t character;
    text_decode(at, strlen(at) + 1, &character);
    const Symbol *symbol = symbol_find(character);
    return symbol != NULL ? symbol->spaced && !is_compound(at)
                          : *at == ',' || (*at == '=' && !in_code);
}

void rich_append_formula(Text *rich, const char *formula) {
    int brackets = 0;
    bool after_operator = false;
    int current = -1;
    for (const char *at = formula; *at != '\0';) {
        const bool in_code = brackets > 0;
        uint32_t character;
        size_t length = text_decode(at, strlen(at), &character);
        RichStyle style = RICH_MATH;
        if (is_letter(*at)) {
            length = formula_word(at, in_code, &style);
        } else if (is_compound(at)) {
            style = RICH_CODE;
            length++;
        } else if (*at == ' ' && !after_operator && !brings_space(at + 1, in_code)) {
            style = RICH_PROSE;
        } else if (character < 0x80 &&
                   strchr(in_code ? " ,()[]" : " ,()[]=0123456789", *at) == NULL) {
            style = in_code || strchr("&|!{}#%@<>*/", *at) != NULL ? RICH_CODE : RICH_PROSE;
        }
        brackets += (character == U'⟨' || character == U'⟦' || character == U'⟪') -
                    (character == U'⟩' || character == U'⟧' || character == U'⟫');
        if ((int)style != current) {
            rich_set_style(rich, style);
            current = (int)style;
        }
        rich_escape(rich, at, length);
        after_operator = brings_space(at, in_code);
        at += length;
    }
}

bool rich_premise_needs_dots(const Premise *premise) {
    return premise->kind == PREMISE_REPEATED && strstr(premise->text, " for ") == NULL;
}

// Inside a string, a symbol is data and must not turn into its ASCII likeness.
static void convert_character(Text *rich, uint32_t character, Charset charset, bool in_string) {
    const Symbol *symbol = symbol_find(character);
    char base;
    if (charset == CHARSET_LATEX && (symbol != NULL || symbol_latin_command(character, &base))) {
        text_append_character(rich, character);
    } else if (symbol != NULL && !in_string) {
        text_append(rich, symbol->ascii);
    } else {
        append_code_point(rich, character);
    }
}

void rich_convert(Text *rich, size_t start, Charset charset) {
    if (charset == CHARSET_UNICODE) {
        return;
    }
    const size_t length = rich->length - start;
    char *original = memory_copy_string(text_string(rich) + start);
    text_truncate(rich, start);
    bool in_string = false;
    bool escaped = false;
    for (size_t at = 0; at < length;) {
        const char byte = original[at];
        if (is_marker(byte) || (uint8_t)byte < 0x80) {
            in_string = !is_marker(byte) && in_string != (byte == '"' && !escaped);
            escaped = byte == '\\' && !escaped;
            text_append_bytes(rich, original + at++, 1);
        } else {
            uint32_t character;
            at += text_decode(original + at, length - at, &character);
            convert_character(rich, character, charset, in_string);
        }
    }
    free(original);
}

size_t rich_width(const char *rich) {
    size_t width = 0;
    for (RichRun run = {.rest = rich}; rich_next(&run);) {
        width += text_width(run.bytes, run.length);
    }
    return width;
}

// How good a place a space after this character is for a line to end.
static int break_rank(uint32_t before, size_t used, size_t width) {
    if (before == U'⇓' || before == U'→') {
        return 3;
    }
    return (before == ',' || before == ';') && used > width / 2 ? 2 : 1;
}

// The last of the best spaces that leave the line a third full, or else wherever it is full.
static const char *find_line_end(const char *at, const char *end, size_t width) {
    const char *start = at;
    const char *best = NULL;
    int best_rank = 0;
    uint32_t before = 0;
    for (size_t used = 0; at < end;) {
        uint32_t character = 0;
        const size_t length = is_marker(*at) ? 1 : text_decode(at, (size_t)(end - at), &character);
        if (character == ' ' && used > width / 3 && break_rank(before, used, width) >= best_rank) {
            best = at;
            best_rank = break_rank(before, used, width);
        }
        used += character == 0 ? 0 : text_width(at, length);
        if (used > width && at > start) {
            return best != NULL ? best : at;
        }
        before = character == 0 ? before : character;
        at += length;
    }
    return end;
}

RichLines rich_wrap(Arena *arena, const char *rich, size_t width) {
    const char *end = rich + strlen(rich);
    const char **lines = NULL;
    size_t count = 0;
    size_t capacity = 0;
    Text line = {0};
    RichRun state = {0};
    do {
        text_truncate(&line, 0);
        rich_set_style(&line, state.style);
        if (state.redex) {
            rich_mark(&line, RICH_REDEX);
        }
        const char *stop = find_line_end(rich, end, width);
        text_append_bytes(&line, rich, (size_t)(stop - rich));
        for (; rich < stop; rich++) {
            if (is_marker(*rich)) {
                obey_marker(&state, *rich);
            }
        }
        rich += *rich == ' ';
        lines = memory_reserve(lines, &capacity, count + 1, sizeof *lines);
        lines[count++] = arena_string(arena, line.bytes, line.length);
    } while (rich < end);
    const RichLines wrapped = {arena_copy(arena, lines, count * sizeof *lines), count};
    free((void *)lines);
    text_free(&line);
    return wrapped;
}
