#include "semantics/core/program.h"

#include "semantics/core/language.h"
#include "semantics/core/limits.h"

#include <stdlib.h>

Program *program_load(const Language *language, const char *name, const char *bytes, size_t length,
                      const ProgramOptions *options) {
    Program *program = memory_zeroed(1, sizeof *program);
    program->language = language;
    program->options = *options;
    program->rule_counts =
        arena_allocate(&program->arena, language->rules->rule_count * sizeof(uint64_t));
    program_add_source(program, name, bytes, length);
    if (!program_failed(program)) {
        language->parse(program);
    }
    if (!program_failed(program) && !options->syntax_only) {
        language->check(program);
    }
    return program;
}

void program_render_diagnostics(Text *text, const Program *program, bool colour) {
    for (const Diagnostic *at = program->diagnostics; at != NULL; at = at->next) {
        diagnostic_render(text, program->source, at, colour);
    }
    if (program->diagnostic_count > LIMIT_DIAGNOSTICS) {
        text_format(text, "and %zu more\n", program->diagnostic_count - LIMIT_DIAGNOSTICS);
    }
}

void program_free(Program *program) {
    if (program == NULL) {
        return;
    }
    if (program->analysis != NULL && program->language->free_analysis != NULL) {
        program->language->free_analysis(program->analysis);
    }
    arena_free(&program->arena);
    free(program);
}

Diagnostic *program_report(Program *program, Severity severity, const char *kind, Span span,
                           const char *format, ...) {
    if (severity == SEVERITY_WARNING && program->options.strict) {
        severity = SEVERITY_ERROR;
    }
    const bool first_failure = severity != SEVERITY_WARNING && !program_failed(program);
    if (first_failure) {
        program->status = severity == SEVERITY_LIMIT ? PROGRAM_PAST_LIMIT : PROGRAM_REJECTED;
    }
    // Warnings must not crowd out the reason for a rejection.
    if (!first_failure && program->diagnostic_count++ >= LIMIT_DIAGNOSTICS) {
        return &program->overflow;
    }
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&message, format, arguments);
    va_end(arguments);

    Diagnostic *diagnostic = arena_allocate(&program->arena, sizeof *diagnostic);
    *diagnostic = (Diagnostic){.severity = severity, .kind = kind, .span = span};
    diagnostic->message = arena_string(&program->arena, message.bytes, message.length);
    text_free(&message);
    *(program->diagnostics == NULL ? &program->diagnostics : &program->last_diagnostic->next) =
        diagnostic;
    program->last_diagnostic = diagnostic;
    return diagnostic;
}

// What word processors and slides put in place of what was typed.
static const char *plain_form(uint32_t character) {
    if (character == 0x2018 || character == 0x2019) {
        return "a straight quote '";
    }
    if (character >= 0x201C && character <= 0x201E) {
        return "a straight quote \"";
    }
    if (character == 0x2212 || (character >= 0x2010 && character <= 0x2015)) {
        return "the ASCII minus -";
    }
    if (character == 0xA0 || character == 0x202F || character == 0x3000 ||
        (character >= 0x2000 && character <= 0x200B)) {
        return "an ordinary space";
    }
    return NULL;
}

Diagnostic *program_report_character(Program *program, const char *kind, uint32_t offset) {
    const Source *source = source_position(program->source, offset).source;
    const uint32_t at = offset - source->base;
    uint32_t character;
    const size_t length = text_decode(source->text + at, source->length + 1 - at, &character);
    Text name = {0};
    text_name_character(&name, character);
    Diagnostic *diagnostic =
        program_report(program, SEVERITY_ERROR, kind, (Span){offset, offset + (uint32_t)length},
                       "unexpected character %s", text_string(&name));
    text_free(&name);
    if (plain_form(character) != NULL) {
        diagnostic->hint = arena_format(&program->arena, "write %s", plain_form(character));
    }
    return diagnostic;
}

const Source *program_add_source(Program *program, const char *name, const char *bytes,
                                 size_t length) {
    Source **place = &program->source;
    uint32_t base = 0;
    for (; *place != NULL; place = &(*place)->next) {
        base = (*place)->base + (*place)->length + 1;
    }
    const bool fits = base + length <= LIMIT_SOURCE_BYTES;
    *place = source_make(&program->arena, name, bytes, fits ? length : 0);
    (*place)->base = base;
    if (!fits) {
        program_report(program, SEVERITY_LIMIT, "limit", (Span){base, base},
                       "the source is larger than %d MB", LIMIT_SOURCE_BYTES >> 20);
    }
    return *place;
}

Term *program_term(Program *program, int constructor, Span span, size_t count,
                   const Term *const *children) {
    Term *term = term_make(&program->arena, constructor, span, count, children);
    if (program_failed(program)) {
        return term;
    }
    if (term->height > LIMIT_TERM_HEIGHT) {
        program_report(program, SEVERITY_LIMIT, "limit", span,
                       "this chain of operators or statements is longer than %d",
                       LIMIT_TERM_HEIGHT);
    } else if (++program->term_count > LIMIT_TERMS) {
        program_report(program, SEVERITY_LIMIT, "limit", span,
                       "the program has more than %d syntax nodes", LIMIT_TERMS);
    }
    return term;
}

bool program_enter_nesting(Program *program, Span span) {
    if (program->nesting >= LIMIT_NESTING) {
        if (!program_failed(program)) {
            program_report(program, SEVERITY_LIMIT, "limit", span,
                           "brackets and blocks are nested more than %d deep", LIMIT_NESTING);
        }
        return false;
    }
    program->nesting++;
    return true;
}
