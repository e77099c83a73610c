#include "semantics/mini/syntax.h"

const Constructor mini_constructors[MINI_CONSTRUCTOR_COUNT] = {
    [MINI_LITERAL] = {"literal", SORT_EXPRESSION, false, NULL},
    [MINI_VARIABLE] = {"variable", SORT_EXPRESSION, false, NULL},
    [MINI_APPLY] = {"apply", SORT_EXPRESSION, false, NULL},
    [MINI_LET] = {"let", SORT_EXPRESSION, false, "let"},
    [MINI_DECLARE] = {"declare", SORT_STATEMENT, false, NULL},
    [MINI_ASSIGN] = {"assign", SORT_STATEMENT, false, NULL},
    [MINI_PRINT] = {"print", SORT_STATEMENT, false, NULL},
    [MINI_SEQ] = {"seq", SORT_STATEMENT, false, NULL},
    [MINI_IF] = {"if", SORT_STATEMENT, false, "if"},
    [MINI_WHILE] = {"while", SORT_STATEMENT, false, "while"},
    [MINI_BLOCK] = {"block", SORT_STATEMENT, false, NULL},
    [MINI_TEST] = {"test", SORT_STATEMENT, false, NULL},
};

const MiniSignature mini_operators[MINI_OPERATOR_COUNT] = {
    [MINI_ADD] = {"+", 2, VALUE_INTEGER, MINI_LEVEL_SUM},
    [MINI_SUBTRACT] = {"-", 2, VALUE_INTEGER, MINI_LEVEL_SUM},
    [MINI_MULTIPLY] = {"*", 2, VALUE_INTEGER, MINI_LEVEL_PRODUCT},
    [MINI_DIVIDE] = {"/", 2, VALUE_INTEGER, MINI_LEVEL_PRODUCT},
    [MINI_REMAINDER] = {"%", 2, VALUE_INTEGER, MINI_LEVEL_PRODUCT},
    [MINI_EQUAL] = {"==", 2, VALUE_INTEGER, MINI_LEVEL_COMPARISON},
    [MINI_UNEQUAL] = {"!=", 2, VALUE_INTEGER, MINI_LEVEL_COMPARISON},
    [MINI_LESS] = {"<", 2, VALUE_INTEGER, MINI_LEVEL_COMPARISON},
    [MINI_GREATER] = {">", 2, VALUE_INTEGER, MINI_LEVEL_COMPARISON},
    [MINI_AT_MOST] = {"<=", 2, VALUE_INTEGER, MINI_LEVEL_COMPARISON},
    [MINI_AT_LEAST] = {">=", 2, VALUE_INTEGER, MINI_LEVEL_COMPARISON},
    [MINI_AND] = {"and", 2, VALUE_BOOLEAN, MINI_LEVEL_AND},
    [MINI_OR] = {"or", 2, VALUE_BOOLEAN, MINI_LEVEL_OR},
    [MINI_NOT] = {"not", 1, VALUE_BOOLEAN, MINI_LEVEL_NOT},
};

bool mini_left_binds_looser(const Term *term) {
    return mini_is_binary(term) && term->children[0]->constructor == MINI_APPLY &&
           mini_operators[term->children[0]->detail].usual_level <
               mini_operators[term->detail].usual_level;
}

bool mini_misleads(const Term *term) {
    return mini_left_binds_looser(term) && term->children[0]->span.start == term->span.start;
}
