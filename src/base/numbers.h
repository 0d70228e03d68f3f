/* Arithmetic on sizes and stream offsets. */
#ifndef KMPGREP_BASE_NUMBERS_H
#define KMPGREP_BASE_NUMBERS_H

#include <stddef.h>
#include <stdint.h>

/* The units of buffer sizes. Tests scale them down to build a miniature of the program, in which
 * short inputs reach what long ones do here: spills, segments, overflowing captures. */
#ifndef SCALED_KIB
#define SCALED_KIB ((size_t)1024)
#endif
#define SCALED_MIB (1024 * SCALED_KIB)

/* The units of the sizes that users give and are told. */
#define KIBIBYTE ((size_t)1 << 10)
#define MEBIBYTE ((size_t)1 << 20)
#define GIBIBYTE ((size_t)1 << 30)

/* An offset or count that no stream reaches. */
#define NEVER UINT64_MAX

static inline uint64_t min_u64(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline uint64_t max_u64(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

/* Takes 64-bit arguments so that it can also narrow an offset to a size. */
static inline size_t min_size(uint64_t a, uint64_t b)
{
    return (size_t)min_u64(a, b);
}

static inline size_t max_size(size_t a, size_t b)
{
    return a > b ? a : b;
}

/* a - b, stopping at 0. */
static inline uint64_t minus_or_zero(uint64_t a, uint64_t b)
{
    return a > b ? a - b : 0;
}

static inline uint64_t round_down(uint64_t value, uint64_t unit)
{
    return value - value % unit;
}

static inline uint64_t round_up(uint64_t value, uint64_t unit)
{
    return round_down(value + unit - 1, unit);
}

static inline unsigned decimal_digits(uint64_t value)
{
    unsigned digits = 1;
    for (; value >= 10; value /= 10)
        digits++;
    return digits;
}

/* For qsort and bsearch. */
static inline int compare_u32(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

#endif
