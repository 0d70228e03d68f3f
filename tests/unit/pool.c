/* The promises of base/pool.h. A job here stays in its turn until the test lets it go on, so each
 * check has the threads just where it needs them. A wait that never ends trips the alarm. */
#include "base/pool.h"

#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

#include "base/job_queue.h"
#include "support/testing.h"

enum {
    ALARM_SECONDS = 20,
    MILLISECONDS_TO_FALL_ASLEEP = 5,
    ENDLESS = 1 << 30
};

struct test_job {
    struct job base;
    char name;
    int turns_needed;
    atomic_bool is_held;
    atomic_int turns_begun;
    atomic_int turns_ended;
    atomic_size_t thread;
};

/* The names of the jobs that have one, in the order of their turns. Only thread 0 runs those. */
static char order[16];

static void nap(int milliseconds)
{
    (void)poll(NULL, 0, milliseconds);
}

static bool take_turn(struct job *base, size_t thread)
{
    struct test_job *job = (struct test_job *)base;
    if (job->name)
        order[strlen(order)] = job->name;
    job->thread = thread;
    job->turns_begun++;
    while (job->is_held)
        nap(1);
    return ++job->turns_ended == job->turns_needed;
}

static void wait_until_begun(struct test_job *job, int turns)
{
    while (job->turns_begun < turns)
        nap(1);
}

/* Thread 0 does no work meanwhile, so the job goes to another. */
static void start_held(struct pool *pool, struct test_job *job, int turns_needed)
{
    job->turns_needed = turns_needed;
    job->is_held = true;
    pool_submit(pool, &job->base, take_turn, URGENCY_NOW);
    wait_until_begun(job, 1);
}

static void release_and_finish(struct pool *pool, struct test_job *job)
{
    job->is_held = false;
    pool_finish(pool, &job->base);
}

/* With the one worker held, thread 0 takes the other jobs while it waits for the worker's. */
static void check_order_of_turns(struct pool *pool)
{
    struct test_job held = {0};
    struct test_job later = {.name = 'c', .turns_needed = 2};
    struct test_job latest = {.name = 'd', .turns_needed = 1};
    struct test_job urgent = {.name = 'a', .turns_needed = 2};
    struct test_job next = {.name = 'b', .turns_needed = 1};
    start_held(pool, &held, 1);
    pool_submit(pool, &later.base, take_turn, URGENCY_AHEAD);
    pool_submit(pool, &latest.base, take_turn, URGENCY_AHEAD);
    pool_submit(pool, &urgent.base, take_turn, URGENCY_NOW);
    pool_submit(pool, &next.base, take_turn, URGENCY_NOW);
    pool_work_towards(pool, &later.base);
    while (!latest.turns_ended)
        CHECK(!pool_work_towards(pool, &held.base), "a job in its turn is called idle");
    CHECK(strcmp(order, "caabcd") == 0, "the turns were %s", order);
    release_and_finish(pool, &held);
}

/* --progress is drawn between such waits. */
static void check_wait_is_short(struct pool *pool)
{
    struct test_job job = {0};
    start_held(pool, &job, 1);
    CHECK(!pool_work_towards(pool, &job.base), "a job in its turn is called idle");
    release_and_finish(pool, &job);
}

static void check_sleeper_is_woken(struct pool *pool)
{
    struct test_job job = {0};
    nap(MILLISECONDS_TO_FALL_ASLEEP);
    start_held(pool, &job, 1);
    release_and_finish(pool, &job);
}

static void check_withdrawing(struct pool *pool)
{
    struct test_job running = {0};
    struct test_job queued = {.turns_needed = 1};
    start_held(pool, &running, ENDLESS);
    pool_submit(pool, &queued.base, take_turn, URGENCY_NOW);
    pool_withdraw(pool, &queued.base);
    pool_withdraw(pool, &running.base);
    release_and_finish(pool, &running);
    pool_finish(pool, &queued.base);
    CHECK(running.turns_begun == 1 && !queued.turns_begun, "a withdrawn job got a turn");
}

static void *release_soon(void *job)
{
    nap(MILLISECONDS_TO_FALL_ASLEEP);
    ((struct test_job *)job)->is_held = false;
    return NULL;
}

static pthread_t start_releasing(struct test_job *job)
{
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, release_soon, job) == 0, "no thread");
    return thread;
}

static void check_cancelling(struct pool *pool)
{
    struct test_job job = {0};
    start_held(pool, &job, ENDLESS);
    pthread_t releaser = start_releasing(&job);
    pool_cancel(pool, &job.base);
    CHECK(job.turns_begun == job.turns_ended, "a cancelled job is still in its turn");
    pthread_join(releaser, NULL);
}

static void check_idle_at_release(void *released)
{
    struct test_job *job = released;
    CHECK(job->turns_begun == job->turns_ended, "a job is freed in its turn");
}

static void check_clearing_a_queue(struct pool *pool)
{
    struct job_queue queue = {pool, sizeof(struct test_job), .release = check_idle_at_release};
    struct test_job *job = job_queue_add(&queue, NULL);
    start_held(pool, job, ENDLESS);
    pthread_t releaser = start_releasing(job);
    job_queue_clear(&queue);
    pthread_join(releaser, NULL);
}

/* Whatever belongs to a thread is found by its number, so no two may share one. */
static void check_numbers_of_threads(void)
{
    struct test_job jobs[3] = {0};
    struct pool *pool = pool_open(COUNT_OF(jobs) + 1, false);
    unsigned numbers = 0;
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        start_held(pool, &jobs[i], 1);
        numbers |= 1U << jobs[i].thread;
    }
    CHECK(numbers == (1U << 1 | 1U << 2 | 1U << 3), "the numbers, as bits, are %#x", numbers);
    for (size_t i = 0; i < COUNT_OF(jobs); i++)
        release_and_finish(pool, &jobs[i]);
    pool_close(pool);
}

int main(void)
{
    alarm(ALARM_SECONDS);
    struct pool *pool = pool_open(2, false);
    check_order_of_turns(pool);
    check_wait_is_short(pool);
    check_sleeper_is_woken(pool);
    check_withdrawing(pool);
    check_cancelling(pool);
    check_clearing_a_queue(pool);
    pool_close(pool);
    check_numbers_of_threads();
    return 0;
}
