/* The naive algorithm: every pattern at every place, until too many positions differ. O(nm). */
#include "match/loose/loose.h"

static bool naive_search(struct cursor *cursor, struct view text)
{
    const struct loose_patterns *patterns = loose_patterns_of(cursor);
    for (uint64_t end = ((struct loose_cursor *)cursor)->searched_to + 1; end <= text.end; end++)
        for (size_t i = 0; i < patterns->count; i++)
            if (loose_occurs(patterns, i, text, end) && !loose_report(cursor, i, end))
                return false;
    loose_searched(cursor, text);
    return true;
}

static bool naive_scan(struct cursor *cursor, struct bytes chunk)
{
    return sliding_scan(cursor, chunk, naive_search);
}

static bool may_start_a_pattern(const struct loose_patterns *patterns, struct bytes text)
{
    /* The longest come first. */
    for (size_t i = 0; i < patterns->count && patterns->items[i].len > text.len; i++) {
        struct loose_pattern start = {patterns->items[i].positions, (uint32_t)text.len, 0};
        if (loose_distance(patterns, &start, text.data) <= patterns->mismatches)
            return true;
    }
    return false;
}

static bool search_to_horizon(struct cursor *cursor, struct view text)
{
    if (!naive_search(cursor, text))
        return false;
    uint64_t start = max_u64(((struct sliding_cursor *)cursor)->shift, text.start);
    while (start < text.end &&
           !may_start_a_pattern(loose_patterns_of(cursor), view_slice(text, start, text.end)))
        start++;
    cursor->horizon = start;
    return true;
}

static bool scan_to_horizon(struct cursor *cursor, struct bytes chunk)
{
    return sliding_scan(cursor, chunk, search_to_horizon);
}

const struct matcher *loose_naive_compile(struct arena *arena,
                                          const struct loose_patterns *patterns,
                                          const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct loose_cursor), sliding_open, loose_reset,
                                             naive_scan};
    (void)options;
    return loose_matcher_make(arena, sizeof(struct loose_matcher), &type, patterns);
}

const struct matcher *loose_exact_horizon_compile(struct arena *arena,
                                                  const struct loose_patterns *patterns,
                                                  const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct loose_cursor), sliding_open, loose_reset,
                                             scan_to_horizon};
    (void)options;
    return loose_matcher_make(arena, sizeof(struct loose_matcher), &type, patterns);
}
