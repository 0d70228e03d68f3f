/* A bit for a cheap hash of each string in a set. It fits a faster cache than the set does, and
 * turns most other strings away. */
#ifndef KMPGREP_MATCH_AUTO_SIEVE_H
#define KMPGREP_MATCH_AUTO_SIEVE_H

#include "base/hash.h"
#include "base/memory.h"
#include "base/string_set.h"

struct sieve {
    uint8_t *bits;
    unsigned shift;
};

static inline size_t sieve_hash(const struct sieve *sieve, struct bytes string)
{
    uint64_t first = load_partial_word(string.data, string.len);
    uint64_t last =
        string.len > sizeof last ? load_word(string.data + string.len - sizeof last) : 0;
    return (size_t)(hash_pair(first, last + string.len) >> sieve->shift);
}

static inline bool sieve_passes(const struct sieve *sieve, struct bytes string)
{
    return bit_is_set(sieve->bits, sieve_hash(sieve, string));
}

static inline struct sieve sieve_for(struct arena *arena, const struct string_set *set)
{
    enum {
        BITS_PER_STRING = 16,
        LEAST_BITS = 12,
        MOST_BITS = 28
    };
    unsigned bits = table_bits((uint64_t)set->count * BITS_PER_STRING, LEAST_BITS, MOST_BITS);
    struct sieve sieve = {arena_allocate(arena, ((size_t)1 << bits) / 8, 1), 64 - bits};
    for (size_t i = 0; i < set->count; i++)
        bit_set(sieve.bits, sieve_hash(&sieve, set->items[i]));
    return sieve;
}

#endif
