#include "run/stream.h"

#include "base/system.h"
#include "run/segment.h"

/* Searched before any thread starts, and between looks at where the time goes. */
#define STRETCH (2 * SCALED_MIB)

struct stream {
    struct batch_visitor base;
    struct helpers *helpers;
    struct searcher *main;
    struct destination to;
    bool is_stored;
    struct guesses guesses;
};

static bool prepare(struct batch_visitor *visitor, void *notes)
{
    struct stream *stream = (struct stream *)visitor;
    struct segment *segment = notes;
    if (!segment->findings.notes)
        segment_init(segment, stream->helpers->plan, visitor->notes_memory);
    searcher_brief(stream->main, &segment->findings);
    return guess_is_worth_trying(&stream->guesses);
}

static void visit(const struct batch_visitor *visitor, void *notes, struct bytes text,
                  size_t thread)
{
    const struct stream *stream = (const struct stream *)visitor;
    struct searcher *helper = helpers_borrow(stream->helpers, thread);
    segment_search_batch(notes, stream->helpers->plan, helper, text, stream->is_stored, stream->to);
    helpers_give_back(stream->helpers, thread, helper);
}

static void release(void *notes)
{
    segment_free(notes);
}

/* Returns false if the search of the input is over. */
static bool take_batch(struct stream *stream, struct read_ahead *ahead)
{
    struct batch_info batch = read_ahead_current_batch(ahead);
    struct segment *segment = batch.notes;
    if (segment && segment->is_complete) {
        segment->findings.origin = batch.start;
        if (!searcher_run(stream->main, batch.start + segment->findings.from))
            return false;
    }
    /* To see a little further, it may have gone on to read the next batch. */
    if (segment && read_ahead_current_batch(ahead).start == batch.start)
        guess_note(&stream->guesses, segment_adopt(segment, stream->main));
    return searcher_run(stream->main, max_u64(batch.end, searcher_offset(stream->main)) + 1);
}

/* Handing text to another core slows the decompressor that writes it by about a tenth. And threads
 * only get in the way of the program that writes to a pipe, unless that waits for the search. */
static bool threads_pay(const struct input *input, uint64_t reading, uint64_t searching)
{
    if (input->chain.stage && stage_codec(input->chain.stage)->has_shown_pieces)
        return true;
    /* The miniature is there to test batches, so it must not depend on a clock. */
    if (SCALED_KIB < KIBIBYTE)
        return true;
    return searching > (input->is_converted ? reading / 6 : reading);
}

/* Returns false if the input ends first. */
static bool search_until_threads_pay(struct searcher *main, const struct input *input)
{
    for (;;) {
        uint64_t began = monotonic_nanoseconds();
        uint64_t reading = searcher_nanoseconds_reading(main);
        if (!searcher_run(main, searcher_offset(main) + STRETCH))
            return false;
        reading = searcher_nanoseconds_reading(main) - reading;
        if (threads_pay(input, reading, monotonic_nanoseconds() - began - reading))
            return true;
    }
}

void stream_search(struct helpers *helpers, struct searcher *main, struct input *input)
{
    const struct plan *plan = helpers->plan;
    if (!input->chain.read_ahead &&
        (!chain_may_read_ahead(&input->chain) || !search_until_threads_pay(main, input)))
        return;
    struct read_ahead *ahead = chain_read_ahead(&input->chain);
    if (!ahead || !plan->method->can_adopt)
        return;
    size_t capture_size =
        goal_prints(&plan->settings->goal) ? read_ahead_batch_len(ahead) * 5 / 4 : 1;
    struct stream stream = {{sizeof(struct segment), capture_size, prepare, visit, release},
                            helpers,
                            main,
                            searcher_sink(main)->to,
                            input->is_stored,
                            {0}};
    read_ahead_set_visitor(ahead, &stream.base);
    while (take_batch(&stream, ahead))
        continue;
    read_ahead_stop(ahead);
}
