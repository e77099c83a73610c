// Puts models and certificates together as one Lean file.
#ifndef LOCKSTEP_LEAN_DOCUMENT_H
#define LOCKSTEP_LEAN_DOCUMENT_H

#include "lean-export/certificate.h"

typedef struct LeanDocument {
    Certificate *certificates;
    size_t count;
    bool without_model;
    bool with_theorems;       // All the general theorems, not only those that a certificate uses.
    const Language *language; // Whose model to write even without a certificate, or NULL.
} LeanDocument;

// Also notes in each certificate the lines that it takes up.
void lean_document(Text *text, const LeanDocument *document);

#endif
