/* The filter for one pattern: a few of its bytes, tested at their distances from the start. */
#ifndef KMPGREP_MATCH_AUTO_PROBES_H
#define KMPGREP_MATCH_AUTO_PROBES_H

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

#endif
