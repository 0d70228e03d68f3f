/* Jobs whose results are taken in the order in which the jobs were added, whichever finishes first.
 * Jobs that are done with are kept for reuse, along with their buffers. Only thread 0 of the pool
 * uses a queue. */
#ifndef KMPGREP_BASE_JOB_QUEUE_H
#define KMPGREP_BASE_JOB_QUEUE_H

#include "base/pool.h"

/* Set the first three members, and the rest to zero. */
struct job_queue {
    struct pool *pool;
    size_t job_size;            /* of the structure that extends struct job */
    void (*release)(void *job); /* frees what an idle job holds */
    struct job *oldest;
    struct job *newest;
    size_t count;
    struct job *spare;
};

/* Adds a used or zeroed job behind `earlier`, which is NULL only in an empty queue. The caller
 * fills it in and submits it to the pool, unless it is only to keep a place in the order. */
void *job_queue_add(struct job_queue *queue, struct job *earlier);

/* Finishes the oldest job and takes it out. Returns NULL if there is none. */
void *job_queue_take(struct job_queue *queue);

/* Gives back a job that was taken. */
void job_queue_recycle(struct job_queue *queue, void *job);

/* Frees all the spare jobs but one. */
void job_queue_trim(struct job_queue *queue);

/* Cancels and frees all jobs, which leaves the queue empty. */
void job_queue_clear(struct job_queue *queue);

#endif
