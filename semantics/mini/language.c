#include "semantics/core/number.h"
#include "semantics/mini/big_step.h"
#include "semantics/mini/small_step.h"

#include <string.h>

static void check(Program *program) {
    mini_resolve(program);
    mini_check_precedence(program);
}

// Whatever `print` writes or a tree shows can be given back.
static Value parse_value(const char *text) {
    if (strcmp(text, "true") == 0 || strcmp(text, "True") == 0) {
        return value_boolean(true);
    }
    if (strcmp(text, "false") == 0 || strcmp(text, "False") == 0) {
        return value_boolean(false);
    }
    const char *digits = text + (*text == '-');
    const size_t count = strspn(digits, "0123456789");
    return count > 0 && digits[count] == '\0' ? integer_parse(text, strlen(text), 10)
                                              : value_none();
}

static const char *operator_feature(MiniOperator operation) {
    if (operation == MINI_DIVIDE || operation == MINI_REMAINDER) {
        return "division";
    }
    const MiniLevel level = mini_operators[operation].usual_level;
    if (level == MINI_LEVEL_COMPARISON) {
        return "comparison";
    }
    return level < MINI_LEVEL_COMPARISON ? "logic" : NULL;
}

static void add_term_features(Names *features, const Term *term) {
    const MiniConstructor constructor = term->constructor;
    // Nothing stands after the last child: no closing word, and no parenthesis.
    const bool open_ended =
        term->count > 0 && term->children[term->count - 1]->span.end == term->span.end;
    if ((constructor == MINI_IF || constructor == MINI_WHILE) && open_ended) {
        names_add(features, "layout");
    }
    if (constructor == MINI_LET && open_ended && mini_is_binary(term->children[1])) {
        names_add(features, "long-let-body");
    }
    if ((constructor == MINI_LET || constructor == MINI_DECLARE) && term->slot != MINI_UNBOUND) {
        names_add(features, "shadowing");
    }
    if (constructor == MINI_APPLY && operator_feature(term->detail) != NULL) {
        names_add(features, operator_feature(term->detail));
    }
    if (mini_misleads(term)) {
        names_add(features, "no-precedence");
    }
    if (term->value.boxed) {
        names_add(features, "big-literal");
    }
    for (size_t i = 0; i < term->count; i++) {
        add_term_features(features, term->children[i]);
    }
}

static void add_features(Names *features, const Program *program) {
    add_term_features(features, program->root);
}

const Language mini_language = {
    .name = "mini",
    .extensions = (const char *const[]){"mini", NULL},
    .rules = &mini_rule_set,
    .constructors = mini_constructors,
    .constructor_count = MINI_CONSTRUCTOR_COUNT,
    .features = (const char *const[]){"big-literal", "comparison", "division", "if", "layout",
                                      "let", "logic", "long-let-body", "no-precedence", "shadowing",
                                      "while", NULL},
    .takes_presets = true,
    .parse = mini_parse,
    .check = check,
    .print = mini_print,
    .print_value = mini_format_value,
    .print_output = mini_format_output,
    .big_step = mini_big_step,
    .small_step = &mini_small_step,
    .parse_value = parse_value,
    .add_features = add_features,
    .generate = mini_generate,
};
