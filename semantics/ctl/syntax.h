// The terms of CTL.
#ifndef LOCKSTEP_CTL_SYNTAX_H
#define LOCKSTEP_CTL_SYNTAX_H

#include "ctl_rules.h"
#include "semantics/core/language.h"

// Beside each: its payload, and then its children. A term that names a variable has its `slot` in
// the running function's frame; a let that shadows a name takes over that name's slot.
typedef enum CtlConstructor {
    CTL_LITERAL,    // value: an i64, a Boolean as a condition, or () after a bare return
    CTL_VARIABLE,   // name
    CTL_NEGATE,     // operand
    CTL_BINARY,     // detail: CtlOperator; left, right
    CTL_COMPARE,    // detail: CtlComparison; left, right
    CTL_CALL,       // name, slot: the function's number, link: its definition; arguments
    CTL_CALL_FRAME, // name, state; what is left of the body. Only in traces.

    CTL_SKIP,    // detail: CTL_NO_ELSE or 0
    CTL_LET,     // name; initialiser
    CTL_ASSIGN,  // name; right side
    CTL_PRINT,   // argument
    CTL_DISCARD, // call
    CTL_SEQ,     // first, rest
    CTL_BLOCK,   // body. Only for braces that stand alone.
    CTL_IF,      // condition, then, else
    CTL_WHILE,   // condition, body
    CTL_BREAK,
    CTL_CONTINUE,
    CTL_RETURN, // operand
    CTL_TEST,   // what is left of the condition, condition, body. Only in traces.
    CTL_PASS,   // what is left of the body, condition, body. Only in traces.

    CTL_PROGRAM,     // functions
    CTL_FUNCTION,    // name, detail: CTL_HAS_RESULT or 0, slot: its frame's size; parameters, body
    CTL_PARAMETERS,  // parameters
    CTL_PARAMETER,   // name
    CTL_LISTING,     // name: the whole text. The root of a program that is given as IR.
    CTL_INSTRUCTION, // name: how it is shown, slot: its number, outer_slot: its function's number
    CTL_CONSTRUCTOR_COUNT,
} CtlConstructor;

typedef enum CtlOperator {
    CTL_ADD,
    CTL_SUBTRACT,
    CTL_MULTIPLY,
    CTL_DIVIDE,
    CTL_REMAINDER,
    CTL_SHIFT_LEFT,
    CTL_SHIFT_RIGHT,
    CTL_OPERATOR_COUNT,
} CtlOperator;

typedef enum CtlComparison {
    CTL_EQUAL,
    CTL_UNEQUAL,
    CTL_LESS,
    CTL_AT_MOST,
    CTL_GREATER,
    CTL_AT_LEAST,
    CTL_COMPARISON_COUNT,
} CtlComparison;

// How tightly a form binds, loosest first.
typedef enum CtlLevel {
    CTL_LEVEL_COMPARISON,
    CTL_LEVEL_SHIFT,
    CTL_LEVEL_SUM,
    CTL_LEVEL_PRODUCT,
    CTL_LEVEL_UNARY,
} CtlLevel;

// Both mean skip, but `else {}` is lowered to a Goto and a missing else to nothing.
enum { CTL_NO_ELSE = 1 };
enum { CTL_HAS_RESULT = 1 };
enum { CTL_FUNCTION_PARAMETERS, CTL_FUNCTION_BODY };

extern const Constructor ctl_constructors[CTL_CONSTRUCTOR_COUNT];
extern const char *const ctl_operator_symbols[CTL_OPERATOR_COUNT];
extern const char *const ctl_comparison_symbols[CTL_COMPARISON_COUNT];
extern const Language ctl_language;

static inline bool ctl_is_expression(const Term *term) {
    return term->constructor < CTL_SKIP;
}

static inline bool ctl_has_else(const Term *conditional) {
    const Term *branch = conditional->children[2];
    return branch->constructor != CTL_SKIP || branch->detail != CTL_NO_ELSE;
}

static inline bool ctl_is_bare_return(const Term *term) {
    return term->constructor == CTL_RETURN && term->children[0]->value.kind == VALUE_UNIT;
}

CtlLevel ctl_operator_level(CtlOperator operation);
// Reads decimal digits, as a negative number if asked. False for anything else, or outside i64.
bool ctl_read_integer(const char *digits, bool negative, int64_t *number);

// Makes the root a CTL_PROGRAM or, for text given with -e, perhaps a single expression.
void ctl_parse_source(Program *program);
void ctl_print(Printer *printer, const Term *term);
void ctl_print_value(Text *text, Value value);

#endif
