#include "semantics/railway/parser.h"

static const char *const keywords[] = {
    "TID",    "as",      "barrier", "by",     "call",   "catch", "do",   "else",   "fi",   "for",
    "func",   "global",  "if",      "import", "in",     "let",   "loop", "mutex",  "pool", "pop",
    "print",  "println", "promote", "push",   "return", "rof",   "swap", "tensor", "to",   "try",
    "uncall", "undo",    "unlet",   "xetum",  "yield",  "yrt",   NULL,
};

// Longest first.
static const char *const symbols[] = {
    "#TID", "<=>", "//=", "**=", "<=", "=>", ">=", "!=", "==", "+=", "-=", "*=", "/=", "%=",
    "^=",   "|=",  "&=",  "//",  "**", "||", "<",  ">",  "=",  "+",  "-",  "*",  "/",  "%",
    "^",    "|",   "&",   "(",   ")",  "[",  "]",  "{",  "}",  ",",  ".",  "#",  "!",  NULL,
};

static const char blanks[] = " \t\f\v";
static const char digits[] = "0123456789";

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static bool starts_name(char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
           character == '_';
}

static const char *here(const RailwayParser *parser) {
    return parser->source->text + parser->offset;
}

static Span span_here(const RailwayParser *parser, size_t length) {
    const uint32_t start = parser->source->base + parser->offset;
    return (Span){start, start + (uint32_t)length};
}

static void take(RailwayParser *parser, RailwayTokenKind kind, const char *spelling,
                 size_t length) {
    parser->token = (RailwayToken){kind, spelling, span_here(parser, length)};
    parser->offset += (uint32_t)length;
}

// The length of a comment or a string with both its marks, or 0 if it never ends.
static size_t enclosed_length(RailwayParser *parser, const char *what) {
    const char *start = here(parser);
    const char *end = memchr(start + 1, *start, parser->source->length - parser->offset - 1);
    if (end == NULL) {
        Arena *arena = &parser->program->arena;
        railway_reject(parser, RAILWAY_PARSING_ERROR, span_here(parser, 1),
                       arena_format(arena, "this %s never ends", what),
                       arena_format(arena, "close it with another %c", *start));
        return 0;
    }
    return (size_t)(end - start) + 1;
}

static bool at_line_end(const RailwayParser *parser) {
    return *here(parser) == '\n' || (parser->semicolons && *here(parser) == ';');
}

static void skip_layout(RailwayParser *parser, bool line_is_empty) {
    for (size_t length = 1; length > 0; parser->offset += (uint32_t)length) {
        const char *at = here(parser);
        if (*at == '$') {
            length = enclosed_length(parser, "comment");
        } else if (*at == '\\' && at[1 + strspn(at + 1, blanks)] == '\n') {
            length = 2 + strspn(at + 1, blanks);
        } else {
            length = line_is_empty && at_line_end(parser) ? 1 : strspn(at, blanks);
        }
    }
}

static void take_word(RailwayParser *parser) {
    const char *at = here(parser);
    size_t length = 1;
    while (starts_name(at[length]) || is_digit(at[length]) || at[length] == '.') {
        length++;
    }
    for (const char *const *keyword = keywords; *keyword != NULL; keyword++) {
        if (**keyword == *at && strlen(*keyword) == length && memcmp(*keyword, at, length) == 0) {
            take(parser, RAILWAY_TOKEN_KEYWORD, *keyword, length);
            return;
        }
    }
    take(parser, RAILWAY_TOKEN_NAME, "", length);
}

static void take_number(RailwayParser *parser) {
    const char *at = here(parser);
    size_t length = strspn(at, digits);
    if (at[length] == '/' && is_digit(at[length + 1])) {
        length += 1 + strspn(at + length + 1, digits);
    }
    if (at[length] == '.' && is_digit(at[length + 1])) {
        railway_reject(parser, RAILWAY_PARSING_ERROR,
                       span_here(parser, length + 1 + strspn(at + length + 1, digits)),
                       "Railway has no decimal numbers", "write a fraction: 3/2 for 1.5");
        return;
    }
    take(parser, RAILWAY_TOKEN_NUMBER, "", length);
}

static void take_symbol(RailwayParser *parser) {
    const char *at = here(parser);
    for (const char *const *symbol = symbols; *symbol != NULL; symbol++) {
        if (**symbol == *at && strncmp(*symbol, at, strlen(*symbol)) == 0) {
            take(parser, RAILWAY_TOKEN_SYMBOL, *symbol, strlen(*symbol));
            return;
        }
    }
    Diagnostic *report = program_report_character(parser->program, RAILWAY_PARSING_ERROR,
                                                  span_here(parser, 0).start);
    if (*at == ';') {
        report->hint = "put each statement on a line of its own";
    } else if (*at == '\\') {
        report->hint = "a backslash joins two lines only as the last thing on the first";
    }
}

static void take_token(RailwayParser *parser, bool line_is_empty) {
    const char first = *here(parser);
    if (parser->offset == parser->source->length) {
        take(parser, line_is_empty ? RAILWAY_TOKEN_END : RAILWAY_TOKEN_LINE_END, "", 0);
    } else if (at_line_end(parser)) {
        take(parser, RAILWAY_TOKEN_LINE_END, "", 1);
    } else if (starts_name(first)) {
        take_word(parser);
    } else if (is_digit(first)) {
        take_number(parser);
    } else if (first == '"' || first == '\'') {
        take(parser, RAILWAY_TOKEN_STRING, "", enclosed_length(parser, "string"));
    } else {
        take_symbol(parser);
    }
}

void railway_advance(RailwayParser *parser) {
    const bool line_is_empty = parser->token.kind <= RAILWAY_TOKEN_LINE_END;
    parser->previous = parser->token.span;
    if (!program_failed(parser->program)) {
        skip_layout(parser, line_is_empty);
    }
    if (!program_failed(parser->program)) {
        take_token(parser, line_is_empty);
    }
    if (program_failed(parser->program)) {
        take(parser, RAILWAY_TOKEN_END, "", 0);
    }
}
