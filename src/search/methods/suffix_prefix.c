/* --suffix-prefix: the state of the pattern's automaton at the end of each line. That state depends
 * on the line's last m bytes only, so no line is held. */
#include "match/tables.h"
#include "search/scan.h"

struct suffix_prefix {
    struct strategy base;
    struct scan *scan;
    struct bytes pattern;
    const uint32_t *pi;
    uint64_t line_start;
};

static struct bytes longest_suffix(const struct suffix_prefix *self, uint64_t line_end)
{
    const struct plan *plan = self->scan->plan;
    struct view view = self->scan->window.view;
    uint64_t end = line_end - 1;
    if (plan->lines.optional_cr && end > self->line_start && *view_at(view, end - 1) == '\r' &&
        !bytes_contain(self->pattern, '\r'))
        end--;
    size_t q = 0;
    for (uint64_t i = max_u64(self->line_start, minus_or_zero(end, self->pattern.len)); i < end;
         i++)
        q = state_after(self->pattern, self->pi, q, *view_at(view, i));
    return view_slice(view, end - q, end);
}

static void select_line(struct suffix_prefix *self, uint64_t end, struct bytes suffix)
{
    struct scan *scan = self->scan;
    scan->tally.selected++;
    scan->selected_end = end;
    if (scan->plan->prints && !scan_stops_at_binary(scan, end)) {
        struct position line = {scan_line_number(scan, end - 1), self->line_start};
        sink_occurrence(scan->sink, &(struct occurrence){.position = line, .text = suffix});
    }
    scan->done |= scan_has_enough(scan);
}

static void start(struct strategy *strategy, uint64_t offset)
{
    ((struct suffix_prefix *)strategy)->line_start = offset;
}

static void advance(struct strategy *strategy, uint64_t from, uint64_t to)
{
    struct suffix_prefix *self = (struct suffix_prefix *)strategy;
    while (!self->scan->done && (from = scan_first_line_end(self->scan, from, to)) != NEVER) {
        struct bytes suffix = longest_suffix(self, from);
        if (suffix.len)
            select_line(self, from, suffix);
        self->line_start = from;
    }
}

struct strategy *suffix_prefix_open(struct arena *arena, struct scan *scan)
{
    struct suffix_prefix *self = arena_allocate(arena, 1, sizeof *self);
    self->base = (struct strategy){.start = start, .advance = advance};
    self->scan = scan;
    self->pattern = scan->plan->patterns->set.items[0];
    self->pi = table_pi(arena, self->pattern);
    return &self->base;
}
