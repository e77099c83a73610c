// SplitMix64: the same numbers from a seed on every machine.
#ifndef LOCKSTEP_CORE_RANDOM_H
#define LOCKSTEP_CORE_RANDOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Random {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random) {
    random->state += 0x9E3779B97F4A7C15U;
    uint64_t bits = random->state;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

static inline size_t random_below(Random *random, size_t bound) {
    return bound == 0 ? 0 : random_next(random) % bound;
}

static inline bool random_chance(Random *random, size_t percent) {
    return random_below(random, 100) < percent;
}

#endif
