// CTL's terms, listings and runs in the words of its Lean model.
#ifndef LOCKSTEP_LEAN_CTL_DIALECT_H
#define LOCKSTEP_LEAN_CTL_DIALECT_H

#include "lean-export/writer.h"
#include "semantics/ctl/syntax.h"

extern const LeanDialect ctl_lean_dialect;

extern const char *const ctl_lean_operators[CTL_OPERATOR_COUNT];
extern const char *const ctl_lean_comparisons[CTL_COMPARISON_COUNT];

const char *ctl_lean_value(LeanWriter *writer, Value value);
const char *ctl_lean_state(LeanWriter *writer, const Snapshot *snapshot);
void ctl_lean_write_term(LeanWriter *writer, Text *text, const Term *term);

// The program's IR, as a Listing.
const char *ctl_lean_listing(LeanWriter *writer);
// The proposition of one step of the machine. Ask for a run's first step first.
const char *ctl_lean_transition(LeanWriter *writer, const Derivation *step);
// Proves the machine's whole run by its interpreter. `listing` is the listing's name in Lean.
const char *ctl_lean_machine_proof(LeanWriter *writer, const char *listing, const char *arguments);

#endif
