// Shares numbered jobs among threads.
#ifndef LOCKSTEP_CONFORMANCE_POOL_H
#define LOCKSTEP_CONFORMANCE_POOL_H

#include <stddef.h>
#include <stdint.h>

// The jobs whose number leaves the remainder index - 1 on division by count.
typedef struct Shard {
    uint64_t index, count;
} Shard;

typedef struct Pool {
    Shard shard;
    size_t workers;
    // Called now and then from one thread, and at last with done == total. May be NULL.
    void (*progress)(uint64_t done, uint64_t total);
} Pool;

// `worker` is below Pool.workers, and no two threads have the same.
typedef void PoolWork(void *context, size_t worker, uint64_t job);

// Does the shard's share of the jobs below `count`. After an interrupt it starts no more.
// With `review`, the jobs come in rounds that do not depend on the number of workers, and it is
// called after each round, while no job runs.
void pool_run(const Pool *pool, uint64_t count, PoolWork *work, void (*review)(void *context),
              void *context);

#endif
