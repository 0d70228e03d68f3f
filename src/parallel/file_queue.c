#include "parallel/file_queue.h"

#include <stdlib.h>

#include "base/job_queue.h"
#include "parallel/file_job.h"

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

struct file_queue {
    struct workers *workers;
    const struct file_rules *rules;
    struct walk *walk;
    bool wants_hint;

    struct job_queue jobs;
    bool is_filling; /* the newest has not been submitted */
    uint64_t filled_bytes;
    uint64_t usual_file_size;

    size_t taken; /* of the oldest job's entries */
    struct file_outcome outcome;
};

struct file_queue *file_queue_open(struct workers *workers, const struct file_rules *rules,
                                   struct walk *walk)
{
    struct file_queue *queue = allocate(1, sizeof *queue);
    *queue = (struct file_queue){
        workers, rules, walk,
        .jobs = {workers->pool, sizeof(struct file_job), .release = file_job_free},
        .usual_file_size = WANTED_BYTES / 4};
    return queue;
}

static struct file_job *add_job_after(struct file_queue *queue, struct job *earlier)
{
    struct file_job *job = job_queue_add(&queue->jobs, earlier);
    file_job_start(job, queue->workers, queue->rules, queue->walk, CAPTURE_SIZE);
    return job;
}

static struct file_job *oldest_job(const struct file_queue *queue)
{
    return (struct file_job *)queue->jobs.oldest;
}

static void drop_oldest(struct file_queue *queue)
{
    struct file_job *job = job_queue_take(&queue->jobs);
    file_job_empty(job);
    job_queue_recycle(&queue->jobs, job);
    queue->taken = 0;
}

void file_queue_close(struct file_queue *queue)
{
    job_queue_clear(&queue->jobs);
    free(queue);
}

/* How many more there are descriptors for. */
static size_t affordable_jobs(const struct file_queue *queue)
{
    size_t most = queue->walk->spare.files / DESCRIPTORS_PER_JOB;
    return most - min_size(most, queue->jobs.count);
}

bool file_queue_has_room(const struct file_queue *queue)
{
    bool has_job = queue->is_filling || (queue->jobs.count < MAX_JOBS && affordable_jobs(queue));
    return !queue->jobs.count || (has_job && walk_has_descriptors(queue->walk));
}

static void submit_newest(struct file_queue *queue)
{
    file_job_submit((struct file_job *)queue->jobs.newest, queue->wants_hint, URGENCY_AHEAD);
    queue->is_filling = false;
}

void file_queue_add(struct file_queue *queue, const struct entry *entry, bool wants_hint)
{
    if (!queue->is_filling) {
        add_job_after(queue, queue->jobs.newest);
        queue->is_filling = true;
        queue->filled_bytes = 0;
    }
    struct file_job *job = (struct file_job *)queue->jobs.newest;
    file_job_add(job, entry);
    queue->wants_hint = wants_hint;
    queue->filled_bytes += entry->size ? entry->size : queue->usual_file_size;
    if (job->count == MAX_FILES_PER_JOB || queue->filled_bytes >= WANTED_BYTES ||
        job->paths.len >= MAX_PATH_BYTES)
        submit_newest(queue);
}

static void share_out_rest(struct file_queue *queue, struct file_job *stopped)
{
    /* One part takes the descriptors of the job that has stopped. */
    size_t parts = 1 + min_size(pool_threads(queue->jobs.pool) - 1, affordable_jobs(queue));
    size_t part_len = (stopped->count - stopped->done + parts - 1) / parts;
    struct file_job *part = stopped;
    for (size_t next = stopped->done; next < stopped->count;) {
        part = add_job_after(queue, &part->base);
        while (next < stopped->count && part->count < part_len)
            file_job_add(part, &stopped->entries[next++].entry);
        file_job_submit(part, queue->wants_hint, URGENCY_NOW);
    }
}

static void finish_oldest(struct file_queue *queue)
{
    struct file_job *job = oldest_job(queue);
    if (queue->is_filling && queue->jobs.count == 1)
        submit_newest(queue);
    file_job_finish(job);
    /* A file's output fills the capture long before its input fills a job. */
    uint64_t bytes =
        max_u64(job->bytes_searched, job->capture.len * (2 * WANTED_BYTES / CAPTURE_SIZE));
    queue->usual_file_size = (3 * queue->usual_file_size + bytes / job->done) / 4;
    share_out_rest(queue, job);
}

bool file_queue_take(struct file_queue *queue, struct file_result *result)
{
    if (queue->taken && queue->taken == oldest_job(queue)->done)
        drop_oldest(queue);
    if (!queue->jobs.count)
        return false;
    if (!queue->taken)
        finish_oldest(queue);
    const struct file_job *job = oldest_job(queue);
    const struct job_entry *entry = &job->entries[queue->taken++];
    size_t start = entry > job->entries ? entry[-1].capture_end : 0;
    queue->outcome.searched = entry->searched;
    queue->outcome.bytes_taken = entry->bytes_taken;
    queue->outcome.result.tally = entry->tally;
    result->entry = &entry->entry;
    result->outcome = !entry->has_result ? NULL : entry->unusual ? entry->unusual : &queue->outcome;
    result->capture = writer_part_of_capture(&job->capture, start, entry->capture_end);
    return true;
}
