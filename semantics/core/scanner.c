#include "semantics/core/scanner.h"

#include <string.h>

enum { SHOWN_CHARACTERS = 30, TAB_COLUMNS = 8 };

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static bool is_word_character(char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
           character == '_' || is_digit(character);
}

static bool starts_with(const char *text, const char *prefix) {
    return *text == *prefix && strncmp(text, prefix, strlen(prefix)) == 0;
}

static const char *token_start(const Scanner *scanner) {
    return scanner->program->source->text + scanner->token.span.start;
}

static size_t token_length(const Scanner *scanner) {
    return scanner->token.span.end - scanner->token.span.start;
}

static void skip_layout(Scanner *scanner) {
    const Source *source = scanner->program->source;
    const char *comment = scanner->lexicon->comment;
    uint32_t at = scanner->previous_end;
    uint32_t indent = scanner->token.indent;
    bool starts_line = at == 0;
    for (bool in_comment = false; at < source->length; at++) {
        const char character = source->text[at];
        in_comment = character != '\n' &&
                     (in_comment || (comment != NULL && starts_with(source->text + at, comment)));
        if (character == '\n') {
            starts_line = true;
            indent = 0;
        } else if (character == ' ' || character == '\t') {
            const uint32_t width = character == ' ' ? 1 : TAB_COLUMNS - indent % TAB_COLUMNS;
            indent += starts_line ? width : 0;
        } else if (!in_comment && character != '\f') {
            break;
        }
    }
    scanner->token = (Lexeme){LEXEME_END, {at, at}, starts_line, indent};
}

static void scan_word(Scanner *scanner) {
    Lexeme *token = &scanner->token;
    const bool digits = scanner->lexicon->numbers_end_at_letters && is_digit(*token_start(scanner));
    while (
        (digits ? is_digit : is_word_character)(scanner->program->source->text[token->span.end])) {
        token->span.end++;
    }
    token->kind = is_digit(*token_start(scanner)) ? LEXEME_NUMBER : LEXEME_NAME;
    for (const char *const *word = scanner->lexicon->reserved_words; *word != NULL; word++) {
        token->kind = scanner_at(scanner, *word) ? LEXEME_FIXED : token->kind;
    }
}

static void scan_symbol(Scanner *scanner) {
    const char *start = token_start(scanner);
    for (const char *const *symbol = scanner->lexicon->symbols; *symbol != NULL; symbol++) {
        if (starts_with(start, *symbol)) {
            scanner->token.kind = LEXEME_FIXED;
            scanner->token.span.end += (uint32_t)strlen(*symbol);
            return;
        }
    }
    if (scanner->silent) {
        return;
    }
    Diagnostic *diagnostic =
        program_report_character(scanner->program, "syntax", scanner->token.span.start);
    for (const ScannerHint *hint = scanner->lexicon->hints; hint->text != NULL; hint++) {
        if (diagnostic->hint == NULL && starts_with(start, hint->text)) {
            diagnostic->hint = hint->hint;
        }
    }
}

void scanner_start(Scanner *scanner, Program *program, const Lexicon *lexicon) {
    *scanner = (Scanner){.program = program, .lexicon = lexicon};
    scanner_advance(scanner);
}

void scanner_advance(Scanner *scanner) {
    scanner->previous_end = scanner->token.span.end;
    skip_layout(scanner);
    if (program_failed(scanner->program) ||
        scanner->token.span.start == scanner->program->source->length) {
        return;
    }
    if (is_word_character(*token_start(scanner))) {
        scan_word(scanner);
    } else {
        scan_symbol(scanner);
    }
}

const char *scanner_text(const Scanner *scanner) {
    return arena_string(&scanner->program->arena, token_start(scanner), token_length(scanner));
}

Lexeme scanner_peek(const Scanner *scanner) {
    Scanner ahead = *scanner;
    ahead.silent = true;
    scanner_advance(&ahead);
    return ahead.token;
}

bool scanner_spells(const Scanner *scanner, Lexeme token, const char *text) {
    return token.kind != LEXEME_END &&
           starts_with(scanner->program->source->text + token.span.start, text) &&
           strlen(text) == token.span.end - token.span.start;
}

bool scanner_at(const Scanner *scanner, const char *text) {
    return scanner_spells(scanner, scanner->token, text);
}

bool scanner_accept(Scanner *scanner, const char *text) {
    const bool found = scanner_at(scanner, text);
    if (found) {
        scanner_advance(scanner);
    }
    return found;
}

void scanner_error(Scanner *scanner, Span span, const char *message, const char *hint) {
    if (!program_failed(scanner->program)) {
        program_report(scanner->program, SEVERITY_ERROR, "syntax", span, "%s", message)->hint =
            hint;
    }
    scanner->token.kind = LEXEME_END;
}

void scanner_unexpected(Scanner *scanner, const char *wanted, const char *hint) {
    Span span = scanner->token.span;
    Text message = {0};
    text_format(&message, "expected %s, found ", wanted);
    if (scanner->token.kind == LEXEME_END) {
        text_append(&message, "the end of the text");
        span = (Span){scanner->previous_end, scanner->previous_end};
    } else {
        text_append(&message, "'");
        const size_t start = message.length;
        text_append_bytes(&message, token_start(scanner), token_length(scanner));
        text_shorten(&message, start, SHOWN_CHARACTERS);
        text_append(&message, "'");
    }
    for (const ScannerHint *at = scanner->lexicon->hints; hint == NULL && at->text != NULL; at++) {
        hint = scanner_at(scanner, at->text) ? at->hint : NULL;
    }
    scanner_error(scanner, span, text_string(&message), hint);
    text_free(&message);
}

void scanner_expect(Scanner *scanner, const char *text) {
    if (!scanner_accept(scanner, text) && !program_failed(scanner->program)) {
        scanner_unexpected(scanner, arena_format(&scanner->program->arena, "'%s'", text), NULL);
    }
}

void scanner_expect_closing(Scanner *scanner, const char *text, Span opening) {
    if (scanner->token.kind == LEXEME_END && !program_failed(scanner->program)) {
        scanner_error(scanner, opening, "this bracket is never closed",
                      arena_format(&scanner->program->arena, "add the missing '%s'", text));
    }
    scanner_expect(scanner, text);
}

const char *scanner_expect_name(Scanner *scanner, const char *role) {
    if (scanner->token.kind != LEXEME_NAME) {
        const bool reserved =
            scanner->token.kind == LEXEME_FIXED && is_word_character(*token_start(scanner));
        scanner_unexpected(scanner, role, reserved ? "that word is reserved" : NULL);
        return "";
    }
    const char *name = scanner_text(scanner);
    scanner_advance(scanner);
    return name;
}

bool scanner_enter(Scanner *scanner) {
    const bool allowed = program_enter_nesting(scanner->program, scanner->token.span);
    if (!allowed) {
        scanner->token.kind = LEXEME_END;
    }
    return allowed;
}

Term *scanner_term(Scanner *scanner, int constructor, uint32_t start, size_t count,
                   const Term *const *children) {
    const Span span = {start, scanner->previous_end < start ? start : scanner->previous_end};
    return program_term(scanner->program, constructor, span, count, children);
}

Term *scanner_term_of(Scanner *scanner, int constructor, uint32_t start, TermList *list) {
    Term *term = scanner_term(scanner, constructor, start, list->count, list->at);
    term_list_free(list);
    return term;
}
