// The account of one failure: the program, a diff, and the rule where the two sides part.
#ifndef LOCKSTEP_CONFORMANCE_EXPLAIN_H
#define LOCKSTEP_CONFORMANCE_EXPLAIN_H

#include "conformance/reference.h"

// The program, its arguments and its input.
void explain_specimen(Text *text, const Specimen *specimen);
// `reference` is our own run of the specimen.
void explain_difference(Text *text, const Specimen *specimen, const Reference *reference,
                        const Answer *expected, const Answer *actual);

#endif
