// Syntax errors. Most come from the habits of other languages, so the hints name those.
#include "semantics/mini/parser.h"

#include <string.h>

static const char commands_hint[] = "a command is var x = e, x <- e, print e, if or while";
static const char no_comments[] = "Mini has no comments";
static const char no_strings[] = "Mini has no strings: its values are integers and Booleans";
static const char no_braces[] = "Mini has no braces: write if e then … else … and while e do …";
static const char no_power[] = "Mini has no power operator: multiply in a loop";
static const char no_update[] = "an update is written in full, as in x <- x + 1";

const ScannerHint mini_foreign_hints[] = {
    {"//", "Mini has no comments, and its division is /"},
    {"/*", no_comments},
    {"(*", no_comments},
    {"--", "Mini has no comments, no -- and no minus sign for one operand"},
    {"#", no_comments},
    {"\"", no_strings},
    {"'", no_strings},
    {"{", no_braces},
    {"}", no_braces},
    {"**", no_power},
    {"^", no_power},
    {"+=", no_update},
    {"-=", no_update},
    {"*=", no_update},
    {"&", "write and"},
    {"|", "write or"},
    {"!", "write not"},
    {"<>", "write !="},
    {"≠", "write !="},
    {"≤", "write <="},
    {"≥", "write >="},
    {"←", "write <-"},
    {":=", "an assignment is written x <- e"},
    {":", "a condition is followed by then or do, and else by no colon"},
    {".", "Mini's numbers are integers"},
    {",", "print takes one value, and ; goes between commands"},
    {NULL, NULL},
};

// A hint about the token itself says more than one about its place.
static void report(Scanner *scanner, const char *wanted, const char *hint) {
    for (const ScannerHint *foreign = mini_foreign_hints; foreign->text != NULL; foreign++) {
        hint = scanner_at(scanner, foreign->text) ? foreign->hint : hint;
    }
    scanner_unexpected(scanner, wanted, hint);
}

// Why an expression may have ended sooner than its writer meant, or NULL.
static const char *expression_hint(const Scanner *scanner) {
    if (scanner_at(scanner, "=")) {
        return "to compare two integers, write ==";
    }
    if (scanner_at(scanner, "<-")) {
        return "<- is always the arrow; to compare with a negative number, write x < (0 - 1)";
    }
    return scanner_at(scanner, "(") ? "Mini has no functions, and a product needs its *" : NULL;
}

// Why a sequence may have ended sooner than its writer meant, or NULL.
static const char *sequence_hint(const Scanner *scanner) {
    if (mini_at_command(scanner)) {
        return "put a ; between two commands, even when they are on different lines";
    }
    if (scanner_at(scanner, "elif") || scanner_at(scanner, "elseif")) {
        return "write else if";
    }
    if (scanner_at(scanner, "end") || scanner_at(scanner, "fi") || scanner_at(scanner, "od") ||
        scanner_at(scanner, "endwhile")) {
        return "an if is closed by endif and a while by done, or both by indentation alone";
    }
    return expression_hint(scanner);
}

static bool at_block_end(const Scanner *scanner) {
    return scanner->token.kind == LEXEME_END || scanner_at(scanner, "else") ||
           scanner_at(scanner, "endif") || scanner_at(scanner, "done");
}

void mini_missing_text(Scanner *scanner, const char *text) {
    report(scanner, arena_format(&scanner->program->arena, "'%s'", text),
           strcmp(text, "=") == 0 ? "a new name needs a first value, given with ="
                                  : expression_hint(scanner));
}

void mini_missing_operand(Scanner *scanner) {
    const char *hint = NULL;
    if (scanner_at(scanner, "-")) {
        hint = "Mini has no minus sign for one operand: for -5, write (0 - 5)";
    } else if (scanner_at(scanner, "let")) {
        hint = "as an operand, a let needs parentheses round it";
    } else if (scanner_at(scanner, "if")) {
        hint = "if is a command, and has no value";
    }
    report(scanner, "an expression", hint);
}

void mini_missing_command(Scanner *scanner) {
    const uint32_t end = scanner->previous_end;
    const bool after_separator = end > 0 && scanner->program->source->text[end - 1] == ';';
    const char *hint = commands_hint;
    if (after_separator && (at_block_end(scanner) || scanner_at(scanner, ";"))) {
        hint = "a ; goes only between two commands, so remove the last one";
    } else if (at_block_end(scanner)) {
        hint = "a program, a branch and a loop body each need at least one command";
    } else if (scanner_at(scanner, "let")) {
        hint = "let belongs inside an expression; a variable is declared by var x = e";
    }
    report(scanner, "a command", hint);
}

void mini_missing_arrow(Scanner *scanner, const char *name) {
    const char *hint = commands_hint;
    if (scanner_at(scanner, "=")) {
        hint = strncmp(name, "var", strlen("var")) == 0
                   ? "write x <- e to assign, or var x = e, with its space, to declare"
                   : "write x <- e to assign, or var x = e to declare";
    } else if (strncmp(name, "print", strlen("print")) == 0) {
        hint = "print needs a space before the name or number after it";
    } else if (*name >= 'A' && *name <= 'Z') {
        hint = "keywords are written in small letters";
    }
    report(scanner, "'<-' after the name that starts this command", hint);
}

// "the 'if' on line 3"
static const char *place_of(Program *program, Lexeme token) {
    return arena_format(&program->arena, "the '%.*s' on line %u",
                        (int)(token.span.end - token.span.start),
                        program->source->text + token.span.start,
                        source_position(program->source, token.span.start).line);
}

void mini_missing_partner(MiniParser *parser, const char *text, Lexeme opening) {
    Scanner *scanner = &parser->scanner;
    Program *program = scanner->program;
    if (program_failed(program)) {
        return;
    }
    const bool bracket = strcmp(text, ")") == 0;
    const char *hint = bracket ? expression_hint(scanner) : sequence_hint(scanner);
    if (hint == NULL && strcmp(text, "else") == 0) {
        hint = "every if needs an else; one that changes nothing can be else x <- x";
    } else if (hint == NULL && !bracket) {
        hint = arena_format(&program->arena,
                            "because of %s, every if needs endif and every while done",
                            place_of(program, parser->closer));
    }
    report(scanner, arena_format(&program->arena, "'%s' for %s", text, place_of(program, opening)),
           hint);
}

void mini_missing_end(Scanner *scanner, const Term *root) {
    if (mini_is_expression(root)) {
        report(scanner, "an operator or the end of the text", expression_hint(scanner));
        return;
    }
    const char *hint = sequence_hint(scanner);
    if (hint == NULL && (at_block_end(scanner) || scanner_at(scanner, ")"))) {
        hint = "nothing is open here that this could belong to";
    }
    report(scanner, "';' or the end of the program", hint);
}
