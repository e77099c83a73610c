// The operators and the text of values, which both evaluators share.
#ifndef LOCKSTEP_MINI_PRIMITIVES_H
#define LOCKSTEP_MINI_PRIMITIVES_H

#include "semantics/mini/syntax.h"

// op accepts v₁…vₖ
static inline bool mini_accepts(MiniOperator operation, const Value *operands, size_t count) {
    const MiniSignature *signature = &mini_operators[operation];
    bool accepted = count == signature->arity;
    for (size_t i = 0; i < count; i++) {
        accepted = accepted && operands[i].kind == signature->operand;
    }
    return accepted;
}

// op(v₁, …, vₖ), for operands that it accepts. VALUE_NONE for a zero divisor, or VALUE_TOO_LARGE.
Value mini_operate(MiniOperator operation, const Value *operands);

// As a judgment shows it: 3, true, ℓ0.
void mini_format_value(Text *text, Value value);
// As `print` writes it, with its line break: 3, True.
void mini_format_output(Text *text, Value value);

#endif
