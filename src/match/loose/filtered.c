/* `auto` for loose patterns: runs the filters of parts.h, each for the patterns that the plan gives
 * it. */
#include "match/loose/parts.h"

enum {
    FEW_PARTS = 8,         /* up to this many exact parts, one pass with vectors finds them all */
    MAX_RAW_PATTERNS = 256 /* the parts of more are too common to spare much of the text */
};

struct filtered {
    struct loose_matcher base;
    /* Each of these may be NULL. */
    const struct keyed_parts *keyed;
    const struct vector_parts *vector;
    const struct lane_parts *lanes;
    const struct seed_parts *seeds;
    const struct deletion_parts *deletions;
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
    if (self->deletions)
        deletion_parts_search(self->deletions, search);
    for (size_t i = 0; self->kinds && i < matcher->patterns.count; i++)
        if (self->kinds[i] == BY_NAIVE)
            naive_search_for(search, i);
}

/* The exact parts once more, as strings. NULL if a pattern has a byte that is no character. */
static const struct matcher *compile_raw_parts(struct arena *arena,
                                               const struct loose_patterns *patterns,
                                               const struct match_options *options)
{
    struct patterns *parts = arena_allocate(arena, 1, sizeof *parts);
    size_t each = patterns->tolerance.errors + 1;
    arena_own_set(arena, &parts->set);
    for (size_t i = 0; i < patterns->count * each; i++) {
        const struct loose_pattern *pattern = &patterns->items[i / each];
        struct stretch part = {part_start(pattern, i % each, each),
                               part_start(pattern, i % each + 1, each)};
        struct bytes text = letters_spell(arena, patterns, pattern, part);
        if (!text.len)
            return NULL;
        string_set_add(&parts->set, text);
    }
    string_set_seal(&parts->set);
    struct match_options exactly = {options->algorithm, options->simd, options->ignore_case,
                                    .charset = CHARSET_UTF8};
    return matcher_compile(arena, parts, &exactly, &(struct failure){0});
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
    self->deletions = deletion_parts_make(arena, &plan);
    self->kinds = memchr(plan.kinds, BY_NAIVE, patterns->count) ? plan.kinds : NULL;
    if (patterns->letters && patterns->count <= MAX_RAW_PATTERNS && !patterns->accents &&
        !self->lanes && !self->seeds && !self->deletions && !self->kinds)
        self->base.raw_parts = compile_raw_parts(arena, patterns, options);
    return &self->base.base;
}
