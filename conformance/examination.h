// What becomes of one generated program.
#ifndef LOCKSTEP_CONFORMANCE_EXAMINATION_H
#define LOCKSTEP_CONFORMANCE_EXAMINATION_H

#include "conformance/adapter.h"
#include "conformance/reference.h"

typedef enum Fate {
    FATE_AGREED,
    FATE_DIFFERED,
    // The rest are discarded.
    FATE_REJECTED,
    FATE_TOO_LONG,
    FATE_UNSUPPORTED,
    FATE_COUNT,
} Fate;

typedef struct Examination {
    Fate fate;
    const char *symptom; // For FATE_DIFFERED, one static word: "wrong-output".
    Reference reference;
    Answer actual; // The implementation's, or the second result of a check on ourselves.
    bool compared; // `actual` is the implementation's.
} Examination;

// Compares the adapter's implementation with ours. For NULL it checks ours against itself: the
// evaluators, the printer with the parser, and inversion.
void examination_run(Examination *examination, const Specimen *specimen, const Adapter *adapter);
// For FATE_DIFFERED: one line without a break, and the whole account.
void examination_explain(Text *summary, Text *detail, const Examination *examination,
                         const Specimen *specimen);
void examination_free(Examination *examination);

#endif
