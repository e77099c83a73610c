// Generates programs, compares what becomes of them, and shrinks and groups the differences.
#ifndef LOCKSTEP_CONFORMANCE_FUZZER_H
#define LOCKSTEP_CONFORMANCE_FUZZER_H

#include "conformance/findings.h"

typedef struct Campaign {
    const Language *language;
    const Adapter *adapter; // NULL to check Lockstep against itself.
    uint64_t seed, count;
    bool shrinks_all; // Also the differences that a known finding seems to account for.
} Campaign;

// Programs are numbered from 1. Each depends only on the seed, its number and the features that
// the adapter excludes. Free the generator's `program` and `input` afterwards.
void fuzzer_generate(Generator *generator, const Campaign *campaign, uint64_t number);
// Starts `findings` and fills it.
void fuzzer_run(Findings *findings, const Campaign *campaign, const Pool *pool);

#endif
