// From the command line to a checked program: FILE, -, -e, --lang, --set and the arguments.
#ifndef LOCKSTEP_CHECKER_LOADER_H
#define LOCKSTEP_CHECKER_LOADER_H

#include "checker/options.h"

typedef struct Loader {
    Option table[4]; // Put it among the command's tables.
    const char *language_name;
    const char *inline_text;
    WordList settings;
    ProgramOptions options; // The command may set flags here.
    bool show_warnings;
    Arena arena;
} Loader;

// The loader must stay where it is, and outlive its programs.
void loader_start(Loader *loader);
void loader_free(Loader *loader);

// Loads `path`, or the -e text when it is NULL. On failure it reports and *program is NULL.
ExitStatus loader_load(Loader *loader, const CommandLine *line, const char *path,
                       Program **program);
// For a command that takes one program and then `more` other operands.
ExitStatus loader_load_one(Loader *loader, const CommandLine *line, size_t more, Program **program);
// Reports the diagnostics of a program that has failed, and gives the status for it.
ExitStatus loader_conclude(const Loader *loader, const Program *program);
// Reports an unknown name and returns NULL.
const Language *loader_language_named(const char *name);
// The row for --fuel. It also sets the default.
Option loader_fuel_option(uint64_t *fuel);

#endif
