/* The vector layer for AVX2. */
#include "simd/levels.h"

#ifdef SIMD_X86
#include <immintrin.h>

#define SIMD_KERNELS simd_avx2
#define SIMD_NAME "avx2"
#define VEC_LEN 32
#define VEC_FUNCTION __attribute__((target("avx2,bmi,popcnt")))
#define VEC_HAS_SHUFFLE
#define WORD_VECTORS 2

typedef __m256i vec;
typedef __m256i lanes;
#include "simd/vectors.h"

VEC_FUNCTION static inline vec vec_even_bytes(vec a, vec b)
{
    /* Packing works on each half apart, so the quarters have to be put in order. */
    const vec low_bytes = _mm256_set1_epi16(0xff);
    vec packed = _mm256_packus_epi16(a & low_bytes, b & low_bytes);
    return _mm256_permute4x64_epi64(packed, 0xd8);
}

VEC_FUNCTION static inline uint64_t lanes_bits(lanes l)
{
    return (uint32_t)_mm256_movemask_epi8(l);
}

VEC_FUNCTION static inline vec vec_select(lanes where, vec chosen, vec otherwise)
{
    return _mm256_blendv_epi8(otherwise, chosen, where);
}

VEC_FUNCTION static inline vec vec_table(const uint8_t entries[16])
{
    return _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)entries));
}

VEC_FUNCTION static inline vec vec_lookup(vec table, vec indexes)
{
    return _mm256_shuffle_epi8(table, indexes);
}

VEC_FUNCTION static inline lanes vec_nonzero(vec v)
{
    /* The saturating sum sets the top bit, the only one that lanes_bits reads. */
    return _mm256_adds_epu8(v, vec_splat(0x7f));
}

VEC_FUNCTION static inline words words_lookup(const uint32_t table[16], words indexes)
{
    vec first = _mm256_permutevar8x32_epi32(vec_load((const uint8_t *)table), (vec)indexes);
    vec second = _mm256_permutevar8x32_epi32(vec_load((const uint8_t *)(table + 8)), (vec)indexes);
    return (words)_mm256_blendv_ps((__m256)first, (__m256)second, (__m256)(indexes << 28));
}

#include "simd/kernels.h"
#endif
