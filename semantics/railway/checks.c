// The static rules: ⊢ phrase.
#include "semantics/railway/analysis.h"

#include <stdlib.h>

typedef struct Checker {
    Program *program;
    uint32_t *indexed; // By slot: the reads of it whose indices are being checked.
    size_t tries;      // Around the current statement.
} Checker;

static const char illegal_mono[] = "RailwayIllegalMono";
static const char self_modification[] = "RailwaySelfmodification";

static void applies(Checker *checker, RailwayRule rule) {
    checker->program->rule_counts[rule]++;
}

__attribute__((format(printf, 5, 6))) static Diagnostic *breaks(Checker *checker, RailwayRule rule,
                                                                const char *kind, const Term *at,
                                                                const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&message, format, arguments);
    va_end(arguments);
    Diagnostic *diagnostic = program_report(checker->program, SEVERITY_ERROR, kind, at->span, "%s",
                                            text_string(&message));
    diagnostic->rule = &railway_rules[rule];
    text_free(&message);
    return diagnostic;
}

// The innermost term that gives `term` the flag.
static const Term *origin_of(const Term *term, RailwayFlag flag) {
    for (size_t i = 0; i < term->count; i++) {
        if (railway_has(term->children[i], flag)) {
            return origin_of(term->children[i], flag);
        }
    }
    return term;
}

static void check(Checker *checker, const Term *term);

static void check_children(Checker *checker, const Term *term) {
    for (size_t i = 0; i < term->count; i++) {
        check(checker, term->children[i]);
    }
}

/// x does not occur in e₁, …, eₙ
/// ───────────────────────────── T-Index
/// ⊢ x[e₁]…[eₙ]
static void check_read(Checker *checker, const Term *read) {
    checker->program->rule_counts[RAILWAY_T_INDEX] += read->count > 0;
    if (checker->indexed[read->slot]++ > 0) {
        breaks(checker, RAILWAY_T_INDEX, self_modification, read, "%s is used in its own index",
               read->name)
            ->hint = "let another variable hold the index; the last element is [-1]";
    }
    check_children(checker, read);
    checker->indexed[read->slot]--;
}

/// if S is mono, it changes no plain variable
/// a mono for has a mono variable, and a try or a global holds no mono name
/// ──────────────────────────────────────────────────────────────────────── T-Mono
/// ⊢ S keeps mono data apart
static void check_mono(Checker *checker, const Term *term) {
    applies(checker, RAILWAY_T_MONO);
    if (!railway_has(term, RAILWAY_MONO) || !railway_has(term, RAILWAY_CHANGES)) {
        return;
    }
    const Term *mono = origin_of(term, RAILWAY_MONO);
    if (railway_is_atom(term)) {
        breaks(checker, RAILWAY_T_MONO, illegal_mono, term,
               "this statement uses the mono variable %s, so it cannot change a plain one",
               mono->name)
            ->hint = "only promote turns mono data into plain data";
    } else {
        breaks(checker, RAILWAY_T_MONO, illegal_mono, origin_of(term, RAILWAY_CHANGES),
               "this changes a plain variable, inside a block that depends on the mono variable %s",
               mono->name)
            ->hint = "the block is skipped going backwards, so the change would never be undone";
    }
}

static void forbid_mono(Checker *checker, const Term *term, const char *what) {
    applies(checker, RAILWAY_T_MONO);
    if (railway_is_mono_name(term->name)) {
        breaks(checker, RAILWAY_T_MONO, illegal_mono, term, "a %s cannot have the mono name %s",
               what, term->name);
    } else if (railway_has(term->children[0], RAILWAY_MONO)) {
        const Term *mono = origin_of(term->children[0], RAILWAY_MONO);
        breaks(checker, RAILWAY_T_MONO, illegal_mono, mono,
               "a %s cannot depend on the mono variable %s", what, mono->name);
    }
}

/// x does not occur in e
/// ───────────────────────────── T-Let
/// ⊢ let x = e and ⊢ unlet x = e
static void check_binding(Checker *checker, const Term *term) {
    applies(checker, RAILWAY_T_LET);
    const Term *use = railway_find_use(term->children[0], term->name);
    if (use != NULL) {
        breaks(checker, RAILWAY_T_LET, "RailwayCircularDefinition", use,
               "%s is used in the value that %s it", term->name,
               term->constructor == RAILWAY_UNLET ? "removes" : "creates");
    }
}

/// the variable of L does not occur in e    that variable is mono, or the operator is +, -, * or /
/// ─────────────────────────────────────────────────────────────────────────────────────── T-Update
/// ⊢ L op= e
static void check_update(Checker *checker, const Term *term) {
    applies(checker, RAILWAY_T_UPDATE);
    const char *name = term->children[0]->name;
    if (!railway_has(term, RAILWAY_MONO) && railway_variant(term) > RAILWAY_DIVIDE) {
        breaks(checker, RAILWAY_T_UPDATE, "RailwayNoninvertibleModification", term,
               "%s cannot be undone, so it cannot change the plain variable %s",
               railway_operators[railway_variant(term)].update, name)
            ->hint = "a plain variable takes +=, -=, *= and /=; a mono one such as .x takes any";
    }
    check_mono(checker, term);
    const Term *use = railway_find_use(term->children[1], name);
    if (use != NULL) {
        breaks(checker, RAILWAY_T_UPDATE, self_modification, use,
               "%s is used in the amount that changes it", name)
            ->hint = "going backwards the amount would differ; let another variable hold it";
    }
}

/// x has no indices    for push, x does not occur in L
/// ─────────────────────────────────────────────────── T-Move
/// ⊢ push x => L and ⊢ pop L => x
static void check_move(Checker *checker, const Term *term) {
    applies(checker, RAILWAY_T_MOVE);
    const Term *variable = term->children[1];
    const bool push = term->constructor == RAILWAY_PUSH;
    // `push a[0] => a` breaks both conditions, and counts as a self-modification.
    if (push && variable->link != NULL &&
        (variable->count == 0 || variable->link == term->children[0])) {
        breaks(checker, RAILWAY_T_MOVE, self_modification, variable->link,
               "%s is used in the place that it is pushed to", variable->name);
    } else if (variable->count > 0) {
        breaks(checker, RAILWAY_T_MOVE, "RailwayTypeError", variable,
               "%s moves a whole variable, not an element of %s", push ? "push" : "pop",
               variable->name)
            ->hint = "swap the element with a variable, and move that";
    }
    check_mono(checker, term);
}

/// neither variable occurs in the other side's indices
/// ─────────────────────────────────────────────────── T-Swap
/// ⊢ swap L <=> M
static void check_swap(Checker *checker, const Term *term) {
    applies(checker, RAILWAY_T_SWAP);
    check_mono(checker, term);
    for (size_t side = 0; side < 2; side++) {
        const Term *place = term->children[side];
        const Term *other = term->children[1 - side];
        for (size_t i = 0; i < place->count && place->slot != other->slot; i++) {
            const Term *use = railway_find_use(place->children[i], other->name);
            if (use != NULL) {
                breaks(checker, RAILWAY_T_SWAP, self_modification, use,
                       "%s is swapped, so it cannot be used in an index of the other side",
                       use->name);
            }
        }
    }
}

/// m is mono and x is plain
/// ──────────────────────── T-Promote
/// ⊢ promote m => x
static void check_promote(Checker *checker, const Term *term) {
    applies(checker, RAILWAY_T_PROMOTE);
    const Term *from = term->children[0];
    const Term *to = term->children[1];
    if (!railway_is_mono_name(from->name)) {
        breaks(checker, RAILWAY_T_PROMOTE, "RailwayExpectedMono", from,
               "promote takes a mono variable, and %s is plain", from->name);
    } else if (railway_is_mono_name(to->name)) {
        breaks(checker, RAILWAY_T_PROMOTE, illegal_mono, to,
               "promote makes a plain variable, and %s is mono", to->name);
    }
}

/// a mono if or loop has no closing condition, and a plain loop has one
/// ──────────────────────────────────────────────────────────────────── T-Closing
/// ⊢ S is closed
static void check_closing(Checker *checker, const Term *term) {
    applies(checker, RAILWAY_T_CLOSING);
    const Term *closing = railway_condition(term, true);
    const bool written = closing != term->children[0];
    const bool is_loop = term->constructor == RAILWAY_LOOP;
    if (written && railway_has(term, RAILWAY_MONO)) {
        breaks(checker, RAILWAY_T_CLOSING, "RailwaySyntaxError", closing,
               "a mono %s never runs backwards, so it takes no closing condition",
               is_loop ? "loop" : "if")
            ->hint = is_loop ? "write pool ()" : "write fi ()";
    } else if (written && railway_has(closing, RAILWAY_MONO)) {
        breaks(checker, RAILWAY_T_CLOSING, "RailwaySyntaxError", closing,
               "a closing condition is tested going backwards, when the mono variable %s is gone",
               origin_of(closing, RAILWAY_MONO)->name);
    } else if (!written && is_loop && !railway_has(term, RAILWAY_MONO)) {
        breaks(checker, RAILWAY_T_CLOSING, "RailwaySyntaxError", term,
               "this loop needs a condition in its pool ( ), to know where to stop going backwards")
            ->hint = "give one that is false before the loop and true after every pass";
    }
    check_mono(checker, term);
}

static void check_for(Checker *checker, const Term *term) {
    if (railway_has(term, RAILWAY_MONO) && !railway_is_mono_name(term->name)) {
        breaks(checker, RAILWAY_T_MONO, illegal_mono, term,
               "the iterator is mono, so the variable must be too: .%s", term->name);
    }
    check_mono(checker, term);
}

static void check_chain(Checker *checker, const Term *term) {
    applies(checker, RAILWAY_T_MONO);
    for (size_t end = 0; end < 3 && railway_has(term, RAILWAY_MONO); end += 2) {
        for (size_t i = 0; i < term->children[end]->count; i++) {
            const Term *name = term->children[end]->children[i];
            if (!railway_is_mono_name(name->name)) {
                breaks(checker, RAILWAY_T_MONO, illegal_mono, name,
                       "a call of a mono function is skipped going backwards, so it cannot move "
                       "the plain variable %s",
                       name->name);
            }
        }
    }
}

/// a try of the same function encloses it
/// ────────────────────────────────────── T-Catch
/// ⊢ catch (c)
static void check_catch(Checker *checker, const Term *term) {
    applies(checker, RAILWAY_T_CATCH);
    if (checker->tries == 0) {
        breaks(checker, RAILWAY_T_CATCH, "RailwaySyntaxError", term, "this catch is in no try")
            ->hint = "a catch never leaves its function";
    }
}

static void check_distinct(Checker *checker, RailwayRule rule, const Term *names,
                           const char *what) {
    for (size_t i = 0; i < names->count; i++) {
        if (names->children[i]->link != NULL) {
            breaks(checker, rule, "RailwayNameConflict", names->children[i], "%s is %s twice",
                   names->children[i]->name, what);
        }
    }
}

/// x₁, …, xₙ are distinct
/// ────────────────────── T-Call
/// ⊢ call f(x₁, …, xₙ)
static void check_call(Checker *checker, const Term *call) {
    applies(checker, RAILWAY_T_CALL);
    check_distinct(checker, RAILWAY_T_CALL, call, "lent");
    if (call->slot == NAME_ABSENT && !checker->program->options.to_run) {
        program_report(checker->program, SEVERITY_WARNING, "RailwayUndefinedFunction", call->span,
                       "there is no function %s, so this call fails if it runs", call->name);
    }
}

/// f is defined once, and its parameters are distinct
/// f is a mono name exactly when S changes no plain variable
/// ───────────────────────────────────────────────────────── T-Function
/// ⊢ func f(x…)(y…) S return (z…)
static void check_function(Checker *checker, const Term *function) {
    applies(checker, RAILWAY_T_FUNCTION);
    Term *const *parts = function->children;
    const char *name = function->name;
    const bool changes = railway_has(parts[RAILWAY_BODY], RAILWAY_CHANGES);
    if (changes && railway_is_mono_name(name)) {
        breaks(checker, RAILWAY_T_FUNCTION, illegal_mono,
               origin_of(parts[RAILWAY_BODY], RAILWAY_CHANGES),
               "this changes a plain variable, inside the mono function %s", name)
            ->hint = "take the dot off the function's name";
    } else if (!changes && !railway_is_mono_name(name)) {
        breaks(checker, RAILWAY_T_FUNCTION, "RailwayExpectedMono", function,
               "%s changes no plain variable, so it must have a mono name", name)
            ->hint = arena_format(&checker->program->arena, "name it .%s", name);
    }
    check_distinct(checker, RAILWAY_T_FUNCTION, parts[RAILWAY_BORROWED], "a parameter");
    check_distinct(checker, RAILWAY_T_FUNCTION, parts[RAILWAY_STOLEN], "a parameter");
    check_distinct(checker, RAILWAY_T_FUNCTION, parts[RAILWAY_RESULTS], "returned");
    if (function->link != NULL) {
        breaks(checker, RAILWAY_T_FUNCTION, "RailwayDuplicateDefinition", function,
               "%s is already defined on line %u", name,
               source_position(checker->program->source, function->link->span.start).line);
    }
}

static void check(Checker *checker, const Term *term) {
    if (term->constructor == RAILWAY_READ) {
        check_read(checker, term);
        return;
    }
    checker->tries += term->constructor == RAILWAY_TRY;
    check_children(checker, term);
    switch (term->constructor) {
    case RAILWAY_LET:
    case RAILWAY_UNLET:
        check_mono(checker, term);
        check_binding(checker, term);
        break;
    case RAILWAY_GLOBAL:
        check_binding(checker, term);
        forbid_mono(checker, term, "global");
        break;
    case RAILWAY_UPDATE:
        check_update(checker, term);
        break;
    case RAILWAY_PUSH:
    case RAILWAY_POP:
        check_move(checker, term);
        break;
    case RAILWAY_SWAP:
        check_swap(checker, term);
        break;
    case RAILWAY_PROMOTE:
        check_promote(checker, term);
        break;
    case RAILWAY_IF:
    case RAILWAY_LOOP:
        check_closing(checker, term);
        break;
    case RAILWAY_FOR:
        check_for(checker, term);
        break;
    case RAILWAY_TRY:
        checker->tries--;
        forbid_mono(checker, term, "try");
        break;
    case RAILWAY_CATCH:
        check_catch(checker, term);
        break;
    case RAILWAY_CHAIN:
        check_chain(checker, term);
        break;
    case RAILWAY_CALL:
        check_call(checker, term);
        break;
    case RAILWAY_FUNCTION:
        check_function(checker, term);
        break;
    default:
        break;
    }
}

void railway_check(Program *program) {
    const RailwayAnalysis *analysis = program->analysis;
    size_t most_slots = 0;
    for (size_t i = 0; i <= analysis->function_names.count; i++) {
        const size_t slots = analysis->functions[i].variables.count;
        most_slots = slots > most_slots ? slots : most_slots;
    }
    Checker checker = {.program = program, .indexed = memory_zeroed(most_slots, sizeof(uint32_t))};
    if (program->root->constructor != RAILWAY_FILE) {
        check(&checker, program->root);
    }
    for (size_t i = 0; i < analysis->items.count; i++) {
        check(&checker, analysis->items.at[i]);
    }
    free(checker.indexed);
}
