/* The filters of `auto`. With K mismatches, one of any K + 1 separate parts of a pattern has none,
 * so a pattern is compared only where such a part is found. */
#ifndef KMPGREP_MATCH_LOOSE_PARTS_H
#define KMPGREP_MATCH_LOOSE_PARTS_H

#include "match/loose/loose.h"

struct part {
    uint32_t pattern; /* its index */
    uint32_t to_end;  /* from where the part is found to the pattern's end */
};

/* A search for the occurrences in `text` that end after `from`, and by `to`. */
struct part_search {
    const struct loose_patterns *patterns;
    struct view text;
    uint64_t from;
    uint64_t to;
    /* In any order and with repeats, each its end less `from`, times 2^32, plus its index. */
    uint64_t *found;
    size_t count; /* past the capacity, the search has failed */
    size_t capacity;
};

/* The part seems to be at `offset`. */
static inline void part_try(struct part_search *search, struct part part, uint64_t offset)
{
    uint64_t end = offset + part.to_end;
    if (end <= search->from || end > search->to || search->count > search->capacity ||
        !loose_occurs(search->patterns, part.pattern, search->text, end))
        return;
    if (search->count < search->capacity)
        search->found[search->count] = (end - search->from) << 32 | part.pattern;
    search->count++;
}

/* The first offset at which a part can be that is so far from its pattern's end. */
static inline uint64_t first_part_offset(const struct part_search *search, size_t to_end)
{
    return max_u64(search->text.start, minus_or_zero(search->from + 1, to_end));
}

/* Finds parts by their keys, at a cost that hardly depends on their number. Sets `taken` for the
 * patterns that have enough positions with one meaning. NULL if none has. */
const struct keyed_parts *keyed_parts_make(struct arena *arena,
                                           const struct loose_patterns *patterns,
                                           const struct simd *simd, bool *taken);
void keyed_parts_search(const struct keyed_parts *parts, struct part_search *search);

/* Looks for the parts of the patterns that are not `taken` with vectors, eight in a pass. */
const struct vector_parts *vector_parts_make(struct arena *arena,
                                             const struct loose_patterns *patterns,
                                             const struct simd *simd, const bool *taken);
void vector_parts_search(const struct vector_parts *parts, struct part_search *search);

#endif
