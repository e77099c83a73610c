// Runs work on a stack deep enough for the stated limits, and survives exhausted memory.
#ifndef LOCKSTEP_CORE_GUARD_H
#define LOCKSTEP_CORE_GUARD_H

#include <stdbool.h>

// Returns NULL when `work` came to its end, or the reason that it was cut short. What a cut-short
// run had allocated is not freed, so the caller should report and leave.
const char *guard_run(void (*work)(void *context), void *context);

// Abandons the work of the enclosing guard_run. Without one there is no way back, so it aborts.
_Noreturn void guard_trip(const char *reason);

// True when what is left might not hold a recursion over the highest allowed term.
bool guard_stack_is_low(void);

#endif
