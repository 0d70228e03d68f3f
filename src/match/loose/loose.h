/* What the matchers of loose patterns share. Several patterns can match the same bytes, and are
 * then reported in the order of their numbers. */
#ifndef KMPGREP_MATCH_LOOSE_LOOSE_H
#define KMPGREP_MATCH_LOOSE_LOOSE_H

#include "match/algorithm.h"
#include "match/loose/patterns.h"
#include "match/textbook/sliding.h"

struct loose_matcher {
    struct matcher base;
    struct loose_patterns patterns; /* in the order in which those with one end are reported */
};

struct loose_cursor {
    struct sliding_cursor sliding;
    uint64_t searched_to; /* the occurrences that end by here have been reported */
    struct match last;
};

/* Allocates `size` bytes for a matcher that begins with a struct loose_matcher. */
void *loose_matcher_make(struct arena *arena, size_t size, const struct matcher_type *type,
                         const struct loose_patterns *patterns);

static inline const struct loose_patterns *loose_patterns_of(const struct cursor *cursor)
{
    return &((const struct loose_matcher *)cursor->matcher)->patterns;
}

void loose_reset(struct cursor *cursor);

/* Whether the pattern with this index occurs within `text` and ends at `end`. */
static inline bool loose_occurs(const struct loose_patterns *patterns, size_t index,
                                struct view text, uint64_t end)
{
    const struct loose_pattern *pattern = &patterns->items[index];
    return pattern->len <= end - text.start &&
           loose_distance(patterns, pattern, view_at(text, end - pattern->len)) <=
               patterns->mismatches;
}

/* As cursor_report. */
bool loose_report(struct cursor *cursor, size_t index, uint64_t end);

/* For a window_search that has reported all that ends in `text`. */
void loose_searched(struct cursor *cursor, struct view text);

#endif
