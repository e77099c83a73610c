// The commands, and what they have in common.
#ifndef LOCKSTEP_CHECKER_COMMAND_H
#define LOCKSTEP_CHECKER_COMMAND_H

#include "semantics/core/lockstep.h"

typedef enum ExitStatus {
    EXIT_OK = 0,
    EXIT_FAILED = 1,
    EXIT_USAGE = 2,
    EXIT_REJECTED = 3,
    EXIT_LIMIT = 4,
    EXIT_DISAGREEMENT = 5,
} ExitStatus;

// The words after the command's name.
typedef struct Words {
    const char *const *at;
    size_t count;
} Words;

ExitStatus command_run(Words words);
ExitStatus command_check(Words words);
ExitStatus command_tree(Words words);
ExitStatus command_steps(Words words);
ExitStatus command_verify(Words words);
ExitStatus command_rules(Words words);
ExitStatus command_lean(Words words);
ExitStatus command_conform(Words words);
ExitStatus command_fuzz(Words words);
ExitStatus command_invert(Words words);
ExitStatus command_ir(Words words);

// Prints `lockstep: error[kind]: message` on standard error, and returns EXIT_USAGE.
ExitStatus command_error(const char *kind, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
// Writes to standard error, after what is waiting for standard output.
void command_report(const Text *text);
// Whether what goes to this file descriptor may be coloured.
bool command_colour(int descriptor);
// Reports how a run failed, if it did, and gives the status for it.
ExitStatus command_conclude(const Lockstep *lockstep);
// The path of a file or folder that ships with the program, given from the project's root.
// False, with a report, when it is missing.
bool command_data_path(Text *path, const char *relative);

#endif
