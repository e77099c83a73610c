// JtV's terms, states and runs in the words of its Lean model.
#ifndef LOCKSTEP_LEAN_JTV_DIALECT_H
#define LOCKSTEP_LEAN_JTV_DIALECT_H

#include "lean-export/writer.h"

extern const LeanDialect jtv_lean_dialect;

const char *jtv_lean_value(LeanWriter *writer, Value value);
const char *jtv_lean_state(LeanWriter *writer, const Snapshot *snapshot);
// The state whose visible variables, output and unread input are given as text.
const char *jtv_lean_state_literal(LeanWriter *writer, const char *variables, const char *globals,
                                   size_t defined, size_t lines_read, const char *output);
const char *jtv_lean_whole_output(LeanWriter *writer);
void jtv_lean_write_term(LeanWriter *writer, Text *text, const Term *term);
bool jtv_lean_write_short(LeanWriter *writer);

#endif
