#include "base/job_ring.h"

#include <stdlib.h>

#include "base/memory.h"

void ring_open(struct job_ring *ring, struct pool *pool, enum urgency urgency, size_t count,
               size_t job_size)
{
    *ring = (struct job_ring){pool, urgency, allocate(count, job_size), job_size, count, 0, 0};
}

static void *job_numbered(const struct job_ring *ring, uint64_t number)
{
    return ring->jobs + (size_t)(number % ring->count) * ring->job_size;
}

void ring_close(struct job_ring *ring, void (*release)(void *job))
{
    /* The newest first, so that no thread starts one while an older one is waited for. */
    for (uint64_t number = ring->started; number-- > ring->taken;)
        pool_cancel(ring->pool, job_numbered(ring, number));
    for (size_t i = 0; i < ring->count && i <= ring->started; i++)
        release(job_numbered(ring, i));
    free(ring->jobs);
}

void *ring_vacancy(const struct job_ring *ring)
{
    return ring->started - ring->taken < ring->count ? job_numbered(ring, ring->started) : NULL;
}

void ring_start(struct job_ring *ring, job_work *work)
{
    struct job *job = job_numbered(ring, ring->started++);
    if (work)
        pool_submit(ring->pool, job, work, ring->urgency);
}

void *ring_take(struct job_ring *ring)
{
    if (ring->taken == ring->started)
        return NULL;
    struct job *job = job_numbered(ring, ring->taken++);
    pool_finish(ring->pool, job);
    return job;
}
