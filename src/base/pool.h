/* The scheduler: one set of threads for every kind of job. The thread that opens the pool is thread
 * 0, and works too while it waits, so it counts among the pool's threads.
 *
 * A job works in turns of a few milliseconds, and may go on on another thread. So nothing has to
 * wait long for a thread that has taken a long job: not an urgent job, not a result that is ready,
 * and not the end of the program. */
#ifndef KMPGREP_BASE_POOL_H
#define KMPGREP_BASE_POOL_H

#include <stdbool.h>
#include <stddef.h>

#define MAX_THREADS 64

/* The memory that is promised suffices for this many threads, which share the buffers among them.
 */
#define THREADS_IN_BUDGET 8

/* Each further thread adds a share of its own to a budget. */
static inline size_t budget_for(size_t threads, size_t budget)
{
    return threads > THREADS_IN_BUDGET ? budget / THREADS_IN_BUDGET * threads : budget;
}

enum urgency {
    URGENCY_NOW,   /* part of what is to be printed next */
    URGENCY_AHEAD, /* for later */
    URGENCY_COUNT
};

enum job_state {
    JOB_IDLE,
    JOB_QUEUED,
    JOB_RUNNING,
    JOB_ON_LAST_TURN
};

/* A kind of job extends this by making it the first member of its own structure. The members are
 * the pool's. Zero-initialized, a job is idle. */
struct job {
    bool (*work)(struct job *job, size_t thread);
    enum urgency urgency;
    enum job_state state;
    struct job *previous;
    struct job *next;
    struct job *later; /* in a job_queue */
};

/* One turn, which must not wait for input. Returns whether the job is finished. */
typedef bool job_work(struct job *job, size_t thread);

/* The other threads start with the first job, as many as the system allows. If the pool
 * `heeds_quota`, there are no more than processor_quota gives. */
struct pool *pool_open(size_t threads, bool heeds_quota);

/* All jobs must be idle. */
void pool_close(struct pool *pool);

size_t pool_threads(struct pool *pool);

/* For jobs that mostly wait: starts threads until there are `total`. pool_threads does not count
 * them. */
void pool_add_threads(struct pool *pool, size_t total);

/* Jobs of the same urgency start in the order in which they are submitted. */
void pool_submit(struct pool *pool, struct job *job, job_work *work, enum urgency urgency);

/* The job gets no further turn, but may still be in one. */
void pool_withdraw(struct pool *pool, struct job *job);

/* These are for thread 0, and leave the job idle. The second withdraws it first. */
void pool_finish(struct pool *pool, struct job *job);
void pool_cancel(struct pool *pool, struct job *job);

/* As pool_finish, but for no longer than a turn or a tenth of a second. Returns whether it is idle.
 */
bool pool_work_towards(struct pool *pool, struct job *job);

/* A test build counts the results of jobs that thread 0 has used in place of its own work. */
enum work_kind {
    WORK_SEGMENT,
    WORK_FILE,
    WORK_BATCH,
    WORK_BLOCK, /* a batch that was decompressed or decoded */
    WORK_LISTING,
    WORK_KIND_COUNT
};

#ifdef COUNTS_WORK
void count_work(enum work_kind kind, bool is_used);
#else
#define count_work(kind, is_used) ((void)0)
#endif

#endif
