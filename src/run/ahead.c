#include "run/ahead.h"

#include <stdlib.h>

#include "run/file_job.h"
#include "search/budget.h"

/* Many, so that the other threads have work while one is on a large file. Jobs that are shared out
 * can add a third to them. */
enum {
    MAX_JOBS = 24
};
/* A file, and either the last step on a long path to it or a library that decodes it. */
enum {
    DESCRIPTORS_PER_JOB = 2
};
#define CAPTURE_SIZE (FILE_CAPTURE_BUDGET / 32)
#define MAX_PATH_BYTES (16 * SCALED_KIB)
/* What a job is meant to take, where the files' sizes are known or can be guessed. */
#define WANTED_BYTES (512 * SCALED_KIB)

struct queued_job {
    struct file_job job;
    struct queued_job *next;
};

struct ahead {
    struct helpers *helpers;
    const struct file_rules *rules;
    struct walk *walk;
    bool wants_hint;

    struct queued_job *oldest;
    struct queued_job *newest;
    size_t job_count;
    bool is_filling; /* the newest has not been submitted */
    uint64_t filled_bytes;
    uint64_t usual_file_size;
    struct queued_job *spare;

    size_t taken; /* of the oldest job's entries */
    struct file_outcome outcome;
};

struct ahead *ahead_open(struct helpers *helpers, const struct file_rules *rules, struct walk *walk)
{
    struct ahead *ahead = allocate(1, sizeof *ahead);
    *ahead = (struct ahead){helpers, rules, walk, .usual_file_size = WANTED_BYTES / 4};
    return ahead;
}

/* `before` is NULL if there is no job. */
static struct queued_job *add_job_after(struct ahead *ahead, struct queued_job *before)
{
    struct queued_job *added = ahead->spare ? ahead->spare : allocate(1, sizeof *added);
    ahead->spare = added->next;
    file_job_start(&added->job, ahead->helpers, ahead->rules, CAPTURE_SIZE);
    struct queued_job **link = before ? &before->next : &ahead->oldest;
    added->next = *link;
    *link = added;
    ahead->newest = added->next ? ahead->newest : added;
    ahead->job_count++;
    return added;
}

static void drop_oldest(struct ahead *ahead)
{
    struct queued_job *dropped = ahead->oldest;
    file_job_empty(&dropped->job, ahead->walk);
    ahead->oldest = dropped->next;
    ahead->newest = ahead->oldest ? ahead->newest : NULL;
    dropped->next = ahead->spare;
    ahead->spare = dropped;
    ahead->job_count--;
    ahead->taken = 0;
}

void ahead_close(struct ahead *ahead)
{
    /* All first, so that no thread starts one while an older one is waited for. */
    for (struct queued_job *queued = ahead->oldest; queued; queued = queued->next)
        pool_withdraw(ahead->helpers->pool, &queued->job.base);
    while (ahead->oldest)
        drop_oldest(ahead);
    for (struct queued_job *queued; (queued = ahead->spare); free(queued)) {
        ahead->spare = queued->next;
        file_job_free(&queued->job);
    }
    free(ahead);
}

/* How many more there are descriptors for. */
static size_t affordable_jobs(const struct ahead *ahead)
{
    size_t most = ahead->walk->spare.files / DESCRIPTORS_PER_JOB;
    return most - min_size(most, ahead->job_count);
}

bool ahead_has_room(const struct ahead *ahead)
{
    bool has_job = ahead->is_filling || (ahead->job_count < MAX_JOBS && affordable_jobs(ahead));
    return !ahead->oldest || (has_job && walk_has_descriptors(ahead->walk));
}

static void submit_newest(struct ahead *ahead)
{
    file_job_submit(&ahead->newest->job, ahead->wants_hint, URGENCY_AHEAD);
    ahead->is_filling = false;
}

void ahead_add(struct ahead *ahead, const struct entry *entry, bool wants_hint)
{
    if (!ahead->is_filling) {
        add_job_after(ahead, ahead->newest);
        ahead->is_filling = true;
        ahead->filled_bytes = 0;
    }
    struct file_job *job = &ahead->newest->job;
    file_job_add(job, entry);
    ahead->wants_hint = wants_hint;
    ahead->filled_bytes += entry->size ? entry->size : ahead->usual_file_size;
    if (job->count == MAX_FILES_PER_JOB || ahead->filled_bytes >= WANTED_BYTES ||
        job->paths.len >= MAX_PATH_BYTES)
        submit_newest(ahead);
}

static void share_out_rest(struct ahead *ahead, struct queued_job *stopped)
{
    const struct file_job *job = &stopped->job;
    /* One part takes the descriptors of the job that has stopped. */
    size_t parts = 1 + min_size(pool_threads(ahead->helpers->pool) - 1, affordable_jobs(ahead));
    size_t part_len = (job->count - job->done + parts - 1) / parts;
    for (size_t next = job->done; next < job->count;) {
        stopped = add_job_after(ahead, stopped);
        while (next < job->count && stopped->job.count < part_len)
            file_job_add(&stopped->job, &job->entries[next++].entry);
        file_job_submit(&stopped->job, ahead->wants_hint, URGENCY_NOW);
    }
}

static void finish_oldest(struct ahead *ahead)
{
    struct file_job *job = &ahead->oldest->job;
    if (ahead->is_filling && ahead->oldest == ahead->newest)
        submit_newest(ahead);
    file_job_finish(job);
    /* A file's output fills the capture long before its input fills a job. */
    uint64_t bytes =
        max_u64(job->bytes_searched, job->capture.len * (2 * WANTED_BYTES / CAPTURE_SIZE));
    ahead->usual_file_size = (3 * ahead->usual_file_size + bytes / job->done) / 4;
    share_out_rest(ahead, ahead->oldest);
}

bool ahead_take(struct ahead *ahead, struct ahead_result *result)
{
    if (ahead->taken && ahead->taken == ahead->oldest->job.done)
        drop_oldest(ahead);
    if (!ahead->oldest)
        return false;
    if (!ahead->taken)
        finish_oldest(ahead);
    const struct file_job *job = &ahead->oldest->job;
    const struct job_entry *entry = &job->entries[ahead->taken++];
    size_t start = entry > job->entries ? entry[-1].capture_end : 0;
    ahead->outcome.searched = entry->searched;
    ahead->outcome.bytes_taken = entry->bytes_taken;
    ahead->outcome.result.tally = entry->tally;
    result->entry = &entry->entry;
    result->outcome = !entry->has_result ? NULL : entry->unusual ? entry->unusual : &ahead->outcome;
    result->capture = writer_part_of_capture(&job->capture, start, entry->capture_end);
    return true;
}
