/* A filter for a set of characters, most of which are rare. It goes by their first two bytes. */
#ifndef KMPGREP_MATCH_FOLD_CHARACTER_FILTER_H
#define KMPGREP_MATCH_FOLD_CHARACTER_FILTER_H

#include "match/fold/accents.h"
#include "simd/candidates.h"

/* Zero-initialized, it has no characters. */
struct character_filter {
    uint64_t seconds[BYTE_VALUES]; /* by first byte: a bit for the low six of each second byte */
    struct filter firsts;
    struct byte_probes bytes;
    struct nibble_probes nibbles;
};

void character_filter_add(struct character_filter *set, uint32_t code);

/* Adds all the characters that start with these bytes. */
void character_filter_add_all(struct character_filter *set, struct byte_range firsts);

/* The filter borrows `set`. Its `run` is NULL if there are no characters. */
struct filter character_filter_finish(struct character_filter *set, const struct simd *simd);

/* spellings.c. Returns for each byte of each pattern the bits in which the usual spellings differ,
 * and adds the odd ones to `odd`. One of `cases` and `accents` may be NULL. Returns NULL if a
 * pattern is not all characters, and so can match inside one. */
const uint8_t **study_spellings(struct arena *arena, const struct string_set *patterns,
                                const struct case_rules *cases, const struct accent_rules *accents,
                                struct character_filter *odd);

#endif
