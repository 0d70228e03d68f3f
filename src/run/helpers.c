#include "run/helpers.h"

void helpers_open(struct helpers *helpers, const struct plan *plan)
{
    *helpers = (struct helpers){.plan = plan, .pool = pool_open(plan->settings->threads)};
}

void helpers_close(struct helpers *helpers)
{
    pool_close(helpers->pool);
    for (size_t i = 0; i < MAX_THREADS; i++)
        searcher_close(helpers->spare[i]);
}

struct searcher *helpers_borrow(struct helpers *helpers, size_t thread)
{
    struct searcher *searcher = helpers->spare[thread];
    helpers->spare[thread] = NULL;
    return searcher ? searcher : searcher_open(helpers->plan, SEARCHER_HELPER);
}

void helpers_give_back(struct helpers *helpers, size_t thread, struct searcher *searcher)
{
    searcher_close(helpers->spare[thread]);
    helpers->spare[thread] = searcher;
}
