// All that a tool may know of a language.
#ifndef LOCKSTEP_CORE_LANGUAGE_H
#define LOCKSTEP_CORE_LANGUAGE_H

#include "semantics/core/generator.h"
#include "semantics/core/printer.h"
#include "semantics/core/program.h"
#include "semantics/core/run.h"

// An evaluator that can be paused between steps.
typedef struct Machine {
    const char *title; // "small-step"
    // The kinds of event that it emits, as event_bit values. Lockstep compares only those.
    unsigned events;
    bool has_store; // Its final state can be compared with big-step's.
    void *(*start)(Run *run);
    // Takes steps until run->paused or the run is over. It adds to run->steps.
    void (*resume)(void *machine);
    // Fills in run->final_state, and frees the machine.
    void (*finish)(void *machine);
} Machine;

typedef struct Language {
    const char *name;              // "jtv"
    const char *const *extensions; // Without the dot; NULL after the last.
    const RuleSet *rules;
    const Constructor *constructors;
    size_t constructor_count;
    const char *const *features; // Every tag that its suite and generator use; NULL after the last.
    bool takes_presets, takes_arguments, runs_backwards;

    // Both report through program_report. `check` also resolves names to slots.
    void (*parse)(Program *program);
    void (*check)(Program *program);
    void (*free_analysis)(void *analysis); // May be NULL.

    void (*print)(Printer *printer, const Term *term);
    // As a judgment shows it: values that differ must look different.
    void (*print_value)(Text *text, Value value);
    // The exact output for the value of an EVENT_OUTPUT.
    void (*print_output)(Text *text, Value value);

    // Runs to the end, calls run_end, and fills in run->final_state.
    void (*big_step)(Run *run);
    const Machine *small_step;
    const Machine *lowered_machine; // May be NULL.

    // The rest may be NULL.

    // The value of a constant for --set, or VALUE_NONE.
    Value (*parse_value)(const char *text);
    // What `check` has found out about an accepted program, one fact a line.
    void (*describe)(Text *text, const Program *program);
    // Each appends source text, or reports why it cannot.
    void (*invert)(Text *text, Program *program);
    void (*lower)(Text *text, Program *program);
    // Adds the tags of an accepted program that its constructors do not already give.
    void (*add_features)(Names *features, const Program *program);
    void (*generate)(Generator *generator);
} Language;

#endif
