// A suite manifest (spec/schema/suite.rng): programs of one language, and what each must do.
#ifndef LOCKSTEP_CONFORMANCE_SUITE_H
#define LOCKSTEP_CONFORMANCE_SUITE_H

#include "conformance/answer.h"
#include "semantics/core/xml.h"

typedef struct Case {
    const char *name;
    const char *file; // As the manifest has it.
    const char *path;
    Names tags;
    const char **arguments;
    size_t argument_count;
    Text source, input;
    Answer expected;
} Case;

typedef struct Suite {
    const char *path, *language_name;
    XmlDocument document;
    Case *cases;
    size_t count;
    Arena arena;
} Suite;

// Functions that return false have put a whole diagnostic into `problem`. Call suite_free whatever
// they return.

// Reads the manifest alone.
bool suite_open(Suite *suite, const char *path, Text *problem);
// Reads the programs too.
bool suite_read_programs(Suite *suite, Text *problem);
// A suite without cases, for a manifest that does not exist yet.
void suite_create(Suite *suite, const char *path, const char *language_name);
Specimen suite_specimen(const Case *entry, const Language *language);

// Puts the case into the document, in place of one with the same file, arguments and input, or
// else at the end. The rest of the manifest stays as it was written. True if it replaced one.
bool suite_put(Suite *suite, const char *file, const Specimen *specimen, const Answer *expected,
               const Names *tags);
// Removes the cases of this file from the document.
void suite_drop(Suite *suite, const char *file);
void suite_free(Suite *suite);

#endif
