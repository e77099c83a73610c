// The static checks of source and of listings, and what they leave for the evaluators.
#ifndef LOCKSTEP_CTL_ANALYSIS_H
#define LOCKSTEP_CTL_ANALYSIS_H

#include "semantics/ctl/ir.h"

typedef struct CtlAnalysis {
    // Numbered as the children of the root, and as the functions of the listing.
    Names functions;
    CtlListing listing; // The text itself, or what the source lowers to.
    // What a run evaluates: main applied to literals, or the expression given with -e. NULL unless
    // the program was loaded to run. For a listing, the call has a slot but no link.
    const Term *entry;
} CtlAnalysis;

static inline const CtlAnalysis *ctl_analysis(const Program *program) {
    return program->analysis;
}

// Also resolves names to slots and calls to functions.
void ctl_check_source(Program *program);
// Ensures all that the machine's rules take for granted, and resolves calls.
void ctl_check_listing(Program *program);

// The two checks share the rest.

// Numbers a function, or reports that its name is taken.
void ctl_declare_function(Program *program, const char *name, Span span);
// The number of the function that a call names, or CTL_BUILT_IN_PRINT. Reports an unknown one.
bool ctl_find_callee(Program *program, const char *name, Span span, int32_t *callee);
void ctl_check_argument_count(Program *program, const char *name, Span span, size_t given,
                              size_t wanted);
// Offers the nearest of the names as a hint.
void ctl_suggest(Program *program, Diagnostic *diagnostic, const Names *names, const char *name);
// Sets the entry to a call of main on the command line's arguments. Needs the listing.
void ctl_make_entry(Program *program);

#endif
