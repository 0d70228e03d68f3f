#include "run/ahead.h"

#include <stdlib.h>

#include "search/budget.h"

/* Many, so that the other threads have work while one is on a large file. */
enum {
    JOB_COUNT = 128
};
#define CAPTURE_SIZE (FILE_CAPTURE_BUDGET / JOB_COUNT)
#define MAX_PATH_BYTES (256 * SCALED_KIB)
#define BYTES_PER_TURN SCALED_MIB

static void end_job(struct file_job *job, size_t thread)
{
    helpers_give_back(job->ahead->helpers, thread, job->file.searcher);
    job->file.searcher = NULL;
}

static bool search_some(struct job *base, size_t thread)
{
    struct file_job *job = (struct file_job *)base;
    struct file *file = &job->file;
    if (!file->searcher) {
        file->searcher = helpers_borrow(job->ahead->helpers, thread);
        if (!file_open(file)) {
            end_job(job, thread);
            return true;
        }
    }
    if (searcher_run(file->searcher, searcher_offset(file->searcher) + BYTES_PER_TURN))
        return false;
    file_close(file);
    end_job(job, thread);
    return true;
}

void ahead_open(struct ahead *ahead, struct helpers *helpers, const struct file_rules *rules,
                struct walk *walk)
{
    *ahead = (struct ahead){.helpers = helpers, .rules = rules, .walk = walk};
    ring_open(&ahead->ring, helpers->pool, URGENCY_AHEAD, JOB_COUNT, sizeof(struct file_job));
}

static void release_job(void *item)
{
    struct file_job *job = item;
    if (job->file.searcher) {
        input_close(&job->file.input);
        end_job(job, 0);
    }
    if (job->path)
        ahead_give_back(job);
    writer_free(&job->capture);
}

void ahead_close(struct ahead *ahead)
{
    ring_close(&ahead->ring, release_job);
}

bool ahead_has_room(const struct ahead *ahead)
{
    if (!ahead->path_bytes)
        return true;
    return ring_vacancy(&ahead->ring) && ahead->path_bytes < MAX_PATH_BYTES &&
           walk_has_descriptors(ahead->walk);
}

void ahead_add(struct ahead *ahead, const struct entry *entry, bool wants_hint)
{
    struct file_job *job = ring_vacancy(&ahead->ring);
    job->ahead = ahead;
    job->path = memcpy(allocate(entry->path.len + 1, 1), entry->path.data, entry->path.len);
    job->entry = *entry;
    job->entry.path.data = (uint8_t *)job->path;
    walk_hold(entry);
    ahead->path_bytes += entry->path.len + 1;
    if (!job->capture.data)
        writer_open_capture(&job->capture, CAPTURE_SIZE);
    writer_clear_capture(&job->capture);
    job->file = (struct file){ahead->rules, &job->entry, .out = &job->capture,
                              .wants_hint = wants_hint, .is_ahead = true};
    ring_start(&ahead->ring, entry->kind == ENTRY_FILE ? search_some : NULL);
}

struct file_job *ahead_take(struct ahead *ahead)
{
    return ring_take(&ahead->ring);
}

void ahead_give_back(struct file_job *job)
{
    walk_release(job->ahead->walk, &job->entry);
    job->ahead->path_bytes -= job->entry.path.len + 1;
    free(job->path);
    job->path = NULL;
}
