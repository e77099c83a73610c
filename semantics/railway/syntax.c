#include "semantics/railway/syntax.h"

#include <string.h>

const Constructor railway_constructors[RAILWAY_CONSTRUCTOR_COUNT] = {
    [RAILWAY_LITERAL] = {"literal", SORT_EXPRESSION, false, NULL},
    [RAILWAY_READ] = {"read", SORT_EXPRESSION, true, NULL},
    [RAILWAY_BINARY] = {"binary", SORT_EXPRESSION, false, NULL},
    [RAILWAY_NEGATE] = {"negate", SORT_EXPRESSION, false, NULL},
    [RAILWAY_NOT] = {"not", SORT_EXPRESSION, false, NULL},
    [RAILWAY_LENGTH] = {"length", SORT_EXPRESSION, false, NULL},
    [RAILWAY_ARRAY] = {"array", SORT_EXPRESSION, true, NULL},
    [RAILWAY_RANGE] = {"range", SORT_EXPRESSION, false, "range"},
    [RAILWAY_TENSOR] = {"tensor", SORT_EXPRESSION, false, "tensor"},
    [RAILWAY_LOGIC] = {"logic", SORT_EXPRESSION, false, "logic"},
    [RAILWAY_LET] = {"let", SORT_STATEMENT, false, NULL},
    [RAILWAY_UNLET] = {"unlet", SORT_STATEMENT, false, NULL},
    [RAILWAY_UPDATE] = {"update", SORT_STATEMENT, false, NULL},
    [RAILWAY_SWAP] = {"swap", SORT_STATEMENT, false, "swap"},
    [RAILWAY_PUSH] = {"push", SORT_STATEMENT, false, "push-pop"},
    [RAILWAY_POP] = {"pop", SORT_STATEMENT, false, "push-pop"},
    [RAILWAY_PROMOTE] = {"promote", SORT_STATEMENT, false, "promote"},
    [RAILWAY_FORGET] = {"forget", SORT_STATEMENT, false, NULL},
    [RAILWAY_PRINT] = {"print", SORT_STATEMENT, true, NULL},
    [RAILWAY_GLOBAL] = {"global", SORT_OTHER, false, "global"},
    [RAILWAY_RETURN] = {"return", SORT_OTHER, false, NULL},
    [RAILWAY_BROKEN] = {"broken", SORT_OTHER, false, NULL},
    [RAILWAY_SKIP] = {"skip", SORT_STATEMENT, false, NULL},
    [RAILWAY_SEQ] = {"seq", SORT_STATEMENT, false, NULL},
    [RAILWAY_IF] = {"if", SORT_STATEMENT, false, "if"},
    [RAILWAY_LOOP] = {"loop", SORT_STATEMENT, false, "loop"},
    [RAILWAY_FOR] = {"for", SORT_STATEMENT, false, "for"},
    [RAILWAY_DO] = {"do", SORT_STATEMENT, false, "do"},
    [RAILWAY_TRY] = {"try", SORT_STATEMENT, false, "try"},
    [RAILWAY_CATCH] = {"catch", SORT_STATEMENT, false, "catch"},
    [RAILWAY_CHAIN] = {"chain", SORT_STATEMENT, false, "call"},
    [RAILWAY_CALL] = {"call", SORT_OTHER, true, NULL},
    [RAILWAY_AGAIN] = {"again", SORT_STATEMENT, false, NULL},
    [RAILWAY_WALK] = {"walk", SORT_STATEMENT, false, NULL},
    [RAILWAY_SEARCH] = {"search", SORT_STATEMENT, false, NULL},
    [RAILWAY_ASSERT] = {"assert", SORT_STATEMENT, false, NULL},
    [RAILWAY_SAME_VIEW] = {"same-view", SORT_STATEMENT, false, NULL},
    [RAILWAY_REWIND] = {"rewind", SORT_STATEMENT, false, NULL},
    [RAILWAY_UNDO] = {"undo", SORT_STATEMENT, false, NULL},
    [RAILWAY_VIEW] = {"view", SORT_OTHER, false, NULL},
    [RAILWAY_STAGED] = {"staged", SORT_STATEMENT, false, NULL},
    [RAILWAY_THEN] = {"then", SORT_STATEMENT, false, NULL},
    [RAILWAY_GUARD] = {"guard", SORT_STATEMENT, false, NULL},
    [RAILWAY_REWINDING] = {"rewinding", SORT_STATEMENT, false, NULL},
    [RAILWAY_TURNED] = {"turned", SORT_STATEMENT, false, NULL},
    [RAILWAY_VISIT] = {"visit", SORT_STATEMENT, false, NULL},
    [RAILWAY_ATTEMPT] = {"attempt", SORT_STATEMENT, false, NULL},
    [RAILWAY_UNTRY] = {"untry", SORT_STATEMENT, false, NULL},
    [RAILWAY_CHAINING] = {"chaining", SORT_STATEMENT, false, NULL},
    [RAILWAY_CALLING] = {"calling", SORT_STATEMENT, false, NULL},
    [RAILWAY_TEXT] = {"text", SORT_OTHER, false, NULL},
    [RAILWAY_NAME] = {"name", SORT_OTHER, false, NULL},
    [RAILWAY_NAMES] = {"names", SORT_OTHER, true, NULL},
    [RAILWAY_OPERANDS] = {"operands", SORT_OTHER, true, NULL},
    [RAILWAY_FUNCTION] = {"function", SORT_OTHER, false, NULL},
    [RAILWAY_IMPORT] = {"import", SORT_OTHER, false, "import"},
    [RAILWAY_FILE] = {"file", SORT_OTHER, true, NULL},
};

const RailwayOperatorSyntax railway_operators[RAILWAY_OPERATOR_COUNT] = {
    [RAILWAY_OR] = {"|", "|=", 1},        [RAILWAY_AND] = {"&", "&=", 2},
    [RAILWAY_XOR] = {"^", "^=", 3},       [RAILWAY_LESS] = {"<", NULL, 4},
    [RAILWAY_AT_MOST] = {"<=", NULL, 4},  [RAILWAY_GREATER] = {">", NULL, 4},
    [RAILWAY_AT_LEAST] = {">=", NULL, 4}, [RAILWAY_EQUAL] = {"==", NULL, 4},
    [RAILWAY_UNEQUAL] = {"!=", NULL, 4},  [RAILWAY_ADD] = {"+", "+=", 5},
    [RAILWAY_SUBTRACT] = {"-", "-=", 5},  [RAILWAY_MULTIPLY] = {"*", "*=", 6},
    [RAILWAY_DIVIDE] = {"/", "/=", 6},    [RAILWAY_FLOOR_DIVIDE] = {"//", "//=", 6},
    [RAILWAY_REMAINDER] = {"%", "%=", 6}, [RAILWAY_POWER] = {"**", "**=", 7},
};

const char *const railway_direction_names[] = {"fwd", "back", "redo"};

static unsigned mono_if(bool mono) {
    return mono ? RAILWAY_MONO : 0;
}

static unsigned changes_if_plain(const Term *named) {
    return railway_is_mono_name(named->name) ? 0 : RAILWAY_CHANGES;
}

static unsigned flags_of(const Term *term, unsigned inner) {
    const unsigned mentioned =
        (inner & RAILWAY_MONO) | mono_if(term->name != NULL && railway_is_mono_name(term->name));
    const unsigned effects = inner & (RAILWAY_CHANGES | RAILWAY_CATCHES);
    switch (term->constructor) {
    case RAILWAY_LET:
    case RAILWAY_UNLET:
        return mentioned | changes_if_plain(term);
    case RAILWAY_UPDATE:
        return mentioned | changes_if_plain(term->children[0]);
    case RAILWAY_SWAP:
    case RAILWAY_PUSH:
    case RAILWAY_POP:
        return mentioned | changes_if_plain(term->children[0]) |
               changes_if_plain(term->children[1]);
    case RAILWAY_PROMOTE:
    case RAILWAY_TRY:
        return RAILWAY_CHANGES;
    case RAILWAY_IF:
    case RAILWAY_LOOP:
    case RAILWAY_FOR:
        return effects | (term->children[0]->detail & RAILWAY_MONO);
    case RAILWAY_SEQ:
    case RAILWAY_DO:
        return effects;
    case RAILWAY_CATCH:
        return RAILWAY_CATCHES;
    case RAILWAY_CHAIN:
        return effects | mono_if(effects == 0);
    case RAILWAY_CALL:
        return changes_if_plain(term);
    default:
        return railway_is_expression(term) || term->constructor == RAILWAY_PRINT ? mentioned : 0;
    }
}

Term *railway_set_flags(Term *term) {
    unsigned inner = 0;
    for (size_t i = 0; i < term->count; i++) {
        inner |= term->children[i]->detail;
    }
    term->detail = (uint16_t)(railway_variant(term) | flags_of(term, inner));
    return term;
}

Term *railway_block(Program *program, const Term *const *statements, size_t count, Span empty) {
    if (count == 0) {
        return program_term(program, RAILWAY_SKIP, empty, 0, NULL);
    }
    Term *rest = (Term *)statements[count - 1];
    for (size_t i = count - 1; i-- > 0;) {
        const Term *parts[] = {statements[i], rest};
        // A program's parts need not stand in this order in its text, or in one file.
        const Span span = parts[0]->span.start <= rest->span.start
                              ? span_join(parts[0]->span, rest->span)
                              : parts[0]->span;
        Term *sequence = railway_set_flags(program_term(program, RAILWAY_SEQ, span, 2, parts));
        if (i + 2 < count) {
            rest->link = sequence;
        }
        rest = sequence;
    }
    return rest;
}

const Term *railway_find_use(const Term *expression, const char *name) {
    if (expression->constructor == RAILWAY_READ && strcmp(expression->name, name) == 0) {
        return expression;
    }
    const Term *use = NULL;
    for (size_t i = 0; use == NULL && i < expression->count; i++) {
        use = railway_find_use(expression->children[i], name);
    }
    return use;
}
