// Runs a program for `tree`, `steps` and `verify`, and the options that choose what is kept.
#ifndef LOCKSTEP_CHECKER_RENDER_RECORDING_H
#define LOCKSTEP_CHECKER_RENDER_RECORDING_H

#include "checker/options.h"
#include "checker/render/tree.h"

typedef struct Choice {
    Option table[10]; // Put it among the command's tables.
    uint64_t fuel, depth, line, nth, first_step, last_step, node_limit;
    const char *call;
    int fold;
} Choice;

// The choice must stay where it is. It gets the options for trees, for traces, or both.
void choice_start(Choice *choice, bool for_trees, bool for_traces);
// The options that were given, each after a space, as `verify` would need them again.
void choice_repeat(Text *text, const Choice *choice);

// Standard input, kept so that every run of the program reads the same lines.
typedef struct SharedInput {
    ValueStack lines;
    bool ended;
} SharedInput;

void shared_input_free(SharedInput *input);

typedef struct Recording {
    Tree tree;
    Capture capture;
    Lockstep lockstep;
    SharedInput *input;
    size_t lines_read;
} Recording;

// `usual_limit` holds unless the choice has its own. It reports when there is nothing to show.
// Call recording_free whatever the status. The recording must stay where it is.
ExitStatus recording_make(Recording *recording, const Program *program, bool trace,
                          const Choice *choice, size_t usual_limit, SharedInput *input);
// Records the same run in the other semantics: the trace of a tree, as far as the limit on nodes
// allows, or the tree of a trace. False when there is no tree, or it is past the limit.
bool recording_make_companion(Recording *companion, const Recording *recording);
// The failure that the part shown ends in, or NULL.
const Failure *recording_failure(const Recording *recording);
// Reports that failure, and gives the status for it.
ExitStatus recording_conclude(const Recording *recording);
void recording_free(Recording *recording);

#endif
