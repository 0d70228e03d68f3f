/* A fixed number of jobs that are used over and over, and taken back in the order in which they
 * were started. That bounds the work that is done ahead. Only thread 0 of the pool uses a ring. */
#ifndef KMPGREP_BASE_JOB_RING_H
#define KMPGREP_BASE_JOB_RING_H

#include <stdint.h>

#include "base/pool.h"

struct job_ring {
    struct pool *pool;
    enum urgency urgency;
    uint8_t *jobs;
    size_t job_size;
    size_t count;
    uint64_t started;
    uint64_t taken;
};

/* The jobs are structures of `job_size` bytes that extend struct job, and are zeroed at first. */
void ring_open(struct job_ring *ring, struct pool *pool, enum urgency urgency, size_t count,
               size_t job_size);

/* Cancels the jobs that were not taken, and then passes each that was ever offered to `release`. */
void ring_close(struct job_ring *ring, void (*release)(void *job));

/* The job to fill in before ring_start, or NULL if all are in use. */
void *ring_vacancy(const struct job_ring *ring);

/* With no `work`, the job only keeps its place in the order. */
void ring_start(struct job_ring *ring, job_work *work);

/* Finishes the oldest job and returns it, or NULL if there is none. It is the caller's until the
 * next vacancy is filled. */
void *ring_take(struct job_ring *ring);

#endif
