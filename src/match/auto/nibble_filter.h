/* A filter for the starts of a few patterns: vector shuffles look up the nibbles of several bytes
 * at once, as in Hyperscan's Teddy. It needs a byte shuffle. */
#ifndef KMPGREP_MATCH_AUTO_NIBBLE_FILTER_H
#define KMPGREP_MATCH_AUTO_NIBBLE_FILTER_H

#include "base/memory.h"
#include "simd/candidates.h"

/* With more, its eight groups are too crowded to rule much out. */
#define MAX_NIBBLE_PATTERNS 64

/* `ignored` gives for each byte of each pattern the bits that may differ in the text. Patterns that
 * are alike should be neighbours. */
struct filter nibble_filter(struct arena *arena, const struct bytes *patterns, size_t count,
                            const uint8_t *const *ignored, const struct simd *simd);

/* Both for each byte of text. */
struct nibble_forecast {
    double cycles;
    double passing;
};

/* `coincidence` is the chance that a byte of the text is a given byte of a pattern. */
struct nibble_forecast nibble_filter_forecast(size_t count, size_t shortest, double coincidence);

/* Makes `probes`, which start as zeros, a test of one byte that passes this one too. It is exact,
 * unless there are bytes both in and beyond ASCII. */
static inline void nibble_probes_add_byte(struct nibble_probes *probes, uint8_t byte)
{
    probes->count = 1;
    probes->use_high = true;
    nibble_probes_admit(probes, 0, byte / 16 % NIBBLE_GROUPS, byte, 0);
}

#endif
