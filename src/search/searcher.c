#include "search/searcher.h"

#include <stdlib.h>

#include "base/system.h"
#include "search/budget.h"

/* A step is gone over more than once, to count lines for one, so it has to stay in the cache. */
#define MAX_STEP (96 * SCALED_KIB)

static struct strategy *(*const open_strategy[])(struct arena *, struct scan *) = {
    [METHOD_SELECT_LINES] = select_lines_open, [METHOD_COUNT_LINES] = count_lines_open,
    [METHOD_OCCURRENCES] = occurrences_open,   [METHOD_SUFFIX_PREFIX] = suffix_prefix_open,
    [METHOD_SEQUENCES] = sequences_open,
};

struct searcher *searcher_open(const struct plan *plan, enum searcher_role role)
{
    struct window_options options = {plan->read_size, SHORT_HOLD_LIMIT, LONG_HOLD_LIMIT,
                                     plan->by_lines ? &plan->lines.terminators : NULL};
    if (role == SEARCHER_HELPER) {
        options.read_size = min_size(options.read_size, DEFAULT_READ_SIZE);
        options.hold_before_spill = SHORT_HOLD_LIMIT;
    }
    struct searcher *searcher = allocate(1, sizeof *searcher);
    searcher->scan.plan = plan;
    searcher->scan.sink = sink_open(&searcher->arena, plan->settings.form, &plan->settings.style);
    window_init(&searcher->scan.window, &options);
    searcher->strategy = open_strategy[plan->method](&searcher->arena, &searcher->scan);
    return searcher;
}

void searcher_close(struct searcher *searcher)
{
    if (!searcher)
        return;
    window_free(&searcher->scan.window);
    arena_free(&searcher->arena);
    buffer_free(&searcher->sample);
    free(searcher);
}

static void place_at(struct searcher *searcher, struct input *input, uint64_t offset)
{
    window_attach(&searcher->scan.window, input, offset);
    searcher->scan.numbered_to = offset;
    searcher->position = offset;
    searcher->ready = offset;
    searcher->visible = offset;
    searcher->judged = offset;
}

/* A stored input is searched in whole blocks, so that a NUL anywhere in one is seen in time. */
static void update_ready(struct searcher *searcher)
{
    const struct scan *scan = &searcher->scan;
    const struct plan *plan = scan->plan;
    uint64_t visible = scan->window.view.end;
    if (scan->window.at_end) {
        searcher->ready = visible;
        return;
    }
    if (plan->judges_binary && scan->window.input->is_stored)
        visible = max_u64(round_down(visible, BINARY_BLOCK), searcher->visible);
    uint64_t ready = max_u64(searcher->ready, minus_or_zero(visible, plan->look_ahead));
    /* A line that has ended needs nothing from beyond, and its reader may be waiting for it. */
    if (plan->by_lines)
        ready = scan_last_line_end(scan, max_u64(ready, searcher->visible), visible, ready);
    searcher->ready = ready;
    searcher->visible = visible;
}

static size_t read_once(struct searcher *searcher, uint64_t keep_from)
{
    struct window *window = &searcher->scan.window;
    uint64_t old_end = window->view.end;
    uint64_t need_from = minus_or_zero(searcher->position, searcher->scan.plan->look_behind);
    size_t got = window_fill(window, keep_from, need_from);
    if (searcher->scan.plan->settings.hints && !window->input->rereadable &&
        old_end < HINT_SAMPLE_LEN)
        buffer_append(&searcher->sample, view_at(window->view, old_end),
                      min_size(got, HINT_SAMPLE_LEN - old_end));
    return got;
}

/* With a small buffer, take what a pipe has ready, so that it is judged as with a large one. */
static bool wants_more_to_judge(const struct searcher *searcher, size_t got)
{
    const struct scan *scan = &searcher->scan;
    return scan->plan->judges_binary && !scan->window.input->is_stored &&
           got >= scan->window.options.read_size &&
           scan->window.view.end - searcher->position < BINARY_BLOCK &&
           input_has_bytes_ready(scan->window.input);
}

static void fill(struct searcher *searcher, uint64_t keep_from)
{
    /* The read may wait, and what has been found should not wait with it. */
    struct writer *out = searcher->scan.sink->to.out;
    if (!searcher->scan.window.input->is_stored || out->interactive)
        writer_flush(out);
    while (wants_more_to_judge(searcher, read_once(searcher, keep_from)))
        continue;
    update_ready(searcher);
}

void searcher_begin(struct searcher *searcher, struct input *input, uint64_t offset,
                    const struct destination *to)
{
    struct scan *scan = &searcher->scan;
    const struct plan *plan = scan->plan;
    *scan = (struct scan){.plan = plan,
                          .window = scan->window,
                          .sink = scan->sink,
                          .stops_at_first = plan->stops_at_first,
                          .done = plan->settings.max_count == 0,
                          .progress.next.line_number = 1,
                          .binary_from = NEVER,
                          .line_number = 1};
    sink_begin(scan->sink, to);
    searcher->reached_end = false;
    searcher->sample.len = 0;
    place_at(searcher, input, offset);
    /* The first read settles what kind of input this is. */
    if (!input->started) {
        fill(searcher, 0);
        if (plan->judges_binary && (uint64_t)input->status.st_size > BINARY_BLOCK &&
            input_has_hole(input))
            scan->binary_from = 0;
    }
    searcher->strategy->start(searcher->strategy, offset);
}

void searcher_show(struct searcher *searcher, struct view view)
{
    window_show(&searcher->scan.window, view);
    update_ready(searcher);
}

void searcher_settle(struct searcher *searcher)
{
    if (searcher->strategy->finish)
        searcher->strategy->finish(searcher->strategy);
}

void searcher_jump(struct searcher *searcher, uint64_t offset, uint64_t lines)
{
    struct scan *scan = &searcher->scan;
    searcher_settle(searcher);
    scan->line_number = scan_line_number(scan, searcher->position) + lines;
    input_seek(scan->window.input, offset);
    place_at(searcher, scan->window.input, offset);
    searcher->strategy->start(searcher->strategy, offset);
}

/* Looks for a NUL up to the end of the block that a step to `to` may look into. */
static void judge(struct searcher *searcher, uint64_t to)
{
    struct scan *scan = &searcher->scan;
    uint64_t seen = to + min_size(scan->plan->look_ahead, UTF8_MAX_LEN);
    uint64_t end = min_u64(round_up(seen, BINARY_BLOCK), scan->window.view.end);
    if (!scan->plan->judges_binary || scan->binary_from != NEVER || end <= searcher->judged)
        return;
    struct bytes text = view_slice(scan->window.view, searcher->judged, end);
    const uint8_t *nul = memchr(text.data, '\0', text.len);
    if (nul) {
        uint64_t offset = searcher->judged + (size_t)(nul - text.data);
        scan->binary_from = max_u64(round_down(offset, BINARY_BLOCK), searcher->position);
    }
    searcher->judged = end;
}

/* -I: a binary file has no matches, whatever has been printed from its first part. */
static void give_up_on_binary(struct searcher *searcher)
{
    struct scan *scan = &searcher->scan;
    searcher_settle(searcher);
    scan->tally.selected = 0;
    scan->tally.matches = 0;
    scan->done = true;
}

/* A fault that comes after the last result wanted would be seen or not depending on the step. */
static void stop_at_bad_input(struct scan *scan)
{
    if (scan->done)
        scan->failure = (struct failure){0};
    scan->done = true;
}

static void step(struct searcher *searcher, uint64_t until)
{
    struct scan *scan = &searcher->scan;
    const struct plan *plan = scan->plan;
    uint64_t from = searcher->position;
    uint64_t to = min_u64(until, from + min_size(plan->read_size, MAX_STEP));
    if (!searcher->judges_afterwards)
        judge(searcher, to);
    if (from < scan->binary_from) {
        to = min_u64(to, scan->binary_from);
    } else if (plan->settings.binary_files == BINARY_SKIP) {
        give_up_on_binary(searcher);
        return;
    }
    struct tap *tap = plan->settings.tap;
    if (tap)
        to = tap->feed(tap, scan->window.view, from, to, &scan->failure);
    searcher->strategy->advance(searcher->strategy, from, to);
    if (failed(&scan->failure))
        stop_at_bad_input(scan);
    searcher->position = to;
    if (searcher->judges_afterwards)
        judge(searcher, to);
    /* Count while the bytes are in the cache, but not past an occurrence that is still to come. In
     * the last read of a file, lines are counted only if a number is needed. */
    if (!input_is_exhausted(scan->window.input))
        scan_line_number(scan, minus_or_zero(to, plan->look_behind));
}

static bool must_stop(const struct searcher *searcher)
{
    const struct scan *scan = &searcher->scan;
    return scan->done || scan->window.lost || scan->sink->to.out->overflowed ||
           (searcher->cancelled && atomic_load(searcher->cancelled));
}

bool searcher_run(struct searcher *searcher, uint64_t until)
{
    struct strategy *strategy = searcher->strategy;
    while (!searcher->reached_end && !must_stop(searcher)) {
        if (searcher->position >= until)
            return true;
        if (searcher->position < searcher->ready) {
            step(searcher, min_u64(until, searcher->ready));
        } else if (searcher->scan.window.at_end) {
            searcher_settle(searcher);
            searcher->reached_end = true;
        } else {
            fill(searcher, strategy->keep_from ? strategy->keep_from(strategy) : NEVER);
        }
    }
    return false;
}

struct bytes searcher_sample(struct searcher *searcher)
{
    const struct input *input = searcher->scan.window.input;
    if (input->rereadable) {
        uint8_t *room = buffer_reserve(&searcher->sample, HINT_SAMPLE_LEN);
        ssize_t got = read_at(input->fd, room, HINT_SAMPLE_LEN, input->origin);
        searcher->sample.len = got > 0 ? (size_t)got : 0;
    }
    return buffer_bytes(&searcher->sample);
}
