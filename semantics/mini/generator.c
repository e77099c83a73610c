// Writes random programs that end. It follows the type of every name, so a program fails only at
// the one fault that is planted in some of them.
#include "semantics/mini/syntax.h"

#include <string.h>

enum {
    MOST_NAMES = 128,
    DEEPEST_BLOCK = 3,
    DEEPEST_EXPRESSION = 3,
    MOST_PASSES = 3,
    FAULTY_PERCENT = 35,
};

typedef struct Name {
    const char *text;
    ValueKind type;
    bool counter; // Of a loop, so nothing else may assign it.
} Name;

typedef struct Features {
    bool big_literal, comparison, division, conditional, layout, let, logic, long_let_body,
        no_precedence, shadowing, loop;
} Features;

typedef struct Writer {
    Random *random;
    Text *text;
    Features uses;
    Name scope[MOST_NAMES];
    size_t count, block_start; // Names in scope, and those from outside the innermost block.
    size_t depth, loops;       // Of blocks.
    bool fault_due;
} Writer;

// None begins with a keyword, which a scanner without word boundaries could split off.
static const char *const names[] = {"a", "b", "c", "m", "s", "t", "u", "w", "x", "y", "z", "_k2"};
static const char *const counters[DEEPEST_BLOCK] = {"i", "j", "k"};
enum { NAME_COUNT = sizeof names / sizeof *names };

static void expression(Writer *writer, ValueKind type, size_t depth);
static void command(Writer *writer);

static bool chance(Writer *writer, size_t percent) {
    return random_chance(writer->random, percent);
}

static size_t below(Writer *writer, size_t bound) {
    return random_below(writer->random, bound);
}

static void put(Writer *writer, const char *string) {
    text_append(writer->text, string);
}

static void new_line(Writer *writer) {
    put(writer, "\n");
    text_repeat(writer->text, "  ", writer->depth);
}

static bool plants_fault(Writer *writer, size_t percent) {
    const bool now = writer->fault_due && chance(writer, percent);
    writer->fault_due = writer->fault_due && !now;
    return now;
}

static ValueKind any_type(Writer *writer) {
    return chance(writer, 75) ? VALUE_INTEGER : VALUE_BOOLEAN;
}

static Name *visible(Writer *writer, const char *text) {
    for (size_t i = writer->count; i-- > 0;) {
        if (strcmp(writer->scope[i].text, text) == 0) {
            return &writer->scope[i];
        }
    }
    return NULL;
}

// A visible name, or NULL.
static Name *any_name(Writer *writer) {
    return writer->count == 0 ? NULL
                              : visible(writer, writer->scope[below(writer, writer->count)].text);
}

// A name that is not in scope, though it may have been; NULL when all are.
static const char *unbound_name(Writer *writer) {
    const size_t first = below(writer, NAME_COUNT);
    for (size_t i = 0; i < NAME_COUNT; i++) {
        if (visible(writer, names[(first + i) % NAME_COUNT]) == NULL) {
            return names[(first + i) % NAME_COUNT];
        }
    }
    return NULL;
}

// NULL when there is no room for another.
static const char *name_to_bind(Writer *writer) {
    if (writer->count + DEEPEST_BLOCK >= MOST_NAMES) {
        return NULL;
    }
    return writer->uses.shadowing ? names[below(writer, NAME_COUNT)] : unbound_name(writer);
}

static void literal(Writer *writer, ValueKind type) {
    static const char *const edges[] = {"2147483648", "4294967296", "3037000500",
                                        "9223372036854775807"};
    static const char *const big[] = {"9223372036854775808", "18446744073709551616",
                                      "123456789012345678901234567890"};
    if (type == VALUE_BOOLEAN) {
        put(writer, chance(writer, 50) ? "true" : "false");
    } else if (writer->uses.big_literal && chance(writer, 15)) {
        put(writer, chance(writer, 50) ? edges[below(writer, sizeof edges / sizeof *edges)]
                                       : big[below(writer, sizeof big / sizeof *big)]);
    } else if (chance(writer, 15)) {
        text_format(writer->text, "(0 - %zu)", 1 + below(writer, 20));
    } else {
        put(writer, chance(writer, 3) ? "0" : "");
        text_format(writer->text, "%zu", below(writer, chance(writer, 70) ? 6 : 100));
    }
}

static ValueKind other_type(ValueKind type) {
    return type == VALUE_INTEGER ? VALUE_BOOLEAN : VALUE_INTEGER;
}

// Something that fails when it is evaluated, whatever type was wanted.
static void faulty_atom(Writer *writer) {
    const char *unbound = unbound_name(writer);
    if (unbound != NULL && chance(writer, 35)) {
        put(writer, unbound);
    } else if (writer->uses.division && chance(writer, 50)) {
        put(writer, chance(writer, 50) ? "(7 / 0)" : "(7 % 0)");
    } else if (writer->uses.comparison && chance(writer, 40)) {
        put(writer, chance(writer, 50) ? "(true == true)" : "(0 != false)");
    } else if (writer->uses.logic && chance(writer, 50)) {
        put(writer, chance(writer, 50) ? "(false and 1)" : "(not 0)");
    } else {
        put(writer, chance(writer, 50) ? "(true + 1)" : "(2 * false)");
    }
}

static void atom(Writer *writer, ValueKind type, size_t depth) {
    if (plants_fault(writer, 4)) {
        faulty_atom(writer);
        return;
    }
    if (depth > 0 && chance(writer, 30)) {
        put(writer, "(");
        expression(writer, type, depth - 1);
        put(writer, ")");
        return;
    }
    for (size_t tries = 0; tries < 2; tries++) {
        const Name *name = any_name(writer);
        if (name != NULL && name->type == type && chance(writer, 80)) {
            put(writer, name->text);
            return;
        }
    }
    literal(writer, type);
}

// A divisor is never zero. A factor is bounded, so that numbers grow in length only linearly.
static void right_operand(Writer *writer, MiniOperator operation, size_t depth) {
    if (mini_operators[operation].usual_level != MINI_LEVEL_PRODUCT) {
        atom(writer, mini_operators[operation].operand, depth);
    } else if (operation == MINI_MULTIPLY && writer->loops == 0) {
        literal(writer, VALUE_INTEGER);
    } else if (writer->uses.division && chance(writer, 40)) {
        put(writer, "(");
        atom(writer, VALUE_INTEGER, depth);
        put(writer, chance(writer, 60) ? " % 7 + 1)" : " % 7 - 7)");
    } else if (chance(writer, 30)) {
        text_format(writer->text, "(0 - %zu)", 1 + below(writer, 9));
    } else {
        text_format(writer->text, "%zu", 1 + below(writer, 9));
    }
}

static void link_with(Writer *writer, MiniOperator operation, size_t depth) {
    text_format(writer->text, " %s ", mini_operators[operation].symbol);
    right_operand(writer, operation, depth);
}

// Links of one type. They leave the usual order only where the program may rely on Mini's.
static void links(Writer *writer, ValueKind type, size_t depth) {
    MiniLevel highest = MINI_LEVEL_PRODUCT;
    for (size_t count = below(writer, 3); count > 0; count--) {
        const size_t choice = type == VALUE_BOOLEAN
                                  ? MINI_AND + below(writer, 2)
                                  : MINI_ADD + below(writer, writer->uses.division ? 5 : 3);
        const MiniLevel level = mini_operators[choice].usual_level;
        if (writer->uses.no_precedence || level <= highest) {
            link_with(writer, (MiniOperator)choice, depth);
            highest = level;
        }
    }
}

static void chain(Writer *writer, ValueKind type, size_t depth) {
    if (type == VALUE_BOOLEAN && writer->uses.comparison && chance(writer, 60)) {
        chain(writer, VALUE_INTEGER, depth);
        link_with(writer, (MiniOperator)(MINI_EQUAL + below(writer, 6)), depth);
    } else {
        while (type == VALUE_BOOLEAN && writer->uses.logic && chance(writer, 30)) {
            put(writer, "not ");
        }
        atom(writer, type, depth);
    }
    if (type == VALUE_INTEGER || writer->uses.logic) {
        links(writer, type, depth);
    }
}

static void expression(Writer *writer, ValueKind type, size_t depth) {
    const char *name =
        depth > 0 && writer->uses.let && chance(writer, 20) ? name_to_bind(writer) : NULL;
    if (name == NULL) {
        chain(writer, type, depth);
        return;
    }
    const ValueKind bound = any_type(writer);
    text_format(writer->text, "let %s = ", name);
    expression(writer, bound, depth - 1);
    writer->scope[writer->count++] = (Name){name, bound, false};
    put(writer, writer->uses.long_let_body ? " in " : " in (");
    expression(writer, type, depth - 1);
    put(writer, writer->uses.long_let_body ? "" : ")");
    writer->count--;
}

static void operand(Writer *writer, ValueKind type) {
    expression(writer, type, below(writer, DEEPEST_EXPRESSION + 1));
}

static void print(Writer *writer) {
    put(writer, "print ");
    operand(writer, any_type(writer));
}

static void declare(Writer *writer) {
    const char *name = name_to_bind(writer);
    if (name == NULL) {
        print(writer);
        return;
    }
    const ValueKind type = any_type(writer);
    text_format(writer->text, "var %s = ", name);
    operand(writer, type);
    writer->scope[writer->count++] = (Name){name, type, false};
}

static void assign(Writer *writer) {
    const char *unbound = unbound_name(writer);
    if (unbound != NULL && plants_fault(writer, 10)) {
        text_format(writer->text, "%s <- ", unbound);
        operand(writer, any_type(writer));
        return;
    }
    Name *name = any_name(writer);
    if (name == NULL || name->counter) {
        print(writer);
        return;
    }
    // The type of a variable from outside the block must not depend on whether the block runs.
    const bool changes_type = name >= writer->scope + writer->block_start && chance(writer, 15);
    const ValueKind type = changes_type ? other_type(name->type) : name->type;
    text_format(writer->text, "%s <- ", name->text);
    operand(writer, type);
    name->type = type;
}

static void separator(Writer *writer) {
    put(writer, ";");
    // Under layout the next command may need a line of its own to leave a block.
    if (!writer->uses.layout && chance(writer, 15)) {
        put(writer, " ");
    } else {
        new_line(writer);
    }
}

static void commands(Writer *writer, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (i > 0) {
            separator(writer);
        }
        command(writer);
    }
}

// With a `counter`, the block first counts it down.
static void block(Writer *writer, const char *counter) {
    const size_t outer_start = writer->block_start;
    writer->block_start = writer->count;
    writer->depth++;
    new_line(writer);
    if (counter != NULL) {
        text_format(writer->text, "%s <- %s - 1", counter, counter);
        separator(writer);
    }
    commands(writer, 1 + below(writer, 3));
    writer->depth--;
    writer->count = writer->block_start;
    writer->block_start = outer_start;
}

static void close_block(Writer *writer, const char *closer) {
    if (!writer->uses.layout) {
        new_line(writer);
        put(writer, closer);
    }
}

static void conditional(Writer *writer) {
    put(writer, "if ");
    operand(writer, plants_fault(writer, 10) ? VALUE_INTEGER : VALUE_BOOLEAN);
    put(writer, " then");
    block(writer, NULL);
    new_line(writer);
    put(writer, "else");
    block(writer, NULL);
    close_block(writer, "endif");
}

static void loop(Writer *writer) {
    const char *counter = counters[writer->depth];
    const bool fresh = visible(writer, counter) == NULL;
    text_format(writer->text, fresh ? "var %s = %zu" : "%s <- %zu", counter,
                below(writer, MOST_PASSES + 1));
    if (fresh) {
        writer->scope[writer->count++] = (Name){counter, VALUE_INTEGER, true};
    }
    separator(writer);
    writer->loops++;
    text_format(writer->text, "while %s", counter);
    if (!plants_fault(writer, 10)) {
        put(writer, " > 0");
        if (writer->uses.logic && chance(writer, 25)) {
            link_with(writer, MINI_AND, 1);
        }
    }
    put(writer, " do");
    block(writer, counter);
    writer->loops--;
    close_block(writer, "done");
}

static void command(Writer *writer) {
    const size_t choice = below(writer, 100);
    const bool may_nest = writer->depth < DEEPEST_BLOCK;
    if (choice < 16 && may_nest && writer->uses.conditional) {
        conditional(writer);
    } else if (choice >= 16 && choice < 32 && may_nest && writer->uses.loop) {
        loop(writer);
    } else if (choice < 55) {
        declare(writer);
    } else if (choice < 78) {
        assign(writer);
    } else {
        print(writer);
    }
}

// Each program uses only some features, so that one common fault does not hide the others.
static bool picks(Generator *generator, const char *feature, size_t percent) {
    return random_chance(&generator->random, percent) && generator_allows(generator, feature);
}

static Features pick_features(Generator *generator) {
    Features uses;
    uses.big_literal = picks(generator, "big-literal", 30);
    uses.comparison = picks(generator, "comparison", 90);
    uses.division = picks(generator, "division", 70);
    uses.conditional = picks(generator, "if", 80);
    uses.layout = picks(generator, "layout", 35);
    uses.let = picks(generator, "let", 60);
    uses.logic = picks(generator, "logic", 70);
    uses.long_let_body = picks(generator, "long-let-body", 40);
    uses.no_precedence = picks(generator, "no-precedence", 60);
    uses.shadowing = picks(generator, "shadowing", 60);
    uses.loop = picks(generator, "while", 80) && uses.comparison;
    return uses;
}

void mini_generate(Generator *generator) {
    Writer writer = {.random = &generator->random, .text = &generator->program};
    writer.uses = pick_features(generator);
    writer.fault_due = chance(&writer, FAULTY_PERCENT);
    declare(&writer);
    separator(&writer);
    commands(&writer, 1 + below(&writer, 7));
    // Whatever the commands did to the variables must show in the output.
    for (size_t i = 0; i < writer.count; i++) {
        if (visible(&writer, writer.scope[i].text) == &writer.scope[i]) {
            separator(&writer);
            text_format(writer.text, "print %s", writer.scope[i].text);
        }
    }
    put(&writer, "\n");
}
