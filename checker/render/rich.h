// Styled text, which every format starts from.
//
// It is a C string of UTF-8 with marker bytes that UTF-8 never uses, so no program text can pass
// for markup. It holds no control characters: those are written as \u{1B} on the way in.
#ifndef LOCKSTEP_CHECKER_RENDER_RICH_H
#define LOCKSTEP_CHECKER_RENDER_RICH_H

#include "semantics/core/arena.h"
#include "semantics/core/rule.h"
#include "semantics/core/text.h"

typedef enum RichStyle {
    RICH_CODE,
    RICH_MATH,
    RICH_NAME, // Defined in the legend.
    RICH_PROSE,
    RICH_RULE,
    RICH_FAILURE,
} RichStyle;

// A marker from RICH_FIRST_STYLE on sets a style. RICH_REDEX starts and ends the redex.
enum { RICH_FIRST_STYLE = 0xF5, RICH_REDEX = 0xFD };

typedef enum Charset { CHARSET_UNICODE, CHARSET_LATEX, CHARSET_ASCII } Charset;

// Walks over the stretches of one style. Start it as {.rest = rich}.
typedef struct RichRun {
    const char *rest;
    const char *bytes;
    size_t length;
    RichStyle style;
    bool redex;
} RichRun;

bool rich_next(RichRun *run);

void rich_mark(Text *rich, int marker);
void rich_set_style(Text *rich, RichStyle style);
// Appends any bytes, in the current style.
void rich_escape(Text *rich, const char *bytes, size_t length);
void rich_append(Text *rich, RichStyle style, const char *string);
// "σ₁₂"
void rich_append_name(Text *rich, const char *letter, size_t number);
// "1,234 nodes", in the current style. `many` is the noun's plural.
void rich_append_count(Text *rich, uint64_t count, const char *one, const char *many);
// Styles a premise or conclusion of a rules file, where letters, code and words are mixed.
void rich_append_formula(Text *rich, const char *formula);
// Whether it is repeated and does not say so itself.
bool rich_premise_needs_dots(const Premise *premise);

// Respells what follows `start` in the characters that the charset has.
void rich_convert(Text *rich, size_t start, Charset charset);

size_t rich_width(const char *rich);

typedef struct RichLines {
    const char **at;
    size_t count;
} RichLines;

// Breaks it, at spaces where it can, into lines of at most `width` columns. There is always one.
RichLines rich_wrap(Arena *arena, const char *rich, size_t width);

#endif
