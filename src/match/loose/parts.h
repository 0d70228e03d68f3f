/* The filters of `auto`. If a pattern with K errors is cut into P parts, one of them has no more
 * than K / P errors. So the pattern is compared only where such a part is found. With K + 1 parts,
 * one is exact. Fewer and longer parts cost more to look for, but are found less often. */
#ifndef KMPGREP_MATCH_LOOSE_PARTS_H
#define KMPGREP_MATCH_LOOSE_PARTS_H

#include "match/loose/loose.h"

enum filter_kind {
    BY_VECTORS,   /* exact parts, several in each pass of a vector filter */
    BY_KEYS,      /* exact parts, as a list like any other */
    BY_LANES,     /* parts with edits, in a pass of Myers' algorithm for each word of bits */
    BY_SEEDS,     /* parts of bases with errors, in a table of all that they may become */
    BY_DELETIONS, /* the start of a word, in a table of all that deletions make of it */
    BY_NAIVE,     /* no part would be rare enough */
};

/* As a number of parts: all of the pattern, in as many words as it takes. */
#define UNCUT 0

/* How each pattern is looked for. */
struct filter_plan {
    const struct loose_patterns *patterns;
    const struct simd *simd;
    uint8_t *kinds;        /* by pattern, of enum filter_kind */
    uint16_t *part_counts; /* by pattern, under BY_LANES, or UNCUT */
    size_t seed_len;
    bool has_bases; /* the patterns are mostly of A, C, G and T, and so presumably is the text */
};

/* Chooses by estimated cost, but leaves BY_KEYS to keyed_parts_make. */
struct filter_plan filter_plan_make(struct arena *arena, const struct loose_patterns *patterns,
                                    const struct simd *simd);

/* Where part `number` of `count` starts. Their lengths differ by one at most. */
static inline size_t part_start(const struct loose_pattern *pattern, size_t number, size_t count)
{
    return (size_t)((uint64_t)pattern->len * number / count);
}

/* A point in a pattern. */
struct part {
    uint32_t pattern; /* its index */
    uint32_t to_end;  /* the positions after the point */
};

/* For a part that seems to put that point at `offset`: proposes the ends that may follow. */
static inline void part_try(struct loose_search *search, struct part part, uint64_t offset)
{
    const struct loose_pattern *pattern = &search->patterns->items[part.pattern];
    size_t slack = loose_slack(search->patterns);
    uint64_t first = max_u64(minus_or_zero(offset + part.to_end, slack), search->from + 1);
    uint64_t last = min_u64(offset + part.to_end + slack, search->to);
    if (first > last || search->count > search->limit)
        return;
    /* Many parts of a long pattern are found at a true site, and one comparison is enough. */
    bool is_known_site =
        slack >= MANY_EDITS && is_proposed(search, part.pattern, first + (last - first) / 2);
    if (slack ? !is_known_site && !may_align_through(&search->aligner, pattern,
                                                     pattern->len - part.to_end, offset)
              : count_mismatches(&search->aligner.letters, pattern, last) == NO_ALIGNMENT)
        return;
    for (uint64_t end = first; end <= last; end++)
        propose(search, part.pattern, end);
}

/* The first offset at which a point can be that is so far from its pattern's end. */
static inline uint64_t first_part_offset(const struct loose_search *search, size_t to_end)
{
    return max_u64(search->text.start,
                   minus_or_zero(search->from + 1, to_end + loose_slack(search->patterns)));
}

/* Each `make` takes the patterns of its kind, and returns NULL if there are none. */

const struct vector_parts *vector_parts_make(struct arena *arena, const struct filter_plan *plan);
void vector_parts_search(const struct vector_parts *parts, struct loose_search *search);

/* Its cost hardly depends on the number of parts. It takes over those patterns of BY_VECTORS that
 * have enough positions with one meaning. */
const struct keyed_parts *keyed_parts_make(struct arena *arena, struct filter_plan *filters);
void keyed_parts_search(const struct keyed_parts *parts, struct loose_search *search);

const struct lane_parts *lane_parts_make(struct arena *arena, const struct filter_plan *plan);
void lane_parts_search(const struct lane_parts *parts, struct loose_search *search);

enum {
    MIN_SEED_LEN = 5,
    MAX_SEED_LEN = 11,
    MAX_SEED_EDITS = 6
};

const struct seed_parts *seed_parts_make(struct arena *arena, const struct filter_plan *plan);
void seed_parts_search(const struct seed_parts *parts, struct loose_search *search);

/* For each set of the patterns, the bases that it stands for, as a bit for each of their codes. */
const uint8_t *seed_codes_of_sets(struct arena *arena, const struct loose_patterns *patterns);

/* How many entries a pattern would have in a table of seeds of that length. */
double seed_entry_count(const struct loose_patterns *patterns, const uint8_t *codes,
                        const struct loose_pattern *pattern, size_t seed_len);

enum {
    MAX_DELETION_LEN = sizeof(uint64_t), /* of the start of a pattern that is filed */
    MAX_DELETIONS = 3
};

const struct deletion_parts *deletion_parts_make(struct arena *arena,
                                                 const struct filter_plan *plan);
void deletion_parts_search(const struct deletion_parts *parts, struct loose_search *search);

/* In how many ways `errors` of `len` letters can be deleted. */
size_t deletion_key_count(size_t len, size_t errors);

#endif
