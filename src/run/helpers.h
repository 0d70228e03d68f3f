/* The pool of threads, and the searchers that its jobs use. A job borrows a searcher for as long as
 * it is under way, since it may go on on another thread. */
#ifndef KMPGREP_RUN_HELPERS_H
#define KMPGREP_RUN_HELPERS_H

#include "base/pool.h"
#include "search/searcher.h"

struct helpers {
    const struct plan *plan;
    struct pool *pool;
    struct searcher *spare[MAX_THREADS]; /* by thread, so they need no lock */
};

void helpers_open(struct helpers *helpers, const struct plan *plan);
void helpers_close(struct helpers *helpers);

struct searcher *helpers_borrow(struct helpers *helpers, size_t thread);
void helpers_give_back(struct helpers *helpers, size_t thread, struct searcher *searcher);

#endif
