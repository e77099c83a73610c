// What the lexer and the parts of the parser share.
//
// After the first error the lexer gives only the end of the text, so each function returns some
// term and none has to test for failure.
#ifndef LOCKSTEP_RAILWAY_PARSER_H
#define LOCKSTEP_RAILWAY_PARSER_H

#include "semantics/railway/syntax.h"

#include <string.h>

typedef enum RailwayTokenKind {
    RAILWAY_TOKEN_END,
    RAILWAY_TOKEN_LINE_END,
    RAILWAY_TOKEN_NAME,
    RAILWAY_TOKEN_NUMBER,
    RAILWAY_TOKEN_STRING,
    RAILWAY_TOKEN_KEYWORD,
    RAILWAY_TOKEN_SYMBOL,
} RailwayTokenKind;

typedef struct RailwayToken {
    RailwayTokenKind kind;
    const char *spelling; // Of a keyword or a symbol, and otherwise empty.
    Span span;
} RailwayToken;

typedef struct RailwayParser {
    Program *program;
    const Source *source;
    const char *prefix;
    bool semicolons; // They end lines in text from the command line.
    uint32_t offset; // Into the source, just after `token`.
    RailwayToken token;
    Span previous;
} RailwayParser;

#define RAILWAY_PARSING_ERROR "ParsingError"

void railway_advance(RailwayParser *parser);

static inline const char *railway_token_text(const RailwayParser *parser) {
    return parser->source->text + (parser->token.span.start - parser->source->base);
}

static inline size_t railway_token_length(const RailwayParser *parser) {
    return parser->token.span.end - parser->token.span.start;
}

static inline bool railway_at(const RailwayParser *parser, const char *spelling) {
    return parser->token.spelling[0] == spelling[0] &&
           strcmp(parser->token.spelling, spelling) == 0;
}

bool railway_accept(RailwayParser *parser, const char *spelling);
void railway_expect(RailwayParser *parser, const char *spelling);
void railway_expect_line_end(RailwayParser *parser);
// Each reports the first error only, and ends the text. The hint may be NULL.
void railway_reject(RailwayParser *parser, const char *kind, Span span, const char *message,
                    const char *hint);
void railway_unexpected(RailwayParser *parser, const char *wanted, const char *hint);
// Refuses the current token, which belongs to Railway's threads.
void railway_refuse_parallel(RailwayParser *parser, const char *what);
bool railway_enter_nesting(RailwayParser *parser);
// A term with its flags, from `start` to the last token taken.
Term *railway_node(RailwayParser *parser, RailwayConstructor constructor, Span start,
                   const char *name, size_t count, const Term *const *children);
Term *railway_implied_number(RailwayParser *parser, int64_t number);

const char *railway_parse_name(RailwayParser *parser);
Term *railway_parse_names(RailwayParser *parser);
Term *railway_parse_string(RailwayParser *parser);
Term *railway_parse_read(RailwayParser *parser);
Term *railway_parse_expression(RailwayParser *parser);
// let, unlet or global, from the keyword on.
Term *railway_parse_binding(RailwayParser *parser, RailwayConstructor constructor);
// Statements, up to a word that closes a block.
Term *railway_parse_block(RailwayParser *parser);
// Takes the word that closes the block which `opening` began.
void railway_close_block(RailwayParser *parser, const char *closing, RailwayToken opening);

#endif
