/* Once there has been enough work to pay for threads, helpers search regular files ahead of their
 * turn, into captures. A file that gives a helper any trouble is searched again when its turn
 * comes, as are pipes and devices, so the output is that of a single thread. */
#include "run/run.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/pool.h"
#include "base/system.h"
#include "run/split.h"
#include "run/summary.h"
#include "search/budget.h"

/* Opening a file costs about as much as searching this many bytes. */
#define WORK_PER_FILE (16 * SCALED_KIB)
#define WORK_FOR_THREADS (2 * SCALED_MIB)

/* Many slots, so that the other threads have work while one is on a large file. */
enum {
    SLOTS = 128
};
#define CAPTURE_SIZE (FILE_CAPTURE_BUDGET / SLOTS)

struct job {
    struct entry entry;
    struct buffer path;
    struct writer capture;
    struct file file;
};

struct search {
    const struct plan *plan;
    struct writer *out;
    struct stat output_status;
    struct file_rules rules;
    struct summary summary;
    struct searcher *main;
    struct searcher *helpers[MAX_THREADS];
    struct job *jobs;
    atomic_bool cancelled;
};

static void search_in_turn(struct search *search, const struct entry *entry)
{
    struct file file = {&search->rules,
                        entry,
                        search->main,
                        search->out,
                        search->summary.has_group,
                        .wants_hint = summary_wants_hint(&search->summary)};
    /* Opening a FIFO can wait. */
    if (entry->kind == ENTRY_SPECIAL)
        writer_flush(search->out);
    if (entry->kind == ENTRY_ERROR) {
        fail_with_errno(&file.outcome.result.failure, entry->error_number);
    } else if (entry->kind != ENTRY_LOOP && file_open(&file)) {
        if (file.input.rereadable && split_suits(search->plan, (uint64_t)file.input.status.st_size))
            split_search(search->plan, search->main, &file.input);
        searcher_run(search->main, NEVER);
        file_close(&file);
    }
    summary_add(&search->summary, entry, &file.outcome);
    if (file.outcome.stdin_is_unfinished) {
        writer_flush(search->out);
        drain(STDIN_FILENO);
    }
}

static void search_ahead(void *context, size_t worker, size_t slot)
{
    struct search *search = context;
    struct job *job = &search->jobs[slot];
    if (job->entry.kind != ENTRY_FILE)
        return;
    if (!search->helpers[worker])
        search->helpers[worker] = searcher_open(search->plan, SEARCHER_HELPER);
    job->file.searcher = search->helpers[worker];
    if (!file_open(&job->file))
        return;
    for (uint64_t until = SCALED_MIB;
         !atomic_load(&search->cancelled) && searcher_run(job->file.searcher, until);)
        until += SCALED_MIB;
    file_close(&job->file);
}

static void prepare_job(const struct search *search, struct job *job, const struct entry *entry)
{
    job->path.len = 0;
    buffer_append(&job->path, entry->path, strlen(entry->path));
    job->entry = *entry;
    job->entry.path = buffer_string(&job->path);
    if (!job->capture.data)
        writer_open_capture(&job->capture, CAPTURE_SIZE);
    writer_clear_capture(&job->capture);
    job->file = (struct file){&search->rules, &job->entry, .out = &job->capture,
                              .wants_hint = summary_wants_hint(&search->summary), .is_ahead = true};
}

static void take_in_order(struct search *search, const struct job *job)
{
    const struct file_outcome *outcome = &job->file.outcome;
    if (!outcome->searched || failed(&outcome->result.failure) || job->capture.overflowed) {
        search_in_turn(search, &job->entry);
        return;
    }
    struct sink *sink = search->summary.sink;
    struct destination to = file_destination(search->plan->settings, &job->entry, search->out);
    sink_begin(sink, &to);
    if (outcome->result.tally.starts_with_group && search->summary.has_group)
        sink_group_break(sink);
    sink_captured(sink, &job->capture, 0);
    summary_add(&search->summary, &job->entry, outcome);
}

/* Takes `entry` and the rest of the walk. */
static void search_with_threads(struct search *search, struct walk *walk, struct entry *entry)
{
    search->jobs = allocate(SLOTS, sizeof *search->jobs);
    struct pool *pool = pool_open(search->plan->settings->threads, SLOTS, search_ahead, search);
    for (bool more = true; !summary_is_final(&search->summary) && (more || !pool_is_empty(pool));) {
        for (; more && !pool_is_full(pool); more = walk_next(walk, entry)) {
            prepare_job(search, &search->jobs[pool_free_slot(pool)], entry);
            pool_submit(pool);
        }
        take_in_order(search, &search->jobs[pool_retire(pool)]);
    }
    atomic_store(&search->cancelled, true);
    pool_close(pool);

    for (size_t i = 0; i < SLOTS; i++) {
        buffer_free(&search->jobs[i].path);
        writer_free(&search->jobs[i].capture);
    }
    free(search->jobs);
    for (size_t i = 0; i < MAX_THREADS; i++)
        searcher_close(search->helpers[i]);
}

static bool may_use_threads(const struct plan *plan, const struct entry *entry)
{
    return plan->may_have_helpers && plan->settings->threads > 1 &&
           (entry->in_directory || plan->settings->walk.operand_count > 1);
}

static void search_entries(struct search *search, struct walk *walk)
{
    uint64_t work = 0;
    for (struct entry entry; !summary_is_final(&search->summary) && walk_next(walk, &entry);) {
        work += WORK_PER_FILE + entry.size;
        if (work >= WORK_FOR_THREADS && may_use_threads(search->plan, &entry)) {
            search_with_threads(search, walk, &entry);
            return;
        }
        search_in_turn(search, &entry);
        work += entry.size ? 0 : searcher_position(search->main).offset;
    }
}

enum exit_status run_search(const struct plan *plan, struct writer *out)
{
    struct search search = {.plan = plan,
                            .out = out,
                            .summary = {.settings = plan->settings, .out = out},
                            .main = searcher_open(plan, SEARCHER_MAIN)};
    search.summary.sink = searcher_sink(search.main);
    search.rules = (struct file_rules){plan,
                                       NULL,
                                       {accents_of_patterns(&plan->settings->patterns->set),
                                        plan->settings->bounds == BOUNDS_LINE,
                                        plan->settings->input.decompress}};
    if (fstat(out->fd, &search.output_status) == 0 && S_ISREG(search.output_status.st_mode))
        search.rules.output_file = &search.output_status;

    struct walk walk;
    walk_start(&walk, &plan->settings->walk);
    search_entries(&search, &walk);
    walk_free(&walk);
    searcher_close(search.main);
    return summary_close(&search.summary);
}
