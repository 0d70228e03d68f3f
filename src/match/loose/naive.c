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

const struct matcher *loose_naive_compile(struct arena *arena,
                                          const struct loose_patterns *patterns,
                                          const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct loose_cursor), sliding_open, loose_reset,
                                             naive_scan};
    (void)options;
    return loose_matcher_make(arena, sizeof(struct loose_matcher), &type, patterns);
}
