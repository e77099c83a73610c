// The simpler terms that might stand in place of a term, for any language.
#ifndef LOCKSTEP_CONFORMANCE_REDUCTION_H
#define LOCKSTEP_CONFORMANCE_REDUCTION_H

#include "conformance/reference.h"

// What a program shows about its language.
typedef struct Vocabulary {
    const Language *language;
    const Term *literal; // Some literal, or NULL.
    const Term *printer; // A statement that prints its operand, or NULL.
} Vocabulary;

// It borrows from the reference.
Vocabulary reduction_vocabulary(const Reference *reference);
// Lower for a simpler term.
size_t reduction_weight(const Vocabulary *vocabulary, const Term *term);
// Parts of the term that have its sort, and the term without one child.
void reduction_cut(TermList *candidates, Arena *arena, const Vocabulary *vocabulary,
                   const Term *term);
// Plainer literals, the values that an expression had in the recorded run, and statements that
// just print one of the expressions inside.
void reduction_rewrite(TermList *candidates, Arena *arena, const Vocabulary *vocabulary,
                       const Term *term, const Recorder *run);

#endif
