/* The deterministic automaton: one table look-up a byte, and 1 KiB of table a pattern byte. */
#include "match/algorithm.h"
#include "match/observer.h"
#include "match/tables.h"

enum {
    MAX_TABLE_MIB = 256
};

struct dfa {
    struct matcher base;
    const uint32_t *delta;
};

static ALWAYS_INLINE bool dfa_loop(struct cursor *cursor, struct bytes chunk,
                                   struct observer *observer)
{
    const struct dfa *dfa = (const struct dfa *)cursor->matcher;
    size_t q = cursor->state;
    for (size_t j = 0; j < chunk.len; j++) {
        uint64_t end = cursor->offset + j + 1;
        size_t previous = q;
        q = dfa->delta[q * BYTE_VALUES + chunk.data[j]];
        count_comparison(observer);
        OBSERVE_STEP(observer, .kind = STEP_STATE, .shift = end - q, .matched = q,
                     .previous_state = previous);
        if (q == dfa->base.longest && !cursor_report_end(cursor, end))
            return false;
    }
    cursor->state = q;
    return true;
}

static bool dfa_scan(struct cursor *cursor, struct bytes chunk)
{
    return RUN_OBSERVED(dfa_loop, cursor, chunk);
}

bool dfa_accepts(const struct string_set *set, struct failure *failure)
{
    uint64_t size = ((uint64_t)set->total_len + set->count) * BYTE_VALUES * sizeof(uint32_t);
    if (size <= MAX_TABLE_MIB * MEBIBYTE)
        return true;
    fail(failure, 0, "the table would take more than %d MiB; use -a kmp, which needs no such table",
         MAX_TABLE_MIB);
    return false;
}

const struct matcher *dfa_compile(struct arena *arena, struct bytes pattern,
                                  const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct cursor), .scan = dfa_scan};
    (void)options;
    struct dfa *dfa = arena_allocate(arena, 1, sizeof *dfa);
    *dfa = (struct dfa){{&type, pattern.len}, table_delta(arena, pattern)};
    return &dfa->base;
}
