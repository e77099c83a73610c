#include "semantics/ctl/syntax.h"

const Constructor ctl_constructors[CTL_CONSTRUCTOR_COUNT] = {
    [CTL_LITERAL] = {"literal", SORT_EXPRESSION, false, NULL},
    [CTL_VARIABLE] = {"variable", SORT_EXPRESSION, false, NULL},
    [CTL_NEGATE] = {"negate", SORT_EXPRESSION, false, "negation"},
    [CTL_BINARY] = {"binary", SORT_EXPRESSION, false, NULL},
    [CTL_COMPARE] = {"compare", SORT_EXPRESSION, false, NULL},
    [CTL_CALL] = {"call", SORT_EXPRESSION, true, "call"},
    [CTL_CALL_FRAME] = {"call-frame", SORT_EXPRESSION, false, NULL},
    [CTL_SKIP] = {"skip", SORT_STATEMENT, false, NULL},
    [CTL_LET] = {"let", SORT_STATEMENT, false, NULL},
    [CTL_ASSIGN] = {"assign", SORT_STATEMENT, false, NULL},
    [CTL_PRINT] = {"print", SORT_STATEMENT, false, "print"},
    [CTL_DISCARD] = {"discard", SORT_STATEMENT, false, "call-statement"},
    [CTL_SEQ] = {"seq", SORT_STATEMENT, false, NULL},
    [CTL_BLOCK] = {"block", SORT_STATEMENT, false, "block"},
    [CTL_IF] = {"if", SORT_STATEMENT, false, "if"},
    [CTL_WHILE] = {"while", SORT_STATEMENT, false, "while"},
    [CTL_BREAK] = {"break", SORT_STATEMENT, false, "break"},
    [CTL_CONTINUE] = {"continue", SORT_STATEMENT, false, "continue"},
    [CTL_RETURN] = {"return", SORT_STATEMENT, false, NULL},
    [CTL_TEST] = {"test", SORT_STATEMENT, false, NULL},
    [CTL_PASS] = {"pass", SORT_STATEMENT, false, NULL},
    [CTL_PROGRAM] = {"program", SORT_OTHER, true, NULL},
    [CTL_FUNCTION] = {"function", SORT_OTHER, false, NULL},
    [CTL_PARAMETERS] = {"parameters", SORT_OTHER, true, NULL},
    [CTL_PARAMETER] = {"parameter", SORT_OTHER, false, NULL},
    [CTL_LISTING] = {"listing", SORT_OTHER, false, "listing"},
    [CTL_INSTRUCTION] = {"instruction", SORT_OTHER, false, NULL},
};

const char *const ctl_operator_symbols[CTL_OPERATOR_COUNT] = {"+", "-", "*", "/", "%", "<<", ">>"};
const char *const ctl_comparison_symbols[CTL_COMPARISON_COUNT] = {"==", "!=", "<", "<=", ">", ">="};

CtlLevel ctl_operator_level(CtlOperator operation) {
    if (operation <= CTL_SUBTRACT) {
        return CTL_LEVEL_SUM;
    }
    return operation <= CTL_REMAINDER ? CTL_LEVEL_PRODUCT : CTL_LEVEL_SHIFT;
}

bool ctl_read_integer(const char *digits, bool negative, int64_t *number) {
    *number = 0;
    for (const char *at = digits; *at != '\0'; at++) {
        if (*at < '0' || *at > '9' || __builtin_mul_overflow(*number, 10, number) ||
            __builtin_add_overflow(*number, negative ? '0' - *at : *at - '0', number)) {
            return false;
        }
    }
    return *digits != '\0';
}
