#include "semantics/core/number.h"
#include "semantics/jtv/analysis.h"
#include "semantics/jtv/generator.h"

#include <string.h>

const char *const jtv_features[] = {
    [JTV_HAS_BIG_INTEGER] = "big-integer",
    [JTV_HAS_HEX] = "hex",
    [JTV_HAS_BINARY] = "binary",
    [JTV_HAS_RATIONAL] = "rational",
    [JTV_HAS_FLOAT] = "float",
    [JTV_HAS_COMPLEX] = "complex",
    [JTV_HAS_SYMBOLIC] = "symbolic",
    [JTV_HAS_STRING] = "string",
    [JTV_HAS_BOOLEAN] = "boolean",
    [JTV_HAS_LIST] = "list",
    [JTV_HAS_TUPLE] = "tuple",
    [JTV_HAS_NEGATION] = "negation",
    [JTV_HAS_COMPARISON] = "comparison",
    [JTV_HAS_ORDERING] = "ordering",
    [JTV_HAS_NOT] = "not",
    [JTV_HAS_LOGIC] = "logic",
    [JTV_HAS_PARSE_INT] = "parse-int",
    [JTV_HAS_SKIP] = "skip",
    [JTV_HAS_SEMICOLON] = "semicolon",
    [JTV_HAS_IF] = "if",
    [JTV_HAS_WHILE] = "while",
    [JTV_HAS_FOR_RANGE] = "for-range",
    [JTV_HAS_FOR_LIST] = "for-list",
    [JTV_HAS_INPUT] = "input",
    [JTV_HAS_FUNCTION] = "function",
    [JTV_HAS_RECURSION] = "recursion",
    [JTV_HAS_UNMARKED_CALL] = "unmarked-call",
    [JTV_HAS_CALL_STATEMENT] = "call-statement",
    [JTV_HAS_MODULE] = "module",
    [JTV_HAS_IMPORT] = "import",
    [JTV_HAS_TOP_LEVEL_RETURN] = "top-level-return",
    [JTV_HAS_REVERSE] = "reverse",
    [JTV_HAS_REVERSIBLE] = "reversible",
    [JTV_HAS_TOKEN] = "token",
    [JTV_FEATURE_COUNT] = NULL,
};

static void add_if(Names *features, JtvFeature feature, bool present) {
    if (present) {
        names_add(features, jtv_features[feature]);
    }
}

// Two numbers of 62 bits have a sum of 64, sign included.
static bool is_big(Value integer) {
    static const int64_t edge = INT64_C(1) << 62;
    return integer.boxed || integer.word >= edge || integer.word <= -edge;
}

static void add_literal(Names *features, Value value) {
    add_if(features, JTV_HAS_BIG_INTEGER, integer_kind(value.kind) && is_big(value));
    add_if(features, JTV_HAS_HEX, value.kind == VALUE_HEX);
    add_if(features, JTV_HAS_BINARY, value.kind == VALUE_BINARY);
    add_if(features, JTV_HAS_RATIONAL, value.kind == VALUE_RATIONAL);
    add_if(features, JTV_HAS_FLOAT, value.kind == VALUE_FLOAT);
    add_if(features, JTV_HAS_COMPLEX, value.kind == VALUE_COMPLEX);
    add_if(features, JTV_HAS_SYMBOLIC, value.kind == VALUE_SYMBOLIC);
    add_if(features, JTV_HAS_STRING, value.kind == VALUE_STRING);
    add_if(features, JTV_HAS_BOOLEAN, value.kind == VALUE_BOOLEAN);
    if (value.kind == VALUE_RATIONAL) {
        const Value parts[] = {rational_numerator(value), rational_denominator(value)};
        add_if(features, JTV_HAS_BIG_INTEGER, is_big(parts[0]) || is_big(parts[1]));
        value_release(parts[0]);
        value_release(parts[1]);
    }
}

static void add_call(Names *features, const Program *program, const Term *call) {
    const JtvFunction *function = &jtv_analysis(program)->functions[call->slot];
    add_if(features, JTV_HAS_UNMARKED_CALL, function->purity == JTV_UNMARKED);
    add_if(features, JTV_HAS_RECURSION,
           function->blame != NULL && function->blame->constructor != JTV_WHILE);
}

static void add_term(Names *features, const Program *program, const Term *term) {
    const char *text = program->source->text;
    if (term->constructor == JTV_LITERAL) {
        add_literal(features, term->value);
    } else if (term->constructor == JTV_CALL || term->constructor == JTV_INVOKE) {
        add_call(features, program, term);
    } else if (!jtv_is_expression(term) && term->constructor != JTV_SEQ) {
        const char *after = text + term->span.end;
        add_if(features, JTV_HAS_SEMICOLON, after[strspn(after, " \t\n")] == ';');
    }
    add_if(features, JTV_HAS_ORDERING,
           term->constructor == JTV_COMPARE && term->detail >= JTV_LESS);
    // An empty block is a skip too, but one that nobody wrote.
    add_if(features, JTV_HAS_SKIP,
           term->constructor == JTV_SKIP && term->span.end > term->span.start &&
               text[term->span.start] == 's');
    for (size_t i = 0; i < term->count; i++) {
        add_term(features, program, term->children[i]);
    }
}

void jtv_add_features(Names *features, const Program *program) {
    add_term(features, program, program->root);
}
