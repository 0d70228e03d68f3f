/* The least cost at which a pattern can end at each place around a site, if nothing else is asked
 * of the match. No candidate costs less. With many edits that spares most alignments, since one
 * site has candidates at about 2 K ends, and to find each takes K^2 steps.
 *
 * It is the diagonal method, as in alignment.c, but with a match free to start anywhere. Each
 * diagonal is known by the end that it leads to. */
#include "match/loose/alignment.h"

enum {
    /* The ends that are worked out at once span this many times K, which holds a site and the K
     * letters on both sides of it. */
    SPAN = 4,
    MAX_KEPT_COSTS = 256 * 1024,
};

struct site_costs {
    uint64_t round;
    size_t index;
    uint64_t end; /* that they were first asked for; they start K before it */
    uint16_t *costs;
};

struct end_costs {
    int32_t *rows; /* by diagonal: how many positions of the pattern are taken at the cost so far */
    struct site_costs *sites; /* the latest of each pattern, unless there are too many */
    size_t site_count;
};

struct end_costs *end_costs_open(struct arena *arena, const struct loose_patterns *patterns)
{
    size_t errors = patterns->tolerance.errors;
    size_t len = SPAN * errors + 1;
    struct end_costs *self = arena_allocate(arena, 1, sizeof *self);
    self->rows = arena_allocate(arena, len + 2 * errors + 2, sizeof *self->rows);
    self->site_count = min_size(patterns->count, MAX_KEPT_COSTS / len);
    self->sites = arena_allocate(arena, self->site_count, sizeof *self->sites);
    uint16_t *costs = arena_allocate(arena, self->site_count, len * sizeof *costs);
    for (size_t i = 0; i < self->site_count; i++)
        self->sites[i].costs = costs + i * len;
    return self;
}

/* Goes on from `row` while the letters match. Outside the text none does. */
static int32_t slide(const struct letters *letters, const struct loose_pattern *pattern,
                     uint64_t start, int32_t row)
{
    uint64_t text_len = letters->text.end - letters->text.start;
    for (; row < (int32_t)pattern->len; row++) {
        uint64_t at = start + (uint64_t)row; /* one before offset 0 wraps around */
        if (at - letters->text.start >= text_len ||
            !letters_match(letters, at, pattern->positions[row]))
            return row;
    }
    return (int32_t)pattern->len;
}

/* A diagonal depends on its two neighbours, so each further edit needs one fewer on both sides. */
static void work_out(int32_t *rows, const struct letters *letters, struct site_costs *site)
{
    const struct loose_pattern *pattern = &letters->patterns->items[site->index];
    size_t errors = letters->patterns->tolerance.errors;
    size_t len = SPAN * errors + 1;
    size_t margin = errors + 1;
    uint64_t start = site->end - errors - margin - pattern->len; /* of the first diagonal */
    for (size_t i = 0; i < len + 2 * margin; i++)
        rows[i] = -1;
    memset(site->costs, 0, len * sizeof *site->costs);
    for (size_t cost = 0; cost <= errors; cost++) {
        int32_t before = rows[cost];
        for (size_t i = cost + 1; i + cost + 1 < len + 2 * margin; i++) {
            int32_t row = (rows[i] > rows[i + 1] ? rows[i] : rows[i + 1]) + 1;
            row = row > before ? row : before;
            before = rows[i];
            rows[i] = slide(letters, pattern, start + i, row);
        }
        for (size_t i = 0; i < len; i++)
            site->costs[i] =
                (uint16_t)(site->costs[i] + (rows[margin + i] < (int32_t)pattern->len));
    }
}

const uint16_t *end_costs_around(struct end_costs *self, const struct letters *letters,
                                 uint64_t round, size_t index, uint64_t end)
{
    size_t errors = letters->patterns->tolerance.errors;
    struct site_costs *site = &self->sites[index % self->site_count];
    if (site->round != round || site->index != index || end - site->end > (SPAN - 2) * errors) {
        *site = (struct site_costs){round, index, end, site->costs};
        work_out(self->rows, letters, site);
    }
    return site->costs + errors + (end - site->end);
}
