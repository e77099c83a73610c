// The grammar of Mini, a function for each production. After an error the functions still return
// terms, which nobody looks at.
#include "semantics/mini/parser.h"

#include "semantics/core/limits.h"
#include "semantics/core/number.h"

static const Term *expression(MiniParser *parser);
static const Term *command(MiniParser *parser);

static MiniToken peek(const MiniParser *parser) {
    return mini_next_token(parser->program->source, &parser->token);
}

static void advance(MiniParser *parser) {
    parser->previous = parser->token;
    parser->token = peek(parser);
}

static bool take(MiniParser *parser, const char *text) {
    const bool found = mini_at(parser, text);
    if (found) {
        advance(parser);
    }
    return found;
}

static void expect(MiniParser *parser, const char *text) {
    if (!take(parser, text)) {
        mini_missing_text(parser, text);
    }
}

static void expect_partner(MiniParser *parser, const char *text, const MiniToken *opening) {
    if (!take(parser, text)) {
        mini_missing_partner(parser, text, opening);
    }
}

static const char *expect_name(MiniParser *parser) {
    if (!mini_at_kind(parser, MINI_TOKEN_NAME)) {
        mini_missing_name(parser);
        return "";
    }
    const Span span = parser->token.span;
    advance(parser);
    return arena_string(&parser->program->arena, parser->program->source->text + span.start,
                        span.end - span.start);
}

static Term *node(MiniParser *parser, MiniConstructor constructor, uint32_t start, size_t count,
                  const Term *const *children) {
    const Span span = {start, parser->previous.span.end};
    return program_term(parser->program, (int)constructor, span, count, children);
}

static const Term *placeholder(MiniParser *parser) {
    return node(parser, MINI_LITERAL, 0, 0, NULL);
}

// Takes the value of the token just read.
static const Term *literal(MiniParser *parser, Value value) {
    Term *term = node(parser, MINI_LITERAL, parser->previous.span.start, 0, NULL);
    if (value.kind == VALUE_TOO_LARGE) {
        program_report(parser->program, SEVERITY_LIMIT, "limit", term->span,
                       "this number has more than %d bits", LIMIT_NUMBER_BITS);
    }
    term->value = arena_keep(&parser->program->arena, value);
    value_release(value);
    return term;
}

// Runs a production one level further in.
static const Term *nested(MiniParser *parser, const Term *(*production)(MiniParser *)) {
    if (!program_enter_nesting(parser->program, parser->token.span)) {
        return placeholder(parser);
    }
    const Term *term = production(parser);
    program_leave_nesting(parser->program);
    return term;
}

// atom = DIGITS | "true" | "false" | NAME | "(" expression ")" | "not" atom
static const Term *atom(MiniParser *parser) {
    const MiniToken first = parser->token;
    if (mini_at_kind(parser, MINI_TOKEN_NUMBER)) {
        advance(parser);
        return literal(parser, integer_parse(parser->program->source->text + first.span.start,
                                             first.span.end - first.span.start, 10));
    }
    if (mini_at_kind(parser, MINI_TOKEN_NAME)) {
        const char *name = expect_name(parser);
        Term *term = node(parser, MINI_VARIABLE, first.span.start, 0, NULL);
        term->name = name;
        return term;
    }
    if (take(parser, "true")) {
        return literal(parser, value_boolean(true));
    }
    if (take(parser, "false")) {
        return literal(parser, value_boolean(false));
    }
    if (take(parser, "(")) {
        const Term *term = nested(parser, expression);
        expect_partner(parser, ")", &first);
        return term;
    }
    if (take(parser, "not")) {
        const Term *operand = nested(parser, atom);
        Term *term = node(parser, MINI_APPLY, first.span.start, 1, &operand);
        term->detail = MINI_NOT;
        return term;
    }
    mini_missing_operand(parser);
    return placeholder(parser);
}

// expression = "let" NAME "=" expression "in" expression | atom { OPERATOR atom }
static const Term *expression(MiniParser *parser) {
    const uint32_t start = parser->token.span.start;
    if (take(parser, "let")) {
        const char *name = expect_name(parser);
        expect(parser, "=");
        const Term *bound = nested(parser, expression);
        expect(parser, "in");
        const Term *body = nested(parser, expression);
        Term *term = node(parser, MINI_LET, start, 2, (const Term *[]){bound, body});
        term->name = name;
        return term;
    }
    const Term *left = atom(parser);
    while (mini_at_kind(parser, MINI_TOKEN_OPERATOR)) {
        const MiniOperator operation = parser->token.operation;
        advance(parser);
        const Term *right = atom(parser);
        Term *term = node(parser, MINI_APPLY, start, 2, (const Term *[]){left, right});
        term->detail = (uint16_t)operation;
        left = term;
    }
    return left;
}

static bool has_closers(const MiniParser *parser) {
    return parser->closer.kind != MINI_TOKEN_END;
}

// True when the command after this `;` begins a line no deeper than the line of `opening`.
static bool layout_ends(const MiniParser *parser, const MiniToken *opening) {
    const MiniToken next = peek(parser);
    return next.begins_line && next.indent <= opening->indent;
}

// sequence = command { ";" command }
// With an `opening` word layout can end it, and then the `;` is left for a sequence further out.
static const Term *sequence(MiniParser *parser, const MiniToken *opening) {
    TermList commands = {0};
    do {
        term_list_push(&commands, command(parser));
    } while (!(opening != NULL && layout_ends(parser, opening)) && take(parser, ";"));
    const Term *rest = commands.at[commands.count - 1];
    for (size_t i = commands.count - 1; i-- > 0;) {
        rest = node(parser, MINI_SEQ, commands.at[i]->span.start, 2,
                    (const Term *[]){commands.at[i], rest});
    }
    term_list_free(&commands);
    return rest;
}

// block = sequence [ CLOSER ]
static const Term *block(MiniParser *parser, const MiniToken *opening, const char *closer) {
    if (!has_closers(parser)) {
        return sequence(parser, opening);
    }
    const Term *body = sequence(parser, NULL);
    expect_partner(parser, closer, opening);
    return body;
}

// conditional = "if" expression "then" sequence "else" block
static const Term *conditional(MiniParser *parser) {
    const MiniToken opening = parser->token;
    advance(parser);
    const Term *condition = expression(parser);
    expect(parser, "then");
    const Term *first = sequence(parser, NULL);
    expect_partner(parser, "else", &opening);
    const Term *second = block(parser, &opening, "endif");
    return node(parser, MINI_IF, opening.span.start, 3, (const Term *[]){condition, first, second});
}

// loop = "while" expression "do" block
static const Term *loop(MiniParser *parser) {
    const MiniToken opening = parser->token;
    advance(parser);
    const Term *condition = expression(parser);
    expect(parser, "do");
    const Term *body = block(parser, &opening, "done");
    return node(parser, MINI_WHILE, opening.span.start, 2, (const Term *[]){condition, body});
}

static const Term *with_operand(MiniParser *parser, MiniConstructor constructor, uint32_t start,
                                const char *name) {
    const Term *operand = expression(parser);
    Term *term = node(parser, constructor, start, 1, &operand);
    term->name = name;
    return term;
}

// An `=` counts too, so that the error can say what to write.
static bool before_store(const MiniParser *parser) {
    const MiniToken next = peek(parser);
    return mini_token_is(parser->program->source, &next, "<-") ||
           mini_token_is(parser->program->source, &next, "=");
}

// command = "var" NAME "=" expression | NAME "<-" expression | "print" expression
//         | conditional | loop
static const Term *command(MiniParser *parser) {
    const uint32_t start = parser->token.span.start;
    if (take(parser, "var")) {
        const char *name = expect_name(parser);
        expect(parser, "=");
        return with_operand(parser, MINI_DECLARE, start, name);
    }
    if (take(parser, "print")) {
        return with_operand(parser, MINI_PRINT, start, NULL);
    }
    if (mini_at(parser, "if") || mini_at(parser, "while")) {
        return nested(parser, mini_at(parser, "if") ? conditional : loop);
    }
    if (!mini_at_kind(parser, MINI_TOKEN_NAME) ||
        (!before_store(parser) && (mini_at(parser, "done") || mini_at(parser, "endif")))) {
        mini_missing_command(parser);
        return placeholder(parser);
    }
    const char *name = expect_name(parser);
    if (!take(parser, "<-")) {
        mini_missing_arrow(parser);
    }
    return with_operand(parser, MINI_ASSIGN, start, name);
}

// A command ends in an operand or a closing word, and no name can follow either of those.
static MiniToken find_closer(const Source *source) {
    MiniToken token = {0};
    do {
        const bool after_command =
            token.kind == MINI_TOKEN_NUMBER || token.kind == MINI_TOKEN_NAME ||
            mini_token_is(source, &token, ")") || mini_token_is(source, &token, "true") ||
            mini_token_is(source, &token, "false");
        token = mini_next_token(source, &token);
        if (after_command &&
            (mini_token_is(source, &token, "done") || mini_token_is(source, &token, "endif"))) {
            break;
        }
    } while (token.kind != MINI_TOKEN_END);
    return token;
}

// No expression starts with a name that another name or a number follows.
static bool at_command(const MiniParser *parser) {
    const MiniTokenKind next = peek(parser).kind;
    return mini_at(parser, "var") || mini_at(parser, "print") || mini_at(parser, "if") ||
           mini_at(parser, "while") ||
           (mini_at_kind(parser, MINI_TOKEN_NAME) &&
            (before_store(parser) || next == MINI_TOKEN_NAME || next == MINI_TOKEN_NUMBER));
}

void mini_parse(Program *program) {
    MiniParser parser = {.program = program, .closer = find_closer(program->source)};
    advance(&parser);
    const bool lone_expression = program->options.inline_text && !at_command(&parser);
    program->root = (Term *)(lone_expression ? expression(&parser) : sequence(&parser, NULL));
    if (parser.token.kind != MINI_TOKEN_END) {
        mini_missing_end(&parser, program->root);
    }
}
