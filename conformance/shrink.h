// Makes a program smaller for as long as it shows the same fault.
#ifndef LOCKSTEP_CONFORMANCE_SHRINK_H
#define LOCKSTEP_CONFORMANCE_SHRINK_H

#include "conformance/reduction.h"

typedef enum Reproduction {
    REPRODUCTION_NO,
    REPRODUCTION_YES,
    REPRODUCTION_SLOW_NO, // The slow ones waited for a time limit, and few can be afforded.
    REPRODUCTION_SLOW_YES,
} Reproduction;

typedef struct Oracle {
    // It gets only programs that the language accepts.
    Reproduction (*reproduces)(void *context, const Specimen *candidate);
    void *context;
    uint64_t fuel;
} Oracle;

// Appends the smallest program and input that it finds. The specimen must be an accepted program.
void shrink(Text *source, Text *input, const Specimen *specimen, const Vocabulary *vocabulary,
            const Oracle *oracle);

#endif
