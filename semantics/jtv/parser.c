#include "semantics/jtv/parser.h"

#include <string.h>

static const char *text_of(const JtvParser *parser, JtvToken token) {
    return parser->program->source->text + token.span.start;
}

void jtv_advance(JtvParser *parser) {
    parser->previous_end = parser->token.span.end;
    parser->token = jtv_next_token(parser->program, parser->previous_end);
}

bool jtv_token_is(const JtvParser *parser, JtvToken token, const char *text) {
    const size_t length = token.span.end - token.span.start;
    return token.kind != JTV_TOKEN_END && *text_of(parser, token) == *text &&
           strlen(text) == length && memcmp(text_of(parser, token), text, length) == 0;
}

bool jtv_at(const JtvParser *parser, const char *text) {
    return jtv_token_is(parser, parser->token, text);
}

bool jtv_accept(JtvParser *parser, const char *text) {
    const bool found = jtv_at(parser, text);
    if (found) {
        jtv_advance(parser);
    }
    return found;
}

void jtv_syntax_error(JtvParser *parser, Span span, const char *message, const char *hint) {
    if (!program_failed(parser->program)) {
        program_report(parser->program, SEVERITY_ERROR, "syntax", span, "%s", message)->hint = hint;
    }
    parser->token.kind = JTV_TOKEN_END;
}

static const char *likely_cause(const JtvParser *parser) {
    static const char *const hints[][2] = {
        {"*", "JtV has no multiplication: add in a loop"},
        {"/", "JtV has no division; a fraction is written without spaces, as in 1/2"},
        {"%", "JtV has no remainder: subtract in a loop"},
        {"[", "JtV has no indexing: walk a list with for"},
        {"=", "to compare two values, write =="},
        {":", "an assignment is written x = e"},
        {".", "a Float needs digits on both sides of its point"},
    };
    if (parser->token.kind == JTV_TOKEN_END) {
        return NULL;
    }
    if (*text_of(parser, parser->token) == '-' && !jtv_at(parser, "->") && !jtv_at(parser, "-=")) {
        return "JtV has no subtraction: for a - b, write a + -b";
    }
    for (size_t i = 0; i < sizeof hints / sizeof *hints; i++) {
        if (jtv_at(parser, hints[i][0])) {
            return hints[i][1];
        }
    }
    for (int i = JTV_EQUAL; i <= JTV_AT_LEAST; i++) {
        if (jtv_at(parser, jtv_comparison_symbols[i])) {
            return "a comparison stands after if or while, or in brackets as in x = (a < b)";
        }
    }
    return NULL;
}

void jtv_unexpected(JtvParser *parser, const char *wanted, const char *hint) {
    Span span = parser->token.span;
    Text message = {0};
    text_format(&message, "expected %s, found ", wanted);
    if (parser->token.kind == JTV_TOKEN_END) {
        text_append(&message, "the end of the text");
        span = (Span){parser->previous_end, parser->previous_end};
    } else {
        const size_t start = message.length;
        text_append(&message, "'");
        text_append_bytes(&message, text_of(parser, parser->token), span.end - span.start);
        text_shorten(&message, start, 30);
        text_append(&message, "'");
    }
    jtv_syntax_error(parser, span, text_string(&message),
                     hint == NULL ? likely_cause(parser) : hint);
    text_free(&message);
}

void jtv_expect(JtvParser *parser, const char *text) {
    if (!jtv_accept(parser, text) && !program_failed(parser->program)) {
        jtv_unexpected(parser, arena_format(&parser->program->arena, "'%s'", text), NULL);
    }
}

void jtv_expect_closing(JtvParser *parser, const char *text, Span opening) {
    if (parser->token.kind == JTV_TOKEN_END && !program_failed(parser->program)) {
        jtv_syntax_error(parser, opening, "this bracket is never closed",
                         arena_format(&parser->program->arena, "add the missing '%s'", text));
    }
    jtv_expect(parser, text);
}

const char *jtv_expect_name(JtvParser *parser, const char *role) {
    const JtvToken token = parser->token;
    if (token.kind != JTV_TOKEN_NAME) {
        const bool word = token.kind == JTV_TOKEN_FIXED && *text_of(parser, token) >= 'A' &&
                          *text_of(parser, token) <= 'z' && token.span.end - token.span.start > 1;
        jtv_unexpected(parser, role, word ? "that word is reserved" : NULL);
        return "";
    }
    jtv_advance(parser);
    return arena_string(&parser->program->arena, text_of(parser, token),
                        token.span.end - token.span.start);
}

const char *jtv_expect_path(JtvParser *parser, const char *role) {
    const char *path = jtv_expect_name(parser, role);
    if (jtv_at(parser, ".")) {
        Text text = {0};
        text_append(&text, path);
        while (jtv_accept(parser, ".")) {
            text_format(&text, ".%s", jtv_expect_name(parser, "a name"));
        }
        path = arena_string(&parser->program->arena, text.bytes, text.length);
        text_free(&text);
    }
    return path;
}

bool jtv_enter(JtvParser *parser) {
    const bool allowed = program_enter_nesting(parser->program, parser->token.span);
    if (!allowed) {
        parser->token.kind = JTV_TOKEN_END;
    }
    return allowed;
}

Term *jtv_node(JtvParser *parser, JtvConstructor constructor, uint32_t start, size_t count,
               const Term *const *children) {
    const Span span = {start, parser->previous_end < start ? start : parser->previous_end};
    return program_term(parser->program, (int)constructor, span, count, children);
}

Term *jtv_node_of(JtvParser *parser, JtvConstructor constructor, uint32_t start, TermList *list) {
    Term *term = jtv_node(parser, constructor, start, list->count, list->at);
    term_list_free(list);
    return term;
}
