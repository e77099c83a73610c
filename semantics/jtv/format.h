// JtV's values as text.
#ifndef LOCKSTEP_JTV_FORMAT_H
#define LOCKSTEP_JTV_FORMAT_H

#include "semantics/core/text.h"
#include "semantics/core/value.h"

// As source text would spell it, where it can: 4.0, "a", #x, 1+-2i.
void jtv_format_value(Text *text, Value value);
// The line that print writes for this tuple of arguments.
void jtv_format_output(Text *text, Value arguments);
// "Int", "Float", …
const char *jtv_kind_name(ValueKind kind);

#endif
