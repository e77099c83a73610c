#include "semantics/core/guard.h"

#include "semantics/core/memory.h"

#include <gmp.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>

// Only the pages that are touched cost memory.
enum { STACK_BYTES = 512 << 20, STACK_RESERVE_BYTES = 128 << 20 };

typedef struct Guard {
    void (*work)(void *context);
    void *context;
    sigset_t signals;
    uintptr_t stack_floor;
    jmp_buf escape;
    const char *reason;
} Guard;

// GMP's allocation hooks take no context, so this one piece of state cannot travel as an argument.
static _Thread_local Guard *active_guard;

static void *resize_for_gmp(void *block, size_t old_size, size_t new_size) {
    (void)old_size;
    return memory_resize(block, new_size);
}

static void *run_guarded(void *argument) {
    Guard *guard = argument;
    pthread_sigmask(SIG_SETMASK, &guard->signals, NULL);
    guard->stack_floor = (uintptr_t)__builtin_frame_address(0) - STACK_BYTES + STACK_RESERVE_BYTES;
    active_guard = guard;
    if (setjmp(guard->escape) == 0) {
        guard->work(guard->context);
    }
    return NULL;
}

const char *guard_run(void (*work)(void *context), void *context) {
    mp_set_memory_functions(memory_allocate, resize_for_gmp, NULL);
    Guard guard = {.work = work, .context = context};

    // Signals must reach the thread that does the work, so this one blocks them while it waits.
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &guard.signals);

    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    if (pthread_create(&thread, &attributes, run_guarded, &guard) == 0) {
        pthread_join(thread, NULL);
    } else {
        guard.reason = "there is no room for a stack of 512 MB of address space";
    }
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &guard.signals, NULL);
    return guard.reason;
}

_Noreturn void guard_trip(const char *reason) {
    if (active_guard == NULL) {
        abort();
    }
    active_guard->reason = reason;
    longjmp(active_guard->escape, 1);
}

bool guard_stack_is_low(void) {
    return active_guard != NULL &&
           (uintptr_t)__builtin_frame_address(0) < active_guard->stack_floor;
}
