// A trace as a chain of configurations, each with its redex marked and the rule that reduces it.
#ifndef LOCKSTEP_CHECKER_RENDER_STEPS_H
#define LOCKSTEP_CHECKER_RENDER_STEPS_H

#include "checker/render/view.h"

// Styled text, or NULL where there is none.
typedef struct StepLine {
    uint32_t number;   // Of the step that leaves this configuration, or zero if none is shown.
    const char *arrow; // That leads to it.
    const char *configuration;
    const char *rule;
    const char *remark;  // What the step changes, prints or reads, or where it fails.
    const char *skipped; // The steps left out before it.
} StepLine;

typedef struct StepLines {
    StepLine *at; // Free it. The strings live in the view's arena.
    size_t count, capacity;
} StepLines;

StepLines steps_of_view(View *view);

#endif
