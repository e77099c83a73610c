// A private folder under TMPDIR, for one run of an implementation.
#ifndef LOCKSTEP_CONFORMANCE_SCRATCH_H
#define LOCKSTEP_CONFORMANCE_SCRATCH_H

#include "semantics/core/text.h"

// These two return 0 or an errno value. The path starts at the root.
int scratch_make(Text *path);
int scratch_write(const char *path, const Text *content);
// Removes it with all that is inside, without following links.
void scratch_remove(const char *path);

#endif
