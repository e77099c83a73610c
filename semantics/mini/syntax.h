// The terms of Mini.
#ifndef LOCKSTEP_MINI_SYNTAX_H
#define LOCKSTEP_MINI_SYNTAX_H

#include "mini_rules.h"
#include "semantics/core/language.h"

// Beside each: its payload, and then its children. A use of a name has in `slot` the position of
// its binding in ρ. With MINI_UNBOUND there, `link` may be a binder of that name whose scope is
// over. A binder has in `slot` the position of the binding that it shadows.
typedef enum MiniConstructor {
    MINI_LITERAL,  // value
    MINI_VARIABLE, // name
    MINI_APPLY,    // detail: MiniOperator; one operand or two
    MINI_LET,      // name; bound expression, body

    MINI_DECLARE, // name; right side
    MINI_ASSIGN,  // name; right side
    MINI_PRINT,   // argument
    MINI_SEQ,     // first, second
    MINI_IF,      // condition, then, else
    MINI_WHILE,   // condition, body
    MINI_BLOCK,   // state: ρ₀, value: n₀; command. Only in traces.
    MINI_TEST,    // the condition so far, the condition, body. Only in traces.
    MINI_CONSTRUCTOR_COUNT,
} MiniConstructor;

typedef enum MiniOperator {
    MINI_ADD,
    MINI_SUBTRACT,
    MINI_MULTIPLY,
    MINI_DIVIDE,
    MINI_REMAINDER,
    MINI_EQUAL,
    MINI_UNEQUAL,
    MINI_LESS,
    MINI_GREATER,
    MINI_AT_MOST,
    MINI_AT_LEAST,
    MINI_AND,
    MINI_OR,
    MINI_NOT,
    MINI_OPERATOR_COUNT,
} MiniOperator;

// How tightly an operator binds in most other languages. Mini itself has no such levels.
typedef enum MiniLevel {
    MINI_LEVEL_OR,
    MINI_LEVEL_AND,
    MINI_LEVEL_NOT,
    MINI_LEVEL_COMPARISON,
    MINI_LEVEL_SUM,
    MINI_LEVEL_PRODUCT,
} MiniLevel;

typedef struct MiniSignature {
    const char *symbol;
    size_t arity;
    ValueKind operand; // The type of every operand.
    MiniLevel usual_level;
} MiniSignature;

enum { MINI_UNBOUND = -1, MINI_MOST_OPERANDS = 2 };

extern const Constructor mini_constructors[MINI_CONSTRUCTOR_COUNT];
extern const MiniSignature mini_operators[MINI_OPERATOR_COUNT];
extern const Language mini_language;

static inline bool mini_is_expression(const Term *term) {
    return term->constructor < MINI_DECLARE;
}

static inline bool mini_is_binary(const Term *term) {
    return term->constructor == MINI_APPLY && term->count == 2;
}

// True for a binary application whose left operand, if written without parentheses, the usual
// precedence would pull apart: (2 + 3) * 4, or (not a) == b.
bool mini_left_binds_looser(const Term *term);
// True when it is also written that way. Parentheses leave no node, but they show in the spans.
bool mini_misleads(const Term *term);

void mini_parse(Program *program);
void mini_resolve(Program *program);
void mini_check_precedence(Program *program);
void mini_print(Printer *printer, const Term *term);
void mini_generate(Generator *generator);

#endif
