#include "parallel/file_queue.h"

#include <stdlib.h>

#include "base/job_queue.h"
#include "base/system.h"
#include "file/file.h"
#include "parallel/workers.h"

enum {
    MAX_FILES_PER_JOB = 64
};

struct job_entry {
    struct entry entry;
    size_t path_at; /* among the job's paths */
    /* Only the usual members of the outcome are copied, so that fewer cache lines move between
     * cores. */
    bool has_result;
    bool searched;
    struct tally tally;
    struct file_outcome *unusual; /* the whole outcome, if the tally does not tell all */
    uint64_t bytes_taken;
    size_t capture_end;
};

/* A job that searches some entries of the walk, one after another, into one capture. */
struct file_job {
    struct job base;
    struct workers *workers;
    struct walk *walk;
    struct file file; /* has a searcher while the job is under way */
    bool is_open;     /* `file` is open, between two turns */
    uint64_t bytes_searched;
    uint64_t bytes_reported; /* to the progress, of a file that takes many turns */
    struct writer capture;
    struct buffer paths;
    size_t count;
    size_t done; /* how many entries are searched; the job may stop with some left */
    struct job_entry entries[MAX_FILES_PER_JOB];
};

#define BYTES_PER_TURN SCALED_MIB
/* After this much a job starts no other file. */
#define BYTES_PER_JOB (2 * SCALED_MIB)

/* Takes a zeroed or emptied job. */
static void file_job_start(struct file_job *job, struct workers *workers,
                           const struct file_rules *rules, struct walk *walk, size_t capture_size)
{
    job->walk = walk;
    job->workers = workers;
    job->file.rules = rules;
    job->file.out = &job->capture;
    job->file.is_ahead = true;
    if (!job->capture.data)
        writer_open_capture(&job->capture, capture_size);
}

/* Copies the entry, and holds its directory. */
static void file_job_add(struct file_job *job, const struct entry *entry)
{
    job->entries[job->count++] = (struct job_entry){*entry, .path_at = job->paths.len};
    buffer_append(&job->paths, entry->path.data, entry->path.len + 1);
    walk_hold(entry);
}

static bool is_unusual(const struct file_outcome *outcome)
{
    return outcome->result.withheld || outcome->info.unopened || outcome->info.lacks_header ||
           outcome->info.foreign_bytes_after || outcome->hints[HINT_IF_NOTHING_FOUND].text[0] ||
           outcome->hints[HINT_IN_ANY_CASE].text[0];
}

static void record_outcome(struct file_job *job, struct job_entry *entry)
{
    const struct file_outcome *outcome = &job->file.outcome;
    entry->searched = outcome->searched;
    entry->has_result =
        !outcome->is_deferred && !failed(&outcome->result.failure) && !job->capture.is_incomplete;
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
           !job->capture.is_incomplete) {
        struct job_entry *entry = &job->entries[job->done];
        if (!search_entry(job, entry))
            return false;
        entry->capture_end = job->capture.len;
        /* A file whose output does not fit after that of others is tried again in a new job. */
        if (!job->capture.is_incomplete || !job->done)
            job->done++;
    }
    give_searcher_back(job, thread);
    return true;
}

static void file_job_submit(struct file_job *job, bool wants_hint, enum urgency urgency)
{
    for (size_t i = 0; i < job->count; i++)
        job->entries[i].entry.path.data = job->paths.data + job->entries[i].path_at;
    job->file.wants_hint = wants_hint;
    pool_submit(job->workers->pool, &job->base, search_entries, urgency);
}

static void file_job_finish(struct file_job *job)
{
    struct progress *progress = job->file.rules->progress;
    while (!pool_work_towards(job->workers->pool, &job->base))
        if (progress)
            progress_update(progress, 0);
    report_progress(job, 0);
}

/* For an idle job: lets go of its entries. */
static void file_job_empty(struct file_job *job)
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

static void file_job_free(void *item)
{
    struct file_job *job = item;
    file_job_empty(job);
    buffer_free(&job->paths);
    writer_free(&job->capture);
}

/* There are many jobs, so that the other threads have work while one is on a large file. Those into
 * which a stopped job is split come on top. */
enum {
    JOBS_PER_THREAD = 3
};
/* A job has its file open, and either the last directory on a long path or a library that decodes
 * the file. */
enum {
    DESCRIPTORS_PER_JOB = 2
};
#define CAPTURE_SIZE (FILE_CAPTURE_BUDGET / ((size_t)(JOBS_PER_THREAD + 1) * THREADS_IN_BUDGET))
#define MAX_PATH_BYTES (16 * SCALED_KIB)
/* What a job is meant to take, where the files' sizes are known or can be guessed. */
#define WANTED_BYTES (512 * SCALED_KIB)

struct file_queue {
    struct workers *workers;
    const struct file_rules *rules;
    struct walk *walk;
    bool wants_hint;

    struct job_queue jobs;
    bool may_add_threads;
    uint64_t blocks_read; /* from the disk, when the queue was opened */
    bool is_filling;      /* the newest has not been submitted */
    uint64_t filled_bytes;
    uint64_t usual_file_size;

    size_t taken; /* of the oldest job's entries */
    struct file_outcome outcome;
};

struct file_queue *file_queue_open(struct workers *workers, const struct file_rules *rules,
                                   struct walk *walk)
{
    const struct settings *settings = rules->plan->settings;
    struct file_queue *queue = allocate(1, sizeof *queue);
    *queue = (struct file_queue){
        workers,
        rules,
        walk,
        .jobs = {workers->pool, sizeof(struct file_job), .release = file_job_free},
        .may_add_threads = settings->chooses_threads && !settings->input.decompress,
        .blocks_read = blocks_read_from_disk(),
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
    bool has_job =
        queue->is_filling || (queue->jobs.count < budget_for(pool_threads(queue->jobs.pool),
                                                             JOBS_PER_THREAD * THREADS_IN_BUDGET) &&
                              affordable_jobs(queue));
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

/* Threads that wait for the disk need no processor, and a disk serves many reads at once faster
 * than one after another. Decompressing keeps the processors busy, and takes memory on each thread.
 */
static void add_threads_if_cold(struct file_queue *queue)
{
    enum {
        MANY_BLOCKS = 4096
    };
    if (!queue->may_add_threads || blocks_read_from_disk() - queue->blocks_read < MANY_BLOCKS)
        return;
    pool_add_threads(queue->jobs.pool, THREADS_FOR_DISK);
    queue->may_add_threads = false;
}

static void finish_oldest(struct file_queue *queue)
{
    struct file_job *job = oldest_job(queue);
    if (queue->is_filling && queue->jobs.count == 1)
        submit_newest(queue);
    file_job_finish(job);
    add_threads_if_cold(queue);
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
