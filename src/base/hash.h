/* Multiplicative hashing. The high bits of a result are the good ones. */
#ifndef KMPGREP_BASE_HASH_H
#define KMPGREP_BASE_HASH_H

#include "base/bytes.h"

/* 2^64 divided by the golden ratio. */
#define HASH_MULTIPLIER UINT64_C(0x9e3779b97f4a7c15)

static inline uint64_t hash_mix(uint64_t word)
{
    word *= HASH_MULTIPLIER;
    return (word ^ word >> 32) * HASH_MULTIPLIER;
}

/* Cheap, and good enough for a sieve. The two multiplications run side by side. */
static inline uint64_t hash_pair(uint64_t first, uint64_t second)
{
    return first * HASH_MULTIPLIER + second * UINT64_C(0xc2b2ae3d27d4eb4f);
}

static inline uint64_t hash_bytes(struct bytes bytes, uint64_t seed)
{
    const size_t word = sizeof(uint64_t);
    uint64_t hash = seed + bytes.len * HASH_MULTIPLIER;
    if (bytes.len < word)
        return hash_mix(hash ^ load_partial_word(bytes.data, bytes.len));
    for (size_t i = 0; i + word < bytes.len; i += word)
        hash = hash_mix(hash ^ load_word(bytes.data + i));
    return hash_mix(hash ^ load_word(bytes.data + bytes.len - word));
}

#endif
