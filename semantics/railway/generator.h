// Generates programs whose statements succeed from any state and in either direction, and now and
// then spoils one on purpose.
#ifndef LOCKSTEP_RAILWAY_GENERATOR_H
#define LOCKSTEP_RAILWAY_GENERATOR_H

#include "semantics/railway/syntax.h"

// A set of variables, a bit for each. Number i is named xi, array i ai, and mono number i .mi.
// Every array has three numbers whenever it is visible.
typedef uint64_t RailwayVariables;

// What may be written at one place in a program.
typedef struct RailwaySite {
    RailwayVariables numbers, arrays, monos; // Visible.
    RailwayVariables writable, owned;
    RailwayVariables guarded; // Not even interference may change these, or a loop might not end.
    size_t count;             // The next variable's number.
    size_t depth;             // Blocks that may still be nested.
    bool mono_alive;          // So time cannot turn.
    const char *may_catch;    // A condition that is false for the last value of the try, or NULL.
} RailwaySite;

typedef enum RailwayFunctionKind {
    RAILWAY_BORROWS,  // f(x, a)()
    RAILWAY_STEALS,   // f(a)(x), returning x
    RAILWAY_CREATES,  // f(x, a)(), returning a new number
    RAILWAY_RECURSES, // f(x, a, depth)()
    RAILWAY_SHOWS,    // .f(x, a)()
    RAILWAY_FUNCTION_KINDS,
} RailwayFunctionKind;

enum { RAILWAY_MOST_FUNCTIONS = 4 };

typedef struct RailwayWriter {
    Generator *generator;
    Arena arena;
    Names enabled; // This program's features.
    size_t indent;
    size_t budget;         // Compound statements left.
    size_t faults;         // Left to plant.
    RailwayVariables used; // By the expressions made since it was cleared.
    RailwayFunctionKind functions[RAILWAY_MOST_FUNCTIONS];
    size_t function_count;
    Text helpers; // Functions that the planted faults call.
} RailwayWriter;

void railway_generate(Generator *generator);

static inline size_t railway_roll(RailwayWriter *writer, size_t bound) {
    return random_below(&writer->generator->random, bound);
}

static inline bool railway_chance(RailwayWriter *writer, size_t percent) {
    return random_chance(&writer->generator->random, percent);
}

static inline bool railway_enabled(const RailwayWriter *writer, const char *feature) {
    return names_find(&writer->enabled, feature) != NAME_ABSENT;
}

// Writes and indents lines, which semicolons separate.
void railway_write(RailwayWriter *writer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
// One of the set, or none if it is empty.
RailwayVariables railway_pick(RailwayWriter *writer, RailwayVariables set);
const char *railway_variable_name(RailwayWriter *writer, RailwaySite site, RailwayVariables one);
RailwaySite railway_without(RailwaySite site, RailwayVariables hidden);

// Each is an operand that needs no further brackets, and cannot fail.
const char *railway_some_number(RailwayWriter *writer, RailwaySite site, size_t depth);
const char *railway_some_condition(RailwayWriter *writer, RailwaySite site);
// It has three numbers.
const char *railway_some_array(RailwayWriter *writer, RailwaySite site);
// A number variable as it is, or an element of an array variable.
const char *railway_some_place(RailwayWriter *writer, RailwaySite site, RailwayVariables one);

// Statements that end in a run-time error.
void railway_write_fault(RailwayWriter *writer);

#endif
