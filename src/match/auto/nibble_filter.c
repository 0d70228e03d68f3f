/* A filter for the starts of a few patterns: vector shuffles look up the nibbles of several bytes
 * at once, as in Hyperscan's Teddy. It needs a byte shuffle. */
#include "base/numbers.h"
#include "match/auto/probes.h"

enum {
    /* A low nibble alone takes a third of the instructions of both, so where the patterns are long
     * enough it pays to test more bytes by that. */
    LOW_ONLY_MIN_LEN = 6,
    BOTH_NIBBLES_PROBES = 4,
    MAX_REACH = 32,
};

#define CYCLES_FOR_LOW_NIBBLE 0.03
#define CYCLES_FOR_BOTH_NIBBLES 0.06
/* The chance that two bytes of a text have the same low nibble is seldom less than this. */
#define LEAST_NIBBLE_COINCIDENCE 0.11

static bool too_short_for_low_only(size_t shortest)
{
    return shortest < LOW_ONLY_MIN_LEN;
}

/* With more patterns in a group, each byte rules less out. */
static size_t probe_count(size_t count, size_t shortest)
{
    if (too_short_for_low_only(shortest))
        return min_size(shortest, BOTH_NIBBLES_PROBES);
    return min_size(shortest, count <= NIBBLE_GROUPS ? LOW_ONLY_MIN_LEN : MAX_PROBES);
}

struct nibble_forecast nibble_filter_forecast(size_t count, size_t shortest, double coincidence)
{
    bool high = too_short_for_low_only(shortest);
    if (coincidence < LEAST_NIBBLE_COINCIDENCE &&
        (!high || (count > NIBBLE_GROUPS && shortest > 1)))
        coincidence = LEAST_NIBBLE_COINCIDENCE;
    double failing = 1; /* one probe, for one group */
    for (size_t i = 0; i < count; i += NIBBLE_GROUPS)
        failing *= 1 - coincidence;
    struct nibble_forecast forecast = {0, (double)min_size(count, NIBBLE_GROUPS)};
    for (size_t i = 0; i < probe_count(count, shortest); i++) {
        forecast.cycles += high ? CYCLES_FOR_BOTH_NIBBLES : CYCLES_FOR_LOW_NIBBLE;
        forecast.passing *= 1 - failing;
    }
    return forecast;
}

/* Returns the index of the least of `totals`, and strikes it out. */
static size_t take_least(size_t *totals, size_t count)
{
    size_t best = 0;
    for (size_t offset = 1; offset < count; offset++)
        best = totals[offset] < totals[best] ? offset : best;
    totals[best] = SIZE_MAX;
    return best;
}

/* Texts are full of runs of one byte, and by low nibbles alone "000000" is the same as six blanks,
 * and "999999" as six tabs. */
static bool low_nibbles_pass_a_run(const struct nibble_probes *probes)
{
    for (size_t nibble = 0; nibble < 16; nibble++) {
        unsigned groups = UINT8_MAX;
        for (size_t probe = 0; probe < probes->count; probe++)
            groups &= probes->low[probe][nibble];
        if (groups)
            return true;
    }
    return false;
}

/* The probes go to the offsets at which the patterns have their rarest bytes. */
struct filter nibble_filter(struct arena *arena, const struct bytes *patterns, size_t count,
                            const uint8_t *const *ignored, const struct simd *simd)
{
    size_t reach = MAX_REACH;
    for (size_t i = 0; i < count; i++)
        reach = min_size(reach, patterns[i].len);
    size_t frequencies[MAX_REACH] = {0};
    for (size_t i = 0; i < count; i++)
        for (size_t offset = 0; offset < reach; offset++)
            frequencies[offset] += byte_frequency(patterns[i].data[offset] | ignored[i][offset]);

    struct nibble_probes *probes = arena_allocate(arena, 1, sizeof *probes);
    probes->count = probe_count(count, reach);
    size_t span = 0;
    for (size_t probe = 0; probe < probes->count; probe++) {
        size_t offset = probes->offset[probe] = take_least(frequencies, reach);
        span = max_size(span, offset + 1);
        for (size_t i = 0; i < count; i++)
            nibble_probes_admit(probes, probe, i * NIBBLE_GROUPS / count, patterns[i].data[offset],
                                ignored[i][offset]);
    }
    probes->use_high = too_short_for_low_only(reach) || low_nibbles_pass_a_run(probes);
    return (struct filter){simd->filter_nibbles, probes, span};
}
