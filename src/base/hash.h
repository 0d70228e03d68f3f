/* Multiplicative hashing. The high bits of a result are the good ones. */
#ifndef KMPGREP_BASE_HASH_H
#define KMPGREP_BASE_HASH_H

#include "base/bytes.h"
#include "base/compiler.h"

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

/* The bits of a hash that a table needs to have more than `slots`, from `least` to `most`. */
static inline unsigned table_bits(uint64_t slots, unsigned least, unsigned most)
{
    unsigned bits = highest_bit(slots | 1) + 1;
    return bits < least ? least : bits > most ? most : bits;
}

static inline bool bit_is_set(const uint8_t *table, size_t bit)
{
    return table[bit / 8] >> bit % 8 & 1;
}

static inline void bit_set(uint8_t *table, size_t bit)
{
    table[bit / 8] |= (uint8_t)(1U << bit % 8);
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
