#include "semantics/railway/operators.h"
#include "semantics/railway/parser.h"

#include "semantics/core/limits.h"

// number = DIGITS ["/" DIGITS], with no blanks
static Term *parse_number(RailwayParser *parser) {
    Program *program = parser->program;
    const char *text = railway_token_text(parser);
    const size_t length = railway_token_length(parser);
    const char *slash = memchr(text, '/', length);
    const size_t above = slash == NULL ? length : (size_t)(slash - text);
    const Value numerator = integer_parse(text, above, 10);
    const Value denominator =
        slash == NULL ? value_integer(1) : integer_parse(slash + 1, length - above - 1, 10);
    const Value number = value_is_defined(numerator) && value_is_defined(denominator)
                             ? railway_operate(RAILWAY_DIVIDE, numerator, denominator)
                             : value_too_large();
    Term *term = program_term(program, RAILWAY_LITERAL, parser->token.span, 0, NULL);
    term->value = arena_keep(&program->arena, number);
    if (number.kind == VALUE_NONE) {
        railway_reject(parser, RAILWAY_PARSING_ERROR, term->span,
                       "this fraction has the denominator 0", NULL);
    } else if (number.kind == VALUE_TOO_LARGE) {
        program_report(program, SEVERITY_LIMIT, "limit", term->span,
                       "this number has more than %d bits", LIMIT_NUMBER_BITS);
    }
    value_release(numerator);
    value_release(denominator);
    value_release(number);
    railway_advance(parser);
    return term;
}

// read = name {"[" expression "]"}
Term *railway_parse_read(RailwayParser *parser) {
    const Span start = parser->token.span;
    const char *name = railway_parse_name(parser);
    TermList indices = {0};
    while (railway_accept(parser, "[")) {
        term_list_push(&indices, railway_parse_expression(parser));
        railway_expect(parser, "]");
    }
    Term *term = railway_node(parser, RAILWAY_READ, start, name, indices.count, indices.at);
    term_list_free(&indices);
    return term;
}

// array = "[" [expression {"," expression}] "]"
//       | "[" expression "to" expression ["by" expression] "]"
//       | "[" expression "tensor" expression "]"
static Term *parse_array(RailwayParser *parser, Span start) {
    RailwayConstructor constructor = RAILWAY_ARRAY;
    TermList parts = {0};
    for (bool more = !railway_at(parser, "]"); more; more = railway_accept(parser, ",")) {
        term_list_push(&parts, railway_parse_expression(parser));
    }
    if (parts.count == 1 && railway_accept(parser, "to")) {
        constructor = RAILWAY_RANGE;
        term_list_push(&parts, railway_parse_expression(parser));
        term_list_push(&parts, railway_accept(parser, "by") ? railway_parse_expression(parser)
                                                            : railway_implied_number(parser, 1));
    } else if (parts.count == 1 && railway_accept(parser, "tensor")) {
        constructor = RAILWAY_TENSOR;
        term_list_push(&parts, railway_parse_expression(parser));
    }
    railway_expect(parser, "]");
    Term *term = railway_node(parser, constructor, start, NULL, parts.count, parts.at);
    term_list_free(&parts);
    return term;
}

static bool at_name(const RailwayParser *parser) {
    return parser->token.kind == RAILWAY_TOKEN_NAME || railway_at(parser, ".");
}

static Term *missing_operand(RailwayParser *parser) {
    if (railway_at(parser, "TID") || railway_at(parser, "#TID")) {
        railway_refuse_parallel(parser, parser->token.spelling);
    }
    const char *hint = NULL;
    if (parser->token.kind == RAILWAY_TOKEN_STRING) {
        hint = "a string is not a value: it can only be printed";
    } else if (railway_at(parser, "&")) {
        hint = "'and' is a single &";
    } else if (railway_at(parser, "call") || railway_at(parser, "uncall")) {
        hint = "a call is a statement, and names its results: call f(x) => (y)";
    }
    railway_unexpected(parser, "an expression", hint);
    return railway_implied_number(parser, 0);
}

static Term *parse_operand(RailwayParser *parser);

static Term *parse_nested_operand(RailwayParser *parser) {
    const Span start = parser->token.span;
    if (at_name(parser)) {
        return railway_parse_read(parser);
    }
    if (railway_accept(parser, "[")) {
        return parse_array(parser, start);
    }
    if (railway_accept(parser, "(")) {
        Term *inner = railway_parse_expression(parser);
        railway_expect(parser, ")");
        return inner;
    }
    if (railway_accept(parser, "#")) {
        if (!at_name(parser)) {
            railway_unexpected(parser, "a variable",
                               "# takes the length of a variable; a comment is $ … $");
        }
        const Term *array = railway_parse_read(parser);
        return railway_node(parser, RAILWAY_LENGTH, start, NULL, 1, &array);
    }
    const bool negated = railway_accept(parser, "-");
    if (negated || railway_accept(parser, "!")) {
        const Term *operand = parse_operand(parser);
        return railway_node(parser, negated ? RAILWAY_NEGATE : RAILWAY_NOT, start, NULL, 1,
                            &operand);
    }
    return missing_operand(parser);
}

// operand = number | read | array | "(" expression ")" | "#" read | ("-" | "!") operand
static Term *parse_operand(RailwayParser *parser) {
    if (parser->token.kind == RAILWAY_TOKEN_NUMBER) {
        return parse_number(parser);
    }
    if (!railway_enter_nesting(parser)) {
        return railway_implied_number(parser, 0);
    }
    Term *term = parse_nested_operand(parser);
    program_leave_nesting(parser->program);
    return term;
}

static RailwayOperator operator_here(const RailwayParser *parser) {
    if (railway_at(parser, "||")) {
        return RAILWAY_OR;
    }
    unsigned found = 0;
    while (found < RAILWAY_OPERATOR_COUNT && !railway_at(parser, railway_operators[found].symbol)) {
        found++;
    }
    return (RailwayOperator)found;
}

// Every operator associates to the left, ** too.
static Term *parse_operators(RailwayParser *parser, int loosest) {
    const Span start = parser->token.span;
    Term *left = parse_operand(parser);
    for (;;) {
        const RailwayOperator found = operator_here(parser);
        if (found == RAILWAY_OPERATOR_COUNT || railway_operators[found].precedence < loosest) {
            return left;
        }
        railway_advance(parser);
        const Term *parts[] = {left,
                               parse_operators(parser, railway_operators[found].precedence + 1)};
        const bool logic = found == RAILWAY_AND || found == RAILWAY_OR;
        left = railway_node(parser, logic ? RAILWAY_LOGIC : RAILWAY_BINARY, start, NULL, 2, parts);
        left->detail |= (uint16_t)found;
    }
}

Term *railway_parse_expression(RailwayParser *parser) {
    return parse_operators(parser, 1);
}
