// What the grammar in parser.c and the wording of its errors share.
#ifndef LOCKSTEP_MINI_PARSER_H
#define LOCKSTEP_MINI_PARSER_H

#include "semantics/mini/lexer.h"

typedef struct MiniParser {
    Program *program;
    MiniToken previous, token;
    // The first `endif` or `done` that follows a command. Without one, layout ends the blocks.
    MiniToken closer;
} MiniParser;

// Once the program has failed nothing matches, so that the parser's loops all stop.
static inline bool mini_at(const MiniParser *parser, const char *text) {
    return !program_failed(parser->program) &&
           mini_token_is(parser->program->source, &parser->token, text);
}

static inline bool mini_at_kind(const MiniParser *parser, MiniTokenKind kind) {
    return !program_failed(parser->program) && parser->token.kind == kind;
}

// Each reports that the current token is not what belongs there, with the likely cause, unless
// the program has failed already.

void mini_missing_text(MiniParser *parser, const char *text);
void mini_missing_name(MiniParser *parser);
void mini_missing_operand(MiniParser *parser);
void mini_missing_command(MiniParser *parser);
// After the name that begins a command.
void mini_missing_arrow(MiniParser *parser);
// The `)`, `else`, `endif` or `done` that belongs to `opening`.
void mini_missing_partner(MiniParser *parser, const char *text, const MiniToken *opening);
void mini_missing_end(MiniParser *parser, const Term *root);

#endif
