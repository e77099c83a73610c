// Has Lean check a file.
#ifndef LOCKSTEP_LEAN_RUNNER_H
#define LOCKSTEP_LEAN_RUNNER_H

#include "lean-export/certificate.h"

typedef enum LeanVerdict { LEAN_ACCEPTED, LEAN_REJECTED, LEAN_NOT_RUN } LeanVerdict;

// $LEAN, else "lean" if that is on the PATH, else NULL.
const char *lean_installed(void);

// Unless Lean accepts the file, `report` gets its messages, each under the name of the input that
// it belongs to.
LeanVerdict lean_check(const char *lean, const Text *file, const Certificate *certificates,
                       size_t count, Text *report);

#endif
