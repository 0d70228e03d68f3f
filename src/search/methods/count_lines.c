/* -c with no limit. It never looks for the start of a line, and under -v it counts all lines in
 * bulk and takes the matching ones off. */
#include "search/finder.h"
#include "search/scan.h"

struct count_lines {
    struct strategy base;
    struct scan *scan;
    struct finder *finder;
    uint64_t step_end;
    uint64_t matching; /* lines that ended in this step */
    bool line_matches; /* the line that the last step ended in */
};

/* Returns where the search goes on. */
static inline uint64_t end_matching_line(struct count_lines *self, uint64_t from)
{
    uint64_t end = scan_first_line_end(self->scan, from, self->step_end);
    self->line_matches = end == NEVER;
    self->matching += end != NEVER;
    return min_u64(end, self->step_end);
}

static uint64_t on_match(void *context, struct match *match)
{
    return end_matching_line(context, match->end);
}

static void start(struct strategy *strategy, uint64_t offset)
{
    struct count_lines *self = (struct count_lines *)strategy;
    finder_restart(self->finder, offset, self->scan->window.input->mark_len);
    self->line_matches = false;
}

static void advance(struct strategy *strategy, uint64_t from, uint64_t to)
{
    struct count_lines *self = (struct count_lines *)strategy;
    struct scan *scan = self->scan;
    self->step_end = to;
    self->matching = 0;
    if (self->line_matches)
        cursor_raise_floor(self->finder->cursor, end_matching_line(self, from));
    finder_feed(self->finder, scan->window.view, to);
    if (scan->plan->settings.invert) {
        struct bytes text = view_slice(scan->window.view, from, to);
        scan->tally.selected +=
            scan->plan->simd->count(text, scan->plan->lines.terminators) - self->matching;
    } else {
        scan->tally.selected += self->matching;
    }
}

struct strategy *count_lines_open(struct arena *arena, struct scan *scan)
{
    struct count_lines *self = arena_allocate(arena, 1, sizeof *self);
    self->base = (struct strategy){.start = start, .advance = advance};
    self->scan = scan;
    self->finder = finder_open(arena, scan->plan, FIND_ANY, on_match, self);
    return &self->base;
}
