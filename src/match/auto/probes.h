/* Vector filters for the starts of patterns. For one pattern, a few of its bytes are tested at
 * their distances from the start. */
#ifndef KMPGREP_MATCH_AUTO_PROBES_H
#define KMPGREP_MATCH_AUTO_PROBES_H

#include "base/memory.h"
#include "simd/candidates.h"

/* Probes stay within this many bytes of the start, because the filter is blind for that long at
 * the end of each chunk. */
#define PROBE_REACH 2048

/* A guess at how often a byte turns up in text, source code and binary files, in parts per
 * thousand. */
unsigned byte_frequency(uint8_t byte);

/* Picks `count` probes, or as many as the pattern has bytes. `ignored`, if not NULL, gives for each
 * byte of the pattern the bits that may differ in the text. */
void probes_choose(struct byte_probes *probes, struct bytes pattern, const uint8_t *ignored,
                   size_t count);

/* Adds an exact probe, in place of the oldest if there is no room. */
void probes_add(struct byte_probes *probes, size_t offset, uint8_t value);

/* There must be one. */
void probes_drop_oldest(struct byte_probes *probes);

/* The filter borrows `probes`. */
struct filter probes_filter(const struct byte_probes *probes, const struct simd *simd);

/* nibble_filter.c */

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
