// Expressions, and the types in a function's header.
#include "semantics/jtv/parser.h"

#include <string.h>

static Term *placeholder(JtvParser *parser) {
    return jtv_node(parser, JTV_LITERAL, parser->previous_end, 0, NULL);
}

static Term *pair(JtvParser *parser, JtvConstructor constructor, uint32_t start, const Term *left,
                  const Term *right) {
    return jtv_node(parser, constructor, start, 2, (const Term *[]){left, right});
}

// A bracket may hold a condition or data, and only what follows it shows which is allowed.
static Term *require_data(JtvParser *parser, Term *term) {
    if (!jtv_is_data(term)) {
        jtv_syntax_error(parser, term->span, "a condition cannot stand inside a Data expression",
                         "store it first, as in t = (a < b)");
    }
    return term;
}

// data {"," data}, after the first. The list may already hold that first one.
static Term *parse_items(JtvParser *parser, JtvConstructor constructor, uint32_t start,
                         TermList *items, Span opening, const char *closing) {
    if (items->count == 0 && !jtv_at(parser, closing) && parser->token.kind != JTV_TOKEN_END) {
        term_list_push(items, jtv_parse_data(parser));
    }
    while (jtv_accept(parser, ",")) {
        term_list_push(items, jtv_parse_data(parser));
    }
    jtv_expect_closing(parser, closing, opening);
    return jtv_node_of(parser, constructor, start, items);
}

// arguments = "(" [data {"," data}] ")"
Term *jtv_parse_arguments(JtvParser *parser, JtvConstructor constructor, uint32_t start) {
    const Span opening = parser->token.span;
    jtv_expect(parser, "(");
    return parse_items(parser, constructor, start, &(TermList){0}, opening, ")");
}

// reference = name | path arguments
static Term *parse_reference(JtvParser *parser) {
    const uint32_t start = parser->token.span.start;
    const char *name = jtv_expect_path(parser, "a name");
    Term *term = jtv_at(parser, "(") || strchr(name, '.') != NULL
                     ? jtv_parse_arguments(parser, JTV_CALL, start)
                     : jtv_node(parser, JTV_VARIABLE, start, 0, NULL);
    term->name = name;
    return term;
}

// bracket = "(" condition ")" | "(" data "," data {"," data} ")", after the "("
static Term *parse_bracket(JtvParser *parser, Span opening) {
    Term *inner = jtv_parse_condition(parser);
    if (!jtv_at(parser, ",")) {
        jtv_expect_closing(parser, ")", opening);
        return inner;
    }
    TermList parts = {0};
    term_list_push(&parts, require_data(parser, inner));
    return parse_items(parser, JTV_TUPLE, opening.start, &parts, opening, ")");
}

bool jtv_at_expression(const JtvParser *parser) {
    return parser->token.kind == JTV_TOKEN_LITERAL || parser->token.kind == JTV_TOKEN_NAME ||
           jtv_at(parser, "(") || jtv_at(parser, "[") || jtv_at(parser, "-") || jtv_at(parser, "!");
}

// factor = literal | reference | bracket | "[" [data {"," data}] "]" | "-" factor
static Term *parse_factor(JtvParser *parser) {
    const JtvToken first = parser->token;
    if (!jtv_at_expression(parser)) {
        const bool control = jtv_at(parser, "if") || jtv_at(parser, "while") ||
                             jtv_at(parser, "for") || jtv_at(parser, "print");
        jtv_unexpected(parser, "an expression",
                       control ? "a Control statement cannot stand inside a Data expression"
                               : NULL);
        return placeholder(parser);
    }
    if (!jtv_enter(parser)) {
        return placeholder(parser);
    }
    Term *term;
    if (first.kind == JTV_TOKEN_NAME) {
        term = parse_reference(parser);
    } else if (jtv_accept(parser, "(")) {
        term = parse_bracket(parser, first.span);
    } else if (jtv_accept(parser, "[")) {
        term = parse_items(parser, JTV_LIST, first.span.start, &(TermList){0}, first.span, "]");
    } else if (jtv_accept(parser, "-") || jtv_accept(parser, "!")) {
        // A "!" is never Data. It is read here so that the error can say so.
        const Term *operand = require_data(parser, parse_factor(parser));
        term = jtv_node(parser, jtv_token_is(parser, first, "-") ? JTV_NEGATE : JTV_NOT,
                        first.span.start, 1, &operand);
    } else {
        jtv_advance(parser);
        term = jtv_node(parser, JTV_LITERAL, first.span.start, 0, NULL);
        term->value = first.value;
    }
    program_leave_nesting(parser->program);
    return term;
}

// sum = factor {"+" factor}
static Term *parse_sum(JtvParser *parser) {
    const uint32_t start = parser->token.span.start;
    Term *left = parse_factor(parser);
    while (jtv_accept(parser, "+")) {
        require_data(parser, left);
        left = pair(parser, JTV_ADD, start, left, require_data(parser, parse_factor(parser)));
    }
    return left;
}

Term *jtv_parse_data(JtvParser *parser) {
    return require_data(parser, parse_sum(parser));
}

static bool at_comparison(const JtvParser *parser, JtvComparison *comparison) {
    for (*comparison = JTV_EQUAL; *comparison <= JTV_AT_LEAST; ++*comparison) {
        if (jtv_at(parser, jtv_comparison_symbols[*comparison])) {
            return true;
        }
    }
    return false;
}

// comparison = sum [("==" | "!=" | "<" | "<=" | ">" | ">=") sum]
static Term *parse_comparison(JtvParser *parser) {
    const uint32_t start = parser->token.span.start;
    Term *left = parse_sum(parser);
    JtvComparison comparison;
    if (!at_comparison(parser, &comparison)) {
        return left;
    }
    jtv_advance(parser);
    require_data(parser, left);
    Term *term = pair(parser, JTV_COMPARE, start, left, jtv_parse_data(parser));
    term->detail = (uint16_t)comparison;
    if (at_comparison(parser, &comparison)) {
        jtv_syntax_error(parser, parser->token.span, "comparisons cannot be chained",
                         "for a < b < c, write a < b && b < c");
    }
    return term;
}

// negation = "!" negation | comparison
static Term *parse_negation(JtvParser *parser) {
    const uint32_t start = parser->token.span.start;
    if (!jtv_accept(parser, "!") || !jtv_enter(parser)) {
        return parse_comparison(parser);
    }
    const Term *operand = parse_negation(parser);
    program_leave_nesting(parser->program);
    return jtv_node(parser, JTV_NOT, start, 1, &operand);
}

// conjunction = negation {"&&" negation}
static Term *parse_conjunction(JtvParser *parser) {
    const uint32_t start = parser->token.span.start;
    Term *left = parse_negation(parser);
    while (jtv_accept(parser, "&&")) {
        left = pair(parser, JTV_AND, start, left, parse_negation(parser));
    }
    return left;
}

// condition = conjunction {"||" conjunction}
Term *jtv_parse_condition(JtvParser *parser) {
    const uint32_t start = parser->token.span.start;
    Term *left = parse_conjunction(parser);
    while (jtv_accept(parser, "||")) {
        left = pair(parser, JTV_OR, start, left, parse_conjunction(parser));
    }
    return left;
}

static Term *parse_type(JtvParser *parser);

// types = [type {"," type}] ")"
static void parse_types(JtvParser *parser, TermList *types) {
    if (!jtv_at(parser, ")")) {
        do {
            term_list_push(types, parse_type(parser));
        } while (jtv_accept(parser, ","));
    }
    jtv_expect(parser, ")");
}

static const char *parse_type_name(JtvParser *parser) {
    static const char *const names[] = {"Int",    "Float",    "Rational", "Complex", "Hex",
                                        "Binary", "Symbolic", "Bool",     "String",  "Unit"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (jtv_accept(parser, names[i])) {
            return names[i];
        }
    }
    jtv_unexpected(parser, "a type",
                   "the types are Int, Float, Rational, Complex, Hex, Binary, Symbolic, Bool, "
                   "String, Unit, List<T> and (T, U)");
    return "";
}

// type = name | "List" "<" type ">" | "(" types | "Fn" "(" types "->" type
static Term *parse_type(JtvParser *parser) {
    const Span first = parser->token.span;
    if (!jtv_enter(parser)) {
        return placeholder(parser);
    }
    TermList inner = {0};
    const char *name = "";
    if (jtv_accept(parser, "List")) {
        name = "List";
        jtv_expect(parser, "<");
        term_list_push(&inner, parse_type(parser));
        jtv_expect(parser, ">");
    } else if (jtv_accept(parser, "Fn")) {
        name = "Fn";
        jtv_expect(parser, "(");
        parse_types(parser, &inner);
        jtv_expect(parser, "->");
        term_list_push(&inner, parse_type(parser));
    } else if (jtv_accept(parser, "(")) {
        parse_types(parser, &inner);
        if (inner.count < 2) {
            jtv_syntax_error(parser, first, "a tuple type has two or more parts", NULL);
        }
    } else {
        name = parse_type_name(parser);
    }
    program_leave_nesting(parser->program);
    Term *type = jtv_node_of(parser, JTV_TYPE, first.start, &inner);
    type->name = name;
    return type;
}

// parameter = name [":" type]
static Term *parse_parameter(JtvParser *parser) {
    const uint32_t start = parser->token.span.start;
    const char *name = jtv_expect_name(parser, "a parameter's name");
    const Term *type = jtv_accept(parser, ":") ? parse_type(parser) : NULL;
    Term *parameter = jtv_node(parser, JTV_PARAMETER, start, type != NULL, &type);
    parameter->name = name;
    return parameter;
}

// signature = "(" [parameter {"," parameter}] ")" [":" type]
void jtv_parse_signature(JtvParser *parser, const Term **parameters, const Term **result) {
    const Span opening = parser->token.span;
    TermList list = {0};
    jtv_expect(parser, "(");
    if (!jtv_at(parser, ")")) {
        do {
            term_list_push(&list, parse_parameter(parser));
        } while (jtv_accept(parser, ","));
    }
    jtv_expect_closing(parser, ")", opening);
    *parameters = jtv_node_of(parser, JTV_PARAMETERS, opening.start, &list);
    *result = jtv_accept(parser, ":") ? parse_type(parser) : NULL;
    if (jtv_at(parser, "->")) {
        jtv_unexpected(parser, "'{'", "the result type follows a colon: fn f(): Int");
    } else if (jtv_at(parser, "@pure") || jtv_at(parser, "@total")) {
        jtv_unexpected(parser, "'{'", "a marker comes before fn");
    }
}
