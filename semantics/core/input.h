// A program's input, a line at a time, for Observer.read_line.
#ifndef LOCKSTEP_CORE_INPUT_H
#define LOCKSTEP_CORE_INPUT_H

#include "semantics/core/value.h"

#include <stdio.h>

// Reads `file` if there is one, and else the bytes from `at` to `end`.
typedef struct Input {
    FILE *file;
    const char *at, *end;
} Input;

// A string without its LF or CRLF, VALUE_NONE at the end, or VALUE_TOO_LARGE.
Value input_read_line(Input *input);

#endif
