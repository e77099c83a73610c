// The tokens of JtV, one at a time.
#ifndef LOCKSTEP_JTV_LEXER_H
#define LOCKSTEP_JTV_LEXER_H

#include "semantics/core/program.h"

typedef enum JtvTokenKind {
    JTV_TOKEN_END, // Also what follows any error, so that a parser's loops all stop.
    JTV_TOKEN_NAME,
    JTV_TOKEN_FIXED, // A reserved word, a marker or a symbol: its text says which.
    JTV_TOKEN_LITERAL,
} JtvTokenKind;

typedef struct JtvToken {
    JtvTokenKind kind;
    Span span;
    Value value; // Kept alive by the program's arena.
} JtvToken;

// The first token at or after `offset`.
JtvToken jtv_next_token(Program *program, uint32_t offset);

#endif
