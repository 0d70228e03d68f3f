/* Once there has been enough work to pay for threads, regular files are searched ahead of their
 * turn. One that gives any trouble there is searched again when its turn comes, as pipes and
 * devices always are, so the output is that of a single thread. */
#include "run/run.h"

#include <unistd.h>

#include "base/system.h"
#include "run/ahead.h"
#include "run/archives.h"
#include "run/labels.h"
#include "run/name_lists.h"

/* Opening a file costs about as much as searching this many bytes. */
#define WORK_PER_FILE (16 * SCALED_KIB)
#define WORK_FOR_THREADS (2 * SCALED_MIB)

struct run {
    const struct plan *plan;
    struct writer *out;
    struct stat output_status;
    struct file_rules rules;
    struct searcher *main;
    struct helpers helpers;
    struct summary summary;
    struct progress progress;
    struct name_lists name_lists;
};

static bool has_threads(const struct plan *plan)
{
    return plan->may_have_helpers && plan->settings->threads > 1;
}

static void search_in_turn(struct run *run, const struct entry *entry)
{
    struct file file = {&run->rules,
                        entry,
                        run->main,
                        run->out,
                        run->summary.has_group,
                        summary_wants_hint(&run->summary),
                        .pool = has_threads(run->plan) ? run->helpers.pool : NULL};
    /* Opening a FIFO can wait. */
    if (entry->kind == ENTRY_SPECIAL)
        writer_flush(run->out);
    if (entry->kind == ENTRY_ERROR)
        fail_with_errno(&file.outcome.result.failure, entry->error_number);
    bool is_open = entry->kind != ENTRY_ERROR && entry->kind != ENTRY_LOOP && file_open(&file);
    if (is_open && file_is_archive(&file))
        archives_search(&file, &run->helpers, &run->summary);
    else if (is_open)
        file_search(&file, &run->helpers);
    summary_add(&run->summary, entry, &file.outcome);
    if (file.outcome.stdin_is_unfinished) {
        writer_flush(run->out);
        drain(STDIN_FILENO);
    }
}

static void take_result(struct run *run, const struct ahead_result *result)
{
    struct sink *sink = searcher_sink(run->main);
    struct destination to = file_destination(run->plan->settings, result->entry, run->out);
    count_work(WORK_FILE);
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
    struct ahead *ahead = ahead_open(&run->helpers, &run->rules, walk);
    ahead_add(ahead, entry, summary_wants_hint(&run->summary));
    while (!summary_is_final(&run->summary)) {
        while (ahead_has_room(ahead) && next_entry(run, walk, entry, false))
            ahead_add(ahead, entry, summary_wants_hint(&run->summary));
        struct ahead_result result;
        bool has_result = ahead_take(ahead, &result);
        if (has_result && result.outcome)
            take_result(run, &result);
        else if (has_result)
            search_in_turn(run, result.entry);
        else if (next_entry(run, walk, entry, true))
            ahead_add(ahead, entry, summary_wants_hint(&run->summary));
        else
            break;
    }
    ahead_close(ahead);
}

static bool may_use_threads(const struct plan *plan, const struct entry *entry)
{
    return has_threads(plan) && (entry->found_in || plan->settings->walk.operand_count > 1 ||
                                 plan->settings->name_list_count);
}

static void search_entries(struct run *run, struct walk *walk)
{
    uint64_t work = 0;
    for (struct entry entry;
         !summary_is_final(&run->summary) && next_entry(run, walk, &entry, true);) {
        work += WORK_PER_FILE + entry.size;
        if (work >= WORK_FOR_THREADS && may_use_threads(run->plan, &entry)) {
            search_with_threads(run, walk, &entry);
            return;
        }
        search_in_turn(run, &entry);
        work += entry.size ? 0 : searcher_offset(run->main);
    }
}

static void set_rules(struct run *run)
{
    const struct settings *settings = run->plan->settings;
    run->rules.plan = run->plan;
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
    searcher_report_to(run->main, &run->progress);
}

static void conclude(struct run *run, uint64_t began_at)
{
    struct arena arena = {0};
    struct conclusion conclusion = {run->out, .nanoseconds = monotonic_nanoseconds() - began_at};
    if (run->rules.progress)
        progress_stop(&run->progress);
    if (run->plan->settings->goal.report == REPORT_PATTERN_COUNTS)
        labels_add(&conclusion, &arena, run->plan);
    sink_conclude(run->summary.sink, &conclusion);
    arena_free(&arena);
}

enum exit_status run_search(const struct plan *plan, struct writer *out)
{
    struct run run = {.plan = plan, .out = out, .main = searcher_open(plan, SEARCHER_MAIN)};
    run.summary =
        (struct summary){.settings = plan->settings, .out = out, .sink = searcher_sink(run.main)};
    uint64_t began_at = monotonic_nanoseconds();
    run.name_lists.summary = &run.summary;
    set_rules(&run);
    start_progress(&run);
    helpers_open(&run.helpers, plan);

    struct walk walk;
    walk_start(&walk, &plan->settings->walk, has_threads(plan) ? run.helpers.pool : NULL);
    search_entries(&run, &walk);
    run.summary.walk_hint = walk_hint(&walk);
    walk_free(&walk);
    name_lists_close(&run.name_lists);
    helpers_close(&run.helpers);
    conclude(&run, began_at);
    searcher_close(run.main);
    return summary_close(&run.summary);
}
