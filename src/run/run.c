/* Once there has been enough work to pay for threads, regular files are searched ahead of their
 * turn. One that gives any trouble there is searched again when its turn comes, as pipes and
 * devices always are, so the output is that of a single thread. */
#include "run/run.h"

#include <unistd.h>

#include "base/system.h"
#include "parallel/file_queue.h"
#include "run/name_lists.h"
#include "search/plan.h"

/* Opening a file costs about as much as searching this many bytes. */
#define WORK_PER_FILE (16 * SCALED_KIB)
#define WORK_FOR_THREADS (2 * SCALED_MIB)

struct run {
    const struct plan *plan;
    struct writer *out;
    struct stat output_status;
    struct file_rules rules;
    struct searcher *searcher; /* the main thread's */
    struct workers workers;
    struct summary summary;
    struct progress progress;
    struct name_lists name_lists;
};

static void search_in_turn(struct run *run, const struct entry *entry)
{
    struct file file = {&run->rules,
                        entry,
                        run->searcher,
                        run->out,
                        run->summary.has_group,
                        summary_wants_hint(&run->summary),
                        .pool = run->plan->settings->threads > 1 ? run->workers.pool : NULL};
    /* Opening a FIFO can wait. */
    if (entry->kind == ENTRY_SPECIAL)
        writer_flush(run->out);
    if (entry->kind == ENTRY_ERROR)
        fail_with_errno(&file.outcome.result.failure, entry->error_number);
    bool is_open = entry->kind != ENTRY_ERROR && entry->kind != ENTRY_LOOP && file_open(&file);
    if (is_open && file_is_archive(&file)) {
        archives_search(&file, &run->workers, &run->summary);
    } else if (is_open) {
        workers_search(&run->workers, run->searcher);
        file_close(&file);
    }
    summary_add(&run->summary, entry, &file.outcome);
    if (file.outcome.stdin_is_unfinished) {
        writer_flush(run->out);
        drain(STDIN_FILENO);
    }
}

static void take_result(struct run *run, const struct file_result *result)
{
    struct sink *sink = run->searcher->sink;
    struct destination to = file_destination(run->plan->settings, result->entry, run->out);
    count_work(WORK_FILE, true);
    sink_begin(sink, &to);
    if (result->outcome->result.tally.starts_with_group && run->summary.has_group)
        sink_group_break(sink);
    sink_captured(sink, &result->capture, &(struct origin){0});
    summary_add(&run->summary, result->entry, result->outcome);
}

/* Returns false at the end. Unless it `may_wait`, it does so too while no name is ready. */
static bool next_entry(struct run *run, struct walk *walk, struct entry *entry, bool may_wait)
{
    while (!walk_next(walk, entry)) {
        struct bytes name;
        if (!name_lists_next(&run->name_lists, may_wait, &name))
            return false;
        if (walk_visit_operand(walk, name, entry))
            break;
    }
    return true;
}

/* Takes `entry` and the rest of the walk. It waits for names only once all results are out. */
static void search_with_threads(struct run *run, struct walk *walk, struct entry *entry)
{
    struct file_queue *queue = file_queue_open(&run->workers, &run->rules, walk);
    file_queue_add(queue, entry, summary_wants_hint(&run->summary));
    while (!summary_is_final(&run->summary)) {
        while (file_queue_has_room(queue) && next_entry(run, walk, entry, false))
            file_queue_add(queue, entry, summary_wants_hint(&run->summary));
        struct file_result result;
        bool has_result = file_queue_take(queue, &result);
        if (has_result && result.outcome)
            take_result(run, &result);
        else if (has_result)
            search_in_turn(run, result.entry);
        else if (next_entry(run, walk, entry, true))
            file_queue_add(queue, entry, summary_wants_hint(&run->summary));
        else
            break;
    }
    file_queue_close(queue);
}

static bool may_use_threads(const struct run *run, const struct entry *entry)
{
    const struct settings *settings = run->plan->settings;
    return run->workers.pool &&
           (entry->found_in || settings->walk.operand_count > 1 || settings->name_list_count);
}

static void search_entries(struct run *run, struct walk *walk)
{
    uint64_t work = 0;
    for (struct entry entry;
         !summary_is_final(&run->summary) && next_entry(run, walk, &entry, true);) {
        work += WORK_PER_FILE + entry.size;
        if (work >= WORK_FOR_THREADS && may_use_threads(run, &entry)) {
            search_with_threads(run, walk, &entry);
            return;
        }
        search_in_turn(run, &entry);
        work += entry.size ? 0 : run->searcher->position;
    }
}

static void set_rules(struct run *run)
{
    const struct settings *settings = run->plan->settings;
    run->rules.plan = run->plan;
    run->rules.split_size = run->plan->method->splitting ? MIN_SPLIT_SIZE : NEVER;
    run->rules.codec_memory_ahead =
        WORKER_WINDOW_BUDGET / min_size(settings->threads, THREADS_IN_BUDGET);
    if (fstat(run->out->fd, &run->output_status) == 0 && S_ISREG(run->output_status.st_mode)) {
        run->rules.output_file = &run->output_status;
        if (settings->walk.directories == DIRECTORIES_RECURSE && goal_prints(&settings->goal))
            run->rules.output_file_system = ordinary_file_system(run->out->fd);
    }
    if (settings->hints)
        run->rules.hint_facts = hint_facts_for(settings);
}

static void start_progress(struct run *run)
{
    if (!run->plan->settings->shows_progress || !progress_start(&run->progress, run->out))
        return;
    run->progress.total = walk_total_size(&run->plan->settings->walk);
    run->rules.progress = run->summary.progress = &run->progress;
    run->searcher->progress = &run->progress;
}

static void conclude(struct run *run, uint64_t began_at)
{
    struct conclusion conclusion = {run->out, .nanoseconds = monotonic_nanoseconds() - began_at};
    if (run->rules.progress)
        progress_stop(&run->progress);
    sink_conclude(run->summary.sink, &conclusion);
}

enum exit_status run_search(const struct plan *plan, struct writer *out)
{
    struct run run = {.plan = plan,
                      .out = out,
                      .searcher =
                          searcher_open(plan, plan->settings->input.read_size, LONG_HOLD_LIMIT)};
    run.summary =
        (struct summary){.settings = plan->settings, .out = out, .sink = run.searcher->sink};
    uint64_t began_at = monotonic_nanoseconds();
    run.name_lists.summary = &run.summary;
    set_rules(&run);
    start_progress(&run);
    workers_open(&run.workers, plan);

    struct walk walk;
    walk_start(&walk, &plan->settings->walk, run.workers.pool);
    search_entries(&run, &walk);
    run.summary.walk_hint = walk_hint(&walk);
    walk_free(&walk);
    name_lists_close(&run.name_lists);
    workers_close(&run.workers);
    conclude(&run, began_at);
    searcher_close(run.searcher);
    return summary_close(&run.summary);
}
