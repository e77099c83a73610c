// The formats of a tree or trace. A write that fails shows in ferror, and ends the work early.
#ifndef LOCKSTEP_CHECKER_RENDER_FORMATS_H
#define LOCKSTEP_CHECKER_RENDER_FORMATS_H

#include "checker/render/view.h"

#include <stdio.h>

// Past this depth an outline stops indenting and states the depth, so it stays linear in size.
enum { OUTLINE_DEEPEST_INDENT = 24 };

// An exercise begins with instructions, which give `verify_options` as part of the command to run.
void outline_write(FILE *file, View *view, const char *verify_options);
void svg_write(FILE *file, View *view);
void latex_write(FILE *file, View *view);
void derivation_xml_write(FILE *file, View *view);
// The views share one glossary. `tree` is NULL for a program that has only a trace.
void html_write(FILE *file, View *tree, View *trace, bool trace_first);

#endif
