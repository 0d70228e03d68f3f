#include "base/numbers.h"
#include "match/auto/probes.h"
#include "match/auto/set_filter.h"

enum {
    GROUPS = 8, /* the bits in a table entry */
    /* With more patterns the groups are too crowded to rule much out. Short patterns get more,
     * because hashing does badly on them too. */
    MAX_PATTERNS = 24,
    MAX_SHORT_PATTERNS = 64,
    SHORT_LEN = 4,
    /* A low nibble alone takes a third of the instructions of both, so where the patterns are long
     * enough it pays to test more bytes by that. */
    LOW_ONLY_MIN_LEN = 6,
    BOTH_NIBBLES_PROBES = 4,
    MAX_REACH = 32,
};

bool nibble_filter_suits(const struct string_set *set, const struct simd *simd)
{
    return simd->filter_nibbles &&
           set->count <= (set->shortest <= SHORT_LEN ? MAX_SHORT_PATTERNS : MAX_PATTERNS);
}

/* With more patterns in a group, each byte rules less out. */
static size_t probes_wanted(const struct string_set *set, bool use_high)
{
    if (use_high)
        return BOTH_NIBBLES_PROBES;
    return set->count <= GROUPS ? LOW_ONLY_MIN_LEN : MAX_PROBES;
}

/* The offset, among those not yet `taken`, at which the patterns have their rarest bytes. */
static size_t rarest_offset(const struct string_set *set, const uint8_t *const *ignored,
                            const bool *taken)
{
    size_t best = 0;
    size_t best_total = SIZE_MAX;
    for (size_t offset = 0; offset < min_size(set->shortest, MAX_REACH); offset++) {
        size_t total = 0;
        for (size_t i = 0; i < set->count; i++)
            total +=
                byte_frequency(set->items[i].data[offset] | (ignored ? ignored[i][offset] : 0));
        if (!taken[offset] && total < best_total) {
            best = offset;
            best_total = total;
        }
    }
    return best;
}

static void admit(uint8_t table[16], unsigned nibble, unsigned ignored, size_t pattern)
{
    for (unsigned other = 0; other < 16; other++)
        if ((other | ignored) == (nibble | ignored))
            table[other] |= (uint8_t)(1U << pattern % GROUPS);
}

struct filter nibble_filter(struct arena *arena, const struct string_set *set,
                            const uint8_t *const *ignored, const struct simd *simd)
{
    struct nibble_probes *probes = arena_allocate(arena, 1, sizeof *probes);
    probes->use_high = set->shortest < LOW_ONLY_MIN_LEN;
    probes->count = min_size(set->shortest, probes_wanted(set, probes->use_high));

    bool taken[MAX_REACH] = {0};
    size_t span = 0;
    for (size_t probe = 0; probe < probes->count; probe++) {
        size_t offset = probes->offset[probe] = rarest_offset(set, ignored, taken);
        taken[offset] = true;
        span = max_size(span, offset + 1);
        for (size_t i = 0; i < set->count; i++) {
            unsigned byte = set->items[i].data[offset];
            unsigned loose = ignored ? ignored[i][offset] : 0;
            admit(probes->low[probe], byte % 16, loose % 16, i);
            admit(probes->high[probe], byte / 16, loose / 16, i);
        }
    }
    return (struct filter){simd->filter_nibbles, probes, span};
}
