// Files, and the helpers of the whole parser.
#include "semantics/railway/parser.h"

bool railway_accept(RailwayParser *parser, const char *spelling) {
    const bool found = railway_at(parser, spelling);
    if (found) {
        railway_advance(parser);
    }
    return found;
}

static void end_text(RailwayParser *parser) {
    parser->token.kind = RAILWAY_TOKEN_END;
    parser->token.spelling = "";
}

void railway_reject(RailwayParser *parser, const char *kind, Span span, const char *message,
                    const char *hint) {
    if (!program_failed(parser->program)) {
        program_report(parser->program, SEVERITY_ERROR, kind, span, "%s", message)->hint = hint;
    }
    end_text(parser);
}

void railway_unexpected(RailwayParser *parser, const char *wanted, const char *hint) {
    enum { LONGEST_SHOWN = 40 };
    if (program_failed(parser->program)) {
        end_text(parser);
        return;
    }
    Text message = {0};
    Span span = parser->token.span;
    text_format(&message, "expected %s, but found ", wanted);
    if (parser->token.kind == RAILWAY_TOKEN_END) {
        text_append(&message, "the end of the file");
        span = (Span){parser->previous.start, parser->previous.start};
    } else if (parser->token.kind == RAILWAY_TOKEN_LINE_END) {
        text_append(&message, "the end of the line");
    } else if (parser->token.kind == RAILWAY_TOKEN_STRING) {
        text_append(&message, "a string");
    } else {
        text_append(&message, "'");
        const size_t start = message.length;
        text_append_bytes(&message, railway_token_text(parser), railway_token_length(parser));
        text_shorten(&message, start, LONGEST_SHOWN);
        text_append(&message, "'");
    }
    railway_reject(parser, RAILWAY_PARSING_ERROR, span, text_string(&message), hint);
    text_free(&message);
}

void railway_refuse_parallel(RailwayParser *parser, const char *what) {
    railway_reject(
        parser, "unsupported", parser->token.span,
        arena_format(&parser->program->arena,
                     "%s belongs to Railway's threads, which are outside these semantics", what),
        "the rules cover the sequential language: no parallel call, barrier, mutex or "
        "TID");
}

void railway_expect(RailwayParser *parser, const char *spelling) {
    if (railway_accept(parser, spelling) || program_failed(parser->program)) {
        return;
    }
    const char *hint = NULL;
    if (railway_at(parser, "=")) {
        hint = "to compare two numbers, write ==";
    } else if (parser->token.kind == RAILWAY_TOKEN_LINE_END && strchr(")]", *spelling) != NULL) {
        hint = "a statement goes on to the next line only after a backslash";
    }
    railway_unexpected(parser, arena_format(&parser->program->arena, "'%s'", spelling), hint);
}

void railway_expect_line_end(RailwayParser *parser) {
    if (parser->token.kind == RAILWAY_TOKEN_LINE_END) {
        railway_advance(parser);
    } else {
        railway_unexpected(parser, "the end of the line",
                           railway_at(parser, "{") ? "a block has no braces: a word such as fi, "
                                                     "pool or rof closes it"
                                                   : NULL);
    }
}

bool railway_enter_nesting(RailwayParser *parser) {
    const bool entered = program_enter_nesting(parser->program, parser->token.span);
    if (!entered) {
        end_text(parser);
    }
    return entered;
}

Term *railway_node(RailwayParser *parser, RailwayConstructor constructor, Span start,
                   const char *name, size_t count, const Term *const *children) {
    Term *term = program_term(parser->program, (int)constructor, span_join(start, parser->previous),
                              count, children);
    term->name = name;
    return railway_set_flags(term);
}

Term *railway_implied_number(RailwayParser *parser, int64_t number) {
    Term *term = railway_node(parser, RAILWAY_LITERAL, parser->previous, NULL, 0, NULL);
    term->value = value_integer(number);
    return term;
}

// name = ["."] NAME
const char *railway_parse_name(RailwayParser *parser) {
    const bool mono = railway_accept(parser, ".");
    if (parser->token.kind != RAILWAY_TOKEN_NAME) {
        railway_unexpected(parser, "a name",
                           parser->token.kind == RAILWAY_TOKEN_KEYWORD ? "that word is reserved"
                                                                       : NULL);
        return "";
    }
    const size_t length = railway_token_length(parser);
    const size_t prefix_length = strlen(parser->prefix);
    char *name = arena_allocate(&parser->program->arena, mono + prefix_length + length + 1);
    name[0] = '.';
    memcpy(name + mono, parser->prefix, prefix_length + 1);
    memcpy(name + mono + prefix_length, railway_token_text(parser), length);
    railway_advance(parser);
    return name;
}

// names = "(" [name {"," name}] ")"
Term *railway_parse_names(RailwayParser *parser) {
    const Span start = parser->token.span;
    TermList names = {0};
    railway_expect(parser, "(");
    for (bool more = !railway_at(parser, ")"); more; more = railway_accept(parser, ",")) {
        const Span first = parser->token.span;
        if (parser->token.kind == RAILWAY_TOKEN_NUMBER || railway_at(parser, "[")) {
            railway_unexpected(parser, "a name", "only variables are passed: let one hold this");
        }
        const char *name = railway_parse_name(parser);
        term_list_push(&names, railway_node(parser, RAILWAY_NAME, first, name, 0, NULL));
    }
    if (!railway_accept(parser, ")")) {
        railway_unexpected(parser, "',' or ')'", "this list holds only the names of variables");
    }
    Term *term = railway_node(parser, RAILWAY_NAMES, start, NULL, names.count, names.at);
    term_list_free(&names);
    return term;
}

Term *railway_parse_string(RailwayParser *parser) {
    Term *term = program_term(parser->program, RAILWAY_TEXT, parser->token.span, 0, NULL);
    if (parser->token.kind != RAILWAY_TOKEN_STRING) {
        railway_unexpected(parser, "a string in quotes", NULL);
        return term;
    }
    const Value text =
        value_text(VALUE_STRING, railway_token_text(parser) + 1, railway_token_length(parser) - 2);
    term->value = arena_keep(&parser->program->arena, text);
    value_release(text);
    railway_advance(parser);
    return term;
}

// import = "import" STRING ["as" name]
static Term *parse_import(RailwayParser *parser) {
    const Span start = parser->token.span;
    railway_advance(parser);
    const Value path = railway_parse_string(parser)->value;
    const char *alias = railway_accept(parser, "as") ? railway_parse_name(parser) : NULL;
    Term *term = railway_node(parser, RAILWAY_IMPORT, start, alias, 0, NULL);
    term->value = path;
    return term;
}

// function = "func" name names names NEWLINE block "return" names
static Term *parse_function(RailwayParser *parser) {
    const RailwayToken opening = parser->token;
    railway_advance(parser);
    const char *name = railway_parse_name(parser);
    const Term *parts[RAILWAY_RESULTS + 1];
    parts[RAILWAY_BORROWED] = railway_parse_names(parser);
    if (!railway_at(parser, "(")) {
        railway_unexpected(parser, "'('",
                           "a function has two lists of parameters: func f(borrowed)(stolen)");
    }
    parts[RAILWAY_STOLEN] = railway_parse_names(parser);
    railway_expect_line_end(parser);
    parts[RAILWAY_BODY] = railway_parse_block(parser);
    const Span closing = parser->token.span;
    railway_close_block(parser, "return", opening);
    Term *results = railway_parse_names(parser);
    results->span.start = closing.start;
    parts[RAILWAY_RESULTS] = results;
    return railway_node(parser, RAILWAY_FUNCTION, opening.span, name, RAILWAY_RESULTS + 1, parts);
}

// file = {(import | global | function) NEWLINE}
static Term *parse_items(RailwayParser *parser) {
    const Span start = parser->token.span;
    TermList items = {0};
    while (parser->token.kind != RAILWAY_TOKEN_END) {
        if (railway_at(parser, "import")) {
            term_list_push(&items, parse_import(parser));
        } else if (railway_at(parser, "global")) {
            term_list_push(&items, railway_parse_binding(parser, RAILWAY_GLOBAL));
        } else if (railway_at(parser, "func")) {
            term_list_push(&items, parse_function(parser));
        } else {
            railway_unexpected(parser, "func, global or import",
                               "statements stand in a function: func main(argv)() … return ()");
        }
        railway_expect_line_end(parser);
    }
    Term *file = program_term(parser->program, RAILWAY_FILE,
                              items.count == 0 ? start : span_join(start, parser->previous),
                              items.count, items.at);
    term_list_free(&items);
    return file;
}

Term *railway_parse_file(Program *program, const Source *source, const char *prefix) {
    RailwayParser parser = {.program = program, .source = source, .prefix = prefix};
    railway_advance(&parser);
    return parse_items(&parser);
}

// Every statement has a keyword or an update symbol that no expression has.
static bool holds_statement(RailwayParser ahead) {
    for (; ahead.token.kind != RAILWAY_TOKEN_END; railway_advance(&ahead)) {
        if (ahead.token.kind == RAILWAY_TOKEN_KEYWORD && !railway_at(&ahead, "to") &&
            !railway_at(&ahead, "by") && !railway_at(&ahead, "tensor")) {
            return true;
        }
        for (size_t i = 0; i < RAILWAY_OPERATOR_COUNT; i++) {
            if (railway_operators[i].update != NULL &&
                railway_at(&ahead, railway_operators[i].update)) {
                return true;
            }
        }
    }
    return false;
}

// Text from the command line may also be bare statements, or one expression.
static Term *parse_inline(RailwayParser *parser) {
    if (parser->token.kind == RAILWAY_TOKEN_END || railway_at(parser, "func") ||
        railway_at(parser, "global") || railway_at(parser, "import")) {
        return parse_items(parser);
    }
    Term *term;
    if (holds_statement(*parser)) {
        term = railway_parse_block(parser);
    } else {
        term = railway_parse_expression(parser);
        railway_expect_line_end(parser);
    }
    if (parser->token.kind != RAILWAY_TOKEN_END) {
        railway_unexpected(parser, "the end of the text", NULL);
    }
    return term;
}

void railway_parse(Program *program) {
    const bool inline_text = program->options.inline_text;
    RailwayParser parser = {
        .program = program, .source = program->source, .prefix = "", .semicolons = inline_text};
    railway_advance(&parser);
    program->root = inline_text ? parse_inline(&parser) : parse_items(&parser);
}
