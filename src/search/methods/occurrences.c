/* Searching for results that need no whole line: -o, --offsets, --count-matches, -l and -q. */
#include "search/excerpt.h"
#include "search/finder.h"

struct occurrences {
    struct strategy base;
    struct scan *scan;
    struct finder *finder;
    bool in_selected_line;
    bool line_is_withheld; /* grep prints no more matches from a line once it has withheld one */
    uint64_t followed_to;  /* the selected line has no terminator before this offset */
};

/* Looks for the end of the selected line, but only if something depends on it. */
static inline void follow_line(struct occurrences *self, uint64_t to)
{
    struct scan *scan = self->scan;
    bool matters = scan->plan->settings.max_count != NEVER || self->line_is_withheld;
    if (!matters || !self->in_selected_line || to <= self->followed_to)
        return;
    uint64_t end = scan_first_line_end(scan, self->followed_to, to);
    self->followed_to = to;
    if (end == NEVER)
        return;
    self->in_selected_line = false;
    self->line_is_withheld = false;
    scan->selected_end = end;
    scan->done |= scan_has_enough(scan);
}

/* Returns false if the occurrence comes after the last line that -m allows. */
static inline bool select_its_line(struct occurrences *self, const struct match *match)
{
    struct scan *scan = self->scan;
    follow_line(self, match->start);
    if (scan->done)
        return false;
    scan->tally.selected += !self->in_selected_line;
    self->in_selected_line = scan->plan->by_lines;
    self->followed_to = match->start;
    if (!scan->plan->by_lines)
        scan->selected_end = match->end;
    return true;
}

/* Matchers of whole lines report at the terminator, so all must go by that to agree. */
static uint64_t deciding_end(const struct scan *scan, const struct match *match)
{
    if (!scan->plan->settings.whole_lines)
        return match->end;
    return match->end + 1 + (*view_at(scan->window.view, match->end) == '\r');
}

static void print_occurrence(struct occurrences *self, const struct match *match)
{
    struct scan *scan = self->scan;
    const struct settings *settings = &scan->plan->settings;
    if (scan_stops_at_binary(scan, deciding_end(scan, match)) || match->start == match->end)
        return;
    struct view view = scan->window.view;
    uint64_t line_number = scan_line_number(scan, match->start);
    if (settings->report == REPORT_OFFSETS) {
        sink_occurrence(scan->sink,
                        &(struct occurrence){.position = {line_number, match->start},
                                             .text = view_slice(view, match->start, match->end)});
    } else if (!self->line_is_withheld &&
               !excerpt_print(scan, view, match, ROLE_SELECTED, line_number)) {
        self->line_is_withheld = scan->plan->by_lines && !settings->around;
    }
}

static uint64_t on_match(void *context, struct match *match)
{
    struct occurrences *self = context;
    struct scan *scan = self->scan;
    if (!select_its_line(self, match))
        return NEVER;
    scan->tally.matches += match->start < match->end;
    if (scan->plan->prints)
        print_occurrence(self, match);
    scan->done |= scan->stops_at_first || (!scan->plan->by_lines && scan_has_enough(scan));
    return scan->done ? NEVER : 0;
}

static void start(struct strategy *strategy, uint64_t offset)
{
    struct occurrences *self = (struct occurrences *)strategy;
    finder_restart(self->finder, offset, self->scan->window.input->mark_len);
    self->in_selected_line = false;
    self->line_is_withheld = false;
}

static void advance(struct strategy *strategy, uint64_t from, uint64_t to)
{
    struct occurrences *self = (struct occurrences *)strategy;
    struct scan *scan = self->scan;
    finder_feed(self->finder, scan->window.view, to);
    if (scan->plan->by_lines && !queue_is_empty(&self->finder->queue))
        finder_settle(self->finder, scan_last_line_end(scan, from, to, 0));
    follow_line(self, to);
}

static void finish(struct strategy *strategy)
{
    finder_settle(((struct occurrences *)strategy)->finder, NEVER);
}

static enum find find_mode(const struct plan *plan)
{
    if (plan->stops_at_first || plan->settings.report == REPORT_NOTHING)
        return FIND_ANY;
    bool all = plan->settings.overlapping || plan->settings.report == REPORT_OFFSETS;
    return all ? FIND_ALL : FIND_DISJOINT;
}

struct strategy *occurrences_open(struct arena *arena, struct scan *scan)
{
    struct occurrences *self = arena_allocate(arena, 1, sizeof *self);
    self->base = (struct strategy){.start = start, .advance = advance, .finish = finish};
    self->scan = scan;
    self->finder = finder_open(arena, scan->plan, find_mode(scan->plan), on_match, self);
    return &self->base;
}
