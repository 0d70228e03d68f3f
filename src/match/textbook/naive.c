/* The naive algorithm: every shift, compared from the left. O(nm). */
#include "match/observer.h"
#include "match/textbook/sliding.h"

struct naive {
    struct matcher base;
    struct bytes pattern;
};

static ALWAYS_INLINE bool naive_loop(struct cursor *cursor, struct view text,
                                     struct observer *observer)
{
    struct sliding_cursor *sliding = (struct sliding_cursor *)cursor;
    struct bytes pattern = ((const struct naive *)cursor->matcher)->pattern;
    uint64_t shift = sliding->shift;
    for (; shift + pattern.len <= text.end; shift++) {
        size_t matched = compare_forward(observer, pattern, view_at(text, shift));
        OBSERVE_STEP(observer, .kind = STEP_FORWARD, .shift = shift, .matched = matched);
        if (matched == pattern.len && !cursor_report_end(cursor, shift + pattern.len))
            return false;
    }
    sliding->shift = shift;
    return true;
}

static bool naive_search(struct cursor *cursor, struct view text)
{
    return RUN_OBSERVED(naive_loop, cursor, text);
}

static bool naive_scan(struct cursor *cursor, struct bytes chunk)
{
    return sliding_scan(cursor, chunk, naive_search);
}

const struct matcher *naive_compile(struct arena *arena, struct bytes pattern,
                                    const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct sliding_cursor), sliding_open,
                                             sliding_reset, naive_scan};
    (void)options;
    struct naive *naive = arena_allocate(arena, 1, sizeof *naive);
    *naive = (struct naive){{&type, pattern.len}, pattern};
    return &naive->base;
}
