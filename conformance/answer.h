// A program to try, and what some implementation made of it.
#ifndef LOCKSTEP_CONFORMANCE_ANSWER_H
#define LOCKSTEP_CONFORMANCE_ANSWER_H

#include "semantics/core/language.h"

// It borrows everything.
typedef struct Specimen {
    const Language *language;
    const char *path; // Its extension counts, and imports start from its folder.
    const Text *source, *input;
    const char *const *arguments;
    size_t argument_count;
} Specimen;

typedef enum Ending {
    ENDING_OK,
    ENDING_ERROR,
    ENDING_REJECTED,
    ENDING_FAILED, // An error or a rejection, where nothing tells which.
    ENDING_UNSUPPORTED,
    ENDING_CRASH,
    ENDING_FAULT, // Of the adapter, so nothing is known about the implementation.
    ENDING_TIMEOUT,
    ENDING_INVALID, // A flood of output, or emitted code that our machine refuses.
} Ending;

// A zeroed Answer is a success without output.
typedef struct Answer {
    Ending ending;
    Text kind; // Empty when unknown. Several, between spaces, mean any one of them.
    Text output;
    Text cause;   // A few words on the ending: "exit status 3".
    Text message; // What came on standard error.
    bool stopped; // It ran until its time or its room for output was used up.
} Answer;

typedef enum Difference {
    DIFFERENCE_NONE,
    DIFFERENCE_OUTPUT,
    DIFFERENCE_ENDING,
    DIFFERENCE_KIND,
} Difference;

// The word for it in XML files.
const char *ending_name(Ending ending);
Ending ending_named(const char *name);

// The earliest way in which `actual` departs from `expected`.
Difference answer_compare(const Answer *expected, const Answer *actual);
// "a run-time error (type-mismatch)"
void answer_describe(Text *text, const Answer *answer);
// One line on the difference, without a line break.
void answer_summarise(Text *text, const Answer *expected, const Answer *actual);
// The offset of the first byte at which two texts differ.
size_t answer_shared_length(const Text *left, const Text *right);
void answer_free(Answer *answer);

#endif
