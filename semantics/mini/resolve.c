// Finds each name's position in ρ. Scope is lexical, so the position is the same on every visit.
// A name that is not in scope is no static error: it fails only if the run reaches it.
#include "semantics/mini/syntax.h"

#include <stdlib.h>

typedef struct Meaning {
    int32_t slot;       // Of the innermost binding in scope, or MINI_UNBOUND.
    const Term *binder; // The latest so far, in scope or not.
} Meaning;

typedef struct Entry {
    int32_t name, shadowed;
} Entry;

typedef struct Resolver {
    Names names;
    Meaning *meanings; // By the name's number.
    size_t meaning_capacity;
    Entry *scope; // In the order of ρ.
    size_t depth, scope_capacity;
} Resolver;

static int32_t number_of(Resolver *resolver, const char *name) {
    const size_t known = resolver->names.count;
    const int32_t number = names_add(&resolver->names, name);
    resolver->meanings = memory_reserve(resolver->meanings, &resolver->meaning_capacity,
                                        resolver->names.count, sizeof(Meaning));
    if (resolver->names.count > known) {
        resolver->meanings[number] = (Meaning){MINI_UNBOUND, NULL};
    }
    return number;
}

// Returns the slot that the name had before.
static int32_t enter(Resolver *resolver, const char *name, const Term *binder) {
    const int32_t number = number_of(resolver, name);
    const int32_t shadowed = resolver->meanings[number].slot;
    resolver->meanings[number] = (Meaning){(int32_t)resolver->depth, binder};
    resolver->scope = memory_reserve(resolver->scope, &resolver->scope_capacity,
                                     resolver->depth + 1, sizeof(Entry));
    resolver->scope[resolver->depth++] = (Entry){number, shadowed};
    return shadowed;
}

static void leave(Resolver *resolver, size_t depth) {
    while (resolver->depth > depth) {
        const Entry entry = resolver->scope[--resolver->depth];
        resolver->meanings[entry.name].slot = entry.shadowed;
    }
}

static void resolve(Resolver *resolver, Term *term) {
    const size_t depth = resolver->depth;
    if (term->constructor == MINI_VARIABLE || term->constructor == MINI_ASSIGN) {
        const int32_t number = number_of(resolver, term->name);
        term->slot = resolver->meanings[number].slot;
        term->link = term->slot == MINI_UNBOUND ? resolver->meanings[number].binder : NULL;
    }
    for (size_t i = 0; i < term->count; i++) {
        resolve(resolver, term->children[i]);
        if (i == 0 && (term->constructor == MINI_DECLARE || term->constructor == MINI_LET)) {
            term->slot = enter(resolver, term->name, term);
        } else if (term->constructor != MINI_SEQ) {
            leave(resolver, depth);
        }
    }
}

void mini_resolve(Program *program) {
    Resolver resolver = {0};
    for (size_t i = 0; i < program->options.presets.count; i++) {
        enter(&resolver, program->options.presets.at[i].name, NULL);
    }
    resolve(&resolver, program->root);
    names_free(&resolver.names);
    free(resolver.meanings);
    free(resolver.scope);
}
