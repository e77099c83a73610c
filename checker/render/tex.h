// The LaTeX that trees, traces and handouts have in common.
#ifndef LOCKSTEP_CHECKER_RENDER_TEX_H
#define LOCKSTEP_CHECKER_RENDER_TEX_H

#include "checker/render/figure.h"

// Columns that fit between the margins of A4 paper, at ten points.
enum { TEX_PORTRAIT_COLUMNS = 96, TEX_LANDSCAPE_COLUMNS = 140 };

// The preamble, with paper to suit the width; for a fragment, only the macros.
void tex_begin(Text *tex, const Appearance *appearance);
void tex_end(Text *tex, const Appearance *appearance);
// Styled text in CHARSET_LATEX, for math mode or for a paragraph.
void tex_math(Text *tex, const char *rich);
void tex_paragraph(Text *tex, const char *rich);
// A displayed ebproof tree. The title may be NULL.
void tex_tree(Text *tex, const Box *root, const char *title);

#endif
