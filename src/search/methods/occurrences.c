/* Searching for results that need no whole line: -o, --offsets, --count-matches, -l and -q. */
#include "search/excerpt.h"
#include "search/grep_quirks.h"
#include "search/method.h"
#include "search/wide_excerpt.h"

struct occurrences {
    struct method base;
    struct ordered_cursor *matches;
    struct excerpter excerpter;
    struct wide_excerpter *wide_excerpter;
    size_t pattern_count; /* the number of the empty pattern, or of the first wide one */
    bool by_lines;
    bool prints;
    bool is_done;
    bool in_selected_line;
    bool line_is_withheld;
    uint64_t followed_to; /* the selected line has no terminator before this offset */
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

/* Matchers of whole lines report at the terminator, so all must go by that to agree. */
static uint64_t deciding_end(const struct occurrences *self, const struct match *match)
{
    if (self->matches->rules.bounds != BOUNDS_LINE)
        return match->end;
    return match->end + 1 + (*view_at(self->base.text->window.view, match->end) == '\r');
}

static void send_occurrence(struct occurrences *self, const struct match *match)
{
    struct method *base = &self->base;
    bool is_wide = base->goal.wide && match->pattern >= self->pattern_count;
    if (base->goal.report == REPORT_PATTERN_COUNTS) {
        uint32_t pattern = (uint32_t)(match->start < match->end
                                          ? match->pattern - (is_wide ? self->pattern_count : 0)
                                          : self->pattern_count);
        sink_occurrence(base->sink, &(struct occurrence){.pattern = pattern});
        return;
    }
    self->is_done = text_withholds_binary(base->text, deciding_end(self, match));
    if (self->is_done || match->start == match->end)
        return;
    struct view view = base->text->window.view;
    uint64_t line_number = text_line_number(base->text, match->start);
    if (is_wide) {
        wide_excerpt_send(self->wide_excerpter, view, match, line_number);
    } else if (base->goal.report == REPORT_OFFSETS) {
        struct occurrence found = {.position = {line_number, match->start},
                                   .text = view_slice(view, match->start, match->end)};
        sink_occurrence(base->sink, &found);
    } else if (!self->line_is_withheld &&
               !excerpt_send(&self->excerpter, view, match, ROLE_SELECTED, line_number)) {
        self->line_is_withheld = grep_withholds_rest_of_line(&base->goal);
    }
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

static void begin(struct method *method, const struct method_start *start)
{
    (void)start;
    ((struct occurrences *)method)->is_done = false;
}

static void restart(struct method *method, uint64_t offset)
{
    struct occurrences *self = (struct occurrences *)method;
    ordered_restart(self->matches, offset, text_mark_len(method->text));
    self->in_selected_line = false;
    self->line_is_withheld = false;
}

static bool advance(struct method *method, uint64_t from, uint64_t to)
{
    struct occurrences *self = (struct occurrences *)method;
    ordered_feed(self->matches, method->text->window.view, to);
    if (self->by_lines && !queue_is_empty(&self->matches->queue))
        ordered_settle(self->matches, text_last_line_end(method->text, from, to, 0));
    follow_line(self, to);
    return !self->is_done;
}

static bool finish(struct method *method, bool at_end)
{
    struct occurrences *self = (struct occurrences *)method;
    (void)at_end;
    ordered_settle(self->matches, NEVER);
    return !self->is_done;
}

/* Part of a line can be jumped over if it has no occurrence and its end does not matter. */
static bool can_cut_lines(const struct goal *goal, const struct match_rules *rules)
{
    return rules->bounds == BOUNDS_NONE && !(goal_is_by_lines(goal) && goal->max_count != NEVER);
}

static bool can_adopt(const struct method *method, const struct findings *findings)
{
    return method_goes_on_after(method, findings) &&
           !(findings->cuts_a_line && method->text->withheld);
}

static enum order order_for(const struct goal *goal)
{
    bool takes_all = goal->overlapping || goal->report == REPORT_OFFSETS ||
                     goal->report == REPORT_PATTERN_COUNTS;
    bool counts = goal->report == REPORT_MATCH_COUNT || goal->report == REPORT_PATTERN_COUNTS;
    if ((takes_all && counts && goal->max_count == NEVER) || goal_stops_at_first(goal) ||
        goal->report == REPORT_NOTHING)
        return ORDER_ANY;
    return takes_all ? ORDER_BY_START : ORDER_DISJOINT;
}

static struct method *open_method(struct arena *arena, const struct method_setup *setup)
{
    struct occurrences *self = arena_allocate(arena, 1, sizeof *self);
    self->base = method_base(setup);
    self->matches = ordered_open(arena, setup->rules, order_for(&setup->goal), on_match, self);
    self->excerpter = (struct excerpter){setup->text, setup->sink, setup->goal.around};
    self->wide_excerpter = wide_excerpter_open(arena, setup->sink, setup->goal.around);
    self->pattern_count = setup->patterns->set.count;
    self->by_lines = goal_is_by_lines(&setup->goal);
    self->prints = goal_prints(&setup->goal);
    return &self->base;
}

const struct method_type method_occurrences = {
    .open = open_method,
    .begin = begin,
    .restart = restart,
    .advance = advance,
    .finish = finish,
    .can_adopt = can_adopt,
    .can_cut_lines = can_cut_lines,
};
