/* The vector layer for AVX2. */
#include "simd/levels.h"

#ifdef SIMD_X86
#include <immintrin.h>

#define SIMD_KERNELS simd_avx2
#define SIMD_NAME "avx2"
#define VEC_LEN 32
#define VEC_FUNCTION __attribute__((target("avx2,bmi,popcnt")))
#define VEC_HAS_SHUFFLE

typedef __m256i vec;
typedef __m256i lanes;
typedef uint32_t words __attribute__((vector_size(VEC_LEN)));
#define WORD_VECTORS 2

VEC_FUNCTION static inline vec vec_load(const uint8_t *bytes)
{
    return _mm256_loadu_si256((const void *)bytes);
}

VEC_FUNCTION static inline void vec_store(uint8_t *bytes, vec v)
{
    _mm256_storeu_si256((void *)bytes, v);
}

VEC_FUNCTION static inline vec vec_splat(uint8_t byte)
{
    return _mm256_set1_epi8((char)byte);
}

VEC_FUNCTION static inline vec vec_or(vec a, vec b)
{
    return _mm256_or_si256(a, b);
}

VEC_FUNCTION static inline vec vec_clear_where(vec v, uint8_t bits, lanes where)
{
    return _mm256_andnot_si256(_mm256_and_si256(where, vec_splat(bits)), v);
}

VEC_FUNCTION static inline vec vec_even_bytes(vec a, vec b)
{
    /* Packing works on each half apart, so the quarters have to be put in order. */
    const vec low_bytes = _mm256_set1_epi16(0xff);
    vec packed =
        _mm256_packus_epi16(_mm256_and_si256(a, low_bytes), _mm256_and_si256(b, low_bytes));
    return _mm256_permute4x64_epi64(packed, 0xd8);
}

VEC_FUNCTION static inline lanes vec_equal(vec a, vec b)
{
    return _mm256_cmpeq_epi8(a, b);
}

VEC_FUNCTION static inline lanes vec_within(vec v, struct byte_range range)
{
    vec raised = _mm256_max_epu8(v, vec_splat(range.low));
    return vec_equal(v, _mm256_min_epu8(raised, vec_splat(range.high)));
}

VEC_FUNCTION static inline lanes lanes_and(lanes a, lanes b)
{
    return _mm256_and_si256(a, b);
}

VEC_FUNCTION static inline lanes lanes_or(lanes a, lanes b)
{
    return _mm256_or_si256(a, b);
}

VEC_FUNCTION static inline uint64_t lanes_bits(lanes l)
{
    return (uint32_t)_mm256_movemask_epi8(l);
}

VEC_FUNCTION static inline vec vec_and(vec a, vec b)
{
    return _mm256_and_si256(a, b);
}

VEC_FUNCTION static inline vec vec_xor(vec a, vec b)
{
    return _mm256_xor_si256(a, b);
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

VEC_FUNCTION static inline vec vec_high_nibbles(vec v)
{
    return vec_and(_mm256_srli_epi16(v, 4), vec_splat(0x0f));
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
