/* Has an input that cannot be read twice searched on several threads: a pipe, or what comes out of
 * a decompressor or a decoder. Each batch of it is a segment, apart from its edges. */
#include "parallel/segment.h"
#include "search/grep_quirks.h"

/* Searched before any thread starts, and between looks at where the time goes. */
#define STRETCH (2 * SCALED_MIB)

struct stream {
    struct batch_visitor base;
    struct workers *workers;
    struct searcher *main;
    struct destination to;
    bool is_stored;
    struct backoff backoff;
};

static bool prepare(struct batch_visitor *visitor, void *state)
{
    struct stream *stream = (struct stream *)visitor;
    struct segment *segment = state;
    if (!segment->result.state)
        segment_init(segment, stream->workers->plan, visitor->state_memory);
    segment_prepare(segment, stream->main);
    return backoff_allows(&stream->backoff);
}

/* These two give a start of a line, before `limit` and near an end of the batch, at which the plan
 * allows a cut, or 0. It is slow to ask the plan, so the steps grow. */

static size_t first_cut(const struct plan *plan, struct bytes batch, size_t limit)
{
    struct view view = {batch.data, 0, batch.len};
    for (size_t at = 0; at < limit; at *= 2) {
        at += plan->text.simd->find(view_slice(view, at, limit), plan->text.terminators) + 1;
        if (at <= limit && plan_allows_cut(plan, view, at))
            return at;
    }
    return 0;
}

static size_t last_cut(const struct plan *plan, struct bytes batch, size_t limit)
{
    struct view view = {batch.data, 0, batch.len};
    for (size_t back = 0; back < limit; back *= 2) {
        size_t at =
            plan->text.simd->find_last(view_slice(view, 0, limit - back), plan->text.terminators);
        if (!at || plan_allows_cut(plan, view, at))
            return at;
        back = limit - at + 1;
    }
    return 0;
}

/* The batch is cut at its first and last line ends. Its last bytes are left to the main searcher if
 * they may share a block with a NUL in the next batch. */
static bool cut_batch(struct segment *segment, const struct plan *plan, struct bytes batch,
                      bool is_stored)
{
    size_t limit = (size_t)minus_or_zero(
        batch.len, plan->look_ahead + (plan->text.looks_for_nul && is_stored ? BINARY_BLOCK : 0));
    struct cut start = {0, false};
    struct cut end = {limit, false};
    if (!plan->method->splitting->cuts_anywhere) {
        size_t last = plan->stays_in_lines ? last_cut(plan, batch, limit) : 0;
        size_t first = last ? first_cut(plan, batch, last) : 0;
        start = first ? (struct cut){first, false} : (struct cut){plan->look_behind, true};
        end = first ? (struct cut){last, false} : (struct cut){limit, true};
    }
    return segment_set(segment, plan, start, end, batch.len) &&
           start.offset < resume_offset(plan, end);
}

static void visit(const struct batch_visitor *visitor, void *state, struct bytes text,
                  size_t thread)
{
    const struct stream *stream = (const struct stream *)visitor;
    if (!cut_batch(state, stream->workers->plan, text, stream->is_stored))
        return;
    struct searcher *worker = workers_borrow(stream->workers, thread);
    segment_search(state, worker, &(struct input){.started = true},
                   &(struct view){text.data, 0, text.len}, stream->to);
    workers_give_back(stream->workers, thread, worker);
}

static void release(void *state)
{
    segment_free(state);
}

/* Returns false if the search of the input is over. */
static bool take_batch(struct stream *stream, struct read_ahead *ahead)
{
    struct batch_info batch = read_ahead_current_batch(ahead);
    struct segment *segment = batch.state;
    if (segment && segment->is_complete) {
        segment->result.origin = batch.start;
        if (!searcher_run(stream->main, batch.start + segment->result.from))
            return false;
    }
    /* To see a little further, it may have gone on to read the next batch. */
    if (segment && read_ahead_current_batch(ahead).start == batch.start)
        backoff_record(&stream->backoff, segment_merge(segment, stream->main));
    return searcher_run(stream->main, max_u64(batch.end, stream->main->position) + 1);
}

/* Handing text to another core slows the decompressor that writes it by about a tenth. And threads
 * only get in the way of the program that writes to a pipe, unless that waits for the search. */
static bool threads_pay(const struct input *input, struct timing timing)
{
    if (input->chain.stage && stage_codec(input->chain.stage)->has_shown_pieces)
        return true;
    /* The tests' miniature build is there to test batches, so it must not depend on a clock. */
    if (SCALED_KIB < KIBIBYTE)
        return true;
    return timing.searching > timing.reading / (input->is_converted ? 6 : 1);
}

/* Returns false if the input ends first. */
static bool search_until_threads_pay(struct searcher *main, const struct input *input)
{
    /* The sample for hints must see every byte, so threads wait until `on_read` is done. */
    for (struct timing timing; search_timed(main, main->position + STRETCH, &timing);)
        if (!main->start.on_read && threads_pay(input, timing))
            return true;
    return false;
}

void stream_search(struct workers *workers, struct searcher *main)
{
    const struct plan *plan = workers->plan;
    struct input *input = main->start.input;
    if (!input->chain.read_ahead &&
        (!chain_may_read_ahead(&input->chain) || !search_until_threads_pay(main, input)))
        return;
    struct read_ahead *ahead = chain_read_ahead(&input->chain);
    if (!ahead || !plan->method->splitting)
        return;
    size_t capture_size =
        goal_prints(&plan->settings->goal) ? read_ahead_batch_len(ahead) * 5 / 4 : 1;
    struct stream stream = {{sizeof(struct segment), capture_size, prepare, visit, release},
                            workers,
                            main,
                            main->sink->to,
                            input->is_stored,
                            {0}};
    read_ahead_set_visitor(ahead, &stream.base);
    while (take_batch(&stream, ahead))
        continue;
    read_ahead_stop(ahead);
}
