// `conform --add`: makes cases from what Lockstep does with programs.
#ifndef LOCKSTEP_CHECKER_CONFORM_ADD_H
#define LOCKSTEP_CHECKER_CONFORM_ADD_H

#include "checker/harness.h"

typedef struct Addition {
    WordList programs;
    const char *input_path; // Or NULL.
    const Names *tags;      // Beside the features that each program is seen to use.
} Addition;

// Of the operands, a folder or an XML file is the suite, and the others are further programs.
ExitStatus conform_add(Harness *harness, const CommandLine *line, Addition *addition);
// The manifest that an operand means: itself, or suite.xml in that folder.
const char *conform_manifest_path(Arena *arena, const char *operand);
// NULL, with a report, when it is missing.
const char *conform_shipped_manifest(Arena *arena, const Language *language);

#endif
