// Runs a program and writes the theorems about that run.
#ifndef LOCKSTEP_LEAN_CERTIFICATE_H
#define LOCKSTEP_LEAN_CERTIFICATE_H

#include "lean-export/writer.h"
#include "semantics/core/input.h"

enum {
    // Lean takes about a minute over a tree this large; past it, the interpreter is quicker.
    LEAN_DEFAULT_TREE_NODES = 1000,
    // The kernel keeps tens of kilobytes for each node that it interprets until that theorem ends,
    // and the WebAssembly build has 2 GB. So a longer run is split, if a few lemmas can do that.
    LEAN_PIECE_NODES = 2500,
    LEAN_SPLIT_LEMMAS = 1000,
    LEAN_SPLIT_NODES = 500000,
    LEAN_TRACE_NODES = 20000,
    // The kernel runs some tens of loop passes a second.
    LEAN_DEFAULT_FUEL = 20000,
};

typedef struct LeanOptions {
    uint64_t fuel;
    uint64_t tree_nodes;
    bool trace;
    bool allow_short;
} LeanOptions;

typedef struct Certificate {
    const Language *language;
    const LeanDialect *dialect;
    char *source_name;
    Text method; // How it is proved, for the head of the file.
    Text body;
    bool needs[LEAN_PART_COUNT];
    size_t first_line, last_line; // Where lean_document puts it.
} Certificate;

typedef enum CertificateStatus {
    CERTIFICATE_WRITTEN,
    CERTIFICATE_REFUSED, // The model does not cover this run.
    CERTIFICATE_PAST_LIMIT,
    CERTIFICATE_DISAGREEMENT,
} CertificateStatus;

// Unless the certificate is written, `report` says why not. Free the certificate either way.
CertificateStatus certificate_make(Certificate *certificate, const Program *program,
                                   const LeanDialect *dialect, const LeanOptions *options,
                                   Input *input, Text *report);
void certificate_free(Certificate *certificate);

#endif
