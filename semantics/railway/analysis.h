// What the front end hands to the evaluators: one table of functions, one of globals, and the
// statement to run.
#ifndef LOCKSTEP_RAILWAY_ANALYSIS_H
#define LOCKSTEP_RAILWAY_ANALYSIS_H

#include "semantics/railway/syntax.h"

typedef struct RailwayFunction {
    const Term *definition; // NULL for the scope of a program that has no main.
    Names variables;        // By slot.
    // By slot: a bit for each list of the header or the return that holds the name, as
    // 1 << RailwayFunctionPart.
    uint8_t *roles;
    const char **borrowed_names; // By slot: "&x".
} RailwayFunction;

typedef struct RailwayAnalysis {
    // Imported ones included, under their full names. One more at the end has no definition.
    RailwayFunction *functions;
    Names function_names;
    RailwayFunction *entry;
    Names globals;             // The cell of each is its number plus one.
    const char **global_names; // "::g"
    TermList items;            // The globals and functions of all files, in the order met.

    // The prelude's statements, main's body and main's return in sequence. For bare statements or
    // an expression, main's body is that text.
    const Term *start;
    // The same in three parts, for a round trip. `ending` may be NULL.
    const Term *prelude, *body, *ending;
} RailwayAnalysis;

// Loads the imports and puts the program together.
void railway_link(Program *program);
// Gives every name its slot, and every statement its operands.
void railway_resolve(Program *program);
void railway_check(Program *program);
void railway_free_analysis(void *owned);
// The array argv, or VALUE_NONE after a report.
Value railway_read_arguments(Program *program);

#endif
