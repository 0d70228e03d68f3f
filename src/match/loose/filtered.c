/* `auto` for loose patterns: runs the filters of parts.h, each for the patterns that the plan gives
 * it. */
#include "match/loose/parts.h"

/* Up to this many exact parts, one pass with vectors finds them all. */
enum {
    FEW_PARTS = 8
};

struct filtered {
    struct loose_matcher base;
    /* Each of these may be NULL. */
    const struct keyed_parts *keyed;
    const struct vector_parts *vector;
    const struct lane_parts *lanes;
    const struct seed_parts *seeds;
    const uint8_t *kinds; /* if any pattern is BY_NAIVE */
};

static void filtered_search(const struct loose_matcher *matcher, struct loose_search *search)
{
    const struct filtered *self = (const struct filtered *)matcher;
    if (self->keyed)
        keyed_parts_search(self->keyed, search);
    if (self->vector)
        vector_parts_search(self->vector, search);
    if (self->lanes)
        lane_parts_search(self->lanes, search);
    if (self->seeds)
        seed_parts_search(self->seeds, search);
    for (size_t i = 0; self->kinds && i < matcher->patterns.count; i++)
        if (self->kinds[i] == BY_NAIVE)
            naive_search_for(search, i);
}

const struct matcher *loose_filtered_compile(struct arena *arena,
                                             const struct loose_patterns *patterns,
                                             const struct match_options *options)
{
    struct filtered *self = loose_matcher_make(arena, sizeof *self, &loose_type, patterns);
    struct filter_plan plan = filter_plan_make(arena, &self->base.patterns, options->simd);
    self->base.search = filtered_search;
    if (patterns->count * (patterns->tolerance.errors + 1) > FEW_PARTS ||
        !options->simd->filter_nibbles)
        self->keyed = keyed_parts_make(arena, &plan);
    self->vector = vector_parts_make(arena, &plan);
    self->lanes = lane_parts_make(arena, &plan);
    self->seeds = seed_parts_make(arena, &plan);
    self->kinds = memchr(plan.kinds, BY_NAIVE, patterns->count) ? plan.kinds : NULL;
    return &self->base.base;
}
