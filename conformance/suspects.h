// Ranks the rules that an implementation most likely has wrong.
#ifndef LOCKSTEP_CONFORMANCE_SUSPECTS_H
#define LOCKSTEP_CONFORMANCE_SUSPECTS_H

#include "conformance/report.h"

enum { SUSPECTS_MOST = 8 };

typedef struct Suspect {
    const Rule *rule;
    size_t failing, passing; // Cases that use it. Those of earlier suspects are not counted again.
} Suspect;

// Returns how many it found. Known failures count only `with_known`.
size_t suspects_rank(Suspect suspects[SUSPECTS_MOST], const Sheet *sheet, bool with_known);

#endif
