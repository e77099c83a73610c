// Other people's text in a report: cut short, and with nothing left that acts on a terminal.
#ifndef LOCKSTEP_CONFORMANCE_DIFF_H
#define LOCKSTEP_CONFORMANCE_DIFF_H

#include "semantics/core/text.h"

// The first `most` lines, each after `prefix`; or after its number, when that is NULL.
void diff_quote(Text *text, const Text *quoted, const char *prefix, size_t most);
// Every line in full, after `prefix`.
void diff_indent(Text *text, const Text *quoted, const char *prefix);
// The lines from just before the first difference: "-" for expected, and "+" for actual.
void diff_render(Text *text, const Text *expected, const Text *actual);

#endif
