/* Does jobs on several threads and hands them back in the order in which they were submitted.
 *
 * Jobs live in a ring of slots that the caller owns, so the work done ahead is bounded. The thread
 * that opens the pool is the only one to submit and retire jobs, and works on them too while it
 * waits, as worker 0. */
#ifndef KMPGREP_BASE_POOL_H
#define KMPGREP_BASE_POOL_H

#include <stdbool.h>
#include <stddef.h>

typedef void pool_work(void *context, size_t worker, size_t slot);

/* Starts `workers` - 1 threads, or as many as the system allows. */
struct pool *pool_open(size_t workers, size_t slots, pool_work *work, void *context);

/* Drops the jobs that have not started, and waits for those that have. */
void pool_close(struct pool *pool);

bool pool_is_full(const struct pool *pool);
bool pool_is_empty(const struct pool *pool);

/* The slot to fill before calling pool_submit. */
size_t pool_free_slot(const struct pool *pool);
void pool_submit(struct pool *pool);

/* Returns the slot of the oldest job once it is done. It is the caller's until the next submit. */
size_t pool_retire(struct pool *pool);

#endif
