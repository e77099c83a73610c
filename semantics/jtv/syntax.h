// The terms of JtV.
#ifndef LOCKSTEP_JTV_SYNTAX_H
#define LOCKSTEP_JTV_SYNTAX_H

#include "jtv_rules.h"
#include "semantics/core/language.h"

// Beside each: its payload, and then its children. A term that names a variable has its `slot` in
// the current frame, and in `outer_slot` the global that shows through while that slot is empty.
typedef enum JtvConstructor {
    JTV_LITERAL,    // value
    JTV_VARIABLE,   // name
    JTV_ADD,        // left, right
    JTV_NEGATE,     // operand
    JTV_LIST,       // elements
    JTV_TUPLE,      // parts
    JTV_COMPARE,    // detail: JtvComparison; left, right
    JTV_NOT,        // operand
    JTV_AND,        // left, right
    JTV_OR,         // left, right
    JTV_PARSE_INT,  // argument
    JTV_CALL,       // name as written, slot: the function name's number; arguments
    JTV_CALL_FRAME, // name, slot, state; body. Only in traces.

    JTV_SKIP,
    JTV_ASSIGN,       // name; right side
    JTV_SEQ,          // first, second
    JTV_IF,           // condition, then, else. link: the loop, if it is one unfolded.
    JTV_WHILE,        // condition, body. link: its unfolding.
    JTV_FOR_RANGE,    // name; start, end, perhaps a step, body
    JTV_FOR_LIST,     // name; list, body
    JTV_FOR_OVER,     // name, value: the cursor as a tuple; body. Only in derivations.
    JTV_RETURN,       // operand
    JTV_PRINT,        // arguments
    JTV_DISCARD,      // a call of parseInt
    JTV_INPUT_ASSIGN, // name
    JTV_INPUT_RETURN,
    JTV_INPUT_DISCARD,
    JTV_INVOKE,       // as JTV_CALL
    JTV_INVOKE_FRAME, // as JTV_CALL_FRAME
    JTV_DEFINE,  // name, detail: JtvPurity, slot: its number; parameters, body, perhaps a result
                 // type
    JTV_MODULE,  // name; body
    JTV_IMPORT,  // name; perhaps an alias
    JTV_TOP,     // a top-level statement that holds a return
    JTV_UPDATE,  // name, detail: JtvUpdateFlag bits; amount. link: the block whose token logs it.
    JTV_REVERSE, // body. link: its JTV_REVERSAL.
    JTV_REVERSIBLE,       // name: the token; body
    JTV_REVERSIBLE_PLAIN, // body
    JTV_UNDO,             // name: the token. link: the definition that it stands in.
    JTV_ABANDON,          // name: the token
    JTV_AUDIT,            // state: before the block; forward body. Only in traces.
    JTV_TRIAL,            // state: after the block; inverse body. link: the audit. Only in traces.

    JTV_PARAMETERS, // parameters
    JTV_PARAMETER,  // name; perhaps a type
    JTV_TYPE,       // name: "Int", "List", "Fn", or "" for a tuple; the types inside it
    JTV_ALIAS,      // name
    JTV_REVERSAL,   // the inverse of a reverse block's body, then each of its updates
    JTV_CONSTRUCTOR_COUNT,
} JtvConstructor;

typedef enum JtvComparison {
    JTV_EQUAL,
    JTV_UNEQUAL,
    JTV_LESS,
    JTV_AT_MOST,
    JTV_GREATER,
    JTV_AT_LEAST,
} JtvComparison;

typedef enum JtvPurity { JTV_UNMARKED, JTV_PURE, JTV_TOTAL } JtvPurity;

typedef enum JtvUpdateFlag {
    JTV_UPDATE_MINUS = 1,
    JTV_UPDATE_SNAPSHOT = 2, // The amount mentions the target, so a log must keep the old value.
} JtvUpdateFlag;

enum { JTV_DEFINE_PARAMETERS, JTV_DEFINE_BODY, JTV_DEFINE_RESULT };

extern const Constructor jtv_constructors[JTV_CONSTRUCTOR_COUNT];
extern const char *const jtv_comparison_symbols[];
extern const Language jtv_language;

static inline bool jtv_is_expression(const Term *term) {
    return term->constructor < JTV_SKIP;
}

static inline const Term *jtv_loop_body(const Term *loop) {
    return loop->children[loop->count - 1];
}

// False for a comparison, !, && and ||, which stand only where a condition may.
bool jtv_is_data(const Term *term);
// A return without an operand has the literal (), which no source text can spell.
bool jtv_is_bare_return(const Term *term);

void jtv_parse(Program *program);
void jtv_print(Printer *printer, const Term *term);

#endif
