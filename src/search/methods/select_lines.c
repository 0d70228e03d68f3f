/* Selecting lines, as grep does by default. Chunks are searched whole, and the ends of a line are
 * looked for only around an occurrence. */
#include "search/context.h"
#include "search/finder.h"

struct select_lines {
    struct strategy base;
    struct scan *scan;
    struct finder *finder;
    struct line_printer *printer; /* NULL if no lines are printed */
    uint64_t step_start;
    uint64_t step_end;
    uint64_t line_start; /* of the first line that has not ended yet */
    bool line_matches;
};

/* Whether lines come out just as they are, so that many can be copied at once. */
static bool prints_verbatim(const struct scan *scan)
{
    const struct settings *settings = &scan->plan->settings;
    return scan->sink->takes_plain_lines && !settings->has_context && settings->max_count == NEVER;
}

static void select_line(struct select_lines *self, uint64_t start, uint64_t end)
{
    struct scan *scan = self->scan;
    scan->tally.selected++;
    if (self->printer && !scan->stops_at_first && !scan_stops_at_binary(scan, end))
        context_print_selected(scan, self->printer, start, end);
    scan->tally.has_group = true;
    scan->selected_end = end;
    scan->done |= scan_has_enough(scan) && !scan->progress.owed;
}

static bool is_selecting(const struct scan *scan)
{
    return !scan->done && !scan_has_enough(scan);
}

/* The lines up to `end` have no occurrence. */
static void pass_lines(struct select_lines *self, uint64_t end)
{
    struct scan *scan = self->scan;
    uint64_t start = self->line_start;
    self->line_start = end;
    if (!scan->plan->settings.invert || start == end)
        return;
    if (prints_verbatim(scan) && end <= scan->binary_from && scan_is_printable(scan, start, end)) {
        scan_print(scan, start, end);
        scan->tally.selected++;
        return;
    }
    while (start < end && is_selecting(scan)) {
        uint64_t line_end = scan_first_line_end(scan, max_u64(start, self->step_start), end);
        select_line(self, start, line_end);
        start = line_end;
    }
}

/* The current line has an occurrence before `from`. Returns where the search goes on. */
static uint64_t end_matching_line(struct select_lines *self, uint64_t from)
{
    struct scan *scan = self->scan;
    uint64_t end = scan_first_line_end(scan, from, self->step_end);
    self->line_matches = end == NEVER;
    if (!self->line_matches) {
        if (!scan->plan->settings.invert)
            select_line(self, self->line_start, end);
        self->line_start = end;
    }
    return is_selecting(scan) ? min_u64(end, self->step_end) : NEVER;
}

/* The start of the line that `offset` is in. */
static uint64_t line_start_at(const struct select_lines *self, uint64_t offset)
{
    uint64_t from = max_u64(self->line_start, self->step_start);
    return scan_last_line_end(self->scan, from, offset, self->line_start);
}

static uint64_t on_match(void *context, struct match *match)
{
    struct select_lines *self = context;
    pass_lines(self, line_start_at(self, match->start));
    return end_matching_line(self, match->end);
}

static void start(struct strategy *strategy, uint64_t offset)
{
    struct select_lines *self = (struct select_lines *)strategy;
    finder_restart(self->finder, offset, self->scan->window.input->mark_len);
    self->line_start = offset;
    self->step_end = offset;
    self->line_matches = false;
}

static void advance(struct strategy *strategy, uint64_t from, uint64_t to)
{
    struct select_lines *self = (struct select_lines *)strategy;
    struct scan *scan = self->scan;
    self->step_start = from;
    self->step_end = to;
    if (self->line_matches)
        cursor_raise_floor(self->finder->cursor, end_matching_line(self, from));
    if (is_selecting(scan))
        finder_feed(self->finder, scan->window.view, to);
    if (!is_selecting(scan))
        self->line_matches = false;
    if (!self->line_matches)
        pass_lines(self, line_start_at(self, to));

    /* Under -v, the next line may belong to the same group, so wait for one that does not. */
    if (scan->progress.owed && !scan->done && self->line_start > scan->selected_end)
        context_print_owed(scan, self->printer, self->line_start);
    scan->done |= scan_has_enough(scan) && !scan->progress.owed;
}

static void finish(struct strategy *strategy)
{
    struct select_lines *self = (struct select_lines *)strategy;
    context_print_owed(self->scan, self->printer, self->line_start);
}

static uint64_t keep_from(struct strategy *strategy)
{
    struct select_lines *self = (struct select_lines *)strategy;
    bool may_print =
        self->printer && (self->step_end < self->scan->binary_from || self->scan->progress.owed);
    return may_print ? context_keep_from(self->scan, self->line_start) : NEVER;
}

struct strategy *select_lines_open(struct arena *arena, struct scan *scan)
{
    struct select_lines *self = arena_allocate(arena, 1, sizeof *self);
    self->base = (struct strategy){start, advance, finish, keep_from};
    self->scan = scan;
    self->finder = finder_open(arena, scan->plan, FIND_ANY, on_match, self);
    self->printer = scan->plan->prints ? line_printer_open(arena, scan) : NULL;
    return &self->base;
}
