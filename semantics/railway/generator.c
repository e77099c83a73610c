// A block leaves the set of variables as it found it. A construct takes what its checks depend on
// out of the writable set for its body; with the feature "interference" it sometimes does not.
#include "semantics/railway/generator.h"

#include <string.h>

static bool starts_with_one(const char *line, const char *const *words) {
    const size_t length = strspn(line, "abcdefghijklmnopqrstuvwxyz");
    for (; *words != NULL; words++) {
        if (strlen(*words) == length && strncmp(line, *words, length) == 0) {
            return true;
        }
    }
    return false;
}

void railway_write(RailwayWriter *writer, const char *format, ...) {
    static const char *const opening[] = {"func", "if",    "else", "loop", "for",
                                          "do",   "yield", "try",  NULL};
    static const char *const closing[] = {"return", "else", "fi",  "pool", "rof",
                                          "yield",  "undo", "yrt", NULL};
    Text *program = &writer->generator->program;
    Text lines = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&lines, format, arguments);
    va_end(arguments);
    for (const char *line = text_string(&lines); *line != '\0'; line += strspn(line, "; ")) {
        const size_t length = strcspn(line, ";");
        writer->indent -= starts_with_one(line, closing);
        text_append(program, strncmp(line, "func", 4) == 0 && program->length > 0 ? "\n" : "");
        text_repeat(program, "    ", writer->indent);
        text_append_bytes(program, line, length);
        text_append(program, "\n");
        writer->indent += starts_with_one(line, opening);
        line += length;
    }
    text_free(&lines);
}

// Adds a variable to the site and to one of its sets, and returns it.
static RailwayVariables add_variable(RailwaySite *site, RailwayVariables *set) {
    const RailwayVariables one = (RailwayVariables)1 << site->count++;
    *set |= one;
    return one;
}

static const char *add_named(RailwayWriter *writer, RailwaySite *site, RailwayVariables *set) {
    const RailwayVariables one = add_variable(site, set);
    return railway_variable_name(writer, *site, one);
}

static RailwaySite locked(RailwayWriter *writer, RailwaySite site, RailwayVariables variables) {
    const bool interferes = railway_enabled(writer, "interference") && railway_chance(writer, 25);
    site.writable &= interferes ? ~site.guarded : ~variables;
    site.writable |= interferes ? variables & (site.numbers | site.arrays) & ~site.guarded : 0;
    return site;
}

static void write_block(RailwayWriter *writer, RailwaySite site);

static void write_print(RailwayWriter *writer, RailwaySite site) {
    const char *last = railway_chance(writer, 25) ? railway_some_array(writer, site) : "\"and\"";
    const char *word = railway_chance(writer, 85) ? "println" : "print";
    railway_write(writer, "%s(%s, %s)", word, railway_some_number(writer, site, 2), last);
}

static void write_update(RailwayWriter *writer, RailwaySite site) {
    const RailwayVariables target = railway_pick(writer, site.writable);
    if (target == 0) {
        write_print(writer, site);
        return;
    }
    const char *place = railway_some_place(writer, site, target);
    const char *amount = railway_some_number(writer, railway_without(site, target), 2);
    const size_t choice = railway_roll(writer, railway_chance(writer, 25) ? 4 : 2);
    railway_write(writer, "%s %s %s%s", place, railway_operators[choice].update, amount,
                  choice < RAILWAY_MULTIPLY ? "" : " // 1 % 3 + 1");
}

static void write_swap(RailwayWriter *writer, RailwaySite site) {
    const RailwayVariables left = railway_pick(writer, site.writable);
    const RailwayVariables right = railway_pick(writer, site.writable);
    if (left == 0) {
        return;
    }
    if ((left & site.arrays) != 0 && (right & site.arrays) != 0 &&
        railway_enabled(writer, "array-swap") && railway_chance(writer, 50)) {
        railway_write(writer, "swap %s <=> %s", railway_variable_name(writer, site, left),
                      railway_variable_name(writer, site, right));
        return;
    }
    const char *first = railway_some_place(writer, railway_without(site, right & ~left), left);
    railway_write(writer, "swap %s <=> %s", first,
                  railway_some_place(writer, railway_without(site, left & ~right), right));
}

static void write_temporary(RailwayWriter *writer, RailwaySite site) {
    writer->used = 0;
    const bool array = railway_chance(writer, 30);
    const char *value =
        array ? railway_some_array(writer, site) : railway_some_number(writer, site, 2);
    const RailwayVariables one = add_variable(&site, array ? &site.arrays : &site.numbers);
    const char *name = railway_variable_name(writer, site, one);
    railway_write(writer, "let %s = %s", name, value);
    write_block(writer, locked(writer, site, writer->used | one));
    railway_write(writer, "unlet %s = %s", name, value);
}

static void write_move(RailwayWriter *writer, RailwaySite site) {
    const RailwayVariables array = railway_pick(writer, site.writable & site.arrays);
    if (array == 0) {
        return;
    }
    const char *stack = railway_variable_name(writer, site, array);
    const RailwayVariables one = add_variable(&site, &site.numbers);
    const char *name = railway_variable_name(writer, site, one);
    site.writable |= one;
    site.owned |= one;
    railway_write(writer, "pop %s => %s", stack, name);
    write_block(writer, railway_without(site, array));
    railway_write(writer, "push %s <= %s", stack, name);
}

static void write_if(RailwayWriter *writer, RailwaySite site) {
    const RailwayVariables moved = railway_pick(writer, site.writable & site.numbers);
    const bool folds = moved != 0 && railway_chance(writer, 30);
    const char *name = folds ? railway_variable_name(writer, site, moved) : "";
    writer->used = folds ? moved : 0;
    if (folds) {
        // The first branch doubles the distance from 2, so its closing condition is another one.
        railway_write(writer, "if (%s > 2); %s -= 1; %s *= 2", name, name, name);
    } else {
        railway_write(writer, "if (%s)", railway_some_condition(writer, site));
    }
    const RailwaySite inner = locked(writer, site, writer->used);
    if (!folds && !railway_enabled(writer, "idle-branch")) {
        railway_write(writer, "let idle; unlet idle");
    }
    write_block(writer, inner);
    if (railway_chance(writer, 50)) {
        railway_write(writer, "else");
        write_block(writer, inner);
    }
    railway_write(writer, "fi (%s%s)", folds ? "2 < " : "", name);
}

static void write_loop(RailwayWriter *writer, RailwaySite site) {
    const size_t passes = railway_roll(writer, 4);
    const RailwayVariables counter = add_variable(&site, &site.numbers);
    const char *name = railway_variable_name(writer, site, counter);
    const bool counts_first = railway_chance(writer, 50);
    site.guarded |= counter;
    railway_write(writer, "let %s; loop (%s < %zu)", name, name, passes);
    if (counts_first) {
        railway_write(writer, "%s += 1", name);
    }
    write_block(writer, site);
    if (!counts_first) {
        railway_write(writer, "%s += 1", name);
    }
    railway_write(writer, "pool (%s > 0); unlet %s = %zu", name, name, passes);
}

static void write_for(RailwayWriter *writer, RailwaySite site) {
    writer->used = 0;
    const char *iterator = railway_chance(writer, 10) ? "[]" : railway_some_array(writer, site);
    const RailwayVariables one = add_variable(&site, &site.numbers);
    railway_write(writer, "for (%s in %s)", railway_variable_name(writer, site, one), iterator);
    site.guarded |= writer->used & site.arrays;
    write_block(writer, locked(writer, site, writer->used | one));
    railway_write(writer, "rof");
}

// The try passes with 2, or if it is not `settled` with whichever value gets past its catches.
static const char *write_search(RailwayWriter *writer, RailwaySite *site, bool settled) {
    static const char *const iterators[] = {"[2]", "[1, 2, 5]", "[0 to 9]", "[-1 to 3 by 3]"};
    const char *iterator =
        iterators[railway_roll(writer, railway_enabled(writer, "range") ? 4 : 2)];
    const RailwayVariables one = add_variable(site, &site->numbers);
    const char *name = railway_variable_name(writer, *site, one);
    const bool catches = railway_enabled(writer, "catch");
    RailwaySite inner = locked(writer, *site, one);
    inner.may_catch = catches ? arena_format(&writer->arena, "%s < 2", name) : NULL;
    railway_write(writer, "try (%s in %s)", name, catches ? iterator : "[2]");
    write_block(writer, inner);
    if (settled && catches) {
        railway_write(writer, "catch (%s)", inner.may_catch);
    }
    railway_write(writer, "yrt");
    return name;
}

static void write_try(RailwayWriter *writer, RailwaySite site) {
    if (!site.mono_alive) {
        railway_write(writer, "unlet %s = 2", write_search(writer, &site, true));
    }
}

static void write_mono_statement(RailwayWriter *writer, RailwaySite site, size_t depth) {
    static const char *const lossy[] = {"+=", "-=", "^=", "&=", "|=", "//=", "%=", "*="};
    const RailwayVariables target = railway_pick(writer, site.monos & ~site.guarded);
    const char *name = railway_variable_name(writer, site, target);
    const char *amount = railway_some_number(writer, railway_without(site, target), 1);
    const bool anything = railway_enabled(writer, "mono-only");
    const size_t choice = railway_roll(writer, depth > 0 ? 7 : 4);
    if (choice == 0) {
        railway_write(writer, "let %s = %s", name, amount);
    } else if (choice == 1 && anything) {
        railway_write(writer, "println(%s, %s)", name, amount);
    } else if (choice == 4 && railway_enabled(writer, "if")) {
        railway_write(writer, "if (%s > %s); println(%s)", name, amount, name);
        write_mono_statement(writer, site, depth - 1);
        railway_write(writer, "fi ()");
    } else if (choice == 5 && railway_enabled(writer, "loop")) {
        site.guarded |= (RailwayVariables)1 << site.count;
        const char *counter = add_named(writer, &site, &site.monos);
        railway_write(writer, "let %s = 2; loop (%s); %s -= 1", counter, counter, counter);
        write_mono_statement(writer, site, depth - 1);
        railway_write(writer, "pool (); unlet %s", counter);
    } else if (choice == 6 && anything && railway_enabled(writer, "for")) {
        site.guarded |= (RailwayVariables)1 << site.count;
        railway_write(writer, "for (%s in [%s, %s])", add_named(writer, &site, &site.monos), name,
                      amount);
        write_mono_statement(writer, site, depth - 1);
        railway_write(writer, "rof");
    } else {
        const size_t operation = railway_roll(writer, sizeof lossy / sizeof *lossy);
        railway_write(writer, "%s %s %s", name, lossy[operation], operation < 5 ? amount : "2");
    }
}

// Leaves one mono variable, and returns its name.
static const char *write_mono_work(RailwayWriter *writer, RailwaySite site) {
    const char *first = railway_some_number(writer, site, 1);
    const char *name = add_named(writer, &site, &site.monos);
    railway_write(writer, "let %s = %s", name, first);
    for (size_t i = 1 + railway_roll(writer, 3); i > 0; i--) {
        write_mono_statement(writer, site, 1);
    }
    return name;
}

static void write_mono(RailwayWriter *writer, RailwaySite site) {
    const char *name = write_mono_work(writer, site);
    site.count++;
    site.mono_alive = true;
    if (railway_chance(writer, 30)) {
        write_block(writer, site);
    }
    railway_write(writer, "unlet %s", name);
}

// The number of a function of this kind, or none past the last.
static size_t pick_function(RailwayWriter *writer, RailwayFunctionKind kind) {
    const size_t start = railway_roll(writer, writer->function_count);
    for (size_t i = 0; i < writer->function_count; i++) {
        if (writer->functions[(start + i) % writer->function_count] == kind) {
            return (start + i) % writer->function_count;
        }
    }
    return RAILWAY_MOST_FUNCTIONS;
}

static const char *call_word(RailwayWriter *writer) {
    return railway_enabled(writer, "uncall") && railway_chance(writer, 40) ? "uncall" : "call";
}

// Adds a number whose value only running backwards can account for.
static void write_creation(RailwayWriter *writer, RailwaySite *site) {
    const size_t function = pick_function(writer, RAILWAY_CREATES);
    const RailwayVariables number = railway_pick(writer, site->writable & site->numbers);
    const RailwayVariables array = railway_pick(writer, site->writable & site->arrays);
    if (function < RAILWAY_MOST_FUNCTIONS && number != 0 && array != 0 &&
        railway_chance(writer, 60)) {
        const char *name = add_named(writer, site, &site->numbers);
        railway_write(writer, "call f%zu(%s, %s) => (%s)", function,
                      railway_variable_name(writer, *site, number),
                      railway_variable_name(writer, *site, array), name);
    } else if (railway_enabled(writer, "try") && railway_chance(writer, 40)) {
        write_search(writer, site, false);
    } else if (railway_enabled(writer, "promote") && railway_chance(writer, 50)) {
        const char *mono = write_mono_work(writer, *site);
        railway_write(writer, "promote %s => %s", mono, add_named(writer, site, &site->numbers));
    } else {
        const char *value = railway_some_number(writer, *site, 2);
        const RailwayVariables one = add_variable(site, &site->numbers);
        railway_write(writer, "let %s = %s", railway_variable_name(writer, *site, one), value);
        RailwaySite inner = *site;
        inner.writable |= one;
        write_block(writer, inner);
    }
}

static void write_do(RailwayWriter *writer, RailwaySite site) {
    if (site.mono_alive) {
        return;
    }
    const RailwayVariables result = railway_pick(writer, site.writable);
    RailwaySite inner = railway_without(site, result);
    railway_write(writer, "do");
    write_creation(writer, &inner);
    if (railway_chance(writer, 85)) {
        site.numbers |= inner.numbers;
        site.count = inner.count;
        railway_write(writer, "yield");
        write_block(writer, locked(writer, site, (site.numbers | site.arrays) & ~result));
    }
    railway_write(writer, "undo");
}

static void write_chain(RailwayWriter *writer, const char *number, const char *array) {
    const bool leftwards = railway_enabled(writer, "leftward-chain") && railway_chance(writer, 40);
    Text links = {0};
    for (size_t i = railway_enabled(writer, "chain") ? 1 + railway_roll(writer, 3) : 1; i > 0;
         i--) {
        const char *word = call_word(writer);
        text_format(&links, "%s f%zu(%s) %s ", word, pick_function(writer, RAILWAY_STEALS), array,
                    leftwards ? "<=" : "=>");
    }
    railway_write(writer, "(%s) %s %s(%s)", number, leftwards ? "<=" : "=>", text_string(&links),
                  number);
    text_free(&links);
}

static void write_call(RailwayWriter *writer, RailwaySite site) {
    const size_t function = railway_roll(writer, writer->function_count);
    const RailwayFunctionKind kind = writer->functions[function];
    const RailwayVariables fit =
        kind == RAILWAY_STEALS ? site.writable & site.owned : site.writable;
    const RailwayVariables lent = railway_pick(writer, fit & site.numbers);
    const RailwayVariables stack = railway_pick(writer, site.writable & site.arrays);
    if (writer->function_count == 0 || lent == 0 || stack == 0) {
        return;
    }
    const char *number = railway_variable_name(writer, site, lent);
    const char *array = railway_variable_name(writer, site, stack);
    if (kind == RAILWAY_STEALS) {
        write_chain(writer, number, array);
    } else if (kind == RAILWAY_RECURSES) {
        railway_write(writer, "let depth = 2; %s f%zu(%s, %s, depth); unlet depth = 2",
                      call_word(writer), function, number, array);
    } else if (kind != RAILWAY_CREATES) {
        railway_write(writer, "%s %sf%zu(%s, %s)", call_word(writer),
                      kind == RAILWAY_SHOWS ? "." : "", function, number, array);
    }
}

static void write_statement(RailwayWriter *writer, RailwaySite site) {
    static const struct {
        const char *feature; // NULL for what every program may have.
        void (*write)(RailwayWriter *writer, RailwaySite site);
    } compounds[] = {
        {NULL, write_temporary}, {"push-pop", write_move}, {"if", write_if}, {"loop", write_loop},
        {"for", write_for},      {"try", write_try},       {"do", write_do}, {"mono", write_mono},
        {"call", write_call},    {"call", write_call},
    };
    const size_t choice = railway_roll(writer, sizeof compounds / sizeof *compounds);
    const char *feature = compounds[choice].feature;
    if (writer->faults > 0 && railway_chance(writer, 12)) {
        writer->faults--;
        railway_write_fault(writer);
    } else if (site.may_catch != NULL && !site.mono_alive && railway_chance(writer, 25)) {
        const bool always = !railway_enabled(writer, "logic") || railway_chance(writer, 40);
        railway_write(writer, "catch (%s%s%s)", site.may_catch, always ? "" : " & ",
                      always ? "" : railway_some_condition(writer, site));
    } else if (site.depth > 0 && writer->budget > 0 && railway_chance(writer, 70) &&
               (feature == NULL || railway_enabled(writer, feature))) {
        writer->budget--;
        site.depth--;
        compounds[choice].write(writer, site);
    } else if (railway_enabled(writer, "swap") && railway_chance(writer, 20)) {
        write_swap(writer, site);
    } else {
        (railway_chance(writer, 65) ? write_update : write_print)(writer, site);
    }
}

static void write_block(RailwayWriter *writer, RailwaySite site) {
    for (size_t i = railway_chance(writer, 5) ? 0 : 1 + railway_roll(writer, 3); i > 0; i--) {
        write_statement(writer, site);
    }
}

// x0 is a global that never changes. x1 is a global in main and a parameter elsewhere.
static RailwaySite first_site(RailwayWriter *writer, size_t depth) {
    enum { X0 = 1, X1 = 2, A2 = 4 };
    return (RailwaySite){.numbers = X1 | (railway_enabled(writer, "global") ? X0 : 0),
                         .arrays = A2,
                         .writable = X1 | A2,
                         .guarded = X0,
                         .count = 3,
                         .depth = depth};
}

static void write_function(RailwayWriter *writer) {
    static const char *const headers[] = {"(x1, a2)()", "(a2)(x1)", "(x1, a2)()",
                                          "(x1, a2, left)()"};
    const size_t number = writer->function_count;
    const RailwayFunctionKind kind = (RailwayFunctionKind)railway_roll(
        writer, railway_enabled(writer, "mono") ? RAILWAY_FUNCTION_KINDS : RAILWAY_SHOWS);
    RailwaySite site = first_site(writer, 2);
    writer->budget = 3;
    if (kind == RAILWAY_SHOWS) {
        railway_write(writer, "func .f%zu(x1, a2)()", number);
        write_print(writer, site);
        write_print(writer, site);
        railway_write(writer, "return ()");
    } else {
        railway_write(writer, "func f%zu%s", number, headers[kind]);
        write_update(writer, site);
        if (kind == RAILWAY_RECURSES && railway_enabled(writer, "if")) {
            railway_write(writer, "if (left); left -= 1; %s f%zu(x1, a2, left); left += 1; fi ()",
                          call_word(writer), number);
        }
        write_block(writer, site);
        if (kind == RAILWAY_CREATES) {
            write_creation(writer, &site);
        }
        railway_write(writer, "return (%s)",
                      kind == RAILWAY_CREATES ? "x3" : (kind == RAILWAY_STEALS ? "x1" : ""));
    }
    writer->functions[writer->function_count++] = kind;
}

static void write_main(RailwayWriter *writer) {
    RailwaySite site = first_site(writer, 3);
    const bool global = railway_enabled(writer, "global");
    railway_write(writer, "func main(argv)(); %slet a2 = %s", global ? "" : "let x1 = 3; ",
                  railway_some_array(writer, railway_without(site, ~(RailwayVariables)0)));
    railway_write(writer, "let x3 = %s", railway_some_number(writer, site, 1));
    site.owned |= add_variable(&site, &site.numbers);
    railway_write(writer, "let a4 = %s", railway_some_array(writer, site));
    site.writable |= site.owned | add_variable(&site, &site.arrays);
    writer->budget = 8;
    for (size_t i = 2 + railway_roll(writer, 4); i > 0; i--) {
        write_statement(writer, site);
    }
    railway_write(writer, "println(x1, a2, x3, a4); return (%sa2, x3, a4)", global ? "" : "x1, ");
}

// Each program has only some of the features, so that one common fault does not hide the others.
static void choose_features(RailwayWriter *writer) {
    const bool errors = generator_allows(writer->generator, "error");
    const bool interference =
        errors && generator_allows(writer->generator, "interference") && railway_chance(writer, 20);
    for (const char *const *feature = railway_language.features; *feature != NULL; feature++) {
        // Interference with a promoted variable would go unnoticed, and spoil the round trip.
        const bool unsafe = strcmp(*feature, "promote") == 0 &&
                            (interference || !generator_allows(writer->generator, "mono"));
        const bool wanted =
            strcmp(*feature, "interference") == 0 ? interference : railway_chance(writer, 80);
        if (wanted && !unsafe && generator_allows(writer->generator, *feature)) {
            names_add(&writer->enabled, *feature);
        }
    }
    writer->faults = errors && railway_chance(writer, 30);
}

void railway_generate(Generator *generator) {
    RailwayWriter writer = {.generator = generator};
    choose_features(&writer);
    if (railway_enabled(&writer, "global")) {
        const size_t constant = railway_roll(&writer, 10);
        railway_write(&writer, "global x0 = %zu; global x1 = x0 - 2", constant);
    }
    const size_t functions =
        railway_enabled(&writer, "call") ? railway_roll(&writer, RAILWAY_MOST_FUNCTIONS + 1) : 0;
    while (writer.function_count < functions) {
        write_function(&writer);
    }
    write_main(&writer);
    railway_write(&writer, "%s", text_string(&writer.helpers));
    text_free(&writer.helpers);
    names_free(&writer.enabled);
    arena_free(&writer.arena);
}
