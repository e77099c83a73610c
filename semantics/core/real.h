// IEEE binary64 numbers, to and from exact ones and text.
#ifndef LOCKSTEP_CORE_REAL_H
#define LOCKSTEP_CORE_REAL_H

#include "semantics/core/text.h"
#include "semantics/core/value.h"

// The double nearest to an integer or rational, ties to even. GMP's own conversions truncate.
double real_from_exact(Value number);

// The shortest digits that read back as the same number, with no exponent and no ".0":
// "4", "-0", "0.000125", "inf", "NaN".
void real_print(Text *text, double real);

#endif
