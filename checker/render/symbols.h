// How the symbols of the notation are spelled in ASCII and in LaTeX.
#ifndef LOCKSTEP_CHECKER_RENDER_SYMBOLS_H
#define LOCKSTEP_CHECKER_RENDER_SYMBOLS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Symbol {
    uint32_t character;
    bool spaced; // TeX puts space around it.
    const char *ascii;
    const char *latex; // For math mode. That of a subscript starts with '_'.
} Symbol;

// NULL for any other character.
const Symbol *symbol_find(uint32_t character);

static inline bool symbol_is_subscript(const Symbol *symbol) {
    return symbol->latex[0] == '_';
}

// The text-mode command for a letter outside ASCII, or for the accent to put on *base, which is
// otherwise set to zero. NULL when pdflatex's fonts have no such letter.
const char *symbol_latin_command(uint32_t character, char *base);

#endif
