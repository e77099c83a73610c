// An adapter (spec/schema/adapter.rng): how to run another implementation and read its results.
#ifndef LOCKSTEP_CONFORMANCE_ADAPTER_H
#define LOCKSTEP_CONFORMANCE_ADAPTER_H

#include "conformance/answer.h"
#include "semantics/core/xml.h"

#include <regex.h>

enum { ADAPTER_STATUS_COUNT = 256 };

// A <when> element. It fits when all the conditions that it has hold.
typedef struct Clause {
    const bool *statuses; // By exit status, or NULL for any.
    int signal;           // Zero: the command must have exited.
    regex_t *output, *message;
    Ending ending;
    const char *kind;
    struct Clause *next;
} Clause;

typedef struct Stage {
    const char **words;
    size_t word_count;
    const char *directory; // Or NULL.
    Clause *clauses;
    struct Stage *next;
} Stage;

// Names with a text for each.
typedef struct Notes {
    Names names;
    const char **texts;
    size_t capacity;
} Notes;

typedef struct Adapter {
    const char *name;
    const char *path;          // NULL for a bare command.
    const char *language_name; // NULL for a bare command.
    double timeout;
    const char *emits; // Or NULL.
    // All NULL without a wrapper.
    const char *wrapper_before, *wrapper_after, *wrapper_extension;
    Stage *stages;
    Clause *ignored; // Only their `output` counts.
    Notes variables, unsupported, known_failures;
    XmlDocument document;
    Arena arena;
} Adapter;

// Functions that return false have put a whole diagnostic into `problem`. Call adapter_free
// whatever they return.
bool adapter_open(Adapter *adapter, const char *path, Text *problem);
bool adapter_from_command(Adapter *adapter, const char *line, Text *problem);
// Checks that its features and what it emits exist in the language.
bool adapter_suits(const Adapter *adapter, const Language *language, Text *problem);
// Gives a bare command the document of an adapter that does the same.
void adapter_draft(Adapter *adapter, const char *language_name);
// Changes the document: a reason adds a known failure, and NULL removes it.
void adapter_record(Adapter *adapter, const char *case_name, const char *reason);
void adapter_free(Adapter *adapter);

// NULL when the name is absent.
const char *notes_find(const Notes *notes, const char *name);

#endif
