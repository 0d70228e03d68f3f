/* Boyer-Moore: compares from the right, and shifts by the better of the good-suffix and the
 * bad-character rule. `bm` looks the bad character up in R, and `bm2` in S. */
#include "match/observer.h"
#include "match/tables.h"
#include "match/textbook/sliding.h"

struct bm {
    struct matcher base;
    struct bytes pattern;
    const uint32_t *good_suffix;
    const uint32_t *rightmost;
    const uint32_t *earlier; /* bm2 only */
};

static inline size_t bad_character_position(const struct bm *bm, size_t i, uint8_t byte)
{
    size_t rightmost = bm->rightmost[byte];
    return bm->earlier ? rightmost_before(bm->earlier, rightmost, i) : rightmost;
}

static ALWAYS_INLINE bool bm_loop(struct cursor *cursor, struct view text,
                                  struct observer *observer)
{
    const struct bm *bm = (const struct bm *)cursor->matcher;
    struct sliding_cursor *sliding = (struct sliding_cursor *)cursor;
    size_t m = bm->pattern.len;
    uint64_t shift = sliding->shift;
    while (shift + m <= text.end) {
        const uint8_t *window = view_at(text, shift);
        size_t i = m;
        while (i > 0 && compare(observer, bm->pattern.data[i - 1], window[i - 1]))
            i--;
        size_t good_suffix = bm->good_suffix[i ? i : 1];
        size_t position = i ? bad_character_position(bm, i, window[i - 1]) : 0;
        OBSERVE_STEP(observer, .kind = STEP_BACKWARD, .shift = shift, .matched = m - i,
                     .backward = {good_suffix, position});
        if (i == 0 && !cursor_report_end(cursor, shift + m))
            return false;
        shift += max_u64(good_suffix, minus_or_zero(i, position));
    }
    sliding->shift = shift;
    return true;
}

static bool bm_search(struct cursor *cursor, struct view text)
{
    return RUN_OBSERVED(bm_loop, cursor, text);
}

static bool bm_scan(struct cursor *cursor, struct bytes chunk)
{
    return sliding_scan(cursor, chunk, bm_search);
}

static const struct matcher *with_tables(struct arena *arena, struct bytes pattern,
                                         const uint32_t *earlier)
{
    static const struct matcher_type type = {sizeof(struct sliding_cursor), sliding_open,
                                             sliding_reset, bm_scan};
    struct bm *bm = arena_allocate(arena, 1, sizeof *bm);
    *bm = (struct bm){.base = {&type, pattern.len},
                      .pattern = pattern,
                      .good_suffix = table_good_suffix(arena, pattern),
                      .rightmost = table_rightmost(arena, pattern),
                      .earlier = earlier};
    return &bm->base;
}

const struct matcher *bm_compile(struct arena *arena, struct bytes pattern,
                                 const struct match_options *options)
{
    (void)options;
    return with_tables(arena, pattern, NULL);
}

const struct matcher *bm2_compile(struct arena *arena, struct bytes pattern,
                                  const struct match_options *options)
{
    (void)options;
    return with_tables(arena, pattern, table_earlier(arena, pattern));
}
