// What the grammar in parser.c and the wording of its errors share.
#ifndef LOCKSTEP_MINI_PARSER_H
#define LOCKSTEP_MINI_PARSER_H

#include "semantics/core/scanner.h"
#include "semantics/mini/syntax.h"

typedef struct MiniParser {
    Scanner scanner;
    // The first `endif` or `done` that follows a command. Without one, layout ends the blocks.
    Lexeme closer;
    // What follows the latest `;`, kept because any number of blocks may end there.
    Lexeme after_separator;
} MiniParser;

// What other languages would have meant by text that Mini has no use for.
extern const ScannerHint mini_foreign_hints[];

bool mini_at_command(const Scanner *scanner);

// Each reports that the current token is not what belongs there, with the likely cause, unless
// the program has failed already.

void mini_missing_text(Scanner *scanner, const char *text);
void mini_missing_operand(Scanner *scanner);
void mini_missing_command(Scanner *scanner);
// After the name that begins a command.
void mini_missing_arrow(Scanner *scanner, const char *name);
// The `)`, `else`, `endif` or `done` that belongs to `opening`.
void mini_missing_partner(MiniParser *parser, const char *text, Lexeme opening);
void mini_missing_end(Scanner *scanner, const Term *root);

#endif
