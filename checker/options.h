// Reads a command's options, and prints its --help.
#ifndef LOCKSTEP_CHECKER_OPTIONS_H
#define LOCKSTEP_CHECKER_OPTIONS_H

#include "checker/command.h"

typedef struct WordList {
    const char **at;
    size_t count, capacity;
} WordList;

// Set exactly one of the targets. A table ends with a zeroed row.
typedef struct Option {
    const char *name;  // "--fuel"
    const char *value; // "N". For a choice, its words: "both|big|small". NULL for a flag.
    const char *help;
    bool *flag;
    const char **string;
    uint64_t *number; // "unlimited" gives UINT64_MAX.
    int *choice;      // The position of the word in `value`.
    WordList *list;   // For an option that may be repeated.
} Option;

typedef struct CommandLine {
    const char *name;     // "run"
    const char *synopsis; // "FILE [-- ARG...]"
    const char *summary;
    const Option *tables[4]; // The unused ones are NULL.

    WordList operands;
    Words after_dashes;
    ExitStatus status; // What to exit with when options_parse returns false.
} CommandLine;

// False when the command should end here: after --help, or after a reported mistake.
bool options_parse(CommandLine *line, Words words);
// Reports a mistake, with the synopsis, and returns EXIT_USAGE.
ExitStatus options_misuse(const CommandLine *line, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void options_free(CommandLine *line);
void word_list_push(WordList *list, const char *word);
void word_list_free(WordList *list);

#endif
