#include "base/job_queue.h"

#include <stdlib.h>

#include "base/memory.h"

void *job_queue_add(struct job_queue *queue, struct job *earlier)
{
    struct job *job = queue->spare ? queue->spare : allocate(1, queue->job_size);
    struct job **link = earlier ? &earlier->later : &queue->oldest;
    queue->spare = job->later;
    job->later = *link;
    *link = job;
    queue->newest = job->later ? queue->newest : job;
    queue->count++;
    return job;
}

void *job_queue_take(struct job_queue *queue)
{
    struct job *job = queue->oldest;
    if (!job)
        return NULL;
    queue->oldest = job->later;
    queue->newest = job->later ? queue->newest : NULL;
    queue->count--;
    pool_finish(queue->pool, job);
    return job;
}

void job_queue_recycle(struct job_queue *queue, void *job)
{
    ((struct job *)job)->later = queue->spare;
    queue->spare = job;
}

static void free_list(const struct job_queue *queue, struct job **list)
{
    for (struct job *job; (job = *list); free(job)) {
        *list = job->later;
        pool_cancel(queue->pool, job);
        queue->release(job);
    }
}

void job_queue_trim(struct job_queue *queue)
{
    if (queue->spare)
        free_list(queue, &queue->spare->later);
}

void job_queue_clear(struct job_queue *queue)
{
    /* All are withdrawn first, so that no thread starts one while an older one is waited for. */
    for (struct job *job = queue->oldest; job; job = job->later)
        pool_withdraw(queue->pool, job);
    free_list(queue, &queue->oldest);
    free_list(queue, &queue->spare);
    queue->newest = NULL;
    queue->count = 0;
}
