#include "semantics/railway/parser.h"

// binding = ("let" | "unlet" | "global") name ["=" expression]
Term *railway_parse_binding(RailwayParser *parser, RailwayConstructor constructor) {
    const Span start = parser->token.span;
    railway_advance(parser);
    const char *name = railway_parse_name(parser);
    const Term *value = railway_accept(parser, "=") ? railway_parse_expression(parser)
                                                    : railway_implied_number(parser, 0);
    return railway_node(parser, constructor, start, name, 1, &value);
}

static Term *parse_let(RailwayParser *parser) {
    return railway_parse_binding(parser, railway_at(parser, "let") ? RAILWAY_LET : RAILWAY_UNLET);
}

// update = read ("+=" | "-=" | …) expression
static Term *parse_update(RailwayParser *parser) {
    const Span start = parser->token.span;
    const Term *target = railway_parse_read(parser);
    for (int i = 0; i < RAILWAY_OPERATOR_COUNT; i++) {
        if (railway_operators[i].update != NULL &&
            railway_accept(parser, railway_operators[i].update)) {
            const Term *parts[] = {target, railway_parse_expression(parser)};
            Term *term = railway_node(parser, RAILWAY_UPDATE, start, NULL, 2, parts);
            term->detail |= (uint16_t)i;
            return term;
        }
    }
    const char *hint = NULL;
    if (railway_at(parser, "=")) {
        hint = "an assignment would lose the old value: create a variable with let, and change it "
               "with +=, -=, *= or /=";
    } else if (strcmp(target->name, "while") == 0) {
        hint = "Railway's while is loop (condition) … pool (condition)";
    } else if (railway_at(parser, "(")) {
        hint = "to call a function, write call before its name";
    }
    railway_unexpected(parser, "an update such as +=", hint);
    return railway_node(parser, RAILWAY_SKIP, start, NULL, 0, NULL);
}

// swap = "swap" read "<=>" read
static Term *parse_swap(RailwayParser *parser) {
    const Span start = parser->token.span;
    railway_advance(parser);
    const Term *left = railway_parse_read(parser);
    railway_expect(parser, "<=>");
    const Term *parts[] = {left, railway_parse_read(parser)};
    return railway_node(parser, RAILWAY_SWAP, start, NULL, 2, parts);
}

// True for an arrow that points left.
static bool parse_arrow(RailwayParser *parser) {
    const bool leftwards = railway_accept(parser, "<=");
    if (!leftwards && !railway_accept(parser, "=>")) {
        railway_unexpected(parser, "'=>' or '<='", NULL);
    }
    return leftwards;
}

// move = ("push" | "pop") read ("=>" | "<=") read
static Term *parse_move(RailwayParser *parser) {
    const Span start = parser->token.span;
    const bool push = railway_at(parser, "push");
    railway_advance(parser);
    const Term *left = railway_parse_read(parser);
    const bool array_is_left = parse_arrow(parser) == push;
    const Term *right = railway_parse_read(parser);
    const Term *parts[] = {array_is_left ? left : right, array_is_left ? right : left};
    return railway_node(parser, push ? RAILWAY_PUSH : RAILWAY_POP, start, NULL, 2, parts);
}

static Term *parse_name_term(RailwayParser *parser) {
    const Span start = parser->token.span;
    const char *name = railway_parse_name(parser);
    return railway_node(parser, RAILWAY_NAME, start, name, 0, NULL);
}

// promote = "promote" name ("=>" | "<=") name
static Term *parse_promote(RailwayParser *parser) {
    const Span start = parser->token.span;
    railway_advance(parser);
    const Term *left = parse_name_term(parser);
    const bool leftwards = parse_arrow(parser);
    const Term *right = parse_name_term(parser);
    const Term *parts[] = {leftwards ? right : left, leftwards ? left : right};
    return railway_node(parser, RAILWAY_PROMOTE, start, NULL, 2, parts);
}

// print = ("print" | "println") "(" [item {"," item}] ")"
static Term *parse_print(RailwayParser *parser) {
    const Span start = parser->token.span;
    const bool ends_line = railway_at(parser, "println");
    railway_advance(parser);
    railway_expect(parser, "(");
    TermList items = {0};
    for (bool more = !railway_at(parser, ")"); more; more = railway_accept(parser, ",")) {
        term_list_push(&items, parser->token.kind == RAILWAY_TOKEN_STRING
                                   ? railway_parse_string(parser)
                                   : railway_parse_expression(parser));
    }
    railway_expect(parser, ")");
    Term *term = railway_node(parser, RAILWAY_PRINT, start, NULL, items.count, items.at);
    term->detail |= ends_line;
    term_list_free(&items);
    return term;
}

void railway_close_block(RailwayParser *parser, const char *closing, RailwayToken opening) {
    if (!railway_accept(parser, closing) && !program_failed(parser->program)) {
        railway_unexpected(parser,
                           arena_format(&parser->program->arena, "'%s' to close the %s on line %u",
                                        closing, opening.spelling,
                                        source_position(parser->source, opening.span.start).line),
                           NULL);
    }
}

static Term *parse_condition(RailwayParser *parser) {
    railway_advance(parser);
    railway_expect(parser, "(");
    Term *condition = railway_parse_expression(parser);
    railway_expect(parser, ")");
    return condition;
}

// NULL for empty brackets.
static Term *parse_closing_condition(RailwayParser *parser, const char *hint) {
    if (!railway_accept(parser, "(")) {
        railway_unexpected(parser, "'('", hint);
    }
    Term *condition = railway_at(parser, ")") ? NULL : railway_parse_expression(parser);
    railway_expect(parser, ")");
    return condition;
}

static Term *parse_body(RailwayParser *parser) {
    railway_expect_line_end(parser);
    return railway_parse_block(parser);
}

static Term *parse_second_body(RailwayParser *parser, const char *word) {
    return railway_accept(parser, word)
               ? parse_body(parser)
               : railway_block(parser->program, NULL, 0, parser->token.span);
}

// if = "if" "(" expression ")" NEWLINE block ["else" NEWLINE block] "fi" "(" [expression] ")"
static Term *parse_if(RailwayParser *parser) {
    const RailwayToken opening = parser->token;
    const Term *parts[4];
    parts[0] = parse_condition(parser);
    parts[1] = parse_body(parser);
    parts[2] = parse_second_body(parser, "else");
    const Span closing = parser->token.span;
    railway_close_block(parser, "fi", opening);
    parts[3] = parse_closing_condition(
        parser, "fi takes the condition for going backwards; fi () repeats the opening one");
    Term *term =
        railway_node(parser, RAILWAY_IF, opening.span, NULL, parts[3] == NULL ? 3 : 4, parts);
    term->link = railway_node(parser, RAILWAY_SKIP, closing, NULL, 0, NULL);
    return term;
}

// loop = "loop" "(" expression ")" NEWLINE block "pool" "(" [expression] ")"
static Term *parse_loop(RailwayParser *parser) {
    const RailwayToken opening = parser->token;
    const Term *parts[3];
    parts[0] = parse_condition(parser);
    parts[1] = parse_body(parser);
    railway_close_block(parser, "pool", opening);
    parts[2] = parse_closing_condition(parser, "pool takes the condition for going backwards");
    return railway_node(parser, RAILWAY_LOOP, opening.span, NULL, parts[2] == NULL ? 2 : 3, parts);
}

// iteration = "for" "(" name "in" expression ")" NEWLINE block "rof", and so with "try" and "yrt"
static Term *parse_iteration(RailwayParser *parser) {
    const RailwayToken opening = parser->token;
    const bool is_for = railway_at(parser, "for");
    railway_advance(parser);
    railway_expect(parser, "(");
    const char *name = railway_parse_name(parser);
    railway_expect(parser, "in");
    const Term *iterator = railway_parse_expression(parser);
    railway_expect(parser, ")");
    const Term *parts[] = {iterator, parse_body(parser)};
    railway_close_block(parser, is_for ? "rof" : "yrt", opening);
    return railway_node(parser, is_for ? RAILWAY_FOR : RAILWAY_TRY, opening.span, name, 2, parts);
}

// do = "do" NEWLINE block ["yield" NEWLINE block] "undo"
static Term *parse_do(RailwayParser *parser) {
    const RailwayToken opening = parser->token;
    railway_advance(parser);
    const Term *parts[2];
    parts[0] = parse_body(parser);
    parts[1] = parse_second_body(parser, "yield");
    railway_close_block(parser, "undo", opening);
    Term *term = railway_node(parser, RAILWAY_DO, opening.span, NULL, 2, parts);
    term->link = railway_block(parser->program, parts, 2, term->span);
    return term;
}

// catch = "catch" "(" expression ")"
static Term *parse_catch(RailwayParser *parser) {
    const Span start = parser->token.span;
    const Term *condition = parse_condition(parser);
    return railway_node(parser, RAILWAY_CATCH, start, NULL, 1, &condition);
}

// call = ("call" | "uncall") name names
static Term *parse_call(RailwayParser *parser) {
    const Span start = parser->token.span;
    const bool uncall = railway_accept(parser, "uncall");
    if (!uncall && !railway_accept(parser, "call")) {
        railway_unexpected(parser, "call or uncall", NULL);
    }
    const char *name = railway_parse_name(parser);
    if (railway_at(parser, "{")) {
        railway_refuse_parallel(parser, "a parallel call");
    }
    const Term *arguments = railway_parse_names(parser);
    Term *term = railway_node(parser, RAILWAY_CALL, start, name, arguments->count,
                              (const Term *const *)arguments->children);
    term->detail |= uncall;
    return term;
}

// The first arrow of a chain fixes `*arrow` for the rest.
static bool accept_chain_arrow(RailwayParser *parser, const char **arrow) {
    if (!railway_at(parser, "=>") && !railway_at(parser, "<=")) {
        return false;
    }
    *arrow = *arrow == NULL ? parser->token.spelling : *arrow;
    if (!railway_accept(parser, *arrow)) {
        railway_reject(parser, RAILWAY_PARSING_ERROR, parser->token.span,
                       "the arrows of one chain must all point the same way", NULL);
    }
    return true;
}

// chain = [names "=>"] call {"=>" call} ["=>" names], or its mirror image with "<="
static Term *parse_chain(RailwayParser *parser) {
    const Span start = parser->token.span;
    const char *arrow = NULL;
    const Term *left = program_term(parser->program, RAILWAY_NAMES, start, 0, NULL);
    const Term *right = program_term(parser->program, RAILWAY_NAMES, start, 0, NULL);
    if (railway_at(parser, "(")) {
        left = railway_parse_names(parser);
        if (!accept_chain_arrow(parser, &arrow)) {
            railway_unexpected(parser, "'=>' or '<='", NULL);
        }
    }
    TermList calls = {0};
    term_list_push(&calls, parse_call(parser));
    while (accept_chain_arrow(parser, &arrow)) {
        if (railway_at(parser, "(")) {
            right = railway_parse_names(parser);
            break;
        }
        term_list_push(&calls, parse_call(parser));
    }
    const bool leftwards = arrow != NULL && *arrow == '<';
    for (size_t i = 0; leftwards && i < calls.count / 2; i++) {
        const Term *first = calls.at[i];
        calls.at[i] = calls.at[calls.count - 1 - i];
        calls.at[calls.count - 1 - i] = first;
    }
    const Term *parts[] = {leftwards ? right : left,
                           railway_block(parser->program, calls.at, calls.count, start),
                           leftwards ? left : right};
    term_list_free(&calls);
    return railway_node(parser, RAILWAY_CHAIN, start, NULL, 3, parts);
}

typedef Term *StatementParser(RailwayParser *parser);

// NULL when no statement starts here.
static StatementParser *statement_here(RailwayParser *parser) {
    static const struct {
        const char *first;
        StatementParser *parse;
    } statements[] = {
        {"let", parse_let},         {"unlet", parse_let},    {".", parse_update},
        {"swap", parse_swap},       {"push", parse_move},    {"pop", parse_move},
        {"promote", parse_promote}, {"print", parse_print},  {"println", parse_print},
        {"if", parse_if},           {"loop", parse_loop},    {"for", parse_iteration},
        {"try", parse_iteration},   {"do", parse_do},        {"catch", parse_catch},
        {"call", parse_chain},      {"uncall", parse_chain}, {"(", parse_chain},
    };
    for (size_t i = 0; i < sizeof statements / sizeof *statements; i++) {
        if (railway_at(parser, statements[i].first)) {
            return statements[i].parse;
        }
    }
    if (railway_at(parser, "barrier") || railway_at(parser, "mutex")) {
        railway_refuse_parallel(parser, parser->token.spelling);
    } else if (parser->token.kind > RAILWAY_TOKEN_NAME &&
               parser->token.kind != RAILWAY_TOKEN_KEYWORD) {
        const bool comment = railway_at(parser, "#") || railway_at(parser, "//");
        railway_unexpected(parser, "a statement", comment ? "a comment is $ … $" : NULL);
    }
    return parser->token.kind == RAILWAY_TOKEN_NAME ? parse_update : NULL;
}

// block = {statement NEWLINE}
Term *railway_parse_block(RailwayParser *parser) {
    TermList statements = {0};
    if (railway_enter_nesting(parser)) {
        for (StatementParser *parse; (parse = statement_here(parser)) != NULL;) {
            term_list_push(&statements, parse(parser));
            railway_expect_line_end(parser);
        }
        program_leave_nesting(parser->program);
    }
    Term *block =
        railway_block(parser->program, statements.at, statements.count, parser->token.span);
    term_list_free(&statements);
    return block;
}
