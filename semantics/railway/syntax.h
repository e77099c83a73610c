// The terms of Railway.
#ifndef LOCKSTEP_RAILWAY_SYNTAX_H
#define LOCKSTEP_RAILWAY_SYNTAX_H

#include "railway_rules.h"
#include "semantics/core/language.h"

// Beside each: its payload, and then its children. A term that names a variable has its `slot` in
// the function's scope, and in `outer_slot` the cell of the global of that name, or 0.
// An atomic statement, a for and a try have their RAILWAY_OPERANDS as `link`.
typedef enum RailwayConstructor {
    RAILWAY_LITERAL, // value
    RAILWAY_READ,    // name; indices
    RAILWAY_BINARY,  // variant: RailwayOperator; left, right
    RAILWAY_NEGATE,  // operand
    RAILWAY_NOT,     // operand
    RAILWAY_LENGTH,  // a read
    RAILWAY_ARRAY,   // elements
    RAILWAY_RANGE,   // start, stop, step
    RAILWAY_TENSOR,  // fill, dimensions
    RAILWAY_LOGIC,   // variant: RAILWAY_AND or RAILWAY_OR; left, right

    RAILWAY_LET,     // name; value
    RAILWAY_UNLET,   // name; value
    RAILWAY_UPDATE,  // variant: RailwayOperator; a read, amount
    RAILWAY_SWAP,    // two reads
    RAILWAY_PUSH,    // two reads: the array, and the variable, whose link is its use in the first
    RAILWAY_POP,     // as RAILWAY_PUSH
    RAILWAY_PROMOTE, // the mono name, the plain name
    RAILWAY_FORGET,  // Never a term: a promote acts as this going back.
    RAILWAY_PRINT,   // variant: 1 for println; texts and expressions
    RAILWAY_GLOBAL,  // name, outer_slot; value
    RAILWAY_RETURN,  // Of main: its borrowed names, its result names
    RAILWAY_BROKEN,  // name: the error's kind, value: its message

    RAILWAY_SKIP,
    RAILWAY_SEQ,   // first, rest. link: the sequence whose rest it is in one block.
    RAILWAY_IF,    // condition, then, else, perhaps a closing condition. link: spans the fi.
    RAILWAY_LOOP,  // condition, body, and a closing condition unless it is mono
    RAILWAY_FOR,   // name; iterator, body
    RAILWAY_DO,    // do block, yield block. link: the two in sequence.
    RAILWAY_TRY,   // name, and in a replay the value that it expects; iterator, body
    RAILWAY_CATCH, // condition
    RAILWAY_CHAIN, // the names sent, a sequence of calls, the names received
    RAILWAY_CALL,  // name, variant: 1 for uncall, slot: the function or NAME_ABSENT; borrowed names

    // These arise only in derivations and traces.
    RAILWAY_AGAIN,     // a loop
    RAILWAY_WALK,      // name, value: the position; iterator, view, body
    RAILWAY_SEARCH,    // name, value: the position; view, body, perhaps the expected literal
    RAILWAY_ASSERT,    // variant: the truth value; condition
    RAILWAY_SAME_VIEW, // iterator, view
    RAILWAY_REWIND,    // statement
    RAILWAY_UNDO,      // statement
    RAILWAY_VIEW,      // variant: RailwayViewKind. See there.

    // These arise only in traces. From RAILWAY_THEN on, the first child is the one under way.
    RAILWAY_STAGED,    // statement, operands
    RAILWAY_THEN,      // R, K
    RAILWAY_GUARD,     // R, U
    RAILWAY_REWINDING, // R
    RAILWAY_TURNED,    // variant: RailwayDirection; R
    RAILWAY_VISIT,     // name, value: the index; R, view
    RAILWAY_ATTEMPT,   // value; R, search
    RAILWAY_UNTRY,     // R, try
    RAILWAY_CHAINING,  // R, the names to receive
    RAILWAY_CALLING,   // state: the caller's; R, call

    RAILWAY_TEXT,     // value: a string to print
    RAILWAY_NAME,     // name. link: an earlier use of the name in the same list.
    RAILWAY_NAMES,    // names
    RAILWAY_OPERANDS, // expressions
    RAILWAY_FUNCTION, // name; see RailwayFunctionPart
    RAILWAY_IMPORT,   // value: the path as written, name: the alias or NULL
    RAILWAY_FILE,     // imports, globals and functions
    RAILWAY_CONSTRUCTOR_COUNT,
} RailwayConstructor;

typedef enum RailwayFunctionPart {
    RAILWAY_BORROWED,
    RAILWAY_STOLEN,
    RAILWAY_BODY,
    RAILWAY_RESULTS,
} RailwayFunctionPart;

// The first four are the invertible updates, each beside its inverse.
typedef enum RailwayOperator {
    RAILWAY_ADD,
    RAILWAY_SUBTRACT,
    RAILWAY_MULTIPLY,
    RAILWAY_DIVIDE,
    RAILWAY_FLOOR_DIVIDE,
    RAILWAY_REMAINDER,
    RAILWAY_POWER,
    RAILWAY_XOR,
    RAILWAY_AND,
    RAILWAY_OR,
    RAILWAY_LESS,
    RAILWAY_AT_MOST,
    RAILWAY_GREATER,
    RAILWAY_AT_LEAST,
    RAILWAY_EQUAL,
    RAILWAY_UNEQUAL,
    RAILWAY_OPERATOR_COUNT,
} RailwayOperator;

typedef struct RailwayOperatorSyntax {
    const char *symbol;
    const char *update; // Or NULL.
    int precedence;     // From 1, the loosest.
} RailwayOperatorSyntax;

enum { RAILWAY_PREFIX_PRECEDENCE = 8 };

typedef enum RailwayViewKind {
    RAILWAY_VIEW_RANGE, // value: the tuple (first, step, count)
    RAILWAY_VIEW_FIXED, // value: the array
    RAILWAY_VIEW_PART,  // name: the cell as a state names it, value: the list of indices
} RailwayViewKind;

typedef enum RailwayDirection { RAILWAY_FORWARDS, RAILWAY_BACK, RAILWAY_REDO } RailwayDirection;

// Term.detail holds a variant below these flags.
typedef enum RailwayFlag {
    RAILWAY_VARIANT = 0xFF,
    RAILWAY_MONO = 0x100, // An expression mentions a mono name; a statement is skipped going back.
    RAILWAY_CHANGES = 0x200, // It changes a plain variable.
    RAILWAY_CATCHES = 0x400, // It holds a catch whose try is outside it.
} RailwayFlag;

extern const Constructor railway_constructors[RAILWAY_CONSTRUCTOR_COUNT];
extern const RailwayOperatorSyntax railway_operators[RAILWAY_OPERATOR_COUNT];
extern const char *const railway_direction_names[];
extern const Language railway_language;

static inline bool railway_is_expression(const Term *term) {
    return term->constructor < RAILWAY_LET;
}

static inline bool railway_is_atom(const Term *term) {
    return term->constructor >= RAILWAY_LET && term->constructor < RAILWAY_SKIP;
}

static inline unsigned railway_variant(const Term *term) {
    return term->detail & RAILWAY_VARIANT;
}

static inline bool railway_has(const Term *term, RailwayFlag flag) {
    return (term->detail & flag) != 0;
}

static inline bool railway_is_mono_name(const char *name) {
    return name != NULL && name[0] == '.';
}

static inline bool railway_is_skipped(const Term *statement, RailwayDirection direction) {
    return direction == RAILWAY_BACK && railway_has(statement, RAILWAY_MONO);
}

static inline RailwayOperator railway_inverse_operator(RailwayOperator invertible) {
    return (RailwayOperator)(invertible ^ 1U);
}

// The opening or closing condition of an if or a loop. An empty closing one repeats the opening.
static inline const Term *railway_condition(const Term *term, bool closing) {
    const size_t last = term->constructor == RAILWAY_IF ? 3 : 2;
    return term->children[closing && term->count > last ? last : 0];
}

// What a statement acts as in a direction: d(A).
static inline RailwayConstructor railway_acts_as(const Term *term, RailwayDirection direction) {
    if (direction == RAILWAY_BACK) {
        switch (term->constructor) {
        case RAILWAY_LET:
            return RAILWAY_UNLET;
        case RAILWAY_UNLET:
            return RAILWAY_LET;
        case RAILWAY_PUSH:
            return RAILWAY_POP;
        case RAILWAY_POP:
            return RAILWAY_PUSH;
        case RAILWAY_PROMOTE:
            return RAILWAY_FORGET;
        default:
            break;
        }
    }
    return (RailwayConstructor)term->constructor;
}

// Sets the flags of a term whose name and children are in place, and returns it.
Term *railway_set_flags(Term *term);
// The statements in sequence, nested to the right, or skip if there are none.
Term *railway_block(Program *program, const Term *const *statements, size_t count, Span empty);
// The first read of the variable in an expression, or NULL.
const Term *railway_find_use(const Term *expression, const char *name);

// Parses one file of the program. Every name in it gets the prefix, which may be empty.
Term *railway_parse_file(Program *program, const Source *source, const char *prefix);
void railway_parse(Program *program);
void railway_print(Printer *printer, const Term *term);
void railway_print_value(Text *text, Value value);
// The value is a tuple: whether the line ends, and then the items.
void railway_print_output(Text *text, Value value);
void railway_invert(Text *text, Program *program);

#endif
