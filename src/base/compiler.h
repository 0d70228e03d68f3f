/* Hints that C11 has no words for. Each is optional: without it the program is only slower or
 * less well checked. */
#ifndef KMPGREP_BASE_COMPILER_H
#define KMPGREP_BASE_COMPILER_H

#include <stdint.h>

#ifdef __GNUC__
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define ALWAYS_INLINE inline
#define PRINTF_LIKE(string, first)
#define PREFETCH(address) ((void)0)
#endif

/* For a short loop whose count is a constant after inlining. Clang unrolls those unasked, and if it
 * is asked, it does so too early to know the count. */
#if defined(__GNUC__) && __GNUC__ >= 8 && !defined(__clang__)
#define UNROLLED _Pragma("GCC unroll 16")
#else
#define UNROLLED
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The index of the lowest set bit. `bits` must not be 0. */
static inline unsigned lowest_bit(uint64_t bits)
{
#ifdef __GNUC__
    return (unsigned)__builtin_ctzll(bits);
#else
    unsigned index = 0;
    while (!(bits >> index & 1))
        index++;
    return index;
#endif
}

/* The index of the highest set bit. `bits` must not be 0. */
static inline unsigned highest_bit(uint64_t bits)
{
#ifdef __GNUC__
    return 63 - (unsigned)__builtin_clzll(bits);
#else
    unsigned index = 63;
    while (!(bits >> index))
        index--;
    return index;
#endif
}

static ALWAYS_INLINE unsigned count_bits(uint64_t bits)
{
#ifdef __GNUC__
    return (unsigned)__builtin_popcountll(bits);
#else
    unsigned count = 0;
    for (; bits; bits &= bits - 1)
        count++;
    return count;
#endif
}

#endif
