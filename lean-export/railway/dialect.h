// Railway's terms, states and runs in the words of its Lean model.
#ifndef LOCKSTEP_LEAN_RAILWAY_DIALECT_H
#define LOCKSTEP_LEAN_RAILWAY_DIALECT_H

#include "lean-export/writer.h"

extern const LeanDialect railway_lean_dialect;

// The model's names are numbers. The first use of `x` defines one, `«$x»`.
const char *railway_lean_name(LeanWriter *writer, const char *name);
// Of the children of a term.
const char *railway_lean_names(LeanWriter *writer, const Term *list);
const char *railway_lean_kind(LeanWriter *writer, const char *kind);
const char *railway_lean_value(LeanWriter *writer, Value value);
// One executed print.
const char *railway_lean_printed(LeanWriter *writer, Value line);
// The same text for the same bindings, in whatever order they come.
const char *railway_lean_memory_literal(LeanWriter *writer, const Bindings *bindings);
const char *railway_lean_memory(LeanWriter *writer, const Snapshot *snapshot);

const char *railway_lean_term_type(const Term *term);
void railway_lean_write_term(LeanWriter *writer, Text *text, const Term *term);
// A statement or a form of a trace, as a Run.
const char *railway_lean_run(LeanWriter *writer, const Term *term);

// The proof of a statement's run by the interpreter, after the lemmas for its pieces.
const char *railway_lean_prove_in_pieces(LeanWriter *writer);

#endif
