// The tokens of Mini, one at a time.
#ifndef LOCKSTEP_MINI_LEXER_H
#define LOCKSTEP_MINI_LEXER_H

#include "semantics/mini/syntax.h"

typedef enum MiniTokenKind {
    MINI_TOKEN_END,
    MINI_TOKEN_STRAY, // A character that starts no token.
    MINI_TOKEN_NUMBER,
    MINI_TOKEN_NAME,     // `done` and `endif` too, which are not reserved.
    MINI_TOKEN_OPERATOR, // A binary one.
    MINI_TOKEN_FIXED,    // Any other reserved word or symbol: its text says which.
} MiniTokenKind;

typedef struct MiniToken {
    MiniTokenKind kind;
    MiniOperator operation; // Of a MINI_TOKEN_OPERATOR.
    Span span;
    size_t indent; // Of the line that it stands on, in columns.
    bool begins_line;
} MiniToken;

// The token after `previous`. A zeroed token comes before the first.
MiniToken mini_next_token(const Source *source, const MiniToken *previous);
bool mini_token_is(const Source *source, const MiniToken *token, const char *text);

#endif
