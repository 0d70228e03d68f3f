/* A filter for a set of characters, most of which are rare. It goes by their first two bytes. */
#ifndef KMPGREP_MATCH_FOLD_ALARM_H
#define KMPGREP_MATCH_FOLD_ALARM_H

#include "match/auto/candidates.h"

/* Zero-initialized, it has no characters. */
struct alarm {
    uint64_t seconds[BYTE_VALUES]; /* by first byte: a bit for the low six of each second byte */
    struct filter firsts;
    struct byte_probes bytes;
    struct nibble_probes nibbles;
};

void alarm_add(struct alarm *alarm, uint32_t code);

/* Adds all the characters that start with these bytes. */
void alarm_add_all(struct alarm *alarm, struct byte_range firsts);

/* The filter borrows `alarm`. Its `run` is NULL if there are no characters. */
struct filter alarm_filter(struct alarm *alarm, const struct simd *simd);

#endif
