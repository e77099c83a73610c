#include "semantics/core/scanner.h"
#include "semantics/ctl/syntax.h"

#include <string.h>

#define NO_COMPOUND_ASSIGNMENT "CTL has no compound assignment: for x += e, write x = x + e"
#define NO_LOGIC "a condition is one comparison; nest ifs, or use else if, to combine them"

static const Lexicon lexicon = {
    .reserved_words = (const char *const[]){"fn", "let", "mut", "i64", "if", "else", "while",
                                            "break", "continue", "return", "true", "false", NULL},
    // Those from "<<=" to "||" are Rust's alone, and are here so that they can be explained.
    .symbols =
        (const char *const[]){"<<=", ">>=", "+=", "-=", "*=", "/=", "%=", "/*", "&&", "||", "<<",
                              ">>",  "<=",  ">=", "==", "!=", "->", "+",  "-",  "*",  "/",  "%",
                              "<",   ">",   "=",  "(",  ")",  "{",  "}",  ",",  ":",  ";",  NULL},
    .comment = "//",
    .hints =
        (const ScannerHint[]){
            {"<<=", NO_COMPOUND_ASSIGNMENT},
            {">>=", NO_COMPOUND_ASSIGNMENT},
            {"+=", NO_COMPOUND_ASSIGNMENT},
            {"-=", NO_COMPOUND_ASSIGNMENT},
            {"*=", NO_COMPOUND_ASSIGNMENT},
            {"/=", NO_COMPOUND_ASSIGNMENT},
            {"%=", NO_COMPOUND_ASSIGNMENT},
            {"&&", NO_LOGIC},
            {"||", NO_LOGIC},
            {"/*", "CTL has only comments that start with //"},
            {"=", "to compare two values, write =="},
            {"else", "an else follows the closing brace of an if"},
            {"!", "CTL has no ! and no macros: turn the comparison round, and write print(e);"},
            {"#", "CTL has no attributes, and a comment starts with //"},
            {"\"", "CTL has no strings: every value is an i64"},
            {".", "CTL has no fractions, ranges or methods: every value is an i64"},
            {NULL, NULL},
        },
};

typedef struct Parser {
    Scanner scanner;
    // The latest 9223372036854775808 with its minus signs so far. Rust wants an odd number of them.
    const Term *least;
    size_t least_signs;
    TermList print_statements; // Which function they call is known only at the end of the file.
} Parser;

static const Term *expression(Parser *parser);
static const Term *block(Parser *parser);

static bool at_end(const Scanner *scanner) {
    return scanner->token.kind == LEXEME_END;
}

static Term *literal(Scanner *scanner, uint32_t start, Value value) {
    Term *term = scanner_term(scanner, CTL_LITERAL, start, 0, NULL);
    term->value = value;
    return term;
}

static Term *named(Term *term, const char *name) {
    term->name = name;
    return term;
}

static void report_too_large(Scanner *scanner, Span span) {
    scanner_error(scanner, span, "this number does not fit in an i64",
                  "an i64 is from -9223372036854775808 to 9223372036854775807");
}

static void require_no_unsigned_least(Parser *parser) {
    if (parser->least != NULL && parser->least_signs % 2 == 0) {
        report_too_large(&parser->scanner, parser->least->span);
    }
}

static const Term *number(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    const Span span = scanner->token.span;
    const char *digits = scanner_text(scanner);
    int64_t word = 0;
    if (digits[strspn(digits, "0123456789")] != '\0') {
        scanner_error(scanner, span, "this is not a number",
                      "a number is decimal digits alone, without '_', a prefix or a suffix");
    } else if (!ctl_read_integer(digits, true, &word)) {
        report_too_large(scanner, span);
    }
    scanner_advance(scanner);
    if (word != INT64_MIN) {
        return literal(scanner, span.start, value_integer(-word));
    }
    require_no_unsigned_least(parser);
    parser->least_signs = 0;
    return parser->least = literal(scanner, span.start, value_integer(word));
}

// Takes the comma after an item of a list in brackets. False if there is none.
static bool list_goes_on(Scanner *scanner) {
    if (!scanner_at(scanner, ",") && !scanner_at(scanner, ")") && !at_end(scanner)) {
        scanner_unexpected(scanner, "',' or ')'", NULL);
    }
    return scanner_accept(scanner, ",");
}

// call = NAME "(" [expression {"," expression} [","]] ")"
static const Term *call(Parser *parser, const char *name, uint32_t start) {
    Scanner *scanner = &parser->scanner;
    const Span opening = scanner->token.span;
    TermList arguments = {0};
    scanner_expect(scanner, "(");
    for (bool more = true; more && !at_end(scanner) && !scanner_at(scanner, ")");) {
        term_list_push(&arguments, expression(parser));
        more = list_goes_on(scanner);
    }
    scanner_expect_closing(scanner, ")", opening);
    return named(scanner_term_of(scanner, CTL_CALL, start, &arguments), name);
}

static const Term *bracketed(Parser *parser) {
    const Span opening = parser->scanner.token.span;
    scanner_expect(&parser->scanner, "(");
    const Term *inner = expression(parser);
    scanner_expect_closing(&parser->scanner, ")", opening);
    return inner;
}

// primary = DIGITS | "true" | "false" | NAME | call | "(" expression ")"
static const Term *primary(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    const uint32_t start = scanner->token.span.start;
    if (scanner->token.kind == LEXEME_NUMBER) {
        return number(parser);
    }
    if (scanner->token.kind == LEXEME_NAME) {
        const char *name = scanner_expect_name(scanner, "a name");
        return scanner_at(scanner, "(")
                   ? call(parser, name, start)
                   : named(scanner_term(scanner, CTL_VARIABLE, start, 0, NULL), name);
    }
    if (scanner_at(scanner, "(")) {
        return bracketed(parser);
    }
    const bool truth = scanner_accept(scanner, "true");
    if (!truth && !scanner_accept(scanner, "false")) {
        scanner_unexpected(scanner, "an expression", NULL);
    }
    return literal(scanner, start, value_boolean(truth));
}

// unary = "-" unary | primary
static const Term *unary(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    const uint32_t start = scanner->token.span.start;
    if (!scanner_at(scanner, "-") || !scanner_enter(scanner)) {
        return primary(parser);
    }
    scanner_advance(scanner);
    const Term *operand = unary(parser);
    program_leave_nesting(scanner->program);
    const bool of_least = operand == parser->least;
    const Term *term = of_least && parser->least_signs++ == 0
                           ? literal(scanner, start, operand->value)
                           : scanner_term(scanner, CTL_NEGATE, start, 1, &operand);
    parser->least = of_least ? term : parser->least;
    return term;
}

static bool accept_operator(Scanner *scanner, CtlLevel level, CtlOperator *operation) {
    for (*operation = CTL_ADD; *operation < CTL_OPERATOR_COUNT; ++*operation) {
        if (ctl_operator_level(*operation) == level &&
            scanner_accept(scanner, ctl_operator_symbols[*operation])) {
            return true;
        }
    }
    return false;
}

// shift = sum {("<<" | ">>") sum}    sum = product {("+" | "-") product}
// product = unary {("*" | "/" | "%") unary}
static const Term *chain(Parser *parser, CtlLevel level) {
    if (level == CTL_LEVEL_UNARY) {
        return unary(parser);
    }
    const uint32_t start = parser->scanner.token.span.start;
    const Term *left = chain(parser, level + 1);
    for (CtlOperator operation; accept_operator(&parser->scanner, level, &operation);) {
        const Term *operands[] = {left, chain(parser, level + 1)};
        Term *term = scanner_term(&parser->scanner, CTL_BINARY, start, 2, operands);
        term->detail = (uint16_t)operation;
        left = term;
    }
    return left;
}

static CtlComparison comparison_at(const Scanner *scanner) {
    CtlComparison comparison = CTL_EQUAL;
    while (comparison < CTL_COMPARISON_COUNT &&
           !scanner_at(scanner, ctl_comparison_symbols[comparison])) {
        comparison++;
    }
    return comparison;
}

// expression = shift [COMPARISON shift]. The static checks keep conditions and numbers apart.
static const Term *expression(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    const uint32_t start = scanner->token.span.start;
    if (!scanner_enter(scanner)) {
        return literal(scanner, start, value_integer(0));
    }
    const Term *result = chain(parser, CTL_LEVEL_SHIFT);
    const CtlComparison comparison = comparison_at(scanner);
    if (comparison != CTL_COMPARISON_COUNT) {
        scanner_advance(scanner);
        const Term *operands[] = {result, chain(parser, CTL_LEVEL_SHIFT)};
        Term *term = scanner_term(scanner, CTL_COMPARE, start, 2, operands);
        term->detail = (uint16_t)comparison;
        result = term;
        if (comparison_at(scanner) != CTL_COMPARISON_COUNT) {
            scanner_error(scanner, scanner->token.span, "comparisons cannot be chained", NO_LOGIC);
        }
    }
    program_leave_nesting(scanner->program);
    return result;
}

// A missing semicolon is shown where it belongs, which is seldom where the next token is.
static void semicolon(Scanner *scanner) {
    if (scanner->token.starts_line && !scanner_at(scanner, ";")) {
        scanner_error(scanner, (Span){scanner->previous_end, scanner->previous_end},
                      "expected ';' at the end of this statement", NULL);
    }
    scanner_expect(scanner, ";");
}

static const char *new_name(Scanner *scanner, const char *role) {
    if (scanner_at(scanner, "_")) {
        scanner_unexpected(scanner, role, "a name may start with '_', but needs more after it");
    }
    return scanner_expect_name(scanner, role);
}

static void require(Scanner *scanner, const char *text, const char *hint) {
    if (!scanner_accept(scanner, text)) {
        scanner_unexpected(scanner, arena_format(&scanner->program->arena, "'%s'", text), hint);
    }
}

static void type(Scanner *scanner) {
    require(scanner, "i64", "i64 is the only type");
}

// let = "let" "mut" NAME ":" "i64" "=" expression ";"
static const Term *let(Parser *parser, uint32_t start) {
    static const char form[] = "a variable is declared as in let mut x: i64 = 0;";
    Scanner *scanner = &parser->scanner;
    require(scanner, "mut", form);
    const char *name = new_name(scanner, "a variable's name");
    require(scanner, ":", form);
    type(scanner);
    require(scanner, "=", form);
    const Term *initialiser = expression(parser);
    semicolon(scanner);
    return named(scanner_term(scanner, CTL_LET, start, 1, &initialiser), name);
}

static const Term *condition(Parser *parser) {
    if (!scanner_at(&parser->scanner, "(")) {
        scanner_unexpected(&parser->scanner, "'('", "a condition stands in brackets: (a < b)");
    }
    return bracketed(parser);
}

// if = "if" "(" expression ")" block ["else" (block | if)]
// A chain of else-ifs is read in a loop, so that it does not count as nesting.
static const Term *conditional(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    TermList arms = {0};
    bool has_else;
    do {
        const uint32_t start = scanner->token.span.start;
        scanner_advance(scanner);
        const Term *test = condition(parser);
        const Term *branch = block(parser);
        term_list_push(&arms,
                       scanner_term(scanner, CTL_IF, start, 2, (const Term *[]){test, branch}));
        has_else = scanner_accept(scanner, "else");
    } while (has_else && scanner_at(scanner, "if"));

    const Term *rest;
    if (has_else) {
        rest = block(parser);
    } else {
        Term *skip = scanner_term(scanner, CTL_SKIP, scanner->previous_end, 0, NULL);
        skip->detail = CTL_NO_ELSE;
        rest = skip;
    }
    for (size_t i = arms.count; i-- > 0;) {
        const Term *arm = arms.at[i];
        rest = scanner_term(scanner, CTL_IF, arm->span.start, 3,
                            (const Term *[]){arm->children[0], arm->children[1], rest});
    }
    term_list_free(&arms);
    return rest;
}

// while = "while" "(" expression ")" block
static const Term *while_loop(Parser *parser, uint32_t start) {
    const Term *test = condition(parser);
    const Term *body = block(parser);
    return scanner_term(&parser->scanner, CTL_WHILE, start, 2, (const Term *[]){test, body});
}

// return = "return" [expression] ";"
static const Term *return_statement(Parser *parser, uint32_t start) {
    Scanner *scanner = &parser->scanner;
    const Term *operand = scanner_at(scanner, ";") || scanner_at(scanner, "}")
                              ? literal(scanner, scanner->previous_end, value_unit())
                              : expression(parser);
    semicolon(scanner);
    return scanner_term(scanner, CTL_RETURN, start, 1, &operand);
}

// Explains an expression that stands where a statement must.
static void report_loose_expression(Scanner *scanner, const Term *term) {
    const char *name = term->constructor == CTL_VARIABLE ? term->name : "";
    if (strcmp(name, "loop") == 0 || strcmp(name, "for") == 0) {
        scanner_error(scanner, term->span, "the only loop in CTL is while",
                      "write while (true) { … } or while (i < n) { … }");
    } else if (scanner_at(scanner, "}")) {
        scanner_error(scanner, term->span, "a block cannot end in an expression",
                      term->constructor == CTL_CALL
                          ? "add ';', and put return in front if this is the result"
                          : "to give a result, write return e;");
    } else if (term->constructor == CTL_VARIABLE) {
        scanner_unexpected(scanner, "'=' or '('", NULL);
    } else {
        scanner_error(scanner, term->span, "of all expressions, only a call can be a statement",
                      term->constructor == CTL_COMPARE ? "to assign, write a single =" : NULL);
    }
}

// NAME "=" expression ";" | call ";"
static const Term *assignment_or_call(Parser *parser, uint32_t start) {
    Scanner *scanner = &parser->scanner;
    const bool starts_with_name = scanner->token.kind == LEXEME_NAME;
    const Term *first = expression(parser);
    if (starts_with_name && first->constructor == CTL_VARIABLE && scanner_accept(scanner, "=")) {
        const Term *right = expression(parser);
        semicolon(scanner);
        return named(scanner_term(scanner, CTL_ASSIGN, start, 1, &right), first->name);
    }
    if (!starts_with_name || first->constructor != CTL_CALL || scanner_at(scanner, "}")) {
        report_loose_expression(scanner, first);
        return first;
    }
    semicolon(scanner);
    const Term *statement = scanner_term(scanner, CTL_DISCARD, start, 1, &first);
    if (strcmp(first->name, "print") == 0 && first->count == 1) {
        term_list_push(&parser->print_statements, statement);
    }
    return statement;
}

// statement = let | if | while | return | "break" ";" | "continue" ";" | block | …
static const Term *statement(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    const uint32_t start = scanner->token.span.start;
    if (scanner_accept(scanner, "let")) {
        return let(parser, start);
    }
    if (scanner_at(scanner, "if")) {
        return conditional(parser);
    }
    if (scanner_accept(scanner, "while")) {
        return while_loop(parser, start);
    }
    if (scanner_accept(scanner, "return")) {
        return return_statement(parser, start);
    }
    if (scanner_at(scanner, "break") || scanner_at(scanner, "continue")) {
        const CtlConstructor jump = scanner_at(scanner, "break") ? CTL_BREAK : CTL_CONTINUE;
        scanner_advance(scanner);
        semicolon(scanner);
        return scanner_term(scanner, (int)jump, start, 0, NULL);
    }
    if (scanner_at(scanner, "{")) {
        const Term *body = block(parser);
        return scanner_term(scanner, CTL_BLOCK, start, 1, &body);
    }
    if (scanner_at(scanner, ";")) {
        scanner_unexpected(scanner, "a statement", "CTL has no empty statement: remove this ';'");
    } else if (scanner_at(scanner, "fn")) {
        scanner_unexpected(scanner, "a statement",
                           "functions do not nest; is a '}' missing before this one?");
    } else if (scanner->token.kind == LEXEME_FIXED && !scanner_at(scanner, "(") &&
               !scanner_at(scanner, "-")) {
        scanner_unexpected(scanner, "a statement", NULL);
    }
    return assignment_or_call(parser, start);
}

// block = "{" {statement} "}". Gives what is inside the braces.
static const Term *block(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    const Span opening = scanner->token.span;
    TermList statements = {0};
    require(scanner, "{", "a body needs braces, even round a single statement");
    if (scanner_enter(scanner)) {
        while (!at_end(scanner) && !scanner_at(scanner, "}")) {
            term_list_push(&statements, statement(parser));
        }
        program_leave_nesting(scanner->program);
    }
    const Term *body = NULL;
    for (size_t i = statements.count; i-- > 0;) {
        const Term *first = statements.at[i];
        body = body == NULL ? first
                            : scanner_term(scanner, CTL_SEQ, first->span.start, 2,
                                           (const Term *[]){first, body});
    }
    term_list_free(&statements);
    scanner_expect_closing(scanner, "}", opening);
    return body == NULL ? scanner_term(scanner, CTL_SKIP, opening.start, 0, NULL) : body;
}

// parameters = "(" [NAME ":" "i64" {"," NAME ":" "i64"} [","]] ")"
static const Term *parameters(Scanner *scanner) {
    const Span opening = scanner->token.span;
    TermList list = {0};
    scanner_expect(scanner, "(");
    for (bool more = true; more && !at_end(scanner) && !scanner_at(scanner, ")");) {
        const uint32_t start = scanner->token.span.start;
        if (scanner_at(scanner, "mut")) {
            scanner_error(scanner, scanner->token.span, "a parameter cannot be mut",
                          "copy it into a variable: let mut p: i64 = p;");
        }
        const char *name = new_name(scanner, "a parameter's name");
        term_list_push(&list, named(scanner_term(scanner, CTL_PARAMETER, start, 0, NULL), name));
        require(scanner, ":", "a parameter is written p: i64");
        type(scanner);
        more = list_goes_on(scanner);
    }
    scanner_expect_closing(scanner, ")", opening);
    return scanner_term_of(scanner, CTL_PARAMETERS, opening.start, &list);
}

// function = "fn" NAME parameters ["->" "i64"] block. Its span is its heading alone.
static const Term *function(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    const uint32_t start = scanner->token.span.start;
    require(scanner, "fn",
            scanner_at(scanner, "/*") ? NULL
                                      : "a file holds only functions, as in fn main() { … }");
    const char *name = new_name(scanner, "a function's name");
    const Term *list = parameters(scanner);
    const bool has_result = scanner_accept(scanner, "->");
    if (has_result) {
        type(scanner);
    }
    const Span heading = {start, scanner->previous_end};
    const Term *body = block(parser);
    Term *term =
        program_term(scanner->program, CTL_FUNCTION, heading, 2, (const Term *[]){list, body});
    term->detail = has_result ? CTL_HAS_RESULT : 0;
    return named(term, name);
}

static void use_built_in_print(const Parser *parser) {
    for (size_t i = 0; i < parser->print_statements.count; i++) {
        Term *print = (Term *)parser->print_statements.at[i];
        print->constructor = CTL_PRINT;
        print->children[0] = print->children[0]->children[0];
    }
}

// file = {function}
static Term *file(Parser *parser) {
    TermList functions = {0};
    bool defines_print = false;
    while (!at_end(&parser->scanner)) {
        const Term *term = function(parser);
        defines_print |= strcmp(term->name, "print") == 0;
        term_list_push(&functions, term);
    }
    if (!defines_print) {
        use_built_in_print(parser);
    }
    return scanner_term_of(&parser->scanner, CTL_PROGRAM, 0, &functions);
}

void ctl_parse_source(Program *program) {
    static const char hint[] = "-e takes one expression, or functions such as fn main() { … }";
    Parser parser = {0};
    Scanner *scanner = &parser.scanner;
    scanner_start(scanner, program, &lexicon);
    if (program->options.inline_text && !at_end(scanner) && !scanner_at(scanner, "fn")) {
        if (scanner_at(scanner, "let") || scanner_at(scanner, "if") ||
            scanner_at(scanner, "while")) {
            scanner_unexpected(scanner, "an expression", hint);
        }
        program->root = (Term *)expression(&parser);
        if (!at_end(scanner)) {
            scanner_unexpected(scanner, "the end of the expression", hint);
        }
    } else {
        program->root = file(&parser);
    }
    require_no_unsigned_least(&parser);
    term_list_free(&parser.print_statements);
}
