// Expressions and conditions. Literals lean towards the edges of the usual machine types.
#include "semantics/jtv/generator_state.h"

#include <string.h>

void jtv_write_one_of(JtvWriter *writer, const char *choices) {
    size_t count = 1;
    for (const char *at = choices; *at != '\0'; at++) {
        count += *at == '|';
    }
    for (size_t skipped = random_below(writer->random, count); skipped > 0; skipped--) {
        choices += strcspn(choices, "|") + 1;
    }
    text_append_bytes(writer->text, choices, strcspn(choices, "|"));
}

// In the order of promotion, as far as Complex.
static const struct {
    ValueKind kind;
    JtvFeature feature;
} optional_kinds[] = {
    {VALUE_HEX, JTV_HAS_HEX},           {VALUE_BINARY, JTV_HAS_BINARY},
    {VALUE_RATIONAL, JTV_HAS_RATIONAL}, {VALUE_FLOAT, JTV_HAS_FLOAT},
    {VALUE_COMPLEX, JTV_HAS_COMPLEX},   {VALUE_SYMBOLIC, JTV_HAS_SYMBOLIC},
    {VALUE_STRING, JTV_HAS_STRING},     {VALUE_BOOLEAN, JTV_HAS_BOOLEAN},
};

// Int, or a kind in use from Hex to `highest`. VALUE_TUPLE allows Bool too.
static ValueKind choose_kind(JtvWriter *writer, ValueKind highest) {
    ValueKind chosen = VALUE_INTEGER;
    size_t seen = 1;
    for (size_t i = 0; i < sizeof optional_kinds / sizeof *optional_kinds; i++) {
        const ValueKind kind = optional_kinds[i].kind;
        const bool fits = kind == VALUE_BOOLEAN ? highest == VALUE_TUPLE : kind <= highest;
        if (fits && writer->uses[optional_kinds[i].feature] &&
            random_below(writer->random, ++seen) == 0) {
            chosen = kind;
        }
    }
    return chosen;
}

JtvShape jtv_choose_shape(JtvWriter *writer) {
    const ValueKind kind = choose_kind(writer, VALUE_TUPLE);
    if (jtv_sometimes(writer, JTV_HAS_LIST, 20)) {
        return (JtvShape){VALUE_LIST, kind};
    }
    return jtv_sometimes(writer, JTV_HAS_TUPLE, 15) ? (JtvShape){VALUE_TUPLE, kind}
                                                    : (JtvShape){.kind = kind};
}

ValueKind jtv_choose_addend(JtvWriter *writer, ValueKind kind) {
    const bool promotes =
        kind == VALUE_INTEGER || (kind >= VALUE_RATIONAL && kind <= VALUE_COMPLEX);
    return promotes && random_chance(writer->random, 30)
               ? choose_kind(writer, kind == VALUE_INTEGER ? VALUE_BINARY : kind)
               : kind;
}

static bool shape_fits(JtvShape shape, JtvShape wanted) {
    return wanted.kind == VALUE_NONE ||
           (shape.kind == wanted.kind &&
            (shape.element == wanted.element || wanted.element == VALUE_NONE));
}

int jtv_choose_variable(JtvWriter *writer, JtvVariableSet set, JtvShape shape) {
    int chosen = -1;
    size_t seen = 0;
    for (size_t i = 0; i < writer->variable_count; i++) {
        if ((set >> i & 1) != 0 && shape_fits(writer->shapes[i], shape) &&
            random_below(writer->random, ++seen) == 0) {
            chosen = (int)i;
        }
    }
    return chosen;
}

const JtvHeader *jtv_choose_function(JtvWriter *writer, JtvPurity purity, JtvShape result) {
    const JtvHeader *caller = writer->function;
    const JtvHeader *chosen = NULL;
    size_t seen = 0;
    for (size_t i = 0; i < writer->callable; i++) {
        const JtvHeader *header = &writer->functions[i];
        const bool allowed = caller == NULL || (header->purity >= caller->purity &&
                                                (caller->talks || !header->talks));
        if (allowed && header->purity >= purity && shape_fits(header->result, result) &&
            (result.kind == VALUE_NONE || !header->talks) &&
            (header->reads & writer->hidden) == 0 && random_below(writer->random, ++seen) == 0) {
            chosen = header;
        }
    }
    return chosen;
}

static void write_integer(JtvWriter *writer) {
    if (jtv_sometimes(writer, JTV_HAS_BIG_INTEGER, 25)) {
        jtv_write_one_of(writer, "9223372036854775807|-9223372036854775808|4611686018427387904|"
                                 "-9223372036854775807|9223372036854775808|18446744073709551616");
    } else if (random_chance(writer->random, 8)) {
        jtv_write_one_of(writer, "255|-128|65536|2147483647|-2147483648|9007199254740993|007");
    } else {
        text_format(writer->text, "%d", (int)random_below(writer->random, 14) - 4);
    }
}

static void write_real(JtvWriter *writer) {
    jtv_write_one_of(writer, random_chance(writer->random, 80)
                                 ? "0.0|1.0|-1.0|0.5|0.1|0.2|2.5|-3.75|100.0"
                                 : "-0.0|1.5e+2|2.5E-3|1.0e16|1.0e21|1.0e-7|1.7e308|-1.7e308|"
                                   "5.0e-324|9007199254740992.0");
}

static void write_complex(JtvWriter *writer) {
    for (size_t part = random_below(writer->random, 2); part < 2; part++) {
        (random_chance(writer->random, 70) ? write_integer : write_real)(writer);
        jtv_write(writer, part == 0 ? "+" : "i");
    }
}

static void write_literal(JtvWriter *writer, ValueKind kind) {
    const bool big = jtv_sometimes(writer, JTV_HAS_BIG_INTEGER, 20);
    switch (kind) {
    case VALUE_HEX:
        jtv_write_one_of(writer, big ? "0x7fffffffffffffff|0xFFFFFFFFFFFFFFFF"
                                     : "0x0|0x1|0x2|0x07|0xA|0xFf");
        break;
    case VALUE_BINARY:
        jtv_write_one_of(writer, "0b0|0b1|0b10|0b011|0b1010");
        break;
    case VALUE_RATIONAL:
        write_integer(writer);
        jtv_write_one_of(writer, big ? "/9223372036854775807|/4294967297" : "/1|/2|/3|/4|/6|/10");
        break;
    case VALUE_FLOAT:
        write_real(writer);
        break;
    case VALUE_COMPLEX:
        write_complex(writer);
        break;
    case VALUE_SYMBOLIC:
        jtv_write_one_of(writer, "#a|#b|#pi");
        break;
    case VALUE_STRING:
        jtv_write_one_of(writer, "\"\"|\"a\"|\"b c\"|\"12\"|\"é\"|\"\\n\"|\"\\\"\\\\\"|\"// \\t\"");
        break;
    case VALUE_BOOLEAN:
        jtv_write_one_of(writer, "true|false");
        break;
    default:
        write_integer(writer);
    }
}

static void write_collection(JtvWriter *writer, JtvShape shape, size_t depth) {
    const bool list = shape.kind == VALUE_LIST;
    const size_t count = list ? random_below(writer->random, 4) : 2;
    jtv_write(writer, list ? "[" : "(");
    for (size_t i = 0; i < count; i++) {
        jtv_write(writer, i == 0 ? "" : ", ");
        jtv_write_data(writer, (JtvShape){.kind = list || i == 0 ? shape.element : VALUE_INTEGER},
                       depth);
    }
    jtv_write(writer, list ? "]" : ")");
}

void jtv_write_call(JtvWriter *writer, const JtvHeader *header, const char *count_down,
                    size_t depth) {
    text_format(writer->text, "%s%s(", header->in_module ? "M." : "", header->name);
    if (header->recursive) {
        jtv_write_one_of(writer, count_down == NULL ? "0|1|2|3" : count_down);
    }
    for (size_t i = 0; i < header->parameter_count; i++) {
        jtv_write(writer, i == 0 && !header->recursive ? "" : ", ");
        jtv_write_data(writer, writer->shapes[header->parameters[i]], depth);
    }
    jtv_write(writer, ")");
}

static void write_sum(JtvWriter *writer, ValueKind kind, size_t depth) {
    ValueKind kinds[] = {kind, kind};
    const size_t side = random_below(writer->random, 2);
    kinds[side] = jtv_choose_addend(writer, kind);
    jtv_write_data(writer, (JtvShape){.kind = kinds[0]}, depth);
    jtv_write(writer, " + ");
    // Adding text to itself in a loop would double it each time.
    if (kind >= VALUE_SYMBOLIC) {
        write_literal(writer, kind);
        return;
    }
    const bool brackets = depth > 0 && random_chance(writer->random, 30);
    jtv_write(writer, brackets ? "(" : "");
    jtv_write_data(writer, (JtvShape){.kind = kinds[1]}, brackets ? depth : 0);
    jtv_write(writer, brackets ? ")" : "");
}

static void write_parse_int(JtvWriter *writer, size_t depth) {
    jtv_write(writer, "parseInt(");
    if (jtv_mischief(writer)) {
        jtv_write_data(writer, (JtvShape){.kind = VALUE_STRING}, depth);
    } else {
        jtv_write_one_of(writer, "\"0\"|\"42\"|\"-7\"|\"+3\"|\"1\" + \"2\"");
    }
    jtv_write(writer, ")");
}

// False when it chose to write nothing.
static bool write_operation(JtvWriter *writer, JtvShape shape, size_t depth) {
    const bool number = shape.kind >= VALUE_INTEGER && shape.kind <= VALUE_SYMBOLIC;
    const JtvHeader *header = jtv_choose_function(writer, JTV_PURE, shape);
    if (header != NULL && random_chance(writer->random, 45)) {
        jtv_write_call(writer, header, NULL, depth);
    } else if ((number || shape.kind == VALUE_STRING) && random_chance(writer->random, 40)) {
        write_sum(writer, shape.kind, depth);
    } else if (number && jtv_sometimes(writer, JTV_HAS_NEGATION, 30)) {
        jtv_write(writer, "-(");
        jtv_write_data(writer, shape, depth);
        jtv_write(writer, ")");
    } else if (shape.kind == VALUE_INTEGER && writer->uses[JTV_HAS_STRING] &&
               jtv_sometimes(writer, JTV_HAS_PARSE_INT, 25)) {
        write_parse_int(writer, depth);
    } else {
        return false;
    }
    return true;
}

void jtv_write_data(JtvWriter *writer, JtvShape shape, size_t depth) {
    if (depth > 0 && write_operation(writer, shape, depth - 1)) {
        return;
    }
    const int variable = jtv_choose_variable(writer, writer->readable & ~writer->hidden, shape);
    if (variable >= 0 && random_chance(writer->random, 60)) {
        jtv_write(writer, writer->names[variable]);
    } else if (shape.kind >= VALUE_LIST) {
        write_collection(writer, shape, depth - (depth > 0));
    } else {
        write_literal(writer, shape.kind);
    }
}

static void write_comparison(JtvWriter *writer) {
    const bool ordering = jtv_sometimes(writer, JTV_HAS_ORDERING, 60);
    JtvShape shapes[2];
    if (ordering && !jtv_mischief(writer)) {
        shapes[0] = (JtvShape){.kind = choose_kind(writer, VALUE_FLOAT)};
        shapes[1] = (JtvShape){.kind = choose_kind(writer, VALUE_FLOAT)};
    } else {
        shapes[0] = jtv_choose_shape(writer);
        shapes[1] = random_chance(writer->random, 50) ? shapes[0] : jtv_choose_shape(writer);
    }
    jtv_write_data(writer, shapes[0], 1);
    jtv_write_one_of(writer, ordering ? " < | <= | > | >= " : " == | != ");
    jtv_write_data(writer, shapes[1], 1);
}

void jtv_write_condition(JtvWriter *writer, size_t depth) {
    if (depth > 0 && jtv_sometimes(writer, JTV_HAS_LOGIC, 50)) {
        const bool brackets = random_chance(writer->random, 30);
        jtv_write(writer, brackets ? "(" : "");
        jtv_write_condition(writer, depth - 1);
        jtv_write(writer, random_chance(writer->random, 50) ? " && " : " || ");
        jtv_write_condition(writer, depth - 1);
        jtv_write(writer, brackets ? ")" : "");
    } else if (depth > 0 && jtv_sometimes(writer, JTV_HAS_NOT, 40)) {
        jtv_write(writer, "!(");
        jtv_write_condition(writer, depth - 1);
        jtv_write(writer, ")");
    } else if (jtv_sometimes(writer, JTV_HAS_COMPARISON, 80)) {
        write_comparison(writer);
    } else {
        jtv_write_data(writer, jtv_choose_shape(writer), 1);
    }
}
