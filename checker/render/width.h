// The --width option.
#ifndef LOCKSTEP_CHECKER_RENDER_WIDTH_H
#define LOCKSTEP_CHECKER_RENDER_WIDTH_H

#include "checker/options.h"

// It sets *asked to "not given" too.
Option width_option(uint64_t *asked);
// Of the terminal if the output goes there, else of $COLUMNS, else 80.
size_t width_of_text(const char *output_path);
// What was asked for, or else `usual`. It reports a width that is too small.
ExitStatus width_settle(const CommandLine *line, uint64_t asked, size_t usual, size_t *width);

#endif
