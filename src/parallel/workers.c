#include "parallel/workers.h"

#include "base/system.h"

/* A watcher and --line-buffered need everything in order, and the end of a circular record must be
 * joined to its start. Even one processor has a use for workers, which can map a file, or wait for
 * the disk. */
static bool allows_threads(const struct plan *plan)
{
    const struct settings *settings = plan->settings;
    return (settings->threads > 1 || settings->chooses_threads) &&
           plan->look_behind <= MAX_WORKER_MARGIN && !plan->watcher &&
           !settings->style.flush_lines &&
           (!settings->goal.is_circular || settings->goal.by_record);
}

void workers_open(struct workers *workers, const struct plan *plan)
{
    *workers = (struct workers){
        plan, .pool = allows_threads(plan)
                          ? pool_open(plan->settings->threads, plan->settings->chooses_threads)
                          : NULL};
}

void workers_close(struct workers *workers)
{
    if (workers->pool)
        pool_close(workers->pool);
    for (size_t i = 0; i < MAX_THREADS; i++)
        searcher_close(workers->spare[i]);
}

struct searcher *workers_borrow(struct workers *workers, size_t thread)
{
    struct searcher *searcher = workers->spare[thread];
    size_t read_size = min_size(workers->plan->settings->input.read_size, DEFAULT_READ_SIZE);
    workers->spare[thread] = NULL;
    return searcher ? searcher : searcher_open(workers->plan, read_size, SHORT_HOLD_LIMIT);
}

void workers_give_back(struct workers *workers, size_t thread, struct searcher *searcher)
{
    searcher_close(workers->spare[thread]);
    workers->spare[thread] = searcher;
}

bool search_timed(struct searcher *main, uint64_t until, struct timing *timing)
{
    uint64_t began = monotonic_nanoseconds();
    uint64_t reading = main->start.input->nanoseconds_reading;
    bool goes_on = searcher_run(main, until);
    timing->reading = main->start.input->nanoseconds_reading - reading;
    timing->searching = monotonic_nanoseconds() - began - timing->reading;
    return goes_on;
}

void workers_search(struct workers *workers, struct searcher *main)
{
    const struct input *input = main->start.input;
    if (workers->pool && !input->rereadable)
        stream_search(workers, main);
    else if (workers->pool && main->plan->method->splitting && input_size(input) >= MIN_SPLIT_SIZE)
        split_search(workers, main);
    searcher_run(main, NEVER);
}
