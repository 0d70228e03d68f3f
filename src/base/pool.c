#include "base/pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "base/processors.h"
#include "base/system.h"

/* Nothing here recurses, and the usual 8 MiB would count against a limit on address space. */
#define STACK_SIZE (512 * KIBIBYTE)

/* A thread with nothing to do stays awake for this long. Waking it would take about as much, and
 * the system then tends to run it on the waker's processor. */
enum {
    WATCH_NANOSECONDS = 100000,
    OWNER_NAP_NANOSECONDS = 100000000
};

struct worker {
    struct pool *pool;
    size_t number;
    pthread_t thread;
};

/* Locking and waiting cannot fail on a default mutex that is used correctly. */
struct pool {
    size_t threads;
    struct worker workers[MAX_THREADS];
    size_t worker_count;

    pthread_mutex_t lock;
    pthread_cond_t wake_worker;
    pthread_cond_t wake_owner;
    struct job queues[URGENCY_COUNT]; /* each the head of a circular list */
    const struct job *awaited;        /* by thread 0, which sleeps */
    atomic_uint changes;              /* counts the jobs that were queued or have ended a turn */
    bool awaits_quota;
    bool has_started;
    bool is_closing;
};

/* The static functions that take a job, or wait, are called with the lock held. */

static void enqueue_after(struct job *place, struct job *job)
{
    job->state = JOB_QUEUED;
    job->previous = place;
    job->next = place->next;
    place->next->previous = job;
    place->next = job;
}

static void dequeue(struct job *job, enum job_state state)
{
    job->state = state;
    job->previous->next = job->next;
    job->next->previous = job->previous;
}

static struct job *most_urgent(struct pool *pool)
{
    for (struct job *queue = pool->queues; queue < pool->queues + URGENCY_COUNT; queue++)
        if (queue->next != queue)
            return queue->next;
    return NULL;
}

static bool time_in(long nanoseconds, struct timespec *then)
{
    const long second = 1000000000;
    if (clock_gettime(CLOCK_REALTIME, then) < 0)
        return false;
    then->tv_sec += (then->tv_nsec + nanoseconds) / second;
    then->tv_nsec = (then->tv_nsec + nanoseconds) % second;
    return true;
}

/* It may return for no reason. */
static void wait_for_change(struct pool *pool, pthread_cond_t *wake)
{
    unsigned seen = atomic_load(&pool->changes);
    bool has_own_processor = pool->worker_count < pool->threads;
    pthread_mutex_unlock(&pool->lock);
    uint64_t until = has_own_processor ? monotonic_nanoseconds() + WATCH_NANOSECONDS : 0;
    while (atomic_load(&pool->changes) == seen && monotonic_nanoseconds() < until)
        sched_yield();
    pthread_mutex_lock(&pool->lock);
    if (atomic_load(&pool->changes) != seen)
        return;
    struct timespec soon;
    if (wake == &pool->wake_owner && time_in(OWNER_NAP_NANOSECONDS, &soon))
        pthread_cond_timedwait(wake, &pool->lock, &soon);
    else
        pthread_cond_wait(wake, &pool->lock);
}

/* An unfinished job goes back to the front, so that no more are under way than there are threads.
 */
static void give_turn(struct pool *pool, struct job *job, size_t thread)
{
    dequeue(job, JOB_RUNNING);
    pthread_mutex_unlock(&pool->lock);
    bool finished = job->work(job, thread);
    pthread_mutex_lock(&pool->lock);
    if (finished || job->state == JOB_ON_LAST_TURN)
        job->state = JOB_IDLE;
    else
        enqueue_after(&pool->queues[job->urgency], job);
    atomic_fetch_add(&pool->changes, 1);
    if (job == pool->awaited && (job->state == JOB_IDLE || job != most_urgent(pool)))
        pthread_cond_signal(&pool->wake_owner);
}

static void *work_until_closing(void *argument)
{
    struct worker *worker = argument;
    struct pool *pool = worker->pool;
    pthread_mutex_lock(&pool->lock);
    while (!pool->is_closing) {
        struct job *job = most_urgent(pool);
        if (job)
            give_turn(pool, job, worker->number);
        else
            wait_for_change(pool, &pool->wake_worker);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static void start_workers(struct pool *pool, size_t threads)
{
    pool->has_started = true;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return;
    (void)pthread_attr_setstacksize(&attributes, STACK_SIZE); /* the default serves as well */
    for (; pool->worker_count + 1 < threads; pool->worker_count++) {
        struct worker *worker = &pool->workers[pool->worker_count];
        *worker = (struct worker){.pool = pool, .number = pool->worker_count + 1};
        if (pthread_create(&worker->thread, &attributes, work_until_closing, worker) != 0)
            break;
        nudge_to_another_processor(worker->thread);
    }
    pthread_attr_destroy(&attributes);
}

struct pool *pool_open(size_t threads, bool heeds_quota)
{
    struct pool *pool = allocate(1, sizeof *pool);
    pool->threads = threads;
    pool->awaits_quota = heeds_quota;
    for (struct job *queue = pool->queues; queue < pool->queues + URGENCY_COUNT; queue++)
        queue->previous = queue->next = queue;
    if (pthread_mutex_init(&pool->lock, NULL) != 0 ||
        pthread_cond_init(&pool->wake_worker, NULL) != 0 ||
        pthread_cond_init(&pool->wake_owner, NULL) != 0)
        die_out_of_memory();
    return pool;
}

void pool_close(struct pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    pool->is_closing = true;
    atomic_fetch_add(&pool->changes, 1);
    pthread_cond_broadcast(&pool->wake_worker);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 0; i < pool->worker_count; i++)
        pthread_join(pool->workers[i].thread, NULL);
    pthread_cond_destroy(&pool->wake_owner);
    pthread_cond_destroy(&pool->wake_worker);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

/* Reading the quota would add a tenth to a search of a small file, so it waits until it matters. */
size_t pool_threads(struct pool *pool)
{
    if (pool->awaits_quota)
        pool->threads = min_size(pool->threads, processor_quota());
    pool->awaits_quota = false;
    return pool->threads;
}

void pool_add_threads(struct pool *pool, size_t total)
{
    /* Under a limit on address space, their stacks could take what the buffers need. */
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) < 0 || (uint64_t)limit.rlim_cur < 1024 * MEBIBYTE)
        return;
    pthread_mutex_lock(&pool->lock);
    start_workers(pool, total);
    pthread_mutex_unlock(&pool->lock);
}

void pool_submit(struct pool *pool, struct job *job, job_work *work, enum urgency urgency)
{
    job->work = work;
    job->urgency = urgency;
    pthread_mutex_lock(&pool->lock);
    enqueue_after(pool->queues[urgency].previous, job);
    atomic_fetch_add(&pool->changes, 1);
    if (!pool->has_started)
        start_workers(pool, pool_threads(pool));
    if (pool->awaited)
        pthread_cond_signal(&pool->wake_owner);
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_signal(&pool->wake_worker);
}

static void sleep_for(struct pool *pool, const struct job *job)
{
    pool->awaited = job;
    wait_for_change(pool, &pool->wake_owner);
    pool->awaited = NULL;
}

bool pool_work_towards(struct pool *pool, struct job *job)
{
    pthread_mutex_lock(&pool->lock);
    if (job->state != JOB_IDLE) {
        struct job *next = job->state == JOB_QUEUED ? job : most_urgent(pool);
        if (next)
            give_turn(pool, next, 0);
        else
            sleep_for(pool, job);
    }
    bool is_idle = job->state == JOB_IDLE;
    /* This thread may have left a job unfinished. */
    if (is_idle && most_urgent(pool))
        pthread_cond_signal(&pool->wake_worker);
    pthread_mutex_unlock(&pool->lock);
    return is_idle;
}

void pool_finish(struct pool *pool, struct job *job)
{
    while (!pool_work_towards(pool, job))
        continue;
}

void pool_withdraw(struct pool *pool, struct job *job)
{
    pthread_mutex_lock(&pool->lock);
    if (job->state == JOB_QUEUED)
        dequeue(job, JOB_IDLE);
    else if (job->state == JOB_RUNNING)
        job->state = JOB_ON_LAST_TURN;
    pthread_mutex_unlock(&pool->lock);
}

void pool_cancel(struct pool *pool, struct job *job)
{
    pool_withdraw(pool, job);
    pthread_mutex_lock(&pool->lock);
    while (job->state != JOB_IDLE)
        sleep_for(pool, job);
    pthread_mutex_unlock(&pool->lock);
}
