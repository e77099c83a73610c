// What Lockstep itself makes of a program, with the rules and features that this takes.
#ifndef LOCKSTEP_CONFORMANCE_REFERENCE_H
#define LOCKSTEP_CONFORMANCE_REFERENCE_H

#include "conformance/answer.h"
#include "semantics/core/lockstep.h"

typedef struct Reference {
    Program *program;
    // Spent fuel or a limit is a time-out, and a disagreement of the evaluators is a crash.
    Answer answer;
    uint64_t *rule_counts; // By Rule.index.
    Names features;
    uint64_t fuel_used;
    const Term *printer; // The term that made the first output, or NULL.
} Reference;

// How the specimen is loaded for a run.
ProgramOptions reference_options(const Specimen *specimen);
Program *reference_load(const Specimen *specimen, const ProgramOptions *options);
// It takes the program.
void reference_run_program(Reference *reference, Program *program, const Text *input, uint64_t fuel,
                           LockstepMode mode);
// Loads it, and runs all of the language's evaluators in lockstep.
void reference_run(Reference *reference, const Specimen *specimen, uint64_t fuel);
void reference_free(Reference *reference);

#endif
