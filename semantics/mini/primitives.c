#include "semantics/mini/primitives.h"

#include "semantics/core/number.h"

#include <inttypes.h>

Value mini_operate(MiniOperator operation, const Value *operands) {
    switch (operation) {
    case MINI_ADD:
        return integer_add(operands[0], operands[1]);
    case MINI_SUBTRACT:
        return integer_subtract(operands[0], operands[1]);
    case MINI_MULTIPLY:
        return integer_multiply(operands[0], operands[1]);
    case MINI_DIVIDE:
        return integer_floor_divide(operands[0], operands[1]);
    case MINI_REMAINDER:
        return integer_floor_remainder(operands[0], operands[1]);
    case MINI_EQUAL:
        return value_boolean(integer_compare(operands[0], operands[1]) == 0);
    case MINI_UNEQUAL:
        return value_boolean(integer_compare(operands[0], operands[1]) != 0);
    case MINI_LESS:
        return value_boolean(integer_compare(operands[0], operands[1]) < 0);
    case MINI_GREATER:
        return value_boolean(integer_compare(operands[0], operands[1]) > 0);
    case MINI_AT_MOST:
        return value_boolean(integer_compare(operands[0], operands[1]) <= 0);
    case MINI_AT_LEAST:
        return value_boolean(integer_compare(operands[0], operands[1]) >= 0);
    case MINI_AND:
        return value_boolean(operands[0].word && operands[1].word);
    case MINI_OR:
        return value_boolean(operands[0].word || operands[1].word);
    default:
        return value_boolean(!operands[0].word);
    }
}

void mini_format_value(Text *text, Value value) {
    if (value.kind == VALUE_BOOLEAN) {
        text_append(text, value.word ? "true" : "false");
    } else if (value.kind == VALUE_LOCATION) {
        text_format(text, "ℓ%" PRId64, value.word);
    } else {
        integer_print(text, value, 10);
    }
}

void mini_format_output(Text *text, Value value) {
    if (value.kind == VALUE_BOOLEAN) {
        text_append(text, value.word ? "True" : "False");
    } else {
        integer_print(text, value, 10);
    }
    text_append(text, "\n");
}
