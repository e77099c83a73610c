#include "semantics/mini/lexer.h"

#include <string.h>

enum { TAB_COLUMNS = 8 };

static const char *const fixed_texts[] = {"var", "print", "if", "then", "else",  "while",
                                          "do",  "let",   "in", "true", "false", "not",
                                          "<-",  "=",     ";",  "(",    ")"};

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static bool is_letter(char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
           character == '_';
}

bool mini_token_is(const Source *source, const MiniToken *token, const char *text) {
    const char *start = source->text + token->span.start;
    const size_t length = token->span.end - token->span.start;
    return *start == *text && strlen(text) == length && memcmp(start, text, length) == 0;
}

static MiniToken skip_space(const char *text, const MiniToken *previous) {
    MiniToken token = {.indent = previous->indent, .begins_line = previous->span.end == 0};
    uint32_t at = previous->span.end;
    for (; text[at] == ' ' || text[at] == '\t' || text[at] == '\n' || text[at] == '\f'; at++) {
        if (text[at] == '\n') {
            token.begins_line = true;
            token.indent = 0;
        } else if (token.begins_line && text[at] != '\f') {
            token.indent += text[at] == '\t' ? TAB_COLUMNS - token.indent % TAB_COLUMNS : 1;
        }
    }
    token.span = (Span){at, at};
    return token;
}

// The longest match wins, so `x<-1` holds an arrow and `printn` is a name.
static uint32_t token_length(const char *start) {
    uint32_t length = 1;
    if (is_digit(*start) || is_letter(*start)) {
        while (is_digit(start[length]) || (is_letter(*start) && is_letter(start[length]))) {
            length++;
        }
    } else if ((*start != '\0' && strchr("<>=!", *start) != NULL && start[1] == '=') ||
               (*start == '<' && start[1] == '-')) {
        length++;
    }
    return length;
}

static MiniTokenKind classify(const Source *source, MiniToken *token) {
    const char first = source->text[token->span.start];
    if (is_digit(first)) {
        return MINI_TOKEN_NUMBER;
    }
    for (size_t i = 0; i < sizeof fixed_texts / sizeof *fixed_texts; i++) {
        if (mini_token_is(source, token, fixed_texts[i])) {
            return MINI_TOKEN_FIXED;
        }
    }
    for (MiniOperator operation = MINI_ADD; operation < MINI_NOT; operation++) {
        if (mini_token_is(source, token, mini_operators[operation].symbol)) {
            token->operation = operation;
            return MINI_TOKEN_OPERATOR;
        }
    }
    return is_letter(first) ? MINI_TOKEN_NAME : MINI_TOKEN_STRAY;
}

MiniToken mini_next_token(const Source *source, const MiniToken *previous) {
    MiniToken token = skip_space(source->text, previous);
    if (token.span.start < source->length) {
        token.span.end += token_length(source->text + token.span.start);
        token.kind = classify(source, &token);
    }
    return token;
}
