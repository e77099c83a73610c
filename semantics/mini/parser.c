// The grammar of Mini, a function for each production. After an error the functions still return
// terms, which nobody looks at.
#include "semantics/mini/parser.h"

#include "semantics/core/limits.h"
#include "semantics/core/number.h"

// `done` and `endif` are not reserved. A symbol such as `//` is here only to get its hint.
static const Lexicon lexicon = {
    .reserved_words = (const char *const[]){"var", "print", "if", "then", "else", "while", "do",
                                            "let", "in", "true", "false", "and", "or", "not", NULL},
    .symbols = (const char *const[]){";",  "<-", "<=", ">=", "==", "!=", "//", "/*", "(*",
                                     "**", "--", "<>", "+=", "-=", "*=", "=",  "(",  ")",
                                     "<",  ">",  "+",  "-",  "*",  "/",  "%",  NULL},
    .hints = mini_foreign_hints,
    .numbers_end_at_letters = true,
};

static const Term *expression(MiniParser *parser);
static const Term *command(MiniParser *parser);

static void expect(Scanner *scanner, const char *text) {
    if (!scanner_accept(scanner, text)) {
        mini_missing_text(scanner, text);
    }
}

static void expect_partner(MiniParser *parser, const char *text, Lexeme opening) {
    if (!scanner_accept(&parser->scanner, text)) {
        mini_missing_partner(parser, text, opening);
    }
}

static const Term *placeholder(Scanner *scanner) {
    return scanner_term(scanner, MINI_LITERAL, 0, 0, NULL);
}

// Takes the value of the current token.
static const Term *literal(Scanner *scanner, Value value) {
    const Span span = scanner->token.span;
    if (value.kind == VALUE_TOO_LARGE) {
        program_report(scanner->program, SEVERITY_LIMIT, "limit", span,
                       "this number has more than %d bits", LIMIT_NUMBER_BITS);
    }
    scanner_advance(scanner);
    Term *term = scanner_term(scanner, MINI_LITERAL, span.start, 0, NULL);
    term->value = arena_keep(&scanner->program->arena, value);
    value_release(value);
    return term;
}

// Runs a production one level further in.
static const Term *nested(MiniParser *parser, const Term *(*production)(MiniParser *)) {
    if (!scanner_enter(&parser->scanner)) {
        return placeholder(&parser->scanner);
    }
    const Term *term = production(parser);
    program_leave_nesting(parser->scanner.program);
    return term;
}

// atom = DIGITS | "true" | "false" | NAME | "(" expression ")" | "not" atom
static const Term *atom(MiniParser *parser) {
    Scanner *scanner = &parser->scanner;
    const Lexeme first = scanner->token;
    if (first.kind == LEXEME_NUMBER) {
        return literal(scanner, integer_parse(scanner->program->source->text + first.span.start,
                                              first.span.end - first.span.start, 10));
    }
    if (scanner_at(scanner, "true") || scanner_at(scanner, "false")) {
        return literal(scanner, value_boolean(scanner_at(scanner, "true")));
    }
    if (first.kind == LEXEME_NAME) {
        const char *name = scanner_expect_name(scanner, "a name");
        Term *term = scanner_term(scanner, MINI_VARIABLE, first.span.start, 0, NULL);
        term->name = name;
        return term;
    }
    if (scanner_accept(scanner, "(")) {
        const Term *term = nested(parser, expression);
        expect_partner(parser, ")", first);
        return term;
    }
    if (scanner_accept(scanner, "not")) {
        const Term *operand = nested(parser, atom);
        Term *term = scanner_term(scanner, MINI_APPLY, first.span.start, 1, &operand);
        term->detail = MINI_NOT;
        return term;
    }
    mini_missing_operand(scanner);
    return placeholder(scanner);
}

static bool accept_binary_operator(Scanner *scanner, MiniOperator *operation) {
    for (*operation = MINI_ADD; *operation < MINI_NOT; ++*operation) {
        if (scanner_accept(scanner, mini_operators[*operation].symbol)) {
            return true;
        }
    }
    return false;
}

// expression = "let" NAME "=" expression "in" expression | atom { OPERATOR atom }
static const Term *expression(MiniParser *parser) {
    Scanner *scanner = &parser->scanner;
    const uint32_t start = scanner->token.span.start;
    if (scanner_accept(scanner, "let")) {
        const char *name = scanner_expect_name(scanner, "a name");
        expect(scanner, "=");
        const Term *bound = nested(parser, expression);
        expect(scanner, "in");
        const Term *body = nested(parser, expression);
        Term *term = scanner_term(scanner, MINI_LET, start, 2, (const Term *[]){bound, body});
        term->name = name;
        return term;
    }
    const Term *left = atom(parser);
    MiniOperator operation;
    while (accept_binary_operator(scanner, &operation)) {
        const Term *right = atom(parser);
        Term *term = scanner_term(scanner, MINI_APPLY, start, 2, (const Term *[]){left, right});
        term->detail = (uint16_t)operation;
        left = term;
    }
    return left;
}

// True at a `;` whose next command begins a line no deeper than the line of `opening`.
static bool layout_ends(MiniParser *parser, const Lexeme *opening) {
    if (opening == NULL || !scanner_at(&parser->scanner, ";")) {
        return false;
    }
    if (parser->after_separator.span.start <= parser->scanner.token.span.start) {
        parser->after_separator = scanner_peek(&parser->scanner);
    }
    return parser->after_separator.starts_line && parser->after_separator.indent <= opening->indent;
}

// sequence = command { ";" command }
// With an `opening` word layout can end it, and then the `;` is left for a sequence further out.
static const Term *sequence(MiniParser *parser, const Lexeme *opening) {
    TermList commands = {0};
    do {
        term_list_push(&commands, command(parser));
    } while (!layout_ends(parser, opening) && scanner_accept(&parser->scanner, ";"));
    const Term *rest = commands.at[commands.count - 1];
    for (size_t i = commands.count - 1; i-- > 0;) {
        rest = scanner_term(&parser->scanner, MINI_SEQ, commands.at[i]->span.start, 2,
                            (const Term *[]){commands.at[i], rest});
    }
    term_list_free(&commands);
    return rest;
}

// block = sequence [ CLOSER ]
static const Term *block(MiniParser *parser, Lexeme opening, const char *closer) {
    if (parser->closer.kind == LEXEME_END) {
        return sequence(parser, &opening);
    }
    const Term *body = sequence(parser, NULL);
    expect_partner(parser, closer, opening);
    return body;
}

// conditional = "if" expression "then" sequence "else" block
static const Term *conditional(MiniParser *parser) {
    Scanner *scanner = &parser->scanner;
    const Lexeme opening = scanner->token;
    scanner_advance(scanner);
    const Term *condition = expression(parser);
    expect(scanner, "then");
    const Term *first = sequence(parser, NULL);
    expect_partner(parser, "else", opening);
    const Term *second = block(parser, opening, "endif");
    return scanner_term(scanner, MINI_IF, opening.span.start, 3,
                        (const Term *[]){condition, first, second});
}

// loop = "while" expression "do" block
static const Term *loop(MiniParser *parser) {
    Scanner *scanner = &parser->scanner;
    const Lexeme opening = scanner->token;
    scanner_advance(scanner);
    const Term *condition = expression(parser);
    expect(scanner, "do");
    const Term *body = block(parser, opening, "done");
    return scanner_term(scanner, MINI_WHILE, opening.span.start, 2,
                        (const Term *[]){condition, body});
}

static const Term *with_operand(MiniParser *parser, MiniConstructor constructor, uint32_t start,
                                const char *name) {
    const Term *operand = expression(parser);
    Term *term = scanner_term(&parser->scanner, (int)constructor, start, 1, &operand);
    term->name = name;
    return term;
}

// An assignment with `=` counts too, so that its error can say what to write.
bool mini_at_command(const Scanner *scanner) {
    if (scanner->token.kind == LEXEME_NAME) {
        const Lexeme next = scanner_peek(scanner);
        return scanner_spells(scanner, next, "<-") || scanner_spells(scanner, next, "=");
    }
    return scanner_at(scanner, "var") || scanner_at(scanner, "print") ||
           scanner_at(scanner, "if") || scanner_at(scanner, "while");
}

static bool at_closer(const Scanner *scanner) {
    return scanner_at(scanner, "done") || scanner_at(scanner, "endif");
}

// command = "var" NAME "=" expression | NAME "<-" expression | "print" expression
//         | conditional | loop
static const Term *command(MiniParser *parser) {
    Scanner *scanner = &parser->scanner;
    const uint32_t start = scanner->token.span.start;
    if (scanner_accept(scanner, "var")) {
        const char *name = scanner_expect_name(scanner, "a name");
        expect(scanner, "=");
        return with_operand(parser, MINI_DECLARE, start, name);
    }
    if (scanner_accept(scanner, "print")) {
        return with_operand(parser, MINI_PRINT, start, NULL);
    }
    if (scanner_at(scanner, "if") || scanner_at(scanner, "while")) {
        return nested(parser, scanner_at(scanner, "if") ? conditional : loop);
    }
    if (scanner->token.kind != LEXEME_NAME || (at_closer(scanner) && !mini_at_command(scanner))) {
        mini_missing_command(scanner);
        return placeholder(scanner);
    }
    const char *name = scanner_expect_name(scanner, "a name");
    if (!scanner_accept(scanner, "<-")) {
        mini_missing_arrow(scanner, name);
    }
    return with_operand(parser, MINI_ASSIGN, start, name);
}

// A command ends in an operand or a closing word, and no variable can follow either of those.
static Lexeme find_closer(Scanner ahead) {
    ahead.silent = true;
    bool after_command = false;
    while (ahead.token.kind != LEXEME_END && !(after_command && at_closer(&ahead))) {
        after_command = ahead.token.kind != LEXEME_FIXED || scanner_at(&ahead, ")") ||
                        scanner_at(&ahead, "true") || scanner_at(&ahead, "false");
        scanner_advance(&ahead);
    }
    return ahead.token;
}

// A name with a name or a number after it is more likely a mistaken command.
static bool at_expression(const Scanner *scanner) {
    const LexemeKind next = scanner_peek(scanner).kind;
    return !mini_at_command(scanner) &&
           !(scanner->token.kind == LEXEME_NAME && (next == LEXEME_NAME || next == LEXEME_NUMBER));
}

void mini_parse(Program *program) {
    MiniParser parser = {0};
    scanner_start(&parser.scanner, program, &lexicon);
    parser.closer = find_closer(parser.scanner);
    const bool lone_expression = program->options.inline_text && at_expression(&parser.scanner);
    program->root = (Term *)(lone_expression ? expression(&parser) : sequence(&parser, NULL));
    if (parser.scanner.token.kind != LEXEME_END) {
        mini_missing_end(&parser.scanner, program->root);
    }
}
