// Errors and warnings, and their one layout.
#ifndef LOCKSTEP_CORE_DIAGNOSTIC_H
#define LOCKSTEP_CORE_DIAGNOSTIC_H

#include "semantics/core/rule.h"
#include "semantics/core/source.h"
#include "semantics/core/text.h"

typedef enum Severity { SEVERITY_WARNING, SEVERITY_ERROR, SEVERITY_LIMIT } Severity;

typedef struct Diagnostic {
    Severity severity;
    const char *kind;
    Span span;
    const char *message;
    const char *hint; // Or NULL.
    const Rule *rule; // The static rule that is broken, or NULL.
    struct Diagnostic *next;
} Diagnostic;

// `file:line:column: error[kind]: message`, the source line, a caret, the rule and the hint.
void diagnostic_render(Text *text, const Source *sources, const Diagnostic *diagnostic,
                       bool colour);
// `file:line:column`
void diagnostic_render_place(Text *text, const Source *sources, Span span);

#endif
