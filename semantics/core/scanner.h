// Tokens, and a recursive-descent parser's view of them, for a language that is made of names,
// whole numbers, fixed words and line comments.
#ifndef LOCKSTEP_CORE_SCANNER_H
#define LOCKSTEP_CORE_SCANNER_H

#include "semantics/core/program.h"

// The likely cause of an error at this token, or at text that starts so and is no token.
typedef struct ScannerHint {
    const char *text, *hint;
} ScannerHint;

// Each list ends in NULL.
typedef struct Lexicon {
    const char *const *reserved_words;
    const char *const *symbols; // A symbol comes before those that it starts with.
    const char *comment;        // What starts a comment that runs to the end of the line, or NULL.
    const ScannerHint *hints;
    bool numbers_end_at_letters; // Then "1then" is two tokens.
} Lexicon;

typedef enum LexemeKind {
    LEXEME_END,    // Also what follows any error, so that a parser's loops all stop.
    LEXEME_NAME,   // ASCII letters, digits and '_', not starting with a digit.
    LEXEME_NUMBER, // The same, starting with a digit; the parser says which of these are numbers.
    LEXEME_FIXED,  // A reserved word or a symbol: its text says which.
} LexemeKind;

typedef struct Lexeme {
    LexemeKind kind;
    Span span;
    bool starts_line;
    uint32_t indent; // Of the line that it stands on. A tab goes to the next multiple of 8.
} Lexeme;

// A copy can be advanced to look ahead.
typedef struct Scanner {
    Program *program;
    const Lexicon *lexicon;
    Lexeme token;
    uint32_t previous_end;
    bool silent; // A character that starts no token ends the text, with no report.
} Scanner;

void scanner_start(Scanner *scanner, Program *program, const Lexicon *lexicon);
void scanner_advance(Scanner *scanner);
// The token after the current one. It reports nothing.
Lexeme scanner_peek(const Scanner *scanner);
bool scanner_spells(const Scanner *scanner, Lexeme token, const char *text);
// The current token, as a string in the program's arena.
const char *scanner_text(const Scanner *scanner);
bool scanner_at(const Scanner *scanner, const char *text);
bool scanner_accept(Scanner *scanner, const char *text);

// Only the first syntax error is reported. A hint may be NULL.
void scanner_error(Scanner *scanner, Span span, const char *message, const char *hint);
// "expected WANTED, found …", with the lexicon's hint unless one is given.
void scanner_unexpected(Scanner *scanner, const char *wanted, const char *hint);
void scanner_expect(Scanner *scanner, const char *text);
// At the end of the text it blames the opening bracket.
void scanner_expect_closing(Scanner *scanner, const char *text, Span opening);
// Gives "" after an error. `role` is such as "a variable's name".
const char *scanner_expect_name(Scanner *scanner, const char *role);

// As program_enter_nesting.
bool scanner_enter(Scanner *scanner);
// A term that reaches from `start` to the last token taken.
Term *scanner_term(Scanner *scanner, int constructor, uint32_t start, size_t count,
                   const Term *const *children);
// Frees the list.
Term *scanner_term_of(Scanner *scanner, int constructor, uint32_t start, TermList *list);

#endif
