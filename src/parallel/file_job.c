#include "parallel/file_job.h"

#include <stdlib.h>

#define BYTES_PER_TURN SCALED_MIB
/* After this much it starts no other file. */
#define BYTES_PER_JOB (2 * SCALED_MIB)

void file_job_start(struct file_job *job, struct workers *workers, const struct file_rules *rules,
                    struct walk *walk, size_t capture_size)
{
    job->walk = walk;
    job->workers = workers;
    job->file.rules = rules;
    job->file.out = &job->capture;
    job->file.is_ahead = true;
    if (!job->capture.data)
        writer_open_capture(&job->capture, capture_size);
}

void file_job_add(struct file_job *job, const struct entry *entry)
{
    job->entries[job->count++] = (struct job_entry){*entry, .path_at = job->paths.len};
    buffer_append(&job->paths, entry->path.data, entry->path.len + 1);
    walk_hold(entry);
}

static bool is_unusual(const struct file_outcome *outcome)
{
    return outcome->result.withheld || outcome->notes.unopened || outcome->notes.lacks_header ||
           outcome->notes.foreign_bytes_after || outcome->hints[HINT_IF_NOTHING_FOUND].text[0] ||
           outcome->hints[HINT_IN_ANY_CASE].text[0];
}

static void record_outcome(struct file_job *job, struct job_entry *entry)
{
    const struct file_outcome *outcome = &job->file.outcome;
    entry->searched = outcome->searched;
    entry->has_result =
        !outcome->is_put_off && !failed(&outcome->result.failure) && !job->capture.overflowed;
    entry->bytes_taken = outcome->bytes_taken;
    entry->tally = outcome->result.tally;
    if (entry->has_result && is_unusual(outcome))
        entry->unusual = memcpy(allocate(1, sizeof *outcome), outcome, sizeof *outcome);
    job->bytes_searched += outcome->searched ? outcome->result.read_to : 0;
}

static void report_progress(struct file_job *job, uint64_t bytes)
{
    struct progress *progress = job->file.rules->progress;
    if (progress)
        atomic_fetch_add(&progress->ahead, bytes - job->bytes_reported);
    job->bytes_reported = bytes;
}

/* Returns false if the turn is over first. */
static bool search_entry(struct file_job *job, struct job_entry *entry)
{
    struct file *file = &job->file;
    if (entry->entry.kind != ENTRY_FILE)
        return true;
    file->entry = &entry->entry;
    job->is_open = job->is_open || file_open(file);
    if (job->is_open && searcher_run(file->searcher, file->searcher->position + BYTES_PER_TURN)) {
        report_progress(job, input_bytes_taken(&file->input));
        return false;
    }
    if (job->is_open)
        file_close(file);
    job->is_open = false;
    record_outcome(job, entry);
    return true;
}

static void give_searcher_back(struct file_job *job, size_t thread)
{
    workers_give_back(job->workers, thread, job->file.searcher);
    job->file.searcher = NULL;
}

static bool search_entries(struct job *base, size_t thread)
{
    struct file_job *job = (struct file_job *)base;
    if (!job->file.searcher)
        job->file.searcher = workers_borrow(job->workers, thread);
    while (job->done < job->count && job->bytes_searched < BYTES_PER_JOB &&
           !job->capture.overflowed) {
        struct job_entry *entry = &job->entries[job->done];
        if (!search_entry(job, entry))
            return false;
        entry->capture_end = job->capture.len;
        /* A file that does not fit after others gets a capture to itself. */
        job->done += !job->capture.overflowed || !job->done;
    }
    give_searcher_back(job, thread);
    return true;
}

void file_job_submit(struct file_job *job, bool wants_hint, enum urgency urgency)
{
    for (size_t i = 0; i < job->count; i++)
        job->entries[i].entry.path.data = job->paths.data + job->entries[i].path_at;
    job->file.wants_hint = wants_hint;
    pool_submit(job->workers->pool, &job->base, search_entries, urgency);
}

void file_job_finish(struct file_job *job)
{
    struct progress *progress = job->file.rules->progress;
    while (!pool_work_towards(job->workers->pool, &job->base))
        if (progress)
            progress_update(progress, 0);
    report_progress(job, 0);
}

void file_job_empty(struct file_job *job)
{
    if (job->is_open)
        file_abandon(&job->file);
    if (job->file.searcher)
        give_searcher_back(job, 0);
    for (size_t i = 0; i < job->count; i++) {
        walk_release(job->walk, &job->entries[i].entry);
        free(job->entries[i].unusual);
    }
    writer_clear_capture(&job->capture);
    job->is_open = false;
    job->bytes_searched = 0;
    job->paths.len = job->count = job->done = 0;
}

void file_job_free(void *item)
{
    struct file_job *job = item;
    file_job_empty(job);
    buffer_free(&job->paths);
    writer_free(&job->capture);
}
