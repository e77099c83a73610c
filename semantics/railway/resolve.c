#include "semantics/railway/analysis.h"

#include <stdlib.h>

typedef struct Resolver {
    Program *program;
    RailwayAnalysis *analysis;
    RailwayFunction *function;
} Resolver;

static void add_children(TermList *list, const Term *term) {
    for (size_t i = 0; i < term->count; i++) {
        if (railway_is_expression(term->children[i])) {
            term_list_push(list, term->children[i]);
        }
    }
}

// operands(S, d), which for these statements is the same in every direction.
static void list_operands(Resolver *resolver, Term *statement) {
    Term *const *parts = statement->children;
    TermList operands = {0};
    switch (statement->constructor) {
    case RAILWAY_UPDATE:
        add_children(&operands, parts[0]);
        term_list_push(&operands, parts[1]);
        break;
    case RAILWAY_SWAP:
    case RAILWAY_PUSH:
    case RAILWAY_POP:
        add_children(&operands, parts[0]);
        add_children(&operands, parts[1]);
        break;
    case RAILWAY_FOR:
    case RAILWAY_TRY: {
        const bool lazy =
            parts[0]->constructor == RAILWAY_READ || parts[0]->constructor == RAILWAY_RANGE;
        add_children(&operands, lazy ? parts[0] : statement);
        break;
    }
    default:
        if (statement->constructor != RAILWAY_UNLET || !railway_is_mono_name(statement->name)) {
            add_children(&operands, statement);
        }
    }
    statement->link = term_make(&resolver->program->arena, RAILWAY_OPERANDS, statement->span,
                                operands.count, operands.at);
    term_list_free(&operands);
}

// Links each name to an earlier use in these lists.
static void link_repeats(Term *const *lists, size_t count) {
    Names seen = {0};
    TermList first_uses = {0};
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < lists[i]->count; j++) {
            Term *name = lists[i]->children[j];
            const size_t number = (size_t)names_add(&seen, name->name);
            if (first_uses.at != NULL && number < first_uses.count) {
                name->link = first_uses.at[number];
            } else {
                term_list_push(&first_uses, name);
            }
        }
    }
    names_free(&seen);
    term_list_free(&first_uses);
}

static void resolve(Resolver *resolver, Term *term) {
    switch (term->constructor) {
    case RAILWAY_READ:
    case RAILWAY_NAME:
    case RAILWAY_LET:
    case RAILWAY_UNLET:
    case RAILWAY_FOR:
    case RAILWAY_TRY:
    case RAILWAY_GLOBAL:
        term->slot = names_add(&resolver->function->variables, term->name);
        term->outer_slot = names_find(&resolver->analysis->globals, term->name) + 1;
        break;
    case RAILWAY_PUSH:
    case RAILWAY_POP:
        term->children[1]->link = railway_find_use(term->children[0], term->children[1]->name);
        break;
    case RAILWAY_CHAIN:
        link_repeats(&term->children[0], 1);
        link_repeats(&term->children[2], 1);
        break;
    case RAILWAY_CALL:
        term->slot = names_find(&resolver->analysis->function_names, term->name);
        link_repeats(&term, 1);
        break;
    case RAILWAY_FUNCTION:
        link_repeats(&term->children[RAILWAY_BORROWED], 2);
        link_repeats(&term->children[RAILWAY_RESULTS], 1);
        break;
    default:
        break;
    }
    for (size_t i = 0; i < term->count; i++) {
        resolve(resolver, term->children[i]);
    }
    if (railway_is_atom(term) || term->constructor == RAILWAY_FOR ||
        term->constructor == RAILWAY_TRY) {
        list_operands(resolver, term);
    }
}

static const char **with_prefix(Arena *arena, const char *prefix, const Names *names) {
    const char **marked = arena_allocate(arena, names->count * sizeof *marked);
    for (size_t i = 0; i < names->count; i++) {
        marked[i] = arena_format(arena, "%s%s", prefix, names->at[i]);
    }
    return marked;
}

static void describe_slots(Arena *arena, RailwayFunction *function) {
    function->borrowed_names = with_prefix(arena, "&", &function->variables);
    function->roles = arena_allocate(arena, function->variables.count);
    for (unsigned part = 0; function->definition != NULL && part <= RAILWAY_RESULTS; part++) {
        const Term *names = function->definition->children[part];
        for (size_t i = 0; part != RAILWAY_BODY && i < names->count; i++) {
            function->roles[names->children[i]->slot] |= (uint8_t)(1U << part);
        }
    }
}

void railway_resolve(Program *program) {
    RailwayAnalysis *analysis = program->analysis;
    // The globals are created in main's scope, which is empty until they all exist.
    Resolver resolver = {program, analysis, analysis->entry};
    resolve(&resolver, (Term *)analysis->prelude);
    if (analysis->ending != NULL) {
        resolve(&resolver, (Term *)analysis->ending);
    } else if (analysis->body != NULL) {
        resolve(&resolver, (Term *)analysis->body);
    }
    for (size_t i = 0; i < analysis->items.count; i++) {
        Term *item = (Term *)analysis->items.at[i];
        const bool is_function = item->constructor == RAILWAY_FUNCTION;
        resolver.function = is_function ? &analysis->functions[item->slot] : analysis->entry;
        // A global that --set has replaced is not in the prelude, but is still checked.
        if (is_function || item->link == NULL) {
            resolve(&resolver, item);
        }
    }
    for (size_t i = 0; i <= analysis->function_names.count; i++) {
        describe_slots(&program->arena, &analysis->functions[i]);
    }
    analysis->global_names = with_prefix(&program->arena, "::", &analysis->globals);
}
