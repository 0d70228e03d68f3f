/* The vector layer for NEON on AArch64. */
#include "simd/levels.h"

#ifdef SIMD_NEON
#include <arm_neon.h>

#define SIMD_KERNELS simd_neon
#define SIMD_NAME "neon"
#define VEC_LEN 16
#define VEC_FUNCTION
#define VEC_HAS_SHUFFLE
#define WORD_VECTORS 4

typedef uint8x16_t vec;
typedef uint8x16_t lanes;
#include "simd/vectors.h"

static inline vec vec_even_bytes(vec a, vec b)
{
    return vuzp1q_u8(a, b);
}

static inline uint64_t lanes_bits(lanes l)
{
    /* NEON cannot gather a bit from each lane, so give each its own bit and add them up. */
    vec weighted = vandq_u8(l, vreinterpretq_u8_u64(vdupq_n_u64(UINT64_C(0x8040201008040201))));
    return vaddv_u8(vget_low_u8(weighted)) | (uint64_t)vaddv_u8(vget_high_u8(weighted)) << 8;
}

static inline vec vec_select(lanes where, vec chosen, vec otherwise)
{
    return vbslq_u8(where, chosen, otherwise);
}

static inline vec vec_table(const uint8_t entries[16])
{
    return vld1q_u8(entries);
}

static inline vec vec_lookup(vec table, vec indexes)
{
    return vqtbl1q_u8(table, indexes);
}

static inline lanes vec_nonzero(vec v)
{
    return vtstq_u8(v, v);
}

static inline words words_lookup(const uint32_t table[16], words indexes)
{
    const uint8_t *bytes = (const uint8_t *)table;
    uint8x16x4_t entries = {
        {vec_load(bytes), vec_load(bytes + 16), vec_load(bytes + 32), vec_load(bytes + 48)}};
    return (words)vqtbl4q_u8(entries, (vec)((indexes & 15) * 0x04040404 + 0x03020100));
}

#include "simd/kernels.h"
#endif
