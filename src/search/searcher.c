#include "search/searcher.h"

#include <stdlib.h>

#include "base/system.h"
#include "search/budget.h"
#include "search/grep_quirks.h"
#include "search/searcher_state.h"

/* A step is gone over more than once, to count lines for one, so it has to stay in the cache. */
#define MAX_STEP (96 * SCALED_KIB)
/* Where the search waits for memory, that is the first-level cache. */
#define MAX_SURVEYED_STEP (24 * SCALED_KIB)

static struct window_options window_options_for(const struct plan *plan, enum searcher_role role)
{
    const struct settings *settings = plan->settings;
    struct window_options options = {
        .read_size = settings->input.read_size,
        .hold_before_reread = SHORT_HOLD_LIMIT,
        .hold_before_spill = LONG_HOLD_LIMIT,
        .terminators = goal_is_by_lines(&settings->goal) ? &plan->text.terminators : NULL,
        .block_len = plan->looks_for_nul ? BINARY_BLOCK : 0,
    };
    if (role == SEARCHER_HELPER) {
        options.read_size = min_size(options.read_size, DEFAULT_READ_SIZE);
        options.hold_before_spill = SHORT_HOLD_LIMIT;
    }
    return options;
}

struct searcher *searcher_open(const struct plan *plan, enum searcher_role role)
{
    const struct settings *settings = plan->settings;
    struct searcher *searcher = allocate(1, sizeof *searcher);
    searcher->plan = plan;
    searcher->text.options = plan->text;
    struct window_options options = window_options_for(plan, role);
    window_init(&searcher->text.window, &options);
    searcher->sink = sink_open(&searcher->arena, settings->form, &settings->style);
    struct method_setup setup = {
        settings->goal,  &plan->rules,     settings->patterns, plan->strands,
        plan->loose,     plan->conditions, plan->replacements, plan,
        &searcher->text, searcher->sink,   &searcher->failure};
    searcher->method = plan->method->open(&searcher->arena, &setup);
    return searcher;
}

void searcher_close(struct searcher *searcher)
{
    if (!searcher)
        return;
    window_free(&searcher->text.window);
    arena_free(&searcher->arena);
    buffer_free(&searcher->sample.text);
    free(searcher);
}

struct sink *searcher_sink(struct searcher *searcher)
{
    return searcher->sink;
}

void searcher_report_to(struct searcher *searcher, struct progress *progress)
{
    searcher->progress = progress;
}

void searcher_report_progress(const struct searcher *searcher, bool before_read)
{
    const struct input *input = searcher->text.window.input;
    do
        progress_update(searcher->progress, input_bytes_taken(input));
    while (before_read && !input->is_converted && !input->file.options.never_wait &&
           !input_has_bytes_ready(input, 100));
}

void searcher_place_at(struct searcher *searcher, uint64_t offset)
{
    searcher->text.numbered_to = offset;
    searcher->position = offset;
    searcher->ready = offset;
    searcher->visible = offset;
    searcher->nul_free_to = offset;
}

/* -i needs whole characters. -w needs one more, and so do the marks of a letter. */
static uint64_t ready_within_line(const struct searcher *searcher, uint64_t ready, uint64_t visible)
{
    const struct match_rules *rules = &searcher->plan->rules;
    if (!searcher->plan->look_ahead || rules->bounds == BOUNDS_LINE)
        return ready;
    struct bytes tail = view_slice(searcher->text.window.view, ready, visible);
    tail.len -= utf8_unfinished_len(tail);
    if ((rules->bounds == BOUNDS_WORD || rules->accents) && tail.len)
        tail.len -= max_size(utf8_last(tail).len, 1);
    return ready + tail.len;
}

/* How far steps may go if the stream pauses at `visible`, where its reader may be waiting. */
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
    /* Nor does an excerpt of it, unless the match takes in the terminator. */
    if (!by_lines && plan->margin_is_within_line)
        return text_last_line_end(text, unseen, visible, ready + 1) - 1;
    return ready;
}

void searcher_update_ready(struct searcher *searcher)
{
    const struct text *text = &searcher->text;
    const struct plan *plan = searcher->plan;
    uint64_t visible = text->window.view.end;
    if (text->window.at_end) {
        searcher->ready = visible;
        return;
    }
    if (plan->looks_for_nul && text->window.input->is_stored)
        visible = max_u64(round_down(visible, BINARY_BLOCK), searcher->visible);
    uint64_t ready = max_u64(searcher->ready, minus_or_zero(visible, plan->look_ahead));
    searcher->ready = ready_at_pause(searcher, ready, visible);
    searcher->visible = visible;
}

static size_t read_once(struct searcher *searcher, uint64_t keep_from)
{
    struct window *window = &searcher->text.window;
    uint64_t old_end = window->view.end;
    uint64_t need_from = minus_or_zero(searcher->position, searcher->plan->look_behind);
    size_t got = window_fill(window, keep_from, need_from);
    if (!window->input->rereadable &&
        (searcher->plan->settings->hints || window->input->notes.mark.form))
        searcher_offer_to_sample(searcher, old_end, got);
    return got;
}

/* With a small buffer, take what a pipe has ready, so that a NUL is seen as with a large one. */
static bool should_read_on(const struct searcher *searcher, size_t got)
{
    const struct window *window = &searcher->text.window;
    return searcher->plan->looks_for_nul && !window->input->is_stored &&
           got >= window->options.read_size &&
           window->view.end - searcher->position < BINARY_BLOCK &&
           input_has_bytes_ready(window->input, 0);
}

static void fill(struct searcher *searcher, uint64_t keep_from)
{
    /* The read may wait, and what has been found should not wait with it. */
    struct writer *out = searcher->sink->to.out;
    bool may_wait = !searcher->text.window.input->is_stored;
    if (may_wait || out->interactive)
        writer_flush(out);
    if (searcher->progress)
        searcher_report_progress(searcher, true);
    bool is_timed = !searcher->text.window.input->rereadable;
    uint64_t began = is_timed ? monotonic_nanoseconds() : 0;
    while (should_read_on(searcher, read_once(searcher, keep_from)))
        continue;
    searcher->nanoseconds_reading += is_timed ? monotonic_nanoseconds() - began : 0;
    searcher_update_ready(searcher);
}

void searcher_restart_method(struct searcher *searcher)
{
    if (searcher->plan->method->restart)
        searcher->plan->method->restart(searcher->method, searcher->position);
}

static void begin_method(struct searcher *searcher, const struct pass *pass)
{
    struct method *method = searcher->method;
    const struct findings *findings = pass->findings;
    method->tally = (struct tally){0};
    method->stops_at_first =
        (findings && findings->cuts_a_line) || goal_stops_at_first(&method->goal);
    struct method_start start = {pass->offset, pass->follows_group,
                                 findings ? findings->notes : NULL};
    if (searcher->plan->method->begin)
        searcher->plan->method->begin(method, &start);
    searcher_restart_method(searcher);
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
    if (!searcher->plan->looks_for_nul || !input->rereadable || input_size(input) <= BINARY_BLOCK)
        return false;
    return descriptor_has_hole(&input->file) ||
           (searcher->sink->form->shows_no_binary && settings->binary_files == BINARY_SKIP &&
            settings->goal.max_count == NEVER && has_nul_anywhere(input));
}

void searcher_begin(struct searcher *searcher, const struct pass *pass)
{
    const struct plan *plan = searcher->plan;
    struct text *text = &searcher->text;
    struct input *input = pass->input;
    failure_clear(&searcher->failure);
    searcher->is_segment = pass->findings;
    searcher->is_done = plan->settings->goal.max_count == 0;
    searcher->reached_end = false;
    searcher->sample.taken = searcher->sample.gap_len = searcher->sample.text.len = 0;
    searcher->first_nul = 0;
    text->binary_from = NEVER;
    text->withheld = false;
    text->line_number = 1;
    sink_begin(searcher->sink, &pass->to);
    if (plan->watcher)
        plan->watcher->begin(plan->watcher, searcher->sink);
    text_attach(text, input, pass->offset);
    searcher_place_at(searcher, pass->offset);
    /* The first read settles what kind of input this is. */
    if (!input->started) {
        fill(searcher, 0);
        searcher->sink->to.mark_len = input->mark_len;
        if (is_binary_beforehand(searcher, input))
            text->binary_from = 0;
    }
    begin_method(searcher, pass);
}

void searcher_settle(struct searcher *searcher, bool at_end)
{
    if (searcher->plan->method->finish && !searcher->plan->method->finish(searcher->method, at_end))
        searcher->is_done = true;
}

uint64_t searcher_end_of_block(const struct searcher *searcher, uint64_t to)
{
    uint64_t seen = to + min_size(searcher->plan->look_ahead, UTF8_MAX_LEN);
    return min_u64(round_up(seen, BINARY_BLOCK), searcher->text.window.view.end);
}

void searcher_look_for_nul(struct searcher *searcher, uint64_t end)
{
    struct text *text = &searcher->text;
    if (!searcher->plan->looks_for_nul || text->binary_from != NEVER ||
        end <= searcher->nul_free_to)
        return;
    struct bytes bytes = view_slice(text->window.view, searcher->nul_free_to, end);
    const uint8_t *nul = memchr(bytes.data, '\0', bytes.len);
    if (nul) {
        searcher->first_nul = searcher->nul_free_to + (size_t)(nul - bytes.data);
        text->binary_from =
            max_u64(round_down(searcher->first_nul, BINARY_BLOCK), searcher->position);
    }
    searcher->nul_free_to = end;
}

/* -I: as in grep, a binary file has no matches, whatever has been printed from its first part. */
static void give_up_on_binary(struct searcher *searcher)
{
    searcher_settle(searcher, false);
    searcher->method->tally.totals = (struct totals){
        .is_given_up = true,
        .nul_offset = minus_or_zero(searcher->first_nul, text_mark_len(&searcher->text))};
    searcher->is_done = true;
}

static void advance(struct searcher *searcher, uint64_t to)
{
    const struct plan *plan = searcher->plan;
    uint64_t from = searcher->position;
    if (plan->watcher)
        to = plan->watcher->feed(plan->watcher, searcher->text.window.view, from, to,
                                 &searcher->failure);
    bool wants_more = plan->method->advance(searcher->method, from, to);
    /* A fault that comes after the last result wanted would be seen or not depending on the step.
     */
    if (!wants_more)
        failure_clear(&searcher->failure);
    searcher->is_done = !wants_more || failed(&searcher->failure);
    searcher->position = to;
}

/* One pass over the last step both counts its lines and looks for a NUL. */
static void survey(struct searcher *searcher, uint64_t to)
{
    struct text *text = &searcher->text;
    bool numbers = text->options.numbers_lines;
    searcher_look_for_nul(searcher, numbers ? text->numbered_to : 0);
    uint64_t from = numbers ? text->numbered_to : searcher->nul_free_to;
    if (from >= to)
        return;
    struct line_survey found = text->options.simd->survey_lines(
        view_slice(text->window.view, from, to), text->options.terminators.first);
    text->line_number += numbers ? found.lines : 0;
    text->numbered_to = to;
    if (found.has_nul)
        searcher_look_for_nul(searcher, to);
    searcher->nul_free_to = max_u64(searcher->nul_free_to, to);
}

static void step(struct searcher *searcher, uint64_t until)
{
    struct text *text = &searcher->text;
    const struct plan *plan = searcher->plan;
    bool surveys = searcher->is_segment && plan->looks_for_nul;
    uint64_t to =
        min_u64(until, searcher->position + min_size(plan->settings->input.read_size,
                                                     surveys ? MAX_SURVEYED_STEP : MAX_STEP));
    /* In a segment the matcher is the first to touch each byte, so that it does its work while it
     * waits for memory. */
    if (!searcher->is_segment)
        searcher_look_for_nul(searcher, searcher_end_of_block(searcher, to));
    if (searcher->position < text->binary_from) {
        to = min_u64(to, text->binary_from);
    } else if (plan->settings->binary_files == BINARY_SKIP) {
        give_up_on_binary(searcher);
        return;
    }
    advance(searcher, to);
    /* Count while the bytes are in the cache, but not past an occurrence that is still to come. In
     * the last read of a file, lines are counted only if a number is needed. */
    uint64_t settled = minus_or_zero(searcher->position, plan->look_behind);
    if (surveys)
        survey(searcher, settled);
    else if (!input_is_exhausted(text->window.input))
        text_line_number(text, settled);
}

static bool must_stop(const struct searcher *searcher)
{
    return searcher->reached_end || searcher->is_done || searcher->text.window.lost ||
           searcher->sink->to.out->overflowed;
}

bool searcher_run(struct searcher *searcher, uint64_t until)
{
    const struct method_type *type = searcher->plan->method;
    while (!must_stop(searcher)) {
        if (searcher->position >= until)
            return true;
        if (searcher->position < searcher->ready) {
            step(searcher, min_u64(until, searcher->ready));
        } else if (searcher->text.window.at_end) {
            searcher_settle(searcher, true);
            searcher->reached_end = true;
        } else if (type->pause && !type->pause(searcher->method)) {
            searcher->is_done = true;
        } else {
            fill(searcher, type->keep_from ? type->keep_from(searcher->method) : NEVER);
        }
    }
    return false;
}

uint64_t searcher_offset(const struct searcher *searcher)
{
    return searcher->position;
}

uint64_t searcher_line_number(struct searcher *searcher)
{
    return text_line_number(&searcher->text, searcher->position);
}

uint64_t searcher_nanoseconds_reading(const struct searcher *searcher)
{
    return searcher->nanoseconds_reading;
}

/* Where a search ends early, how much more has been read is an accident of the buffer. */
static uint64_t searched_to(const struct searcher *searcher)
{
    const struct method *method = searcher->method;
    if (method_has_enough(method))
        return min_u64(method->tally.selected_end, searcher_read_to(searcher));
    return method->tally.totals.is_given_up ? searcher->text.binary_from
                                            : searcher_read_to(searcher);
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
        read_failed ? *of_input : searcher->failure, searcher_read_to(searcher)};
}
