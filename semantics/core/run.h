// One evaluator's run of a program: its fuel, its events, its rule counts and its outcome.
//
// A function here that returns false has ended the run. The evaluator then releases what it holds
// and returns, without applying another rule.
#ifndef LOCKSTEP_CORE_RUN_H
#define LOCKSTEP_CORE_RUN_H

#include "semantics/core/derivation.h"
#include "semantics/core/program.h"

typedef enum EventKind {
    EVENT_WRITE,   // name, place, value. VALUE_NONE removes the variable.
    EVENT_DECLARE, // name, and the value if it is a variable.
    EVENT_OUTPUT,  // value, for Language.print_output.
    EVENT_INPUT,   // value: the line.
    EVENT_CALL,    // name
    EVENT_RETURN,  // name, value
    EVENT_ERROR,   // name: the error's kind.
    EVENT_END,     // name: the outcome. value: the result, if the program is an expression.
} EventKind;

enum { EVENTS_ALL = (2 << EVENT_END) - 1 };

static inline unsigned event_bit(EventKind kind) {
    return 1U << kind;
}

// Its values are borrowed.
typedef struct Event {
    EventKind kind;
    const Rule *rule;
    const Term *term;
    const char *name;
    Value place; // Which part of the variable: a location, or a list of indices.
    Value value;
} Event;

typedef enum OutcomeKind {
    OUTCOME_RUNNING,
    OUTCOME_OK,
    OUTCOME_ERROR,
    OUTCOME_FUEL,
    OUTCOME_LIMIT,
    OUTCOME_STOPPED, // By the observer.
} OutcomeKind;

typedef struct CallSite {
    const char *name;
    Span span;
} CallSite;

enum { RUN_CALLS_SHOWN = 10 };

// Why a run did not succeed.
typedef struct Failure {
    const Rule *rule; // The rule that started an error, or NULL.
    // The rule that could not apply, where `rule` is the failing twin of several; `rule`
    // itself if it stands in for none. Or NULL.
    const Rule *wanted;
    Diagnostic diagnostic;
    CallSite calls[RUN_CALLS_SHOWN]; // The innermost first.
    size_t call_depth;
} Failure;

typedef struct Observer {
    unsigned events; // The kinds that it wants.
    // False stops the run.
    bool (*notify)(void *context, const Event *event);
    // A string without its line ending, or VALUE_NONE at the end of the input. May be NULL.
    Value (*read_line)(void *context);
    void *context;
} Observer;

#define FUEL_UNLIMITED UINT64_MAX

typedef struct Run {
    const Program *program;
    Observer observer;
    Recorder *recorder; // NULL unless a derivation is wanted.
    uint64_t fuel, first_fuel;
    uint64_t *rule_counts; // By Rule.index. Evaluators add to it.
    uint64_t steps;
    bool paused; // Asks a Machine to return after this step. Set for good when the run is over.

    CallSite *calls;
    size_t call_depth, call_capacity;

    OutcomeKind outcome;
    Failure failure;
    Value result;         // What the program gave, if it is an expression.
    Bindings final_state; // In an order that depends only on the program.
    Arena arena;          // For messages.
} Run;

void run_start(Run *run, const Program *program, uint64_t fuel, Observer observer);
void run_free(Run *run);
const char *run_outcome_name(OutcomeKind outcome);
// The diagnostic, with the rule, the premise that failed and the call stack.
void run_render_failure(Text *text, const Run *run, bool colour);

// The rest is for evaluators.

// Ends a run that its observer has stopped, and returns false.
bool run_stop(Run *run);
void run_record_effect(Run *run, const Event *event);

static inline bool run_wants(const Run *run, EventKind kind) {
    return (run->observer.events & event_bit(kind)) != 0;
}

// For an event that the observer wants.
static inline bool run_deliver(Run *run, const Event *event) {
    return run->observer.notify(run->observer.context, event) || run_stop(run);
}

// While recording, emit output and input before closing the node that they belong to.
static inline bool run_emit(Run *run, const Event *event) {
    if ((event->kind == EVENT_OUTPUT || event->kind == EVENT_INPUT) && run->recorder != NULL) {
        run_record_effect(run, event);
    }
    return !run_wants(run, event->kind) || run_deliver(run, event);
}

bool run_out_of_fuel(Run *run, const Term *term);

// Call it just before the body of each loop pass.
static inline bool run_spend_fuel(Run *run, const Term *term) {
    if (run->fuel == 0) {
        return run_out_of_fuel(run, term);
    }
    run->fuel--;
    return true;
}

// Spends fuel, checks the depth, and emits EVENT_CALL.
bool run_enter_call(Run *run, const Rule *rule, const Term *call, const char *name);
// Emits EVENT_RETURN. A call that an error ends needs no run_leave_call.
bool run_leave_call(Run *run, const Rule *rule, const Term *call, Value result);
// VALUE_NONE at the end of the input, or VALUE_TOO_LARGE. The caller emits EVENT_INPUT.
Value run_read_line(Run *run);

// Starts the error that `rule` defines, and emits EVENT_ERROR. The evaluator goes on to pass the
// error outwards through the rules, and then calls run_end. The caller may set the hint, or a
// kind where the rule has none, with run_fail_as.
bool run_fail(Run *run, const Rule *rule, const Term *term, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
bool run_fail_as(Run *run, const char *kind, const Rule *rule, const Term *term, const char *format,
                 ...) __attribute__((format(printf, 5, 6)));
// A value as a message shows it.
const char *run_show(Run *run, Value value);

// These three always return false.
bool run_pass_limit(Run *run, const Term *term, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
bool run_value_too_large(Run *run, const Term *term);
bool run_recorder_full(Run *run, const Term *term);

// Ends a run that has a whole derivation, with the error of run_fail if there was one. It does
// nothing if the run is already over. It borrows the result, VALUE_NONE for a statement.
void run_end(Run *run, Value result);

#endif
