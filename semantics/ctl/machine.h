// The IR machine: ⟨f:i, ρ, σ, K⟩ → γ. It shares only the primitives with the source's evaluators.
#ifndef LOCKSTEP_CTL_MACHINE_H
#define LOCKSTEP_CTL_MACHINE_H

#include "semantics/ctl/analysis.h"

// An instruction's entry in ρ or, for an Alloc, in σ. It has a value only if it bears the stamp of
// its call, so a call starts in a time that does not depend on the length of its function.
typedef struct CtlCell {
    int64_t word;
    uint64_t stamp;
} CtlCell;

// (f:i, ρ, σ)
typedef struct CtlActivation {
    const CtlCode *code;
    uint32_t number;
    size_t base; // Of its cells.
    uint64_t stamp;
    const Snapshot *values, *variables; // ρ and σ, kept up only while recording.
} CtlActivation;

typedef struct CtlMachine {
    Run *run;
    const CtlListing *listing;
    CtlActivation active;   // Its code is NULL before the run has started.
    CtlActivation *waiting; // K, oldest first.
    size_t waiting_count, waiting_capacity;
    CtlCell *cells;
    size_t cell_capacity, cells_cleared;
    uint64_t calls;
} CtlMachine;

extern const Machine ctl_machine;

// The derivation of a step, for when there is a recorder.

// Gives the running function its first ρ and σ.
void ctl_machine_trace_call(CtlMachine *machine);
// Notes that the cell of an instruction has changed.
void ctl_machine_trace_cell(CtlMachine *machine, uint32_t number, Value value);
bool ctl_machine_trace_begin(CtlMachine *machine);
// Concludes the step with the machine's configuration.
void ctl_machine_trace_end(CtlMachine *machine, CtlRule rule);
// Concludes the last step with ⟨return v, σ⟩, or for VALUE_NONE with ⟨error κ, σ⟩.
void ctl_machine_trace_halt(CtlMachine *machine, CtlRule rule, Value result);

#endif
