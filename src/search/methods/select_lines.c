/* Selecting lines, as grep does by default. Chunks are searched whole, and the ends of a line are
 * looked for only around an occurrence. */
#include "search/line_finder.h"
#include "search/print/context.h"
#include "search/splitting.h"

struct select_lines {
    struct method base;
    struct line_finder finder;
    struct context *context;
    bool prints; /* selected lines go to `context`, to be printed or have their matches counted */
    bool met_binary;
    uint64_t chunk_start;
    uint64_t chunk_end;
    uint64_t line_start; /* of the first line that has not ended yet */
    bool line_has_match;
    bool keeps_matches;
    struct line_matches kept; /* the matches of the current line, if it ends in this chunk */
};

static void select_line(struct select_lines *self, uint64_t start, uint64_t end)
{
    struct method *base = &self->base;
    if (self->prints && !base->stops_at_first) {
        self->met_binary = text_withholds_binary(base->text, end);
        if (!self->met_binary)
            context_print_selected(self->context, start, end);
    }
    /* The line counts only after printing, or the context before the last line that -m allows would
     * seem to come after it. */
    base->tally.totals.selected++;
    base->tally.has_group = true;
    base->tally.selected_end = end;
}

static void handle_line(struct select_lines *self, uint64_t start, uint64_t end, bool matches)
{
    if (matches != self->base.goal.invert)
        select_line(self, start, end);
    else if (self->base.goal.passes_through && !method_has_enough(&self->base))
        context_print_other(self->context, start, end);
}

static bool is_selecting(const struct select_lines *self)
{
    return !self->met_binary && !method_has_enough(&self->base);
}

static bool wants_more(const struct select_lines *self)
{
    return is_selecting(self) || (!self->met_binary && context_owes_lines(self->context));
}

/* Whether these lines come out just as they are, so that all can be copied at once. What has to be
 * read again may have changed, so it must be searched anew, in case it has a match to replace. */
static bool are_plain(const struct select_lines *self, uint64_t start, uint64_t end)
{
    const struct method *base = &self->base;
    return base->sink->takes_plain_lines && !base->goal.has_context &&
           base->goal.max_count == NEVER && end <= base->text->binary_from &&
           start >= base->text->window.view.start && text_is_valid(base->text, start, end);
}

/* The lines up to `end` have no occurrence. */
static void pass_lines(struct select_lines *self, uint64_t end)
{
    struct method *base = &self->base;
    uint64_t start = self->line_start;
    self->line_start = end;
    if (!(base->goal.invert || base->goal.passes_through) || start == end)
        return;
    if (are_plain(self, start, end)) {
        text_send(base->text, base->sink, start, end);
        base->tally.totals.selected += base->goal.invert;
        return;
    }
    while (start < end && is_selecting(self)) {
        uint64_t line_end = text_first_line_end(base->text, max_u64(start, self->chunk_start), end);
        handle_line(self, start, line_end, false);
        start = line_end;
    }
}

/* The current line has an occurrence before `from`. Returns where the search goes on. */
static uint64_t end_matching_line(struct select_lines *self, uint64_t from)
{
    uint64_t end = text_first_line_end(self->base.text, from, self->chunk_end);
    self->line_has_match = end == NEVER;
    if (!self->line_has_match) {
        handle_line(self, self->line_start, end, true);
        self->line_start = end;
    }
    return is_selecting(self) ? min_u64(end, self->chunk_end) : NEVER;
}

/* The start of the line that `offset` is in. */
static uint64_t line_start_at(const struct select_lines *self, uint64_t offset)
{
    uint64_t from = max_u64(self->line_start, self->chunk_start);
    return text_last_line_end(self->base.text, from, offset, self->line_start);
}

static uint64_t on_match(void *context, struct match *match)
{
    struct select_lines *self = context;
    pass_lines(self, line_start_at(self, match->start));
    return end_matching_line(self, min_u64(match->end, self->chunk_end));
}

static void handle_kept_line(struct select_lines *self)
{
    if (!self->kept.count)
        return;
    handle_line(self, self->line_start, self->kept.line_end, true);
    self->line_start = self->kept.line_end;
    self->kept.count = 0;
}

/* As on_match, but the line waits for the rest of its matches, if they can be kept.
 * Like any handler it returns a floor, which is 0 while it wants them all. */
static uint64_t keep_match(void *context, struct match *match)
{
    struct select_lines *self = context;
    struct line_matches *kept = &self->kept;
    const struct text *text = self->base.text;
    uint64_t end = min_u64(match->end, self->chunk_end);
    if (match->start >= kept->line_end)
        handle_kept_line(self);
    if (!is_selecting(self))
        return NEVER;
    if (!kept->count) {
        pass_lines(self, line_start_at(self, match->start));
        kept->line_end = text_first_line_end(text, end, self->chunk_end);
    }
    if (kept->line_end == NEVER || self->line_start < text->window.view.start ||
        kept->count == MAX_LINE_MATCHES) {
        kept->count = 0;
        return end_matching_line(self, end);
    }
    kept->matches[kept->count++] = *match;
    if (self->base.goal.repeats_lines || self->base.sink->wants_matches[ROLE_SELECTED])
        return 0;
    /* A column needs only the first. */
    handle_kept_line(self);
    return self->line_start;
}

/* A match waits to see if a longer one starts as early, but none can once its line has ended. */
static void settle_ended_lines(struct select_lines *self)
{
    ordered_settle(self->finder.matches, line_start_at(self, self->chunk_end));
    handle_kept_line(self);
}

static void begin(struct method *method)
{
    struct select_lines *self = (struct select_lines *)method;
    context_begin(self->context);
    self->met_binary = false;
}

static void restart(struct method *method, uint64_t offset)
{
    struct select_lines *self = (struct select_lines *)method;
    line_finder_restart(self->finder, offset, text_mark_len(method->text));
    self->line_start = offset;
    self->chunk_end = offset;
    self->line_has_match = false;
}

static bool advance(struct method *method, uint64_t from, uint64_t to)
{
    struct select_lines *self = (struct select_lines *)method;
    self->chunk_start = from;
    self->chunk_end = to;
    if (self->line_has_match)
        line_finder_skip_to(self->finder, end_matching_line(self, from));
    if (is_selecting(self))
        line_finder_feed(self->finder, method->text->window.view, to);
    if (self->keeps_matches)
        settle_ended_lines(self);
    if (!is_selecting(self))
        self->line_has_match = false;
    if (!self->line_has_match)
        pass_lines(self, line_start_at(self, to));

    /* Under -v, the next line may belong to the same group, so wait for one that does not. */
    if (!self->met_binary && self->line_start > method->tally.selected_end)
        context_print_owed(self->context, self->line_start);
    return wants_more(self);
}

static bool finish(struct method *method, bool at_end)
{
    struct select_lines *self = (struct select_lines *)method;
    (void)at_end;
    context_print_owed(self->context, self->line_start);
    return wants_more(self);
}

static uint64_t keep_from(struct method *method)
{
    struct select_lines *self = (struct select_lines *)method;
    bool may_print = self->prints && (self->chunk_end < method->text->binary_from ||
                                      context_owes_lines(self->context));
    if (!may_print)
        return NEVER;
    return text_reach_back(method->text, context_keep_from(self->context, self->line_start),
                           method->plan->rules.history);
}

static bool can_merge(const struct method *method, const struct segment_result *result)
{
    return method_goes_on_after(method, result) &&
           context_can_merge(((const struct select_lines *)method)->context, result);
}

static bool synchronize(struct method *method, void *state)
{
    (void)state;
    return context_synchronize(((struct select_lines *)method)->context);
}

static bool save_state(const struct method *method, void *state)
{
    return context_save_state(((const struct select_lines *)method)->context, state);
}

static void merge(struct method *method, const struct segment_result *result, struct origin *origin)
{
    context_merge(((struct select_lines *)method)->context, result, origin);
}

/* If the matches of every selected line are wanted, one search is enough to find both. */
static bool can_keep_matches(const struct method *method)
{
    const struct goal *goal = &method->goal;
    return goal->report == REPORT_LINES && method->sink->style->shows_matches_in_lines &&
           !goal->invert && !goal->overlapping && !method->plan->conditions.count &&
           !method->plan->settings->patterns->has_empty;
}

static void open_method(struct method *method, struct arena *arena)
{
    struct select_lines *self = (struct select_lines *)method;
    self->keeps_matches = can_keep_matches(method);
    self->finder = self->keeps_matches
                       ? line_finder_open(arena, method, ORDER_DISJOINT, keep_match, self)
                       : line_finder_open(arena, method, ORDER_ANY, on_match, self);
    self->context = context_open(arena, method, &self->kept);
    self->prints = goal_prints(&method->goal) ||
                   (method->goal.report == REPORT_MATCH_COUNT && !method->goal.invert);
}

static const struct splitting splitting = {
    .can_merge = can_merge,
    .synchronize = synchronize,
    .warm_up_len = 64 * SCALED_KIB,
    .save_state = save_state,
    .merge = merge,
    .state_size = sizeof(struct context_progress),
};

const struct method_type method_select_lines = {
    .size = sizeof(struct select_lines),
    .open = open_method,
    .begin = begin,
    .restart = restart,
    .advance = advance,
    .finish = finish,
    .keep_from = keep_from,
    .splitting = &splitting,
};
