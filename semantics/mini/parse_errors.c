// Syntax errors. Most come from the habits of other languages, so the hints name those.
#include "semantics/mini/parser.h"

#include <string.h>

enum { QUOTED_CHARACTERS = 30 };

static const char commands_hint[] = "a command is var x = e, x <- e, print e, if or while";

static const char *text_of(const MiniParser *parser, const MiniToken *token) {
    return parser->program->source->text + token->span.start;
}

static uint32_t line_of(const MiniParser *parser, const MiniToken *token) {
    return source_position(parser->program->source, token->span.start).line;
}

static bool after(const MiniParser *parser, const char *text) {
    return mini_token_is(parser->program->source, &parser->previous, text);
}

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static const char *quoted(const MiniParser *parser, const MiniToken *token) {
    Text text = {0};
    text_append_bytes(&text, text_of(parser, token), token->span.end - token->span.start);
    text_shorten(&text, 0, QUOTED_CHARACTERS);
    const char *result = arena_format(&parser->program->arena, "'%s'", text_string(&text));
    text_free(&text);
    return result;
}

// What another language would have meant by the text that starts here, or NULL.
static const char *foreign_hint(const char *text) {
    static const char no_comments[] = "Mini has no comments";
    static const char no_strings[] = "Mini has no strings: its values are integers and Booleans";
    static const char no_braces[] = "Mini has no braces: write if e then … else … and while e do …";
    static const char no_power[] = "Mini has no power operator: multiply in a loop";
    static const char *const hints[][2] = {
        {"//", "Mini has no comments, and its division is /"},
        {"/*", no_comments},
        {"(*", no_comments},
        {"--", no_comments},
        {"#", no_comments},
        {"\"", no_strings},
        {"'", no_strings},
        {"“", no_strings},
        {"‘", no_strings},
        {"{", no_braces},
        {"}", no_braces},
        {"**", no_power},
        {"^", no_power},
        {"&", "write and"},
        {"|", "write or"},
        {"<>", "write !="},
        {"≠", "write !="},
        {"≤", "write <="},
        {"≥", "write >="},
        {"←", "write <-"},
        {":=", "an assignment is written x <- e"},
        {":", "a condition is followed by then or do, and else by no colon"},
        {".", "Mini's numbers are integers"},
        {",", "print takes one value, and ; goes between commands"},
    };
    for (size_t i = 0; i < sizeof hints / sizeof *hints; i++) {
        if (starts_with(text, hints[i][0])) {
            return hints[i][1];
        }
    }
    return text[0] == '!' && text[1] != '=' ? "write not" : NULL;
}

static void report(MiniParser *parser, const char *wanted, const char *hint) {
    Program *program = parser->program;
    if (program_failed(program)) {
        return;
    }
    const MiniToken *token = &parser->token;
    // The first half of `//` or `**` has been read as an operator.
    const bool adjacent = parser->previous.span.end == token->span.start;
    const char *foreign = foreign_hint(text_of(parser, token));
    if (foreign == NULL && adjacent) {
        foreign = foreign_hint(text_of(parser, &parser->previous));
    }
    Diagnostic *diagnostic;
    if (token->kind == MINI_TOKEN_STRAY) {
        diagnostic = program_report_character(program, "syntax", token->span.start);
        hint = diagnostic->hint;
    } else if (token->kind == MINI_TOKEN_END) {
        const Span end = {parser->previous.span.end, parser->previous.span.end};
        diagnostic = program_report(program, SEVERITY_ERROR, "syntax", end,
                                    "expected %s, found the end of the text", wanted);
    } else {
        diagnostic = program_report(program, SEVERITY_ERROR, "syntax", token->span,
                                    "expected %s, found %s", wanted, quoted(parser, token));
    }
    diagnostic->hint = foreign == NULL ? hint : foreign;
}

static bool at_command_start(const MiniParser *parser) {
    const Source *source = parser->program->source;
    const MiniToken next = mini_next_token(source, &parser->token);
    return mini_at(parser, "var") || mini_at(parser, "print") || mini_at(parser, "if") ||
           mini_at(parser, "while") ||
           (mini_at_kind(parser, MINI_TOKEN_NAME) && mini_token_is(source, &next, "<-"));
}

// Why an expression may have ended sooner than its writer meant, or NULL.
static const char *expression_hint(const MiniParser *parser) {
    if (mini_at(parser, "=")) {
        return "to compare two integers, write ==";
    }
    if (mini_at(parser, "<-")) {
        return "<- is always the arrow; to compare with a negative number, write x < (0 - 1)";
    }
    if (mini_at(parser, "(") && parser->previous.kind == MINI_TOKEN_NAME) {
        return "Mini has no functions";
    }
    return NULL;
}

// Why a sequence may have ended sooner than its writer meant, or NULL.
static const char *sequence_hint(const MiniParser *parser) {
    if (at_command_start(parser)) {
        return "put a ; between two commands, even when they are on different lines";
    }
    if (mini_at(parser, "elif") || mini_at(parser, "elseif")) {
        return "write else if";
    }
    if (mini_at(parser, "end") || mini_at(parser, "fi") || mini_at(parser, "od") ||
        mini_at(parser, "endwhile")) {
        return "an if is closed by endif and a while by done, or both by indentation alone";
    }
    return expression_hint(parser);
}

void mini_missing_text(MiniParser *parser, const char *text) {
    if (!program_failed(parser->program)) {
        report(parser, arena_format(&parser->program->arena, "'%s'", text),
               strcmp(text, "=") == 0 ? "a new name needs a first value, given with ="
                                      : expression_hint(parser));
    }
}

static bool at_reserved_word(const MiniParser *parser) {
    const char first = *text_of(parser, &parser->token);
    return parser->token.kind != MINI_TOKEN_NAME && first >= 'a' && first <= 'z';
}

void mini_missing_name(MiniParser *parser) {
    report(parser, "a name",
           at_reserved_word(parser) ? "that word is reserved; choose another name"
                                    : "a name starts with a letter or _");
}

void mini_missing_operand(MiniParser *parser) {
    const char *hint = NULL;
    if (mini_at(parser, "-")) {
        hint = "Mini has no minus sign for one operand: for -5, write (0 - 5)";
    } else if (mini_at(parser, "let")) {
        hint = "as an operand, a let needs parentheses round it";
    } else if (mini_at(parser, "if")) {
        hint = "if is a command, and has no value";
    }
    report(parser, "an expression", hint);
}

void mini_missing_command(MiniParser *parser) {
    const bool at_block_end = mini_at_kind(parser, MINI_TOKEN_END) || mini_at(parser, "else") ||
                              mini_at(parser, "endif") || mini_at(parser, "done");
    const char *hint = commands_hint;
    if (after(parser, ";") && (at_block_end || mini_at(parser, ";"))) {
        hint = "a ; goes only between two commands, so remove the last one";
    } else if (at_block_end) {
        hint = "a program, a branch and a loop body each need at least one command";
    } else if (mini_at(parser, "let")) {
        hint = "let belongs inside an expression; a variable is declared by var x = e";
    }
    report(parser, "a command", hint);
}

static const char *arrow_hint(const MiniParser *parser) {
    const char *name = text_of(parser, &parser->previous);
    if (mini_at(parser, "=")) {
        return starts_with(name, "var")
                   ? "write x <- e to assign, or var x = e, with its space, to declare"
                   : "write x <- e to assign, or var x = e to declare";
    }
    if (mini_at_kind(parser, MINI_TOKEN_OPERATOR) && text_of(parser, &parser->token)[1] == '=') {
        return "an update is written in full, as in x <- x + 1";
    }
    if (starts_with(name, "print")) {
        return "print needs a space before the name or number after it";
    }
    return *name >= 'A' && *name <= 'Z' ? "keywords are written in small letters" : commands_hint;
}

void mini_missing_arrow(MiniParser *parser) {
    if (!program_failed(parser->program)) {
        report(parser,
               arena_format(&parser->program->arena, "'<-' after the name %s",
                            quoted(parser, &parser->previous)),
               arrow_hint(parser));
    }
}

void mini_missing_partner(MiniParser *parser, const char *text, const MiniToken *opening) {
    if (program_failed(parser->program)) {
        return;
    }
    Arena *arena = &parser->program->arena;
    const bool bracket = strcmp(text, ")") == 0;
    const char *hint = bracket ? expression_hint(parser) : sequence_hint(parser);
    if (hint == NULL && strcmp(text, "else") == 0) {
        hint = "every if needs an else; one that changes nothing can be else x <- x";
    } else if (hint == NULL && !bracket) {
        hint = arena_format(arena, "line %u has %s, so every if needs endif and every while done",
                            line_of(parser, &parser->closer), quoted(parser, &parser->closer));
    }
    report(parser,
           arena_format(arena, "'%s' for the %s on line %u", text, quoted(parser, opening),
                        line_of(parser, opening)),
           hint);
}

void mini_missing_end(MiniParser *parser, const Term *root) {
    if (mini_is_expression(root)) {
        report(parser, "an operator or the end of the text", expression_hint(parser));
        return;
    }
    const bool unopened = mini_at(parser, "else") || mini_at(parser, "endif") ||
                          mini_at(parser, "done") || mini_at(parser, ")");
    const char *hint = sequence_hint(parser);
    report(parser, "';' or the end of the program",
           hint == NULL && unopened ? "nothing is open here that this could belong to" : hint);
}
