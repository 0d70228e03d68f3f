#include "search/searcher.h"

#include <stdlib.h>

#include "search/grep_quirks.h"

/* A chunk must stay in the cache, since it is read more than once, for example to count lines. */
#define MAX_CHUNK_LEN (96 * SCALED_KIB)

struct searcher *searcher_open(const struct plan *plan, size_t read_size, size_t hold_limit)
{
    const struct settings *settings = plan->settings;
    struct searcher *searcher = allocate(1, sizeof *searcher);
    searcher->plan = plan;
    searcher->text.options = plan->text;
    struct window_options options = {
        .read_size = read_size,
        .hold_before_reread = SHORT_HOLD_LIMIT,
        .hold_before_spill = hold_limit,
        .terminators = goal_is_by_lines(&settings->goal) ? &plan->text.terminators : NULL,
        .block_len = plan->text.looks_for_nul ? BINARY_BLOCK : 0,
    };
    window_init(&searcher->text.window, &options);
    searcher->sink = sink_open(&searcher->arena, settings->form, &settings->style);
    searcher->sink->labels = plan->labels;
    searcher->method = arena_allocate(&searcher->arena, 1, plan->method->size);
    *searcher->method = (struct method){plan, settings->goal, &searcher->text, searcher->sink,
                                        .failure = &searcher->failure};
    plan->method->open(searcher->method, &searcher->arena);
    return searcher;
}

void searcher_close(struct searcher *searcher)
{
    if (!searcher)
        return;
    window_free(&searcher->text.window);
    arena_free(&searcher->arena);
    free(searcher);
}

/* How far an unfinished line can be searched without more input: -i needs whole characters, and -w
 * and --ignore-accents need to see the character after a match. */
static uint64_t ready_within_line(const struct searcher *searcher, uint64_t ready, uint64_t visible)
{
    const struct match_rules *rules = &searcher->plan->rules;
    if (!searcher->plan->look_ahead || rules->bounds == BOUNDS_LINE)
        return ready;
    struct bytes tail = view_slice(searcher->text.window.view, ready, visible);
    if (rules->bounds == BOUNDS_WORD && rules->wide_from)
        return ready;
    tail.len -= utf8_unfinished_len(tail);
    if ((rules->bounds == BOUNDS_WORD || rules->accents) && tail.len)
        tail.len -= max_size(utf8_last(tail).len, 1);
    return ready + tail.len;
}

/* How far the search may go if the stream pauses at `visible`, where its reader may be waiting. */
static uint64_t ready_at_pause(const struct searcher *searcher, uint64_t ready, uint64_t visible)
{
    const struct plan *plan = searcher->plan;
    const struct text *text = &searcher->text;
    uint64_t unseen = max_u64(ready, searcher->visible);
    /* A line that has ended needs nothing from beyond. */
    bool by_lines = goal_is_by_lines(&plan->settings->goal);
    if (by_lines)
        ready = text_last_line_end(text, unseen, visible, ready);
    bool shows_surroundings = plan->look_ahead > UTF8_MAX_LEN;
    if (plan->method->pause || (!by_lines && !shows_surroundings))
        return ready_within_line(searcher, ready, visible);
    /* Excerpts of a line that has ended can go out too. A match could begin at its terminator. */
    if (!by_lines && plan->margin_is_within_line)
        return text_last_line_end(text, unseen, visible, ready + 1) - 1;
    return ready;
}

/* A stored input is searched in whole blocks, so that a NUL anywhere in one is seen in time. */
static void update_ready(struct searcher *searcher)
{
    const struct text *text = &searcher->text;
    const struct plan *plan = searcher->plan;
    uint64_t visible = text->window.view.end;
    if (text->window.at_end) {
        searcher->ready = visible;
        return;
    }
    if (plan->text.looks_for_nul && text->window.input->is_stored)
        visible = max_u64(round_down(visible, BINARY_BLOCK), searcher->visible);
    uint64_t ready = max_u64(searcher->ready, minus_or_zero(visible, plan->look_ahead));
    searcher->ready = ready_at_pause(searcher, ready, visible);
    searcher->visible = visible;
}

static size_t read_once(struct searcher *searcher, uint64_t keep_from)
{
    struct window *window = &searcher->text.window;
    uint64_t from = window->view.end;
    uint64_t need_from = minus_or_zero(searcher->position, searcher->plan->look_behind);
    size_t got = window_fill(window, keep_from, need_from);
    struct search_start *start = &searcher->start;
    if (start->on_read && !start->on_read(start->context, (struct view){view_at(window->view, from),
                                                                        from, from + got}))
        start->on_read = NULL;
    return got;
}

/* With a small buffer, take what a pipe has ready, so that a NUL is seen as with a large one. */
static bool should_read_on(const struct searcher *searcher, size_t got)
{
    const struct window *window = &searcher->text.window;
    return searcher->plan->text.looks_for_nul && !window->input->is_stored &&
           got >= window->options.read_size &&
           window->view.end - searcher->position < BINARY_BLOCK &&
           input_has_bytes_ready(window->input, 0);
}

/* The progress is redrawn for as long as a pipe has nothing. */
static void show_progress(const struct searcher *searcher)
{
    const struct input *input = searcher->text.window.input;
    do
        progress_update(searcher->progress, input_bytes_taken(input));
    while (!input->is_converted && !input->file.options.never_wait &&
           !input_has_bytes_ready(input, 100));
}

static void fill_buffer(struct searcher *searcher, uint64_t keep_from)
{
    /* The read may wait, and what has been found should not wait with it. */
    struct writer *out = searcher->sink->to.out;
    if (!searcher->text.window.input->is_stored || out->interactive)
        writer_flush(out);
    if (searcher->progress)
        show_progress(searcher);
    while (should_read_on(searcher, read_once(searcher, keep_from)))
        continue;
    update_ready(searcher);
}

static void restart_method(struct searcher *searcher)
{
    if (searcher->plan->method->restart)
        searcher->plan->method->restart(searcher->method, searcher->position);
}

static bool has_nul_anywhere(struct input *input)
{
    uint8_t *block = allocate(BINARY_BLOCK, 1);
    bool has_nul = false;
    for (uint64_t at = 0; !has_nul && at < input_size(input); at += BINARY_BLOCK) {
        size_t len = min_size(input_size(input) - at, BINARY_BLOCK);
        if (!input_read_at(input, block, len, at))
            break;
        has_nul = memchr(block, '\0', len);
    }
    free(block);
    return has_nul;
}

/* Whether a file of several blocks is binary from its start. Under -m, a NUL counts only if the
 * search gets that far. */
static bool is_binary_beforehand(const struct searcher *searcher, struct input *input)
{
    const struct settings *settings = searcher->plan->settings;
    if (!searcher->plan->text.looks_for_nul || !input->rereadable ||
        input_size(input) <= BINARY_BLOCK)
        return false;
    return descriptor_has_hole(&input->file) ||
           (searcher->sink->form->shows_no_binary && settings->binary_files == BINARY_SKIP &&
            settings->goal.max_count == NEVER && has_nul_anywhere(input));
}

void searcher_begin(struct searcher *searcher, const struct search_start *start)
{
    const struct plan *plan = searcher->plan;
    struct input *input = start->input;
    searcher->start = *start;
    failure_clear(&searcher->failure);
    searcher->is_done = plan->settings->goal.max_count == 0;
    searcher->reached_end = false;
    searcher->position = searcher->ready = searcher->visible = start->offset;
    sink_begin(searcher->sink, &start->to);
    if (plan->watcher)
        plan->watcher->begin(plan->watcher, searcher->sink);
    text_begin(&searcher->text, input, start->offset);
    /* The first read settles what kind of input this is. */
    if (!input->started) {
        fill_buffer(searcher, 0);
        searcher->sink->to.mark_len = input->mark_len;
        if (is_binary_beforehand(searcher, input))
            searcher->text.binary_from = 0;
    }
    searcher->method->tally = (struct tally){0};
    searcher->method->follows_group = start->follows_group;
    searcher->method->stops_at_first = goal_stops_at_first(&plan->settings->goal);
    if (plan->method->begin)
        plan->method->begin(searcher->method);
    restart_method(searcher);
}

void searcher_show(struct searcher *searcher, struct view view)
{
    window_show(&searcher->text.window, view);
    update_ready(searcher);
}

void searcher_jump(struct searcher *searcher, uint64_t offset, uint64_t keep_from)
{
    text_jump(&searcher->text, offset, keep_from);
    searcher->position = searcher->ready = searcher->visible = offset;
    update_ready(searcher);
    restart_method(searcher);
}

void searcher_flush(struct searcher *searcher, bool at_end)
{
    if (searcher->plan->method->finish && !searcher->plan->method->finish(searcher->method, at_end))
        searcher->is_done = true;
}

void searcher_look_for_nul(struct searcher *searcher, uint64_t to)
{
    uint64_t seen = to + min_size(searcher->plan->look_ahead, UTF8_MAX_LEN);
    text_look_for_nul(&searcher->text, searcher->position,
                      min_u64(round_up(seen, BINARY_BLOCK), searcher->text.window.view.end));
}

/* -I: as in grep, a binary file has no matches, whatever has been printed from its first part. */
static void give_up_on_binary(struct searcher *searcher)
{
    searcher_flush(searcher, false);
    searcher->method->tally.totals = (struct totals){
        .is_given_up = true,
        .nul_offset = minus_or_zero(searcher->text.first_nul, text_mark_len(&searcher->text))};
    searcher->is_done = true;
}

static void feed_method(struct searcher *searcher, uint64_t to)
{
    const struct plan *plan = searcher->plan;
    uint64_t from = searcher->position;
    if (plan->watcher)
        to = plan->watcher->feed(plan->watcher, searcher->text.window.view, from, to,
                                 &searcher->failure);
    bool wants_more = plan->method->advance(searcher->method, from, to);
    /* A fault after the last wanted result is ignored, or the output would depend on the chunk
     * size. */
    if (!wants_more)
        failure_clear(&searcher->failure);
    searcher->is_done = !wants_more || failed(&searcher->failure);
    searcher->position = to;
}

static void search_chunk(struct searcher *searcher, uint64_t until)
{
    struct text *text = &searcher->text;
    const struct settings *settings = searcher->plan->settings;
    uint64_t to =
        min_u64(until, searcher->position + min_size(settings->input.read_size, MAX_CHUNK_LEN));
    searcher_look_for_nul(searcher, to);
    uint64_t numbered_to = text->numbered_to;
    if (searcher->position < text->binary_from)
        feed_method(searcher, min_u64(to, text->binary_from));
    else if (settings->binary_files != BINARY_SKIP)
        feed_method(searcher, to);
    else
        give_up_on_binary(searcher);
    text->counts_ahead = text->options.numbers_lines && text->numbered_to == numbered_to;
    /* Count lines while the bytes are in the cache, but not past an occurrence that is still to
     * come. In the last read of a file, lines are counted only if a number is needed. */
    if (!input_is_exhausted(text->window.input))
        text_line_number(text, minus_or_zero(searcher->position, searcher->plan->look_behind));
}

static bool must_stop(const struct searcher *searcher)
{
    return searcher->reached_end || searcher->is_done || searcher->text.window.lost ||
           searcher->sink->to.out->is_incomplete;
}

bool searcher_run(struct searcher *searcher, uint64_t until)
{
    const struct method_type *type = searcher->plan->method;
    while (!must_stop(searcher)) {
        if (searcher->position >= until)
            return true;
        if (searcher->position < searcher->ready) {
            search_chunk(searcher, min_u64(until, searcher->ready));
        } else if (searcher->text.window.at_end) {
            searcher_flush(searcher, true);
            searcher->reached_end = true;
        } else if (type->pause && !type->pause(searcher->method)) {
            searcher->is_done = true;
        } else {
            fill_buffer(searcher, type->keep_from ? type->keep_from(searcher->method) : NEVER);
        }
    }
    return false;
}

/* Where a search ends early, how much more has been read is an accident of the buffer. */
static uint64_t searched_to(const struct searcher *searcher)
{
    const struct method *method = searcher->method;
    if (method_has_enough(method))
        return min_u64(method->tally.selected_end, window_read_to(&searcher->text.window));
    return method->tally.totals.is_given_up ? searcher->text.binary_from
                                            : window_read_to(&searcher->text.window);
}

void searcher_end(struct searcher *searcher, struct search_result *result)
{
    const struct window *window = &searcher->text.window;
    const struct failure *of_input = &window->input->failure;
    struct watcher *watcher = searcher->plan->watcher;
    if (watcher && !failed(&searcher->failure) && !failed(of_input))
        watcher->end(watcher, window->view);
    sink_flush(searcher->sink);
    searcher->method->tally.totals.bytes =
        minus_or_zero(searched_to(searcher), window->input->mark_len);
    /* Reading ahead may meet a fault that a search which has ended early has no need to know of. */
    bool read_failed =
        failed(of_input) && (searcher->reached_end || window->lost || !window->view.end);
    *result = (struct search_result){
        searcher->method->tally, searcher->text.withheld, searcher->text.binary_from != NEVER,
        read_failed ? *of_input : searcher->failure, window_read_to(&searcher->text.window)};
}
