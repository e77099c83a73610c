// Prints terms in their language's own syntax. A language prints one node and calls printer_term
// for its children, so marks and abbreviations work the same everywhere.
#ifndef LOCKSTEP_CORE_PRINTER_H
#define LOCKSTEP_CORE_PRINTER_H

#include "semantics/core/snapshot.h"
#include "semantics/core/term.h"
#include "semantics/core/text.h"

typedef struct Printer {
    const struct Language *language;
    Text *text;
    // True: indented source that parses back to the same term. False: one line for a judgment,
    // which may leave out what no rule looks at, such as the body of a definition.
    bool as_source;
    size_t indent;
    // Once the text is longer than this, further terms print as nothing. Zero means never.
    size_t give_up_length;

    const Term *marked; // Where its first occurrence lands in the text, as byte offsets:
    size_t mark_start, mark_end;

    // Each hook, where set, may write a name in place of the thing and return true.
    bool (*name_term)(struct Printer *printer, const Term *term);
    bool (*name_state)(struct Printer *printer, const Snapshot *state);
    void *context;
} Printer;

void printer_term(Printer *printer, const Term *term);
// Without a name, "{x ↦ 1, y ↦ 2}".
void printer_state(Printer *printer, const Snapshot *state);
void printer_value(Printer *printer, Value value);
void printer_write(Printer *printer, const char *string);
// The children from `first` on, joined by `separator`.
void printer_children(Printer *printer, const Term *term, size_t first, const char *separator);
// A new indented line in source, and `inline_form` in a judgment.
void printer_break(Printer *printer, const char *inline_form);
// An indented block in braces. In source, an `empty` body is left out.
void printer_braces(Printer *printer, const Term *body, bool empty);
// In double quotes, with \n, \t, \r, \" and \\ escaped.
void printer_quote(Text *text, const char *bytes, size_t length);

// The whole term as source text, with a final line break.
void printer_source(Text *text, const struct Language *language, const Term *term);
// A value cut short enough for a message.
const char *printer_brief(Arena *arena, const struct Language *language, Value value);

#endif
