// A program on its way from text to a checked term.
#ifndef LOCKSTEP_CORE_PROGRAM_H
#define LOCKSTEP_CORE_PROGRAM_H

#include "semantics/core/diagnostic.h"
#include "semantics/core/snapshot.h"
#include "semantics/core/term.h"
#include "semantics/core/text.h"

typedef struct ProgramOptions {
    bool syntax_only;
    bool strict;         // Warnings reject the program.
    bool inline_text;    // Given with -e, so it may be a single expression.
    bool to_run;         // It must have an entry point, in a language that has such a thing.
    bool round_trip;     // Run forwards and then backwards, where Language.runs_backwards.
    bool free_variables; // It will not be run, so it may read variables that it never assigns.
    Bindings presets;    // From --set, where Language.takes_presets.
    const char *const *arguments; // From after "--", where Language.takes_arguments.
    size_t argument_count;
} ProgramOptions;

typedef enum ProgramStatus {
    PROGRAM_ACCEPTED,
    PROGRAM_REJECTED,
    PROGRAM_PAST_LIMIT,
    PROGRAM_MISUSED, // The text is fine, but the arguments do not suit it.
} ProgramStatus;

typedef struct Program {
    const struct Language *language;
    ProgramOptions options; // Borrowed: what it points to must outlive the program.
    ProgramStatus status;
    Arena arena;
    Source *source; // The file named first, followed by any that it imports.
    Term *root;
    bool lowered;   // The text is already code for Language.lowered_machine.
    void *analysis; // The language's own; see Language.free_analysis.

    Diagnostic *diagnostics, *last_diagnostic;
    size_t diagnostic_count;
    Diagnostic overflow;   // Takes the diagnostics that come after the limit.
    uint64_t *rule_counts; // Uses of each static rule.
    size_t term_count, nesting;
} Program;

// Parses and checks. Never NULL: see `status` and `diagnostics`.
Program *program_load(const struct Language *language, const char *name, const char *bytes,
                      size_t length, const ProgramOptions *options);
void program_render_diagnostics(Text *text, const Program *program, bool colour);
void program_free(Program *program);

// The rest is for parsers and static checks.

// The caller may set the hint and the rule of the diagnostic that comes back.
Diagnostic *program_report(Program *program, Severity severity, const char *kind, Span span,
                           const char *format, ...) __attribute__((format(printf, 5, 6)));
// Reports the character at `offset` as one that starts no token, by its Unicode name if need be.
Diagnostic *program_report_character(Program *program, const char *kind, uint32_t offset);
const Source *program_add_source(Program *program, const char *name, const char *bytes,
                                 size_t length);
// As term_make. Past a limit on terms it also reports, so a parser should stop once
// program_failed.
Term *program_term(Program *program, int constructor, Span span, size_t count,
                   const Term *const *children);
// Brackets each recursion of a parser. False, with a report, past the limit.
bool program_enter_nesting(Program *program, Span span);

static inline void program_leave_nesting(Program *program) {
    program->nesting--;
}

static inline bool program_failed(const Program *program) {
    return program->status != PROGRAM_ACCEPTED;
}

#endif
