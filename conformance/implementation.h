// Tries a program on another implementation, as its adapter says.
#ifndef LOCKSTEP_CONFORMANCE_IMPLEMENTATION_H
#define LOCKSTEP_CONFORMANCE_IMPLEMENTATION_H

#include "conformance/adapter.h"
#include "conformance/reference.h"

// False, with a whole diagnostic, when a program that the adapter starts does not exist.
bool implementation_exists(const Adapter *adapter, Text *problem);
// `reference` is our own run of the specimen. Several threads may share one adapter.
void implementation_run(Answer *answer, const Adapter *adapter, const Specimen *specimen,
                        const Reference *reference);

#endif
