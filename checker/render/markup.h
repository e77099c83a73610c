// The HTML that the interactive page and the handout have in common.
#ifndef LOCKSTEP_CHECKER_RENDER_MARKUP_H
#define LOCKSTEP_CHECKER_RENDER_MARKUP_H

#include "checker/render/rich.h"
#include "semantics/core/rule.h"

// Up to and including <body>. `style_path` names an embedded sheet to add to the common one.
void markup_begin(Text *html, const char *title, const char *style_path);
// Any bytes, as the text of an element or of a quoted attribute.
void markup_escape(Text *html, const char *string);
void markup_formula(Text *html, const char *formula);
// The rule with its bar, and its sentence.
void markup_rule(Text *html, const Rule *rule);

#endif
