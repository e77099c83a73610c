// A language's inference rules, for people to read.
#ifndef LOCKSTEP_CHECKER_RENDER_HANDOUT_H
#define LOCKSTEP_CHECKER_RENDER_HANDOUT_H

#include "checker/render/view.h"

#include <stdio.h>

typedef struct Handout {
    const Language *language;
    const Rule *only;   // One rule without the rest, or NULL.
    unsigned semantics; // A bit for each Semantics to include.
    Appearance appearance;
} Handout;

void handout_write_text(FILE *file, const Handout *handout);
void handout_write_markdown(FILE *file, const Handout *handout);
void handout_write_latex(FILE *file, const Handout *handout);
void handout_write_html(FILE *file, const Handout *handout);

#endif
