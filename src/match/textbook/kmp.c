/* Morris-Pratt and Knuth-Morris-Pratt, which differ only in their table. After a mismatch they go
 * on from a border of what has matched, so they never go back in the text. They make at most 2n
 * comparisons. */
#include "match/algorithm.h"
#include "match/observer.h"
#include "match/tables.h"

struct kmp {
    struct matcher base;
    struct bytes pattern;
    const uint32_t *next;
};

/* Gives up the i - 1 bytes that matched before `offset` for a border of them. */
static ALWAYS_INLINE size_t fall_back(const struct kmp *kmp, size_t i, uint64_t offset,
                                      struct observer *observer)
{
    OBSERVE_STEP(observer, .kind = STEP_BORDER, .shift = offset - (i - 1), .matched = i - 1,
                 .next = kmp->next[i]);
    return kmp->next[i];
}

static ALWAYS_INLINE bool kmp_loop(struct cursor *cursor, struct bytes chunk,
                                   struct observer *observer)
{
    const struct kmp *kmp = (const struct kmp *)cursor->matcher;
    size_t i = cursor->state + 1; /* the position in the pattern to compare next, from 1 */
    for (size_t j = 0; j < chunk.len; j++) {
        uint64_t offset = cursor->offset + j;
        while (i > 0 && !compare(observer, kmp->pattern.data[i - 1], chunk.data[j]))
            i = fall_back(kmp, i, offset, observer);
        if (++i > kmp->pattern.len) {
            i = fall_back(kmp, i, offset + 1, observer);
            if (!cursor_report_end(cursor, offset + 1))
                return false;
        }
    }
    cursor->state = i - 1;
    return true;
}

static bool kmp_scan(struct cursor *cursor, struct bytes chunk)
{
    return RUN_OBSERVED(kmp_loop, cursor, chunk);
}

static const struct matcher *with_table(struct arena *arena, struct bytes pattern,
                                        const uint32_t *next)
{
    static const struct matcher_type type = {sizeof(struct cursor), .scan = kmp_scan};
    struct kmp *kmp = arena_allocate(arena, 1, sizeof *kmp);
    *kmp = (struct kmp){{&type, pattern.len}, pattern, next};
    return &kmp->base;
}

const struct matcher *mp_compile(struct arena *arena, struct bytes pattern,
                                 const struct match_options *options)
{
    (void)options;
    return with_table(arena, pattern, table_mp_next(arena, pattern));
}

const struct matcher *kmp_compile(struct arena *arena, struct bytes pattern,
                                  const struct match_options *options)
{
    (void)options;
    return with_table(arena, pattern, table_kmp_next(arena, pattern));
}
