// Feature tags, and the generator of JtV programs.
#ifndef LOCKSTEP_JTV_GENERATOR_H
#define LOCKSTEP_JTV_GENERATOR_H

#include "semantics/jtv/syntax.h"

typedef enum JtvFeature {
    JTV_HAS_BIG_INTEGER,
    JTV_HAS_HEX,
    JTV_HAS_BINARY,
    JTV_HAS_RATIONAL,
    JTV_HAS_FLOAT,
    JTV_HAS_COMPLEX,
    JTV_HAS_SYMBOLIC,
    JTV_HAS_STRING,
    JTV_HAS_BOOLEAN,
    JTV_HAS_LIST,
    JTV_HAS_TUPLE,
    JTV_HAS_NEGATION,
    JTV_HAS_COMPARISON,
    JTV_HAS_ORDERING,
    JTV_HAS_NOT,
    JTV_HAS_LOGIC,
    JTV_HAS_PARSE_INT,
    JTV_HAS_SKIP,
    JTV_HAS_SEMICOLON,
    JTV_HAS_IF,
    JTV_HAS_WHILE,
    JTV_HAS_FOR_RANGE,
    JTV_HAS_FOR_LIST,
    JTV_HAS_INPUT,
    JTV_HAS_FUNCTION,
    JTV_HAS_RECURSION,
    JTV_HAS_UNMARKED_CALL,
    JTV_HAS_CALL_STATEMENT,
    JTV_HAS_MODULE,
    JTV_HAS_IMPORT,
    JTV_HAS_TOP_LEVEL_RETURN,
    JTV_HAS_REVERSE,
    JTV_HAS_REVERSIBLE,
    JTV_HAS_TOKEN,
    JTV_FEATURE_COUNT,
} JtvFeature;

// By JtvFeature; NULL after the last.
extern const char *const jtv_features[];

void jtv_add_features(Names *features, const Program *program);
void jtv_generate(Generator *generator);

#endif
