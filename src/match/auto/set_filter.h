/* Filters for the start of any pattern in a set. */
#ifndef KMPGREP_MATCH_AUTO_SET_FILTER_H
#define KMPGREP_MATCH_AUTO_SET_FILTER_H

#include "base/memory.h"
#include "base/string_set.h"
#include "match/auto/candidates.h"

/* For a few patterns: vector shuffles look up the nibbles of several bytes at once, as in
 * Hyperscan's Teddy. `ignored`, if not NULL, gives for each byte of each pattern the bits that may
 * differ in the text. */
bool nibble_filter_suits(const struct string_set *set, const struct simd *simd);
struct filter nibble_filter(struct arena *arena, const struct string_set *set,
                            const uint8_t *const *ignored, const struct simd *simd);

/* For any number: hashes a few bytes at every few positions. If `end_len` is not 0, it looks
 * for the start of that many last bytes of a pattern instead. */
struct filter gram_filter(struct arena *arena, const struct string_set *set, size_t end_len);

#endif
