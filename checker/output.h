// Where a command's result goes: standard output, or a file that is replaced only on success.
#ifndef LOCKSTEP_CHECKER_OUTPUT_H
#define LOCKSTEP_CHECKER_OUTPUT_H

#include "checker/options.h"

#include <stdio.h>

typedef struct Output {
    FILE *file;
    const char *path; // NULL for standard output.
    Text target, draft;
    int error; // The errno of the first write that failed.
} Output;

Option output_option(const char **path);
// NULL and "-" mean standard output. Reports when it fails.
ExitStatus output_open(Output *output, const char *path);
// False once a write has failed; output_close reports it.
bool output_write(Output *output, const char *bytes, size_t length);
// With `keep`, puts the file in place. Otherwise any file that was there stays as it was.
ExitStatus output_close(Output *output, bool keep);
// Removes what has been written so far, when the command has been cut short.
void output_abandon(void);
// All three, for a result that is already whole.
ExitStatus output_save(const char *path, const Text *text);

#endif
