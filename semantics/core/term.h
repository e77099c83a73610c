// The one syntax tree of all languages.
#ifndef LOCKSTEP_CORE_TERM_H
#define LOCKSTEP_CORE_TERM_H

#include "semantics/core/rule.h"
#include "semantics/core/source.h"

// A row of a language's table of constructors.
typedef struct Constructor {
    const char *name;
    Sort sort;           // The shrinker may put any term of one sort in place of another.
    bool variadic;       // The shrinker may drop children.
    const char *feature; // The feature tag of a program that uses it, or NULL.
} Constructor;

typedef struct Term {
    uint16_t constructor;
    uint16_t detail; // Payload: an operator or flags, as the constructor says.
    uint32_t count;
    Span span;
    uint32_t height;
    int32_t slot, outer_slot;     // Filled in by the static checks, for the evaluators.
    const char *name;             // Payload, or NULL.
    Value value;                  // Payload, or VALUE_NONE. The term's arena keeps it alive.
    const struct Term *link;      // A related term that the static checks found or built.
    const struct Snapshot *state; // Payload of a form that exists only in a trace.
    struct Term *children[];
} Term;

// With NULL for `children`, set each one with term_set_child.
Term *term_make(Arena *arena, int constructor, Span span, size_t count,
                const Term *const *children);
void term_set_child(Term *term, size_t index, const Term *child);
// A new node with the same payload and the same children.
Term *term_copy(Arena *arena, const Term *term);
// Compares constructors, payloads and children, but not places in the source.
bool term_equal(const Term *left, const Term *right);

// Collects children while their number is unknown. A zeroed list is ready.
typedef struct TermList {
    const Term **at;
    size_t count, capacity;
} TermList;

void term_list_push(TermList *list, const Term *term);
void term_list_free(TermList *list);

#endif
