// Runs a program on its evaluators and compares them, event by event.
//
// Big-step leads. At each of its events every machine is stepped to its own next event, so memory
// does not grow with the run. An event reaches the caller only after all sides have agreed on it.
#ifndef LOCKSTEP_CORE_LOCKSTEP_H
#define LOCKSTEP_CORE_LOCKSTEP_H

#include "semantics/core/language.h"

typedef enum LockstepMode { LOCKSTEP_BOTH, LOCKSTEP_BIG, LOCKSTEP_SMALL } LockstepMode;

enum { LOCKSTEP_MOST_SIDES = 3 };

typedef struct LockstepOptions {
    LockstepMode mode;
    uint64_t fuel;
    Observer observer;  // Gets the leader's events, and supplies the input once.
    Recorder *recorder; // For the leader, or NULL.
} LockstepOptions;

typedef struct Side {
    const char *title;
    Run run;
    const Machine *machine; // NULL for big-step.
    void *state;
    const Event *awaited; // The leader's, until this side has emitted the same.
    Event *queue;         // What else its last step emitted.
    size_t queue_head, queue_count, queue_capacity;
    Value line; // The line that the leader read last, until this side reads it too.
} Side;

typedef struct Lockstep {
    LockstepOptions options;
    Side sides[LOCKSTEP_MOST_SIDES]; // The first is the leader, and its run is the result.
    size_t side_count;
    uint64_t events; // Compared so far.
    bool disagreed;
    Span disagreement_span;
    Text disagreement; // What each side said, a line each.
    Text disagreement_title;
} Lockstep;

// The program must have been accepted. `lockstep` must stay where it is until lockstep_free.
void lockstep_run(Lockstep *lockstep, const Program *program, const LockstepOptions *options);
// The disagreement or the leader's failure, if there was one.
void lockstep_render_failure(Text *text, const Lockstep *lockstep, bool colour);
// Uses of one rule, by the static checks and all sides together.
uint64_t lockstep_rule_count(const Lockstep *lockstep, const Rule *rule);
void lockstep_free(Lockstep *lockstep);

#endif
