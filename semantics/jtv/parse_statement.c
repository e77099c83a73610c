// Statements, definitions and whole programs.
#include "semantics/jtv/parser.h"

#include <string.h>

typedef enum Level { LEVEL_PROGRAM, LEVEL_MODULE, LEVEL_BLOCK } Level;

static Term *parse_sequence(JtvParser *parser, Level level, uint32_t start);

static Term *named(Term *term, const char *name) {
    term->name = name;
    return term;
}

static Term *wrap(JtvParser *parser, JtvConstructor constructor, uint32_t start,
                  const Term *child) {
    return jtv_node(parser, constructor, start, 1, &child);
}

static Term *nothing(JtvParser *parser) {
    return jtv_node(parser, JTV_SKIP, parser->previous_end, 0, NULL);
}

static JtvToken following_token(JtvParser *parser) {
    return jtv_next_token(parser->program, parser->token.span.end);
}

static bool is_assigning(const JtvParser *parser, JtvToken token) {
    return jtv_token_is(parser, token, "=") || jtv_token_is(parser, token, "+=") ||
           jtv_token_is(parser, token, "-=");
}

// `skip` is not reserved, so it is the statement only where it can be nothing else.
static bool at_skip(JtvParser *parser) {
    if (!jtv_at(parser, "skip")) {
        return false;
    }
    const JtvToken next = following_token(parser);
    return !is_assigning(parser, next) && !jtv_token_is(parser, next, "(") &&
           !jtv_token_is(parser, next, ".");
}

// block = "{" sequence "}"
static Term *parse_block(JtvParser *parser, Level level) {
    const Span opening = parser->token.span;
    jtv_expect(parser, "{");
    if (!jtv_enter(parser)) {
        return nothing(parser);
    }
    Term *body = parse_sequence(parser, level, opening.start);
    program_leave_nesting(parser->program);
    jtv_expect_closing(parser, "}", opening);
    return body;
}

// "if" condition block ["else" block]
static Term *parse_if(JtvParser *parser, uint32_t start) {
    const Term *children[3];
    children[0] = jtv_parse_condition(parser);
    children[1] = parse_block(parser, LEVEL_BLOCK);
    const bool has_else = jtv_accept(parser, "else");
    if (has_else && jtv_at(parser, "if")) {
        jtv_unexpected(parser, "'{'", "JtV has no else if: write else { if … }");
    }
    children[2] = has_else ? parse_block(parser, LEVEL_BLOCK) : nothing(parser);
    return jtv_node(parser, JTV_IF, start, 3, children);
}

// "while" condition block
static Term *parse_while(JtvParser *parser, uint32_t start) {
    const Term *condition = jtv_parse_condition(parser);
    const Term *body = parse_block(parser, LEVEL_BLOCK);
    return jtv_node(parser, JTV_WHILE, start, 2, (const Term *[]){condition, body});
}

// "for" name "in" data [".." data [".." data]] block
static Term *parse_for(JtvParser *parser, uint32_t start) {
    const char *name = jtv_expect_name(parser, "the loop variable");
    jtv_expect(parser, "in");
    TermList children = {0};
    do {
        term_list_push(&children, jtv_parse_data(parser));
    } while (children.count < 3 && jtv_accept(parser, ".."));
    const JtvConstructor constructor = children.count == 1 ? JTV_FOR_LIST : JTV_FOR_RANGE;
    term_list_push(&children, parse_block(parser, LEVEL_BLOCK));
    return named(jtv_node_of(parser, constructor, start, &children), name);
}

// A line break ends nothing, so what follows `return` is its operand if it can be.
static bool at_return_operand(JtvParser *parser) {
    if (parser->token.kind != JTV_TOKEN_NAME) {
        return jtv_at_expression(parser);
    }
    const char *gap = parser->program->source->text + parser->previous_end;
    const bool new_line =
        memchr(gap, '\n', parser->token.span.start - parser->previous_end) != NULL;
    return !is_assigning(parser, following_token(parser)) && !(new_line && at_skip(parser));
}

// "return" [data]
static Term *parse_return(JtvParser *parser, uint32_t start) {
    parser->saw_return = true;
    if (at_return_operand(parser)) {
        return wrap(parser, JTV_RETURN, start, jtv_parse_data(parser));
    }
    Term *unit = jtv_node(parser, JTV_LITERAL, start, 0, NULL);
    unit->value = value_unit();
    return wrap(parser, JTV_RETURN, start, unit);
}

// "print" arguments
static Term *parse_print(JtvParser *parser, uint32_t start) {
    Term *print = jtv_parse_arguments(parser, JTV_PRINT, start);
    if (print->count == 0) {
        jtv_syntax_error(parser, print->span, "print needs at least one argument",
                         "print(\"\") writes an empty line");
    }
    return print;
}

// The static checks, not the grammar, keep other statements out of the block.
static Term *parse_reversal_block(JtvParser *parser) {
    const bool outer = parser->in_reversal;
    parser->in_reversal = true;
    Term *body = parse_block(parser, LEVEL_BLOCK);
    parser->in_reversal = outer;
    return body;
}

static Term *parse_token_use(JtvParser *parser, JtvConstructor constructor, uint32_t start) {
    const char *token = jtv_expect_name(parser, "a token's name");
    return named(jtv_node(parser, constructor, start, 0, NULL), token);
}

// "reverse" (block | name)
static Term *parse_reverse(JtvParser *parser, uint32_t start) {
    return jtv_at(parser, "{") ? wrap(parser, JTV_REVERSE, start, parse_reversal_block(parser))
                               : parse_token_use(parser, JTV_UNDO, start);
}

// "abandon" name
static Term *parse_abandon(JtvParser *parser, uint32_t start) {
    return parse_token_use(parser, JTV_ABANDON, start);
}

// "reversible" block ["->" name]
static Term *parse_reversible(JtvParser *parser, uint32_t start) {
    const Term *body = parse_reversal_block(parser);
    const char *token = jtv_accept(parser, "->") ? jtv_expect_name(parser, "a token's name") : NULL;
    return named(wrap(parser, token == NULL ? JTV_REVERSIBLE_PLAIN : JTV_REVERSIBLE, start, body),
                 token);
}

// A condition may be stored only when it starts with "(" or "!(".
static Term *parse_right_side(JtvParser *parser) {
    const JtvToken first = jtv_at(parser, "!") ? following_token(parser) : parser->token;
    return jtv_token_is(parser, first, "(") ? jtv_parse_condition(parser) : jtv_parse_data(parser);
}

// name "=" right-side | name ("+=" | "-=") data | path arguments
static Term *parse_named_statement(JtvParser *parser, uint32_t start) {
    const char *name = jtv_expect_path(parser, "a name");
    if (jtv_at(parser, "(") || strchr(name, '.') != NULL) {
        return named(jtv_parse_arguments(parser, JTV_INVOKE, start), name);
    }
    if (jtv_accept(parser, "=")) {
        return named(wrap(parser, JTV_ASSIGN, start, parse_right_side(parser)), name);
    }
    const bool minus = jtv_at(parser, "-=");
    if (!minus && !jtv_at(parser, "+=")) {
        const bool declares = strcmp(name, "let") == 0 || strcmp(name, "var") == 0;
        jtv_unexpected(parser, "'='", declares ? "JtV has no declarations: write x = e" : NULL);
    } else if (!parser->in_reversal) {
        jtv_syntax_error(parser, parser->token.span, "+= and -= belong inside a reverse block",
                         minus ? "write x = x + -e" : "write x = x + e");
    }
    jtv_advance(parser);
    Term *update = named(wrap(parser, JTV_UPDATE, start, jtv_parse_data(parser)), name);
    update->detail = minus ? JTV_UPDATE_MINUS : 0;
    return update;
}

static bool at_definition(const JtvParser *parser) {
    return jtv_at(parser, "fn") || jtv_at(parser, "@pure") || jtv_at(parser, "@total");
}

static void refuse_extension(JtvParser *parser) {
    static const char *const extensions[] = {"@echo", "@epi", "extern"};
    for (size_t i = 0; i < sizeof extensions / sizeof *extensions; i++) {
        if (jtv_at(parser, extensions[i]) && !program_failed(parser->program)) {
            program_report(parser->program, SEVERITY_ERROR, "unsupported", parser->token.span,
                           "%s%s is an extension outside the semantics of JtV", extensions[i],
                           *extensions[i] == '@' ? "" : " coproc");
            parser->token.kind = JTV_TOKEN_END;
        }
    }
}

static Term *parse_statement(JtvParser *parser) {
    static const struct {
        const char *word;
        Term *(*parse)(JtvParser *parser, uint32_t start);
    } forms[] = {{"if", parse_if},           {"while", parse_while},
                 {"for", parse_for},         {"return", parse_return},
                 {"print", parse_print},     {"reverse", parse_reverse},
                 {"abandon", parse_abandon}, {"reversible", parse_reversible}};
    const uint32_t start = parser->token.span.start;
    if (at_skip(parser)) {
        jtv_advance(parser);
        return jtv_node(parser, JTV_SKIP, start, 0, NULL);
    }
    if (parser->token.kind == JTV_TOKEN_NAME) {
        return parse_named_statement(parser, start);
    }
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        if (jtv_accept(parser, forms[i].word)) {
            return forms[i].parse(parser, start);
        }
    }
    if (jtv_at(parser, "{")) {
        return parse_block(parser, LEVEL_BLOCK);
    }
    refuse_extension(parser);
    const bool declaration =
        at_definition(parser) || jtv_at(parser, "module") || jtv_at(parser, "import");
    jtv_unexpected(parser, "a statement",
                   declaration ? "a function stands at the top level or in a module, and a module "
                                 "or an import at the top level"
                               : NULL);
    return nothing(parser);
}

// definition = {"@pure" | "@total"} "fn" name signature block
static Term *parse_definition(JtvParser *parser, uint32_t start) {
    JtvPurity purity = JTV_UNMARKED;
    while (jtv_at(parser, "@pure") || jtv_at(parser, "@total")) {
        purity = jtv_at(parser, "@pure") ? JTV_PURE : JTV_TOTAL;
        jtv_advance(parser);
    }
    refuse_extension(parser);
    jtv_expect(parser, "fn");
    const char *name = jtv_expect_name(parser, "a function's name");
    const Term *children[3];
    jtv_parse_signature(parser, &children[JTV_DEFINE_PARAMETERS], &children[JTV_DEFINE_RESULT]);
    children[JTV_DEFINE_BODY] = parse_block(parser, LEVEL_BLOCK);
    const size_t count = children[JTV_DEFINE_RESULT] == NULL ? 2 : 3;
    Term *definition = named(jtv_node(parser, JTV_DEFINE, start, count, children), name);
    definition->detail = (uint16_t)purity;
    return definition;
}

// "import" path ["as" name]
static Term *parse_import(JtvParser *parser, uint32_t start) {
    const char *path = jtv_expect_path(parser, "a module's name");
    const Term *alias = NULL;
    if (jtv_accept(parser, "as")) {
        const char *name = jtv_expect_name(parser, "a name");
        alias = named(jtv_node(parser, JTV_ALIAS, start, 0, NULL), name);
    }
    return named(jtv_node(parser, JTV_IMPORT, start, alias != NULL, &alias), path);
}

// item = "module" name block | import | definition | statement
static Term *parse_item(JtvParser *parser, Level level) {
    const uint32_t start = parser->token.span.start;
    if (level == LEVEL_BLOCK) {
        return parse_statement(parser);
    }
    if (level == LEVEL_PROGRAM && jtv_accept(parser, "module")) {
        const char *name = jtv_expect_name(parser, "a module's name");
        return named(wrap(parser, JTV_MODULE, start, parse_block(parser, LEVEL_MODULE)), name);
    }
    if (level == LEVEL_PROGRAM && jtv_accept(parser, "import")) {
        return parse_import(parser, start);
    }
    if (at_definition(parser)) {
        return parse_definition(parser, start);
    }
    parser->saw_return = false;
    Term *statement = parse_statement(parser);
    return parser->saw_return ? wrap(parser, JTV_TOP, start, statement) : statement;
}

// sequence = {item | ";"}, nested to the right. An empty one is skip.
static Term *parse_sequence(JtvParser *parser, Level level, uint32_t start) {
    TermList items = {0};
    while (parser->token.kind != JTV_TOKEN_END &&
           (level == LEVEL_PROGRAM || !jtv_at(parser, "}"))) {
        if (!jtv_accept(parser, ";")) {
            term_list_push(&items, parse_item(parser, level));
        }
    }
    Term *rest = items.count == 0 ? jtv_node(parser, JTV_SKIP, start, 0, NULL)
                                  : (Term *)items.at[--items.count];
    while (items.count > 0) {
        const Term *first = items.at[--items.count];
        rest = program_term(parser->program, JTV_SEQ, span_join(first->span, rest->span), 2,
                            (const Term *[]){first, rest});
    }
    term_list_free(&items);
    return rest;
}

static JtvParser start_parser(Program *program) {
    return (JtvParser){.program = program, .token = jtv_next_token(program, 0)};
}

// Text given with -e is an expression unless it starts as only a statement can. One that starts
// with a name or a call is a program if something other than an operator follows.
static bool is_lone_expression(const Program *program) {
    Program trial = {.language = program->language, .source = program->source};
    JtvParser parser = start_parser(&trial);
    bool lone = jtv_at_expression(&parser) && !at_skip(&parser) &&
                !is_assigning(&parser, following_token(&parser));
    if (lone) {
        const Term *term = jtv_parse_condition(&parser);
        lone = term->name == NULL ||
               (parser.token.kind == JTV_TOKEN_END &&
                (term->constructor == JTV_VARIABLE || strcmp(term->name, "input") != 0));
    }
    arena_free(&trial.arena);
    return lone;
}

void jtv_parse(Program *program) {
    const bool expression = program->options.inline_text && is_lone_expression(program);
    JtvParser parser = start_parser(program);
    program->root =
        expression ? jtv_parse_condition(&parser) : parse_sequence(&parser, LEVEL_PROGRAM, 0);
    if (parser.token.kind != JTV_TOKEN_END) {
        jtv_unexpected(&parser, "the end of the expression", NULL);
    }
}
