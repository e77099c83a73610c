// The linear IR. An instruction's number also names the value that it produces.
#ifndef LOCKSTEP_CTL_IR_H
#define LOCKSTEP_CTL_IR_H

#include "semantics/ctl/syntax.h"

// Beside each: its fields, and then its operands. Those before CTL_IR_STORE are written `%i = …`.
typedef enum CtlOpcode {
    CTL_IR_PARAMETER,
    CTL_IR_CONSTANT, // constant
    CTL_IR_ALLOC,
    CTL_IR_LOAD,     // variable
    CTL_IR_NEGATE,   // the operand
    CTL_IR_BINARY,   // detail: CtlOperator; left, right
    CTL_IR_CALL,     // name, callee; the arguments
    CTL_IR_STORE,    // variable, name: what its write events call the variable; the value
    CTL_IR_IF_FALSE, // detail: CtlComparison, target; left, right
    CTL_IR_GOTO,     // target
    CTL_IR_RETURN,   // the result
    CTL_IR_RETURN_VOID,
    CTL_IR_OPCODE_COUNT,
} CtlOpcode;

enum { CTL_BUILT_IN_PRINT = -1 };

typedef struct CtlInstruction {
    CtlOpcode opcode;
    uint16_t detail;
    uint32_t operand_count;
    const uint32_t *operands; // The instructions whose values it reads.
    union {
        int64_t constant;
        uint32_t variable; // An Alloc.
        uint32_t target;
        int32_t callee; // A function's number, or CTL_BUILT_IN_PRINT.
    };
    const char *name;
    const Term *origin; // What it was lowered from, or its line of a listing.
} CtlInstruction;

// One function.
typedef struct CtlCode {
    const char *name;
    const Term *origin;
    CtlInstruction *instructions;
    size_t count, capacity;
    uint32_t *parameters; // The numbers of its Parameter instructions, in order.
    size_t parameter_count, parameter_capacity;
} CtlCode;

// Names, operands and terms belong to the program's arena. A zeroed listing is ready.
typedef struct CtlListing {
    CtlCode *functions;
    size_t count, capacity;
} CtlListing;

// NULL for CTL_IR_BINARY, whose word is its operator's.
extern const char *const ctl_opcode_words[CTL_IR_OPCODE_COUNT];
extern const char *const ctl_operator_words[CTL_OPERATOR_COUNT];

// Valid until the next function is added.
CtlCode *ctl_add_code(CtlListing *listing, const char *name, const Term *origin);
// Gives the instruction's number.
uint32_t ctl_add_instruction(CtlCode *code, CtlInstruction instruction);
void ctl_free_listing(CtlListing *listing);

// Without its number.
void ctl_print_instruction(Text *text, const CtlInstruction *instruction);
void ctl_print_listing(Text *text, const CtlListing *listing);

// Lowers a checked program. A single expression becomes a function `main` that returns it.
void ctl_lower(CtlListing *listing, Program *program);
// Whether the text starts as only a listing can.
bool ctl_looks_like_listing(const Source *source);
// Reads the program's text as IR, and sets its root.
void ctl_parse_listing(CtlListing *listing, Program *program);

#endif
