#include "base/pool.h"

#include <pthread.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/numbers.h"

/* Nothing here recurses, and the usual 8 MiB would count against a limit on address space. */
#define STACK_SIZE (512 * KIBIBYTE)

struct helper {
    struct pool *pool;
    size_t number;
    pthread_t thread;
};

/* Jobs are numbered from 0, with retired <= claimed <= submitted. Locking and waiting cannot fail
 * on a default mutex that is used correctly. */
struct pool {
    pool_work *work;
    void *context;
    size_t slots;
    struct helper *helpers;
    size_t helper_count;

    pthread_mutex_t lock;
    pthread_cond_t job_submitted;
    pthread_cond_t job_done;
    uint64_t submitted;
    uint64_t claimed;
    uint64_t retired;
    bool *done; /* by slot */
    bool closing;
};

static size_t slot_of(const struct pool *pool, uint64_t job)
{
    return (size_t)(job % pool->slots);
}

/* Called with the lock held, which it lets go of meanwhile. */
static void do_next_job(struct pool *pool, size_t worker)
{
    uint64_t job = pool->claimed++;
    pthread_mutex_unlock(&pool->lock);
    pool->work(pool->context, worker, slot_of(pool, job));
    pthread_mutex_lock(&pool->lock);
    pool->done[slot_of(pool, job)] = true;
    if (job == pool->retired)
        pthread_cond_signal(&pool->job_done);
}

static void *help(void *argument)
{
    struct helper *helper = argument;
    struct pool *pool = helper->pool;
    pthread_mutex_lock(&pool->lock);
    while (!pool->closing) {
        if (pool->claimed < pool->submitted)
            do_next_job(pool, helper->number);
        else
            pthread_cond_wait(&pool->job_submitted, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static void start_helpers(struct pool *pool, size_t wanted)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return;
    (void)pthread_attr_setstacksize(&attributes, STACK_SIZE); /* the default serves as well */
    for (; pool->helper_count < wanted; pool->helper_count++) {
        struct helper *helper = &pool->helpers[pool->helper_count];
        *helper = (struct helper){.pool = pool, .number = pool->helper_count + 1};
        if (pthread_create(&helper->thread, &attributes, help, helper) != 0)
            break;
    }
    pthread_attr_destroy(&attributes);
}

struct pool *pool_open(size_t workers, size_t slots, pool_work *work, void *context)
{
    struct pool *pool = allocate(1, sizeof *pool);
    *pool = (struct pool){.work = work,
                          .context = context,
                          .slots = slots,
                          .helpers = allocate(workers, sizeof *pool->helpers),
                          .done = allocate(slots, sizeof *pool->done)};
    if (pthread_mutex_init(&pool->lock, NULL) != 0 ||
        pthread_cond_init(&pool->job_submitted, NULL) != 0 ||
        pthread_cond_init(&pool->job_done, NULL) != 0)
        die_out_of_memory();
    start_helpers(pool, workers - 1);
    return pool;
}

void pool_close(struct pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->job_submitted);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 0; i < pool->helper_count; i++)
        pthread_join(pool->helpers[i].thread, NULL);
    pthread_cond_destroy(&pool->job_done);
    pthread_cond_destroy(&pool->job_submitted);
    pthread_mutex_destroy(&pool->lock);
    free(pool->done);
    free(pool->helpers);
    free(pool);
}

/* These three read only what no other thread writes. */

bool pool_is_full(const struct pool *pool)
{
    return pool->submitted - pool->retired == pool->slots;
}

bool pool_is_empty(const struct pool *pool)
{
    return pool->submitted == pool->retired;
}

size_t pool_free_slot(const struct pool *pool)
{
    return slot_of(pool, pool->submitted);
}

void pool_submit(struct pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    pool->done[slot_of(pool, pool->submitted++)] = false;
    pthread_cond_signal(&pool->job_submitted);
    pthread_mutex_unlock(&pool->lock);
}

size_t pool_retire(struct pool *pool)
{
    size_t slot = slot_of(pool, pool->retired);
    pthread_mutex_lock(&pool->lock);
    while (!pool->done[slot]) {
        if (pool->claimed < pool->submitted)
            do_next_job(pool, 0);
        else
            pthread_cond_wait(&pool->job_done, &pool->lock);
    }
    pool->retired++;
    pthread_mutex_unlock(&pool->lock);
    return slot;
}
