#include "semantics/jtv/syntax.h"

const Constructor jtv_constructors[JTV_CONSTRUCTOR_COUNT] = {
    [JTV_LITERAL] = {"literal", SORT_EXPRESSION, false, NULL},
    [JTV_VARIABLE] = {"variable", SORT_EXPRESSION, false, NULL},
    [JTV_ADD] = {"add", SORT_EXPRESSION, false, NULL},
    [JTV_NEGATE] = {"negate", SORT_EXPRESSION, false, "negation"},
    [JTV_LIST] = {"list", SORT_EXPRESSION, true, "list"},
    [JTV_TUPLE] = {"tuple", SORT_EXPRESSION, true, "tuple"},
    [JTV_COMPARE] = {"compare", SORT_EXPRESSION, false, "comparison"},
    [JTV_NOT] = {"not", SORT_EXPRESSION, false, "not"},
    [JTV_AND] = {"and", SORT_EXPRESSION, false, "logic"},
    [JTV_OR] = {"or", SORT_EXPRESSION, false, "logic"},
    [JTV_PARSE_INT] = {"parse-int", SORT_EXPRESSION, false, "parse-int"},
    [JTV_CALL] = {"call", SORT_EXPRESSION, true, "function"},
    [JTV_CALL_FRAME] = {"call-frame", SORT_EXPRESSION, false, NULL},
    [JTV_SKIP] = {"skip", SORT_STATEMENT, false, NULL},
    [JTV_ASSIGN] = {"assign", SORT_STATEMENT, false, NULL},
    [JTV_SEQ] = {"seq", SORT_STATEMENT, false, NULL},
    [JTV_IF] = {"if", SORT_STATEMENT, false, "if"},
    [JTV_WHILE] = {"while", SORT_STATEMENT, false, "while"},
    [JTV_FOR_RANGE] = {"for-range", SORT_STATEMENT, false, "for-range"},
    [JTV_FOR_LIST] = {"for-list", SORT_STATEMENT, false, "for-list"},
    [JTV_FOR_OVER] = {"for-over", SORT_STATEMENT, false, NULL},
    [JTV_RETURN] = {"return", SORT_STATEMENT, false, NULL},
    [JTV_PRINT] = {"print", SORT_STATEMENT, true, NULL},
    [JTV_DISCARD] = {"discard", SORT_STATEMENT, false, "call-statement"},
    [JTV_INPUT_ASSIGN] = {"input-assign", SORT_STATEMENT, false, "input"},
    [JTV_INPUT_RETURN] = {"input-return", SORT_STATEMENT, false, "input"},
    [JTV_INPUT_DISCARD] = {"input-discard", SORT_STATEMENT, false, "input"},
    [JTV_INVOKE] = {"invoke", SORT_STATEMENT, true, "call-statement"},
    [JTV_INVOKE_FRAME] = {"invoke-frame", SORT_STATEMENT, false, NULL},
    [JTV_DEFINE] = {"define", SORT_STATEMENT, false, "function"},
    [JTV_MODULE] = {"module", SORT_STATEMENT, false, "module"},
    [JTV_IMPORT] = {"import", SORT_STATEMENT, false, "import"},
    [JTV_TOP] = {"top", SORT_STATEMENT, false, "top-level-return"},
    [JTV_UPDATE] = {"update", SORT_STATEMENT, false, NULL},
    [JTV_REVERSE] = {"reverse", SORT_STATEMENT, false, "reverse"},
    [JTV_REVERSIBLE] = {"reversible", SORT_STATEMENT, false, "token"},
    [JTV_REVERSIBLE_PLAIN] = {"reversible-plain", SORT_STATEMENT, false, "reversible"},
    [JTV_UNDO] = {"undo", SORT_STATEMENT, false, "token"},
    [JTV_ABANDON] = {"abandon", SORT_STATEMENT, false, "token"},
    [JTV_AUDIT] = {"audit", SORT_STATEMENT, false, NULL},
    [JTV_TRIAL] = {"trial", SORT_STATEMENT, false, NULL},
    [JTV_PARAMETERS] = {"parameters", SORT_OTHER, true, NULL},
    [JTV_PARAMETER] = {"parameter", SORT_OTHER, true, NULL},
    [JTV_TYPE] = {"type", SORT_OTHER, false, NULL},
    [JTV_ALIAS] = {"alias", SORT_OTHER, false, NULL},
    [JTV_REVERSAL] = {"reversal", SORT_OTHER, false, NULL},
};

const char *const jtv_comparison_symbols[] = {"==", "!=", "<", "<=", ">", ">="};

bool jtv_is_data(const Term *term) {
    return term->constructor != JTV_COMPARE && term->constructor != JTV_NOT &&
           term->constructor != JTV_AND && term->constructor != JTV_OR;
}

bool jtv_is_bare_return(const Term *term) {
    return term->constructor == JTV_RETURN && term->children[0]->value.kind == VALUE_UNIT;
}
