#include "conformance/pool.h"

#include "conformance/process.h"
#include "semantics/core/guard.h"
#include "semantics/core/memory.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { FIRST_ROUND = 8, LONGEST_ROUND = 256 };

typedef struct Queue {
    const Pool *pool;
    PoolWork *work;
    void *context;
    uint64_t total, round_end;
    _Atomic uint64_t taken, done;
    _Atomic(const char *) abandoned; // Why a worker was cut short.
} Queue;

typedef struct Worker {
    Queue *queue;
    size_t number;
    pthread_t thread;
} Worker;

static bool goes_on(Queue *queue) {
    return !process_interrupted() && atomic_load(&queue->abandoned) == NULL;
}

static void take_jobs(void *context) {
    static const double progress_seconds = 0.1;
    const Worker *worker = context;
    Queue *queue = worker->queue;
    const Pool *pool = queue->pool;
    double shown = 0;
    while (goes_on(queue)) {
        if (worker->number == 0 && pool->progress != NULL &&
            process_clock() > shown + progress_seconds) {
            pool->progress(atomic_load(&queue->done), queue->total);
            shown = process_clock();
        }
        const uint64_t turn = atomic_fetch_add(&queue->taken, 1);
        if (turn >= queue->round_end) {
            return;
        }
        queue->work(queue->context, worker->number,
                    turn * pool->shard.count + pool->shard.index - 1);
        atomic_fetch_add(&queue->done, 1);
    }
}

static void *guard_worker(void *context) {
    const char *reason = guard_run(take_jobs, context);
    if (reason != NULL) {
        atomic_store(&((Worker *)context)->queue->abandoned, reason);
    }
    return NULL;
}

static void run_round(Queue *queue) {
    const uint64_t jobs = queue->round_end - atomic_load(&queue->taken);
    Worker *workers = memory_zeroed(queue->pool->workers, sizeof *workers);
    size_t started = 1;
    for (; started < queue->pool->workers && started < jobs; started++) {
        workers[started] = (Worker){.queue = queue, .number = started};
        if (pthread_create(&workers[started].thread, NULL, guard_worker, &workers[started]) != 0) {
            break;
        }
    }
    workers[0].queue = queue;
    guard_worker(&workers[0]);
    for (size_t i = 1; i < started; i++) {
        pthread_join(workers[i].thread, NULL);
    }
    free(workers);
}

void pool_run(const Pool *pool, uint64_t count, PoolWork *work, void (*review)(void *context),
              void *context) {
    const Shard shard = pool->shard;
    Queue queue = {.pool = pool, .work = work, .context = context};
    queue.total = count / shard.count + (count % shard.count >= shard.index);
    if (pool->progress != NULL) {
        pool->progress(0, queue.total);
    }
    uint64_t size = review == NULL ? queue.total : FIRST_ROUND;
    while (queue.round_end < queue.total && goes_on(&queue)) {
        const uint64_t left = queue.total - queue.round_end;
        atomic_store(&queue.taken, queue.round_end);
        queue.round_end += size < left ? size : left;
        run_round(&queue);
        if (review != NULL) {
            review(context);
        }
        size *= size < LONGEST_ROUND ? 2 : 1;
    }
    if (pool->progress != NULL) {
        pool->progress(queue.total, queue.total);
    }
    if (atomic_load(&queue.abandoned) != NULL) {
        guard_trip(atomic_load(&queue.abandoned));
    }
}
