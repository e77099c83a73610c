// What the parsers of expressions and of statements share. After the first error every token is
// the end of the text, so the functions run on to a harmless term and need no error paths.
#ifndef LOCKSTEP_JTV_PARSER_H
#define LOCKSTEP_JTV_PARSER_H

#include "semantics/jtv/lexer.h"
#include "semantics/jtv/syntax.h"

typedef struct JtvParser {
    Program *program;
    JtvToken token;
    uint32_t previous_end;
    bool in_reversal, saw_return;
} JtvParser;

void jtv_advance(JtvParser *parser);
bool jtv_token_is(const JtvParser *parser, JtvToken token, const char *text);
bool jtv_at(const JtvParser *parser, const char *text);
bool jtv_accept(JtvParser *parser, const char *text);
void jtv_expect(JtvParser *parser, const char *text);
// Expects a closing bracket, and blames `opening` if the text ends first.
void jtv_expect_closing(JtvParser *parser, const char *text, Span opening);
const char *jtv_expect_name(JtvParser *parser, const char *role);
// name {"." name}
const char *jtv_expect_path(JtvParser *parser, const char *role);
void jtv_syntax_error(JtvParser *parser, Span span, const char *message, const char *hint);
// "expected WANTED, found …". Without a hint of the caller's, it gives the likely cause.
void jtv_unexpected(JtvParser *parser, const char *wanted, const char *hint);
bool jtv_enter(JtvParser *parser);

// A term from `start` to the end of the last token read.
Term *jtv_node(JtvParser *parser, JtvConstructor constructor, uint32_t start, size_t count,
               const Term *const *children);
// The same, and it frees the list.
Term *jtv_node_of(JtvParser *parser, JtvConstructor constructor, uint32_t start, TermList *list);

bool jtv_at_expression(const JtvParser *parser);
Term *jtv_parse_condition(JtvParser *parser);
Term *jtv_parse_data(JtvParser *parser);
Term *jtv_parse_arguments(JtvParser *parser, JtvConstructor constructor, uint32_t start);
// The header of a definition up to its body, as parameters and perhaps a result type.
void jtv_parse_signature(JtvParser *parser, const Term **parameters, const Term **result);

#endif
