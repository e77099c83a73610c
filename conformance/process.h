// Runs a command that may misbehave, in a process group that does not outlive it.
#ifndef LOCKSTEP_CONFORMANCE_PROCESS_H
#define LOCKSTEP_CONFORMANCE_PROCESS_H

#include "semantics/core/text.h"

typedef struct ProcessRequest {
    const char *const *words; // NULL after the last. The first is looked for on PATH.
    const char *directory;    // NULL for the current one.
    const char *input_path;
    const char *scratch; // Its TMPDIR.
    double timeout;
} ProcessRequest;

typedef enum ProcessEnd {
    PROCESS_EXITED,      // `code` is the status.
    PROCESS_SIGNALLED,   // `code` is the signal.
    PROCESS_NOT_STARTED, // `code` is an errno value.
    PROCESS_TIMED_OUT,
    PROCESS_FLOODED,
    PROCESS_INTERRUPTED,
} ProcessEnd;

typedef struct Process {
    ProcessEnd end;
    int code;
    Text output, message;
} Process;

void process_run(Process *process, const ProcessRequest *request);
void process_free(Process *process);
// Appends the path of the executable file that the word names. False when there is none.
bool process_find(Text *path, const char *word);
// Seconds on a clock that never goes back.
double process_clock(void);

// From here on SIGINT, SIGTERM, SIGHUP and SIGQUIT only make process_interrupted true, so that
// there is time to clean up.
void process_defer_interrupts(void);
bool process_interrupted(void);
// Ends the deferral. A signal that came meanwhile now has its usual effect.
void process_resume_interrupts(void);

#endif
