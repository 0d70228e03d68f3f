#include "run/split.h"

#include "base/pool.h"
#include "base/system.h"
#include "input/mapping.h"
#include "run/segment.h"
#include "search/budget.h"

#define MIN_FILE_SIZE (6 * SCALED_MIB)
/* Searched before any thread starts, since -q and -l often end there. */
#define LEAD_SIZE (256 * SCALED_KIB)
#define MAX_SEGMENT_SIZE (2 * HUGE_PAGE_SIZE)
#define MIN_SEGMENT_SIZE (128 * SCALED_KIB)

enum {
    PATIENCE = 8,
    SLOTS_PER_THREAD = 2,
    MAX_SLOTS = SLOTS_PER_THREAD * MAX_THREADS
};

struct slot {
    struct segment segment;
    bool is_tried;  /* by a helper */
    bool is_routed; /* the router chose, and is to learn from it */
    uint64_t nanoseconds;
};

struct crew {
    struct searcher *main;
    const struct plan *plan;
    /* Copies, since the main searcher changes its own while the helpers run. */
    struct input file;
    struct destination to;
    struct searcher *helpers[MAX_THREADS];
    struct slot slots[MAX_SLOTS];

    size_t segment_size;
    uint64_t next_multiple; /* of the segment size: where the next segment ends, roughly */
    struct cut last_cut;
    unsigned wrong_guesses; /* in a row */
    unsigned hopeless_segments;
    bool maps;
    struct router router;
};

bool crew_suits(const struct plan *plan, uint64_t size)
{
    return size >= MIN_FILE_SIZE && plan->may_have_helpers && plan->method != METHOD_SEQUENCES &&
           (plan->settings.threads > 1 || plan->may_map);
}

static void search_slot(void *context, size_t worker, size_t index)
{
    struct crew *crew = context;
    struct slot *slot = &crew->slots[index];
    if (!slot->is_tried)
        return;
    if (!crew->helpers[worker])
        crew->helpers[worker] = searcher_open(crew->plan, SEARCHER_HELPER);
    uint64_t began = monotonic_nanoseconds();
    segment_search(&slot->segment, crew->helpers[worker], &crew->file, crew->to);
    slot->nanoseconds = monotonic_nanoseconds() - began;
}

/* The start of the line that `limit` is in, if that is near. */
static struct cut cut_before(const struct crew *crew, uint64_t limit)
{
    uint8_t text[32 * SCALED_KIB];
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

/* The last multiple of the segment size in the hole, if any, where the next segment starts. */
static uint64_t last_multiple_in_hole(const struct crew *crew)
{
    if (!crew->plan->skips_holes)
        return 0;
    uint64_t from = resume_offset(crew->plan, crew->last_cut);
    return round_down(input_end_of_hole(crew->main->scan.window.input, from), crew->segment_size);
}

static void assign(struct crew *crew, struct slot *slot, bool is_hole)
{
    struct segment *segment = &slot->segment;
    bool stands_alone = segment_stands_alone(crew->plan, segment);
    segment->complete = false;
    writer_clear_capture(&segment->capture);
    if (stands_alone && is_hole)
        segment_pass_hole(segment, crew->plan);
    /* Where guess after guess is wrong, helpers only get in the way, so they try now and then. */
    slot->is_tried = stands_alone && !is_hole &&
                     (crew->wrong_guesses < PATIENCE || ++crew->hopeless_segments % PATIENCE == 0);
    /* Only segments of about the same size can be compared by time. */
    uint64_t len = segment->end.offset - segment->start.offset;
    slot->is_routed = slot->is_tried && crew->maps && crew->segment_size >= HUGE_PAGE_SIZE &&
                      len > crew->segment_size / 16 * 15;
    segment->route = slot->is_routed ? router_choose(&crew->router) : ROUTE_READ;
}

/* Returns false at the end of the file. */
static bool lay_out_segment(struct crew *crew, struct slot *slot)
{
    uint64_t multiple = round_down(crew->next_multiple, crew->segment_size) + crew->segment_size;
    uint64_t hole_end = last_multiple_in_hole(crew);
    uint64_t size = minus_or_zero((uint64_t)crew->file.status.st_size, crew->file.origin);
    uint64_t end = min_u64(max_u64(multiple, hole_end), size);
    if (end < crew->next_multiple + MIN_SEGMENT_SIZE)
        return false;
    crew->next_multiple = end;

    struct segment *segment = &slot->segment;
    segment->start = crew->last_cut;
    segment->limit = limit_near(crew->plan, end);
    segment->end = crew->last_cut = cut_before(crew, segment->limit);
    assign(crew, slot, hole_end >= end);
    return true;
}

/* Returns false if the search of the file is over. */
static bool take_in_order(struct crew *crew, const struct slot *slot)
{
    const struct segment *segment = &slot->segment;
    if (segment->capture.overflowed)
        crew->segment_size = max_size(crew->segment_size / 2, MIN_SEGMENT_SIZE);
    if (slot->is_routed && segment->complete)
        router_learn(&crew->router, segment->route, slot->nanoseconds);
    if (!searcher_run(crew->main, segment->start.offset))
        return false;
    bool holds = segment_guess_holds(segment, &crew->main->scan);
    if (slot->is_tried)
        crew->wrong_guesses = holds ? 0 : crew->wrong_guesses + 1;
    if (!holds)
        return searcher_run(crew->main, segment->end.offset);
    segment_adopt(segment, crew->main);
    writer_flush_if_interactive(crew->to.out);
    return true;
}

static void run_crew(struct crew *crew, size_t threads, size_t slots)
{
    struct pool *pool = pool_open(threads, slots, search_slot, crew);
    do {
        while (!pool_is_full(pool) && lay_out_segment(crew, &crew->slots[pool_free_slot(pool)]))
            pool_submit(pool);
    } while (!pool_is_empty(pool) && take_in_order(crew, &crew->slots[pool_retire(pool)]));
    pool_close(pool);
}

void crew_search(struct searcher *searcher)
{
    const struct plan *plan = searcher->scan.plan;
    size_t threads = plan->settings.threads;
    struct crew crew = {
        .main = searcher,
        .plan = plan,
        .file = *searcher->scan.window.input,
        .to = searcher->scan.sink->to,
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
        writer_open_capture(&crew.slots[i].segment.capture,
                            SEGMENT_CAPTURE_BUDGET / max_size(slots, 4));
    run_crew(&crew, threads, slots);
    for (size_t i = 0; i < slots; i++)
        writer_free(&crew.slots[i].segment.capture);
    for (size_t i = 0; i < threads; i++)
        searcher_close(crew.helpers[i]);
}
