// Random CTL programs that are also Rust. Each ends: a loop counts its passes in a variable that
// nothing else assigns, and a function calls only those made before it, or itself on a smaller
// number. Each program uses a random part of the language, so that one fault does not hide others.
#include "semantics/ctl/features.h"

#include <string.h>

enum {
    MOST_FUNCTIONS = 5,
    MOST_PARAMETERS = 3,
    MOST_VARIABLES = 16,
    DEEPEST_LOOP = 2,
    DEEPEST_BLOCK = 3,
    MOST_PASSES = 5,
    DEEPEST_RECURSION = 4,
    FUEL_OF_A_FUNCTION = 400, // Once its calls might use this much, it gets no more.
};

typedef struct Function {
    const char *name;
    size_t parameter_count;
    bool has_result;
    size_t fuel; // No call uses more.
    Text text;
} Function;

typedef struct Variable {
    const char *name;
    bool assignable;
} Variable;

typedef struct Author {
    Generator *generator;
    Arena arena;
    Names features; // Those that this program may use.
    bool reckless;  // Its arithmetic makes no effort to stay defined.
    Function functions[MOST_FUNCTIONS];
    Function *function; // The one being written.
    Variable variables[MOST_VARIABLES];
    size_t variable_count;
    size_t blocks, loops; // Around this point.
    size_t repeats;       // How often one call may come to this point.
} Author;

static const char *const counters[DEEPEST_LOOP] = {"i", "j"};

static void expression(Author *author, size_t depth);
static void statements(Author *author, size_t most);

static size_t below(Author *author, size_t bound) {
    return random_below(&author->generator->random, bound);
}

static bool chance(Author *author, size_t percent) {
    return random_chance(&author->generator->random, percent);
}

static bool uses(const Author *author, const char *feature) {
    return names_find(&author->features, feature) != NAME_ABSENT;
}

static bool tries(Author *author, const char *feature, size_t percent) {
    return uses(author, feature) && chance(author, percent);
}

static void put(Author *author, const char *text) {
    text_append(&author->function->text, text);
}

static void put_number(Author *author, size_t number) {
    text_format(&author->function->text, "%zu", number);
}

static void new_line(Author *author) {
    put(author, "\n");
    text_repeat(&author->function->text, "    ", author->blocks);
}

// A second minus sign would make the least literal too large. A binary one has a space after it.
static bool follows_negation(const Author *author) {
    const char *last = author->function->text.bytes + author->function->text.length - 1;
    while (*last == '(') {
        last--;
    }
    return *last == '-';
}

static void literal(Author *author) {
    static const char *const edges[] = {"9223372036854775807",
                                        "9223372036854775806",
                                        "4611686018427387904",
                                        "4294967296",
                                        "3037000500",
                                        "2147483648",
                                        "64",
                                        "63"};
    if (!chance(author, author->reckless ? 15 : 1)) {
        put_number(author, below(author, chance(author, 70) ? 10 : 1000));
    } else if (tries(author, "least-literal", 30) && !follows_negation(author)) {
        put(author, "-9223372036854775808");
    } else {
        put(author, edges[below(author, sizeof edges / sizeof *edges)]);
    }
}

static void variable(Author *author) {
    put(author, author->variables[below(author, author->variable_count)].name);
}

static void atom(Author *author) {
    (author->variable_count > 0 && chance(author, 60) ? variable : literal)(author);
}

// An earlier function that the fuel allows for, or NULL.
static const Function *choose_callee(Author *author, bool needs_result) {
    const size_t earlier = (size_t)(author->function - author->functions);
    const Function *callee = &author->functions[below(author, earlier)];
    const size_t fuel = author->function->fuel + author->repeats * callee->fuel;
    if (earlier == 0 || (needs_result && !callee->has_result) || fuel > FUEL_OF_A_FUNCTION) {
        return NULL;
    }
    author->function->fuel = fuel;
    return callee;
}

// The arguments from `first` on, and the closing bracket.
static void arguments(Author *author, const Function *callee, size_t first, size_t depth) {
    for (size_t i = first; i < callee->parameter_count; i++) {
        put(author, i == 0 ? "" : ", ");
        expression(author, depth);
    }
    put(author, callee->parameter_count > 0 && chance(author, 5) ? ",)" : ")");
}

static void call(Author *author, const Function *callee, size_t depth) {
    text_format(&author->function->text, "%s(", callee->name);
    arguments(author, callee, 0, depth);
}

static void bracketed(Author *author, size_t depth) {
    put(author, depth > 0 ? "(" : "");
    expression(author, depth);
    put(author, depth > 0 ? ")" : "");
}

// An expression that Rust types as i64 wherever it stands, or else a small number.
static void typed_expression(Author *author, size_t depth) {
    if (uses(author, "untyped-literal")) {
        bracketed(author, depth);
    } else if (author->variable_count == 0) {
        put_number(author, below(author, 70));
    } else {
        put(author, "(");
        variable(author);
        put(author, chance(author, 50) ? " + " : " - ");
        bracketed(author, depth);
        put(author, ")");
    }
}

// Always in brackets, or what follows would join its count.
static void shift(Author *author, size_t depth) {
    const bool left = chance(author, 50);
    put(author, "(");
    expression(author, depth);
    put(author, left ? " << " : " >> ");
    if (author->reckless && chance(author, 40)) {
        typed_expression(author, depth);
    } else {
        put_number(author, below(author, chance(author, left ? 10 : 30) ? 64 : 6));
    }
    put(author, ")");
}

// Without brackets round the operands, precedence decides how the text is read.
static void arithmetic(Author *author, size_t depth) {
    const CtlOperator operation =
        (CtlOperator)below(author, 1 + (uses(author, "division") ? CTL_REMAINDER : CTL_MULTIPLY));
    (chance(author, 50) ? bracketed : expression)(author, depth);
    text_format(&author->function->text, " %s ", ctl_operator_symbols[operation]);
    if (operation >= CTL_MULTIPLY && !(author->reckless && chance(author, 50))) {
        put(author, tries(author, "negation", 25) ? "-" : "");
        put_number(author, 1 + below(author, 9));
    } else {
        (chance(author, 50) ? bracketed : expression)(author, depth);
    }
}

static void expression(Author *author, size_t depth) {
    const Function *callee =
        depth > 0 && tries(author, "call", 25) ? choose_callee(author, true) : NULL;
    if (callee != NULL) {
        call(author, callee, depth - 1);
    } else if (depth == 0 || chance(author, 20)) {
        atom(author);
    } else if (tries(author, "negation", 15)) {
        put(author, "-");
        bracketed(author, depth - 1);
    } else if (tries(author, "shift", 20)) {
        shift(author, depth - 1);
    } else {
        arithmetic(author, depth - 1);
    }
}

static void plain_operand(Author *author) {
    if (author->variable_count > 0 && chance(author, 65)) {
        variable(author);
    } else {
        put_number(author, below(author, 10));
    }
}

static void comparison(Author *author) {
    const bool compound = author->variable_count > 0 && tries(author, "compound-condition", 50);
    if (compound) {
        typed_expression(author, below(author, 2));
    } else {
        plain_operand(author);
    }
    text_format(&author->function->text, " %s ",
                ctl_comparison_symbols[below(author, CTL_COMPARISON_COUNT)]);
    if (compound) {
        expression(author, below(author, 3));
    } else {
        plain_operand(author);
    }
}

static void open_block(Author *author) {
    put(author, "{");
    author->blocks++;
}

static void close_block(Author *author) {
    author->blocks--;
    new_line(author);
    put(author, "}");
}

static void block(Author *author) {
    open_block(author);
    statements(author, 3);
    close_block(author);
}

static void if_heading(Author *author) {
    put(author, "if (");
    if (tries(author, "if-on-boolean", 15)) {
        put(author, chance(author, 50) ? "true" : "false");
    } else {
        comparison(author);
    }
    put(author, ") ");
}

static void conditional(Author *author) {
    if_heading(author);
    block(author);
    if (chance(author, 50)) {
        put(author, " else ");
        (chance(author, 30) ? conditional : block)(author);
    }
}

// Gives true when the condition itself bounds the passes.
static bool loop_condition(Author *author, const char *counter, size_t passes) {
    Text *text = &author->function->text;
    if (tries(author, "while-false", 15)) {
        put(author, "false");
    } else if (uses(author, "if") && uses(author, "break") && chance(author, 40)) {
        if (tries(author, "while-true", 50)) {
            put(author, "true");
        } else {
            comparison(author);
        }
        return false;
    } else if (tries(author, "compound-condition", 30)) {
        text_format(text, "2 * %s + 1 <= %zu", counter, 2 * passes);
    } else if (chance(author, 30)) {
        text_format(text, "%zu > %s", passes, counter);
    } else {
        text_format(text, "%s %s %zu", counter, chance(author, 70) ? "<" : "!=", passes);
    }
    return true;
}

static void while_loop(Author *author) {
    Text *text = &author->function->text;
    const char *counter = counters[author->loops++];
    const size_t passes = below(author, MOST_PASSES);
    const size_t outer_repeats = author->repeats;
    author->repeats *= passes + 1;
    author->function->fuel += author->repeats;
    text_format(text, "%s = 0;", counter);
    new_line(author);
    put(author, "while (");
    const bool bounded = loop_condition(author, counter, passes);
    put(author, ") ");
    open_block(author);
    new_line(author);
    text_format(text, "%s = %s + 1;", counter, counter);
    if (!bounded) {
        new_line(author);
        text_format(text, "if (%s > %zu) { break; }", counter, passes);
    }
    statements(author, 4);
    close_block(author);
    author->repeats = outer_repeats;
    author->loops--;
}

static const char *new_name(Author *author, char letter, size_t number) {
    return arena_format(&author->arena, "%s%c%zu", tries(author, "underscore-name", 10) ? "_" : "",
                        letter, number);
}

static bool is_counter(const Variable *candidate) {
    return candidate->name == counters[0] || candidate->name == counters[1];
}

// The first variable is never shadowed, since a recursion may count on it.
static void let(Author *author) {
    size_t index = 1 + below(author, author->variable_count);
    const bool shadows = index < author->variable_count && !is_counter(&author->variables[index]) &&
                         tries(author, "shadowing", 30);
    index = shadows ? index : author->variable_count;
    const char *name = shadows ? author->variables[index].name : new_name(author, 'v', index);
    text_format(&author->function->text, "let mut %s: i64 = ", name);
    expression(author, below(author, 3));
    put(author, ";");
    author->variables[index] = (Variable){name, true};
    author->variable_count += !shadows;
}

static const char *assignable_name(Author *author) {
    size_t index = below(author, author->variable_count);
    while (!author->variables[index].assignable) {
        index = (index + 1) % author->variable_count;
    }
    return author->variables[index].name;
}

static void assignment(Author *author) {
    text_format(&author->function->text, "%s = ", assignable_name(author));
    expression(author, 1 + below(author, 3));
    put(author, ";");
}

static void return_statement(Author *author) {
    put(author, author->function->has_result ? "return " : "return");
    if (author->function->has_result) {
        expression(author, below(author, 3));
    }
    put(author, ";");
}

static void print(Author *author) {
    put(author, "print(");
    expression(author, below(author, 3));
    put(author, ");");
}

static void simple_statement(Author *author) {
    const bool inner = author->blocks > 1;
    const Function *callee = uses(author, "call") && tries(author, "call-statement", 25)
                                 ? choose_callee(author, false)
                                 : NULL;
    if (callee != NULL) {
        call(author, callee, 1);
        put(author, ";");
    } else if (author->loops > 0 && tries(author, "break", 10)) {
        put(author, "break;");
    } else if (author->loops > 0 && tries(author, "continue", 12)) {
        put(author, "continue;");
    } else if (chance(author, inner ? 8 : 1)) {
        return_statement(author);
    } else if (!inner && author->variable_count < MOST_VARIABLES && tries(author, "late-let", 25)) {
        let(author);
    } else {
        (tries(author, "print", 45) ? print : assignment)(author);
    }
}

static void statement(Author *author) {
    const bool room = author->blocks <= DEEPEST_BLOCK;
    new_line(author);
    if (room && tries(author, "if", 22)) {
        conditional(author);
    } else if (room && author->loops < DEEPEST_LOOP && tries(author, "while", 18)) {
        while_loop(author);
    } else if (room && tries(author, "block", 5)) {
        block(author);
    } else {
        simple_statement(author);
    }
}

static void statements(Author *author, size_t most) {
    for (size_t count = chance(author, 8) ? 0 : 1 + below(author, most); count > 0; count--) {
        statement(author);
    }
}

static void ending(Author *author);

static void returning_block(Author *author) {
    open_block(author);
    statements(author, 1);
    ending(author);
    close_block(author);
}

// A last statement that always returns.
static void ending(Author *author) {
    const bool room = author->blocks < DEEPEST_BLOCK;
    new_line(author);
    if (room && tries(author, "if", 15)) {
        if_heading(author);
        returning_block(author);
        put(author, " else ");
        returning_block(author);
    } else if (room && tries(author, "block", 5)) {
        returning_block(author);
    } else {
        return_statement(author);
    }
}

static void recursion(Author *author) {
    Function *function = author->function;
    const char *depth = author->variables[0].name;
    new_line(author);
    text_format(&function->text, "if (%s > 0) { if (%s <= %d) { ", depth, depth, DEEPEST_RECURSION);
    if (function->has_result) {
        text_format(&function->text, "%s = ", assignable_name(author));
    }
    text_format(&function->text, "%s(%s - 1", function->name, depth);
    arguments(author, function, 1, 1);
    put(author, "; } }");
}

static void heading(Author *author) {
    Function *function = author->function;
    text_format(&function->text, "fn %s(", function->name);
    for (size_t i = 0; i < function->parameter_count; i++) {
        author->variables[i] = (Variable){new_name(author, 'p', i), false};
        text_format(&function->text, "%s%s: i64", i == 0 ? "" : ", ", author->variables[i].name);
    }
    author->variable_count = function->parameter_count;
    put(author, function->has_result ? ") -> i64 " : ") ");
}

static void declarations(Author *author) {
    for (size_t count = 1 + below(author, 3); count > 0; count--) {
        new_line(author);
        let(author);
    }
    for (size_t i = 0; i < DEEPEST_LOOP && uses(author, "while"); i++) {
        new_line(author);
        text_format(&author->function->text, "let mut %s: i64 = 0;", counters[i]);
        author->variables[author->variable_count++] = (Variable){counters[i], false};
    }
}

// So that a wrong value does not go unseen.
static void print_variables(Author *author) {
    for (size_t i = 0; i < author->variable_count; i++) {
        if (author->variables[i].assignable && tries(author, "print", 70)) {
            new_line(author);
            text_format(&author->function->text, "print(%s);", author->variables[i].name);
        }
    }
}

static void write_function(Author *author, size_t number, bool is_main) {
    Function *function = author->function = &author->functions[number];
    function->name = is_main ? "main" : new_name(author, 'f', number);
    function->parameter_count = is_main ? 0 : below(author, MOST_PARAMETERS + 1);
    function->has_result = chance(author, 75);
    function->fuel = 1;
    author->repeats = 1;
    heading(author);
    open_block(author);
    declarations(author);
    const bool recursive = function->parameter_count > 0 && uses(author, "call") &&
                           uses(author, "if") && tries(author, "forward-call", 40) &&
                           (function->has_result || uses(author, "call-statement"));
    if (recursive) {
        recursion(author);
    }
    statements(author, is_main ? 8 : 4);
    print_variables(author);
    if (function->has_result || chance(author, 15)) {
        ending(author);
    }
    close_block(author);
    function->fuel *= recursive ? DEEPEST_RECURSION + 1 : 1;
}

void ctl_generate(Generator *generator) {
    Author author = {.generator = generator};
    for (const char *const *feature = ctl_features; *feature != NULL; feature++) {
        if (chance(&author, strcmp(*feature, "while-false") == 0 ? 30 : 75) &&
            generator_allows(generator, *feature)) {
            names_add(&author.features, *feature);
        }
    }
    author.reckless = chance(&author, 30);
    const size_t count = uses(&author, "call") ? 2 + below(&author, MOST_FUNCTIONS - 1) : 1;
    for (size_t i = 0; i < count; i++) {
        write_function(&author, i, i + 1 == count);
    }
    const bool main_first = tries(&author, "forward-call", 40);
    for (size_t i = 0; i < count; i++) {
        Function *function = &author.functions[main_first ? count - 1 - i : i];
        text_format(&generator->program, "%s%s\n", i == 0 ? "" : "\n",
                    text_string(&function->text));
        text_free(&function->text);
    }
    names_free(&author.features);
    arena_free(&author.arena);
}
