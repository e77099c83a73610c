// Mini's terms, states and runs in the words of its Lean model.
#ifndef LOCKSTEP_LEAN_MINI_DIALECT_H
#define LOCKSTEP_LEAN_MINI_DIALECT_H

#include "lean-export/writer.h"

extern const LeanDialect mini_lean_dialect;

#endif
