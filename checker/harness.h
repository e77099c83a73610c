// What `conform` and `fuzz` have in common: implementations, workers, shards and report files.
#ifndef LOCKSTEP_CHECKER_HARNESS_H
#define LOCKSTEP_CHECKER_HARNESS_H

#include "checker/options.h"
#include "conformance/adapter.h"
#include "conformance/merge.h"
#include "conformance/suite.h"

typedef struct Harness {
    Option table[14]; // Put it among the command's tables.
    const char *language_name, *timeout, *shard;
    WordList adapter_names, commands;
    uint64_t jobs;
    bool coverage, merge;
    const char *junit_path, *tap_path, *report_path;

    const Language *language; // From --lang, or NULL.
    Adapter *adapters;
    size_t adapter_count;
    Pool pool;
    Text problem; // A diagnostic that harness_complain has yet to report.
    Arena arena;
} Harness;

// The harness must stay where it is.
void harness_start(Harness *harness);
// Checks the options and reads the adapters.
ExitStatus harness_prepare(Harness *harness, const CommandLine *line);
// The language that the adapter is for. For a bare command, that of --lang or else the default.
const Language *harness_language_of(const Harness *harness, const Adapter *adapter);
// Reports `problem`, and returns EXIT_USAGE.
ExitStatus harness_complain(Harness *harness);
// Whether a report goes to standard output, which the usual one must then leave alone.
bool harness_takes_output(const Harness *harness);
// The usual report goes to standard output, or to standard error when it must stand `aside`.
bool harness_colour(bool aside);
bool harness_print(const Text *text, bool aside);
// Saves what `render` makes, unless the path is NULL. False, with a report, when it cannot.
bool harness_save(const char *path, void (*render)(Text *, const Report *), const Report *report);
// Opens the manifest, or starts one if there is none, and checks its language.
ExitStatus harness_open_manifest(Harness *harness, Suite *suite, const char *path,
                                 const Language *language);
ExitStatus harness_save_document(const char *path, const XmlDocument *document);
// Makes the folder and those above it.
ExitStatus harness_make_folder(Harness *harness, const char *path);
void harness_free(Harness *harness);

#endif
