// What the generator's two halves share.
//
// A name keeps one type in the whole program, in every scope, so that whichever variable it means
// the program is well typed. Run-time errors come from the few places that break this on purpose.
#ifndef LOCKSTEP_JTV_GENERATOR_STATE_H
#define LOCKSTEP_JTV_GENERATOR_STATE_H

#include "semantics/jtv/generator.h"

enum { JTV_MOST_VARIABLES = 6, JTV_MOST_FUNCTIONS = 4, JTV_MOST_PARAMETERS = 3 };

// A list holds elements of one kind; a tuple is a pair of such an element and an Int.
typedef struct JtvShape {
    ValueKind kind, element;
} JtvShape;

// One bit for each variable.
typedef unsigned JtvVariableSet;

typedef struct JtvHeader {
    const char *name;
    JtvPurity purity;
    bool talks;     // It may print or read, so only a statement can call it.
    bool recursive; // Its first parameter, which is not among `parameters`, counts down.
    bool in_module;
    JtvShape result;
    size_t parameters[JTV_MOST_PARAMETERS];
    size_t parameter_count;
    JtvVariableSet reads; // The globals that it may read.
} JtvHeader;

typedef struct JtvWriter {
    Random *random;
    Text *text;
    bool uses[JTV_FEATURE_COUNT];
    size_t mischief; // The chance, in percent, of each step towards a run-time error.

    const char *names[JTV_MOST_VARIABLES];
    JtvShape shapes[JTV_MOST_VARIABLES];
    size_t variable_count;
    JtvVariableSet readable; // Assigned on every path to here, mischief aside.
    JtvVariableSet hidden;   // Not to be read, because an update must not depend on them.

    JtvHeader functions[JTV_MOST_FUNCTIONS];
    size_t callable;           // How many of them may be called here.
    const JtvHeader *function; // The one being written, or NULL.
    size_t depth;              // Of blocks.
} JtvWriter;

static inline bool jtv_sometimes(JtvWriter *writer, JtvFeature feature, size_t percent) {
    return writer->uses[feature] && random_chance(writer->random, percent);
}

static inline bool jtv_mischief(JtvWriter *writer) {
    return random_chance(writer->random, writer->mischief);
}

static inline void jtv_write(JtvWriter *writer, const char *string) {
    text_append(writer->text, string);
}

// One of the words between bars, as in "1|2|3".
void jtv_write_one_of(JtvWriter *writer, const char *choices);
JtvShape jtv_choose_shape(JtvWriter *writer);
// A kind whose sum with `kind` is again of that kind.
ValueKind jtv_choose_addend(JtvWriter *writer, ValueKind kind);
// A variable of the set with this shape, or with any for VALUE_NONE. -1 when there is none.
int jtv_choose_variable(JtvWriter *writer, JtvVariableSet set, JtvShape shape);
// A function of at least this purity and of this result, or of any for VALUE_NONE; or NULL.
const JtvHeader *jtv_choose_function(JtvWriter *writer, JtvPurity purity, JtvShape result);

void jtv_write_data(JtvWriter *writer, JtvShape shape, size_t depth);
void jtv_write_condition(JtvWriter *writer, size_t depth);
// `count_down` is the first argument of a recursive function, or NULL for a small number.
void jtv_write_call(JtvWriter *writer, const JtvHeader *header, const char *count_down,
                    size_t depth);

#endif
