/* -c with no limit. It never looks for the start of a line, and under -v it counts all lines in
 * bulk and takes the matching ones off. */
#include "search/line_finder.h"
#include "search/splitting.h"

struct count_lines {
    struct method base;
    struct line_finder finder;
    uint64_t chunk_end;
    uint64_t matching; /* lines that ended in this chunk */
    bool line_matches; /* the line that the last chunk ended in */
};

/* Returns where the search goes on. */
static inline uint64_t end_matching_line(struct count_lines *self, uint64_t from)
{
    uint64_t end = text_first_line_end(self->base.text, from, self->chunk_end);
    self->line_matches = end == NEVER;
    self->matching += end != NEVER;
    return min_u64(end, self->chunk_end);
}

static uint64_t on_match(void *context, struct match *match)
{
    struct count_lines *self = context;
    return end_matching_line(self, min_u64(match->end, self->chunk_end));
}

static void restart(struct method *method, uint64_t offset)
{
    struct count_lines *self = (struct count_lines *)method;
    line_finder_restart(self->finder, offset, text_mark_len(method->text));
    self->line_matches = false;
}

static uint64_t lines_ending_in(const struct text *text, uint64_t from, uint64_t to)
{
    return text->options.simd->count(view_slice(text->window.view, from, to),
                                     text->options.terminators);
}

static bool advance(struct method *method, uint64_t from, uint64_t to)
{
    struct count_lines *self = (struct count_lines *)method;
    self->chunk_end = to;
    self->matching = 0;
    if (self->line_matches)
        line_finder_skip_to(self->finder, end_matching_line(self, from));
    line_finder_feed(self->finder, method->text->window.view, to);
    method->tally.totals.selected += method->goal.invert
                                         ? lines_ending_in(method->text, from, to) - self->matching
                                         : self->matching;
    return true;
}

static void open_method(struct method *method, struct arena *arena)
{
    struct count_lines *self = (struct count_lines *)method;
    self->finder = line_finder_open(arena, method, ORDER_ANY, on_match, self);
}

static const struct splitting splitting = {
    .can_merge = method_goes_on_after,
};

const struct method_type method_count_lines = {
    .size = sizeof(struct count_lines),
    .open = open_method,
    .restart = restart,
    .advance = advance,
    .splitting = &splitting,
};
