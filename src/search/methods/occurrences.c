/* Searching for results that need no whole line: -o, --offsets, --count-matches, -l and -q. */
#include "search/grep_quirks.h"
#include "search/print/match_sender.h"
#include "search/splitting.h"

struct occurrences {
    struct method base;
    struct ordered_cursor *matches;
    struct match_sender *sender;
    bool by_lines;
    bool prints;
    bool is_done;
    bool in_selected_line;
    bool line_is_withheld;
    uint64_t followed_to; /* the selected line has no terminator before this offset */
    struct range line;    /* for columns: the start of a line, and how far it is known to go on */
};

/* Looks for the end of the selected line, but only if something depends on it. */
static inline void follow_line(struct occurrences *self, uint64_t to)
{
    struct method *base = &self->base;
    bool matters = base->goal.max_count != NEVER || self->line_is_withheld;
    if (!matters || !self->in_selected_line || to <= self->followed_to)
        return;
    uint64_t end = text_first_line_end(base->text, self->followed_to, to);
    self->followed_to = to;
    if (end == NEVER)
        return;
    self->in_selected_line = false;
    self->line_is_withheld = false;
    base->tally.selected_end = end;
    self->is_done |= method_has_enough(base);
}

/* Returns false if the occurrence comes after the last line that -m allows. */
static inline bool select_its_line(struct occurrences *self, const struct match *match)
{
    follow_line(self, match->start);
    if (self->is_done)
        return false;
    self->base.tally.totals.selected += !self->in_selected_line;
    self->in_selected_line = self->by_lines;
    self->followed_to = match->start;
    if (!self->by_lines)
        self->base.tally.selected_end = match->end;
    return true;
}

/* The offset at which an occurrence is known. Under -x some matchers know it only at the
 * terminator, so that counts for all, or where a binary part hides it would depend on the
 * algorithm. */
static uint64_t deciding_end(const struct occurrences *self, const struct match *match)
{
    if (self->matches->rules.bounds != BOUNDS_LINE)
        return match->end;
    return match->end + 1 + (*view_at(self->base.text->window.view, match->end) == '\r');
}

/* Offsets must not go back. */
static uint64_t line_start_at(struct occurrences *self, uint64_t offset)
{
    self->line.from = text_last_line_end(self->base.text, self->line.to, offset, self->line.from);
    self->line.to = max_u64(self->line.to, offset);
    return self->line.from;
}

static void send_occurrence(struct occurrences *self, const struct match *match)
{
    struct method *base = &self->base;
    struct occurrence found = {.position.offset = match->start};
    if (base->goal.report != REPORT_PATTERN_COUNTS) {
        self->is_done = text_withholds_binary(base->text, deciding_end(self, match));
        if (self->is_done || self->line_is_withheld)
            return;
        found.position.line_number = text_line_number(base->text, match->start);
        if (base->goal.finds_columns)
            found.column = text_column(base->text, line_start_at(self, match->start), match->start);
    }
    if (!match_send(self->sender, base->text->window.view, match, &found))
        self->line_is_withheld = grep_withholds_rest_of_line(&base->goal);
}

static uint64_t on_match(void *context, struct match *match)
{
    struct occurrences *self = context;
    struct method *base = &self->base;
    if (!select_its_line(self, match))
        return NEVER;
    base->tally.totals.matches += match->start < match->end;
    if (self->prints)
        send_occurrence(self, match);
    self->is_done |= base->stops_at_first || (!self->by_lines && method_has_enough(base));
    return self->is_done ? NEVER : 0;
}

static void begin(struct method *method)
{
    struct occurrences *self = (struct occurrences *)method;
    self->is_done = false;
    match_sender_restart(self->sender);
}

static void restart(struct method *method, uint64_t offset)
{
    struct occurrences *self = (struct occurrences *)method;
    ordered_restart(self->matches, offset, text_mark_len(method->text));
    self->in_selected_line = false;
    self->line_is_withheld = false;
    self->line = (struct range){offset, offset};
}

static bool advance(struct method *method, uint64_t from, uint64_t to)
{
    struct occurrences *self = (struct occurrences *)method;
    ordered_feed(self->matches, method->text->window.view, to);
    if (self->by_lines && !queue_is_empty(&self->matches->queue))
        ordered_settle(self->matches, text_last_line_end(method->text, from, to, 0));
    follow_line(self, to);
    if (method->goal.finds_columns)
        line_start_at(self, minus_or_zero(to, ordered_reach(&self->matches->rules)));
    return !self->is_done;
}

static bool finish(struct method *method, bool at_end)
{
    struct occurrences *self = (struct occurrences *)method;
    if (at_end)
        ordered_finish(self->matches, method->text->window.view);
    ordered_settle(self->matches, NEVER);
    return !self->is_done;
}

/* Part of a line can be jumped over if it has no occurrence and its end does not matter. */
static bool can_cut_lines(const struct goal *goal, const struct match_rules *rules)
{
    return rules->bounds == BOUNDS_NONE && !rules->look_around && !goal->finds_columns &&
           !(goal_is_by_lines(goal) && goal->max_count != NEVER);
}

static bool can_merge(const struct method *method, const struct segment_result *result)
{
    return method_goes_on_after(method, result) && !(result->cuts_a_line && method->text->withheld);
}

static enum order order_for(const struct method *method)
{
    const struct goal *goal = &method->goal;
    enum order order = order_of_matches(method);
    /* The forms of a pattern that overlap count once, which takes their order. */
    bool counts = goal->report == REPORT_MATCH_COUNT ||
                  (goal->report == REPORT_PATTERN_COUNTS && !method->plan->encoded);
    if ((order == ORDER_BY_START && counts && goal->max_count == NEVER) ||
        goal_stops_at_first(goal) || goal->report == REPORT_NOTHING)
        return ORDER_ANY;
    return order;
}

static void open_method(struct method *method, struct arena *arena)
{
    struct occurrences *self = (struct occurrences *)method;
    self->matches = ordered_open(arena, &method->plan->rules, order_for(method), on_match, self);
    self->sender = match_sender_open(arena, method);
    self->by_lines = goal_is_by_lines(&method->goal);
    self->prints = goal_prints(&method->goal);
}

static const struct splitting splitting = {
    .can_merge = can_merge,
    .can_cut_lines = can_cut_lines,
};

const struct method_type method_occurrences = {
    .size = sizeof(struct occurrences),
    .open = open_method,
    .begin = begin,
    .restart = restart,
    .advance = advance,
    .finish = finish,
    .splitting = &splitting,
};
