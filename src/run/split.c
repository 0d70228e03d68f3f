#include "run/split.h"

#include "base/job_ring.h"
#include "base/system.h"
#include "run/segment.h"
#include "search/budget.h"
#include "search/grep_quirks.h"

#define MIN_FILE_SIZE (6 * SCALED_MIB)
/* Searched before any thread starts, since -q and -l often end there. */
#define LEAD_SIZE (256 * SCALED_KIB)
#define MAX_SEGMENT_SIZE (4 * SCALED_MIB)
#define MIN_SEGMENT_SIZE (128 * SCALED_KIB)

enum {
    JOBS_PER_THREAD = 2
};

struct segment_job {
    struct job base;
    const struct split *split;
    struct segment segment;
    bool is_tried; /* by a helper */
};

struct split {
    const struct plan *plan;
    struct helpers *helpers;
    struct searcher *main;
    struct input *input;
    /* Copies, since the main searcher changes its own while the helpers run. */
    struct descriptor file;
    struct destination to;
    struct job_ring ring;

    size_t segment_size;
    uint64_t next_multiple; /* of the segment size: where the next segment ends, roughly */
    struct cut last_cut;
    struct guesses guesses;
};

bool split_suits(const struct plan *plan, uint64_t size)
{
    return size >= MIN_FILE_SIZE && plan->may_have_helpers && plan->method->can_adopt &&
           plan->settings->threads > 1;
}

static bool search_segment(struct job *base, size_t thread)
{
    struct segment_job *job = (struct segment_job *)base;
    const struct split *split = job->split;
    struct searcher *helper = helpers_borrow(split->helpers, thread);
    segment_search(&job->segment, split->plan, helper, &split->file, split->to);
    helpers_give_back(split->helpers, thread, helper);
    return true;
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
        if (end)
            return (struct cut){limit - len + end, false};
    }
    return (struct cut){limit, !split->plan->method->cuts_anywhere};
}

static uint64_t limit_near(const struct plan *plan, uint64_t offset)
{
    return plan->looks_for_nul ? round_down(offset, BINARY_BLOCK) : offset;
}

/* The last multiple of the segment size in the hole, if any, where the next segment starts. */
static uint64_t last_multiple_in_hole(const struct split *split)
{
    if (!split->plan->skips_holes)
        return 0;
    uint64_t from = resume_offset(split->plan, split->last_cut);
    return round_down(descriptor_end_of_hole(&split->input->file, from), split->segment_size);
}

/* Returns false at the end of the file. */
static bool lay_out_segment(struct split *split, struct segment_job *job)
{
    uint64_t multiple = round_down(split->next_multiple, split->segment_size) + split->segment_size;
    uint64_t hole_end = last_multiple_in_hole(split);
    uint64_t size = split->file.source.size;
    uint64_t end = min_u64(max_u64(multiple, hole_end), size);
    if (end < split->next_multiple + MIN_SEGMENT_SIZE)
        return false;
    split->next_multiple = end;

    if (!job->split) {
        job->split = split;
        segment_init(&job->segment, split->plan,
                     SEGMENT_CAPTURE_BUDGET / max_size(split->ring.count, 4));
    }
    struct cut start = split->last_cut;
    uint64_t limit = limit_near(split->plan, end);
    split->last_cut = cut_before(split, limit);
    bool stands_alone = segment_place(&job->segment, split->plan, start, split->last_cut, limit);
    bool is_hole = hole_end >= end;
    if (stands_alone && is_hole)
        segment_pass_hole(&job->segment, split->plan);
    job->is_tried = stands_alone && !is_hole && guess_is_worth_trying(&split->guesses);
    searcher_brief(split->main, &job->segment.findings);
    return true;
}

/* Returns false if the search of the file is over. */
static bool take_segment(struct split *split, const struct segment_job *job)
{
    const struct segment *segment = &job->segment;
    if (segment->findings.capture.overflowed)
        split->segment_size = max_size(split->segment_size / 2, MIN_SEGMENT_SIZE);
    if (!searcher_run(split->main,
                      segment->is_complete ? segment->findings.from : segment->start.offset))
        return false;
    bool adopted = segment_adopt(segment, split->main);
    if (job->is_tried)
        guess_note(&split->guesses, adopted);
    if (!adopted)
        return searcher_run(split->main, segment->end.offset);
    writer_flush_if_interactive(split->to.out);
    return true;
}

static void release_job(void *job)
{
    segment_free(&((struct segment_job *)job)->segment);
}

static void run_jobs(struct split *split, size_t count)
{
    ring_open(&split->ring, split->helpers->pool, URGENCY_NOW, count, sizeof(struct segment_job));
    struct segment_job *job;
    do {
        while ((job = ring_vacancy(&split->ring)) && lay_out_segment(split, job))
            ring_start(&split->ring, job->is_tried ? search_segment : NULL);
        job = ring_take(&split->ring);
    } while (job && take_segment(split, job));
    ring_close(&split->ring, release_job);
}

void split_search(struct helpers *helpers, struct searcher *main, struct input *file)
{
    const struct plan *plan = helpers->plan;
    size_t threads = plan->settings->threads;
    struct split split = {
        .plan = plan,
        .helpers = helpers,
        .main = main,
        .input = file,
        .file = file->file,
        .to = searcher_sink(main)->to,
        /* More threads have smaller captures. */
        .segment_size = threads > 2 ? MAX_SEGMENT_SIZE / 2 : MAX_SEGMENT_SIZE,
        .next_multiple = LEAD_SIZE,
    };
    descriptor_expect_to_read_all(&file->file);
    split.last_cut = cut_before(&split, limit_near(plan, LEAD_SIZE));
    if (searcher_run(main, split.last_cut.offset))
        run_jobs(&split, threads * JOBS_PER_THREAD);
}
