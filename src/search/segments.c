#include "search/segments.h"

#include "base/system.h"
#include "input/mapping.h"
#include "search/pool.h"
#include "search/route.h"

#define MIN_FILE_SIZE (6 * MIB)
/* Searched before any thread starts, since -q and -l often end there. */
#define LEAD_SIZE (256 * KIB)
#define MAX_SEGMENT_SIZE (2 * HUGE_PAGE_SIZE)
#define MIN_SEGMENT_SIZE (128 * KIB)
/* What all threads together may have mapped, and may have captured. */
#define MAPPED_BUDGET (8 * MIB)
#define CAPTURE_BUDGET (8 * MIB)

enum {
    PATIENCE = 8,
    SLOTS_PER_THREAD = 2,
    MAX_SLOTS = SLOTS_PER_THREAD * MAX_THREADS
};

struct cut {
    uint64_t offset;
    bool in_line; /* no line starts near enough */
};

struct segment {
    struct cut start;
    struct cut end;
    uint64_t limit; /* the bytes up to here are looked at, to judge the last block */
    enum route route;
    bool is_routed;   /* the router chose, and is to learn from it */
    bool is_left_out; /* no helper is to try it */

    struct writer capture;
    bool complete;
    struct tally tally;
    struct progress progress;
    uint64_t selected_end;
    uint64_t lines;
    uint64_t binary_from;
    uint64_t nanoseconds;
};

struct crew {
    struct searcher *main;
    const struct plan *plan;
    /* Copies, since the main searcher changes its own while the helpers run. */
    struct input file;
    struct printer printer;
    struct searcher *helpers[MAX_THREADS];
    struct segment segments[MAX_SLOTS];

    size_t segment_size;
    uint64_t next_multiple; /* of the segment size: where the next segment ends, roughly */
    struct cut last_cut;
    unsigned wrong_guesses; /* in a row */
    unsigned hopeless_segments;
    bool maps;
    struct router router;
};

bool segments_suit(const struct plan *plan, uint64_t size)
{
    const struct settings *settings = &plan->settings;
    return size >= MIN_FILE_SIZE && (settings->threads > 1 || plan->may_map) &&
           plan->method != METHOD_SEQUENCES && !settings->tap && !settings->style.flush_lines &&
           plan->look_behind < MIN_SEGMENT_SIZE / 2;
}

static bool cuts_a_line(const struct segment *segment)
{
    return segment->start.in_line || segment->end.in_line;
}

/* Part of a line can be jumped over if it has no occurrence and nothing else is asked about lines.
 */
static bool can_cut_lines(const struct plan *plan)
{
    const struct settings *settings = &plan->settings;
    return plan->method == METHOD_OCCURRENCES && !settings->whole_words && !settings->whole_lines &&
           !(plan->by_lines && settings->max_count != NEVER);
}

/* Whether all that a helper can usefully tell is that nothing is selected. */
static bool only_scouts(const struct plan *plan, const struct segment *segment)
{
    return plan->stops_at_first || cuts_a_line(segment);
}

struct job {
    struct searcher *searcher;
    struct segment *segment;
    uint64_t resume;
};

/* After a cut in a line, the search resumes early enough to see an occurrence across the cut. */
static uint64_t resume_offset(const struct plan *plan, struct cut cut)
{
    return cut.offset - (cut.in_line ? plan->look_behind : 0);
}

static void run_job(struct job *job)
{
    struct segment *segment = job->segment;
    struct searcher *searcher = job->searcher;
    struct scan *scan = &searcher->scan;
    searcher_run(searcher, segment->start.offset);
    uint64_t first_line = scan_line_number(scan, searcher->position);
    searcher_run(searcher, job->resume);
    segment->lines = scan_line_number(scan, searcher->position) - first_line;
    segment->complete = searcher_run(searcher, segment->end.offset) && !scan->progress.owed;
    if (segment->complete)
        searcher_settle(searcher);
    segment->tally = scan->tally;
    segment->progress = scan->progress;
    segment->selected_end = scan->selected_end;
    segment->binary_from = scan->binary_from;
}

static void run_mapped_job(void *job, struct view view)
{
    searcher_show(((struct job *)job)->searcher, view);
    run_job(job);
}

static void search_segment(void *context, size_t worker, size_t slot)
{
    struct crew *crew = context;
    const struct plan *plan = crew->plan;
    struct segment *segment = &crew->segments[slot];
    segment->complete = false;
    if (segment->is_left_out)
        return;
    if (!crew->helpers[worker])
        crew->helpers[worker] = searcher_open(plan, SEARCHER_HELPER);

    uint64_t began = monotonic_nanoseconds();
    uint64_t from = resume_offset(plan, segment->start);
    struct input slice;
    input_slice(&slice, &crew->file, from, segment->limit);
    struct printer printer = crew->printer;
    printer.out = &segment->capture;
    printer.numbers_are_relative = true;
    struct job job = {crew->helpers[worker], segment, resume_offset(plan, segment->end)};
    searcher_begin(job.searcher, &slice, from, printer);
    job.searcher->scan.stops_at_first = only_scouts(plan, segment);
    job.searcher->judges_afterwards = true;

    if (segment->route == ROUTE_READ)
        run_job(&job);
    else if (!mapping_visit(&slice, from, segment->limit, run_mapped_job, &job))
        segment->complete = false;
    segment->complete &= !failed(&slice.failure);
    segment->nanoseconds = monotonic_nanoseconds() - began;
}

/* The start of the line that `limit` is in, if that is near. */
static struct cut cut_before(const struct crew *crew, uint64_t limit)
{
    uint8_t text[32 * KIB];
    for (size_t len = sizeof text / 64; crew->plan->by_lines && len <= sizeof text; len *= 8) {
        if (read_at(crew->file.fd, text, len, crew->file.origin + limit - len) != (ssize_t)len)
            break;
        size_t end =
            crew->plan->simd->find_last((struct bytes){text, len}, crew->plan->lines.terminators);
        if (end)
            return (struct cut){limit - len + end, false};
    }
    return (struct cut){limit, true};
}

static uint64_t limit_near(const struct plan *plan, uint64_t offset)
{
    return plan->judges_binary ? round_down(offset, BINARY_BLOCK) : offset;
}

/* Returns false at the end of the file. */
static bool lay_out_segment(struct crew *crew, struct segment *segment)
{
    uint64_t multiple = round_down(crew->next_multiple, crew->segment_size) + crew->segment_size;
    uint64_t size = minus_or_zero((uint64_t)crew->file.status.st_size, crew->file.origin);
    if (min_u64(multiple, size) < crew->next_multiple + MIN_SEGMENT_SIZE)
        return false;
    crew->next_multiple = min_u64(multiple, size);

    segment->start = crew->last_cut;
    segment->limit = limit_near(crew->plan, crew->next_multiple);
    segment->end = crew->last_cut = cut_before(crew, segment->limit);
    /* Where guess after guess is wrong, helpers only get in the way, so they try now and then. */
    segment->is_left_out =
        (cuts_a_line(segment) && !can_cut_lines(crew->plan)) ||
        (crew->wrong_guesses >= PATIENCE && ++crew->hopeless_segments % PATIENCE);
    uint64_t len = segment->end.offset - segment->start.offset;
    segment->is_routed =
        crew->maps && crew->segment_size >= HUGE_PAGE_SIZE && len > crew->segment_size / 16 * 15;
    segment->route = segment->is_routed ? router_choose(&crew->router) : ROUTE_READ;
    writer_clear_capture(&segment->capture);
    return true;
}

/* Groups of context lines must not touch. Around a withheld line, they depend on all before. */
static bool groups_are_apart(const struct scan *scan, const struct segment *segment)
{
    return !scan->tally.withheld && !segment->tally.withheld &&
           (!scan->tally.has_group ||
            scan->progress.next.offset < segment->tally.first_group_start);
}

static bool guess_holds(const struct scan *scan, const struct segment *segment)
{
    const struct plan *plan = scan->plan;
    bool binary = min_u64(scan->binary_from, segment->binary_from) != NEVER;
    if (!segment->complete || (binary && plan->settings.binary_files == BINARY_SKIP) ||
        scan->progress.owed || (cuts_a_line(segment) && scan->tally.withheld))
        return false;
    return !segment->tally.selected ||
           (!binary && !only_scouts(plan, segment) &&
            (!plan->settings.has_context || groups_are_apart(scan, segment)) &&
            segment->tally.selected < plan->settings.max_count - scan->tally.selected);
}

static void adopt(struct searcher *main, const struct segment *segment)
{
    struct scan *scan = &main->scan;
    searcher_jump(main, resume_offset(scan->plan, segment->end), segment->lines);
    uint64_t lines_before = scan->line_number - segment->lines - 1;
    if (segment->tally.starts_with_group) {
        if (scan->tally.has_group || scan->follows_group)
            print_group_separator(&scan->printer);
        scan->progress = segment->progress;
        scan->progress.next.line_number += lines_before;
        scan->selected_end = segment->selected_end;
        scan->tally.has_group = true;
    }
    writer_put_capture(scan->printer.out, &segment->capture, lines_before,
                       scan->printer.number_width);
    scan->tally.selected += segment->tally.selected;
    scan->tally.matches += segment->tally.matches;
    scan->tally.withheld |= segment->tally.withheld;
    scan->binary_from = min_u64(scan->binary_from, segment->binary_from);
}

/* Returns false if the search of the file is over. */
static bool take_in_order(struct crew *crew, const struct segment *segment)
{
    if (segment->capture.overflowed)
        crew->segment_size = max_size(crew->segment_size / 2, MIN_SEGMENT_SIZE);
    if (segment->is_routed && segment->complete)
        router_learn(&crew->router, segment->route, segment->nanoseconds);
    if (!searcher_run(crew->main, segment->start.offset))
        return false;
    bool holds = guess_holds(&crew->main->scan, segment);
    if (!segment->is_left_out)
        crew->wrong_guesses = holds ? 0 : crew->wrong_guesses + 1;
    if (!holds)
        return searcher_run(crew->main, segment->end.offset);
    adopt(crew->main, segment);
    writer_flush_if_interactive(crew->printer.out);
    return true;
}

static void run_crew(struct crew *crew, size_t threads, size_t slots)
{
    struct pool *pool = pool_open(threads, slots, search_segment, crew);
    do {
        while (!pool_is_full(pool) && lay_out_segment(crew, &crew->segments[pool_free_slot(pool)]))
            pool_submit(pool);
    } while (!pool_is_empty(pool) && take_in_order(crew, &crew->segments[pool_retire(pool)]));
    pool_close(pool);
}

void segments_search(struct searcher *searcher)
{
    const struct plan *plan = searcher->scan.plan;
    size_t threads = plan->settings.threads;
    struct crew crew = {
        .main = searcher,
        .plan = plan,
        .file = *searcher->scan.window.input,
        .printer = searcher->scan.printer,
        .segment_size =
            threads * MAX_SEGMENT_SIZE <= MAPPED_BUDGET ? MAX_SEGMENT_SIZE : HUGE_PAGE_SIZE,
        .next_multiple = LEAD_SIZE,
        .maps = plan->may_map && threads * HUGE_PAGE_SIZE <= MAPPED_BUDGET && mapping_prepare(),
    };
    crew.last_cut = cut_before(&crew, limit_near(plan, LEAD_SIZE));
    if (!searcher_run(searcher, crew.last_cut.offset))
        return;

    size_t slots = threads > 1 ? threads * SLOTS_PER_THREAD : 1;
    for (size_t i = 0; i < slots; i++)
        writer_open_capture(&crew.segments[i].capture, CAPTURE_BUDGET / max_size(slots, 4));
    run_crew(&crew, threads, slots);
    for (size_t i = 0; i < slots; i++)
        writer_free(&crew.segments[i].capture);
    for (size_t i = 0; i < threads; i++)
        searcher_close(crew.helpers[i]);
}
