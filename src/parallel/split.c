/* Splits one large file into segments, and has them searched on several threads. */
#include <stdatomic.h>
#include <stdlib.h>

#include "base/job_queue.h"
#include "base/mapping.h"
#include "base/system.h"
#include "parallel/segment.h"
#include "search/grep_quirks.h"

/* Searched before any thread starts, since -q and -l often end there. */
#define LEAD_SIZE (192 * SCALED_KIB)
/* Longer than the kernel reads ahead, so that each such stretch of a cold file has disk reads. */
#define COLD_STRETCH (16 * SCALED_MIB)
#define MAX_SEGMENT_SIZE (4 * SCALED_MIB)
#define MIN_SEGMENT_SIZE (128 * SCALED_KIB)

enum {
    JOBS_PER_THREAD = 2
};

struct segment_job {
    struct job base;
    struct split *split;
    struct segment segment;
    struct searcher *worker; /* while it is searched */
    bool maps;               /* is to be tried, and afterwards whether it was worth it */
    bool is_tried;           /* by a worker */
};

struct split {
    const struct plan *plan;
    struct workers *workers;
    struct searcher *main;
    /* Copies, since the main searcher changes its own while the workers run. */
    struct descriptor file;
    struct destination to;
    struct job_queue jobs;

    size_t segment_size;
    uint64_t next_multiple; /* of the segment size: where the next segment ends, roughly */
    struct cut last_cut;
    struct backoff backoff;
    bool is_slow; /* the search cannot keep up with the disk */
    struct backoff mapping;
    atomic_size_t mapped_len; /* by all the workers just now */
};

/* `data` is the job's part of the file, or NULL if that is to be read. */
static void search_slice(void *context, const uint8_t *data)
{
    struct segment_job *job = context;
    const struct split *split = job->split;
    struct view text = {data, resume_offset(split->plan, job->segment.start), job->segment.limit};
    struct input slice;
    input_open_slice(&slice, &split->file, text.start, text.end);
    segment_search(&job->segment, job->worker, &slice, data ? &text : NULL, split->to);
}

static enum mapping_outcome search_mapped(struct segment_job *job)
{
    struct split *split = job->split;
    uint64_t from = resume_offset(split->plan, job->segment.start);
    size_t len = (size_t)(job->segment.limit - from);
    enum mapping_outcome outcome = MAPPING_DECLINED;
    if (atomic_fetch_add(&split->mapped_len, len) + len <= MAPPING_BUDGET) {
        outcome = mapping_use(split->file.fd, split->file.origin + from, len, search_slice, job);
        job->maps = outcome == MAPPING_USED;
    }
    atomic_fetch_sub(&split->mapped_len, len);
    return outcome;
}

static bool search_segment(struct job *base, size_t thread)
{
    struct segment_job *job = (struct segment_job *)base;
    struct workers *workers = job->split->workers;
    job->worker = workers_borrow(workers, thread);
    enum mapping_outcome outcome = job->maps ? search_mapped(job) : MAPPING_DECLINED;
    if (outcome == MAPPING_DECLINED)
        search_slice(job, NULL);
    if (outcome == MAPPING_BROKEN) {
        job->segment.is_complete = false;
        searcher_close(job->worker);
    } else {
        workers_give_back(workers, thread, job->worker);
    }
    return true;
}

static bool allows_cut(const struct split *split, uint64_t offset)
{
    if (!split->plan->encoded)
        return true;
    uint64_t from = minus_or_zero(offset, split->plan->look_behind);
    size_t len = (size_t)(offset - from) + split->plan->look_behind;
    uint8_t *text = allocate(len, 1);
    ssize_t got = read_at(split->file.fd, text, len, split->file.origin + from);
    bool allows =
        got >= (ssize_t)(offset - from) &&
        plan_allows_cut(split->plan, (struct view){text, from, from + (size_t)got}, offset);
    free(text);
    return allows;
}

/* The start of the line that `limit` is in, if that is near. */
static struct cut cut_before(const struct split *split, uint64_t limit)
{
    const struct text_options *options = &split->plan->text;
    bool by_lines = split->plan->stays_in_lines;
    uint8_t text[32 * SCALED_KIB];
    for (size_t len = sizeof text / 64; by_lines && len <= sizeof text; len *= 8) {
        if (read_at(split->file.fd, text, len, split->file.origin + limit - len) != (ssize_t)len)
            break;
        size_t end = options->simd->find_last((struct bytes){text, len}, options->terminators);
        if (end && allows_cut(split, limit - len + end))
            return (struct cut){limit - len + end, false};
    }
    return (struct cut){limit, !split->plan->method->splitting->cuts_anywhere};
}

static uint64_t limit_near(const struct plan *plan, uint64_t offset)
{
    return plan->text.looks_for_nul ? round_down(offset, BINARY_BLOCK) : offset;
}

/* The last multiple of the segment size in the hole, if any, where the next segment starts. */
static uint64_t last_multiple_in_hole(const struct split *split)
{
    if (!split->plan->skips_holes)
        return 0;
    uint64_t from = resume_offset(split->plan, split->last_cut);
    return round_down(descriptor_end_of_hole(&split->main->start.input->file, from),
                      split->segment_size);
}

/* Completes a segment that is all NULs, without reading it. */
static void pass_hole(struct segment *segment, const struct plan *plan)
{
    struct segment_result *result = &segment->result;
    segment->is_complete = !plan->method->splitting->cuts_anywhere;
    result->last_line = plan->text.terminators.first == '\0' ? result->to - result->from : 0;
    result->has_nul = plan->text.looks_for_nul;
}

static struct segment_job *add_job(struct split *split)
{
    struct segment_job *job = job_queue_add(&split->jobs, split->jobs.newest);
    size_t threads = pool_threads(split->jobs.pool);
    if (!job->split)
        segment_init(&job->segment, split->plan,
                     budget_for(threads, SEGMENT_CAPTURE_BUDGET) /
                         (max_size(threads, 2) * JOBS_PER_THREAD));
    job->split = split;
    return job;
}

/* Returns false at the end of the file. */
static bool start_segment(struct split *split)
{
    uint64_t multiple = round_down(split->next_multiple, split->segment_size) + split->segment_size;
    uint64_t hole_end = last_multiple_in_hole(split);
    uint64_t end = min_u64(max_u64(multiple, hole_end), split->file.source.size);
    if (end < split->next_multiple + MIN_SEGMENT_SIZE)
        return false;
    split->next_multiple = end;

    struct segment_job *job = add_job(split);
    struct cut start = split->last_cut;
    uint64_t limit = limit_near(split->plan, end);
    split->last_cut = cut_before(split, limit);
    bool stands_alone = segment_set(&job->segment, split->plan, start, split->last_cut, limit);
    bool is_hole = hole_end >= end;
    if (stands_alone && is_hole)
        pass_hole(&job->segment, split->plan);
    job->is_tried = stands_alone && !is_hole && backoff_allows(&split->backoff);
    job->maps = backoff_allows(&split->mapping);
    segment_prepare(&job->segment, split->main);
    if (job->is_tried)
        pool_submit(split->jobs.pool, &job->base, search_segment, URGENCY_NOW);
    return true;
}

/* Returns false if the search of the file is over. */
static bool take_segment(struct split *split, const struct segment_job *job)
{
    const struct segment *segment = &job->segment;
    if (segment->result.capture.is_incomplete)
        split->segment_size = max_size(split->segment_size / 2, MIN_SEGMENT_SIZE);
    if (!searcher_run(split->main,
                      segment->is_complete ? segment->result.from : segment->start.offset))
        return false;
    bool merged = segment_merge(segment, split->main);
    if (job->is_tried)
        backoff_record(&split->backoff, merged);
    /* Where much is printed, mapping gains nothing. */
    backoff_record(&split->mapping,
                   merged && job->maps && segment->result.capture.len < split->segment_size / 32);
    if (!merged)
        return searcher_run(split->main, segment->end.offset);
    writer_flush_if_interactive(split->to.out);
    return true;
}

static void release_job(void *job)
{
    segment_free(&((struct segment_job *)job)->segment);
}

/* The kernel reads ahead only of a reader that goes in order, so threads that read far apart make a
 * disk slower. They pay there only if one thread cannot keep up with it, which shows in searching
 * that takes over a third of the time of reading. Each call judges by the disk reads since the
 * last. */
static bool should_read_in_order(struct split *split)
{
    uint64_t before = split->workers->blocks_read;
    split->workers->blocks_read = blocks_read_from_disk();
    return split->workers->blocks_read > before && !split->is_slow;
}

/* A single thread splits a file only in order to map it. Its first pages are always small. */
static bool is_pointless(const struct split *split)
{
    return pool_threads(split->jobs.pool) == 1 && split->mapping.failures >= BACKOFF_PATIENCE;
}

/* Returns true if it has stopped because the file is not cached, and should be read in order. */
static bool run_jobs(struct split *split)
{
    size_t most = pool_threads(split->jobs.pool) * JOBS_PER_THREAD;
    bool is_cold = false;
    for (bool goes_on = true; goes_on;) {
        while (!is_cold && !is_pointless(split) && split->jobs.count < most && start_segment(split))
            continue;
        struct segment_job *job = job_queue_take(&split->jobs);
        if (!job)
            return is_cold;
        goes_on = take_segment(split, job);
        job_queue_recycle(&split->jobs, job);
        is_cold |= should_read_in_order(split);
    }
    return false;
}

/* Takes the main searcher to the first cut. Returns false if the file ends first. */
static bool search_lead(struct split *split)
{
    struct searcher *main = split->main;
    bool goes_on = searcher_run(main, main->position + LEAD_SIZE);
    for (struct timing timing; goes_on && should_read_in_order(split);) {
        goes_on = search_timed(main, main->position + COLD_STRETCH, &timing);
        split->is_slow = timing.searching > timing.reading / 3;
    }
    split->next_multiple = main->position + LEAD_SIZE;
    if (!goes_on || split->next_multiple > split->file.source.size)
        return false;
    split->last_cut = cut_before(split, limit_near(split->plan, split->next_multiple));
    return searcher_run(main, split->last_cut.offset);
}

void split_search(struct workers *workers, struct searcher *main)
{
    const struct plan *plan = workers->plan;
    struct split split = {
        .plan = plan,
        .workers = workers,
        .main = main,
        .file = main->start.input->file,
        .to = main->sink->to,
        .jobs = {workers->pool, sizeof(struct segment_job), .release = release_job},
        /* More threads have smaller captures. */
        .segment_size = pool_threads(workers->pool) > 2 ? MAX_SEGMENT_SIZE / 2 : MAX_SEGMENT_SIZE,
    };
    while (search_lead(&split) && run_jobs(&split))
        continue;
    job_queue_clear(&split.jobs);
}
