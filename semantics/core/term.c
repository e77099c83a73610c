#include "semantics/core/term.h"

#include <stdlib.h>
#include <string.h>

static size_t term_bytes(size_t count) {
    return sizeof(Term) + count * sizeof(Term *);
}

Term *term_make(Arena *arena, int constructor, Span span, size_t count,
                const Term *const *children) {
    Term *term = arena_allocate(arena, term_bytes(count));
    term->constructor = (uint16_t)constructor;
    term->count = (uint32_t)count;
    term->span = span;
    term->height = 1;
    for (size_t i = 0; children != NULL && i < count; i++) {
        term_set_child(term, i, children[i]);
    }
    return term;
}

void term_set_child(Term *term, size_t index, const Term *child) {
    term->children[index] = (Term *)child;
    if (child->height >= term->height) {
        term->height = child->height + 1;
    }
}

Term *term_copy(Arena *arena, const Term *term) {
    return arena_copy(arena, term, term_bytes(term->count));
}

bool term_equal(const Term *left, const Term *right) {
    if (left == right) {
        return true;
    }
    if (left->constructor != right->constructor || left->detail != right->detail ||
        left->count != right->count || left->state != right->state ||
        !value_identical(left->value, right->value)) {
        return false;
    }
    if (left->name != right->name &&
        (left->name == NULL || right->name == NULL || strcmp(left->name, right->name) != 0)) {
        return false;
    }
    for (size_t i = 0; i < left->count; i++) {
        if (!term_equal(left->children[i], right->children[i])) {
            return false;
        }
    }
    return true;
}

void term_list_push(TermList *list, const Term *term) {
    list->at = memory_reserve(list->at, &list->capacity, list->count + 1, sizeof(Term *));
    list->at[list->count++] = term;
}

void term_list_free(TermList *list) {
    free((void *)list->at);
    *list = (TermList){0};
}
