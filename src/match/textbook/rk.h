/* Rabin-Karp's hash: a window read as a number in some base, modulo Q. */
#ifndef KMPGREP_MATCH_TEXTBOOK_RK_H
#define KMPGREP_MATCH_TEXTBOOK_RK_H

#include "match/matcher.h"

struct rolling_hash {
    uint64_t base;
    uint64_t modulus;
    uint64_t first_weight; /* base^(m-1), what a window's first digit is multiplied by */
    uint64_t of_pattern;
    uint8_t digit[BYTE_VALUES]; /* already reduced; 0 for a byte outside the alphabet */
};

void rolling_hash_init(struct rolling_hash *hash, struct bytes pattern,
                       const struct hash_options *options);

/* The hash of a string whose last byte is `byte`, given the `value` of the rest. */
uint64_t rolling_hash_append(const struct rolling_hash *hash, uint64_t value, uint8_t byte);

#endif
