/* The vector layer for AVX-512BW, whose comparisons give bit masks directly. */
#include "simd/levels.h"

#ifdef SIMD_X86
/* The tests supply the intrinsics in software, to check this file on any x86 processor. */
#ifdef SIMD_EMULATE_AVX512
#define VEC_FUNCTION
#else
#include <immintrin.h>
#define VEC_FUNCTION __attribute__((target("avx512f,avx512bw,bmi,popcnt")))
#endif

#define SIMD_KERNELS simd_avx512
#define SIMD_NAME "avx512"
#define VEC_LEN 64
#define VEC_HAS_SHUFFLE
#define WORD_VECTORS 4
#define VEC_HAS_MASKS

typedef __m512i vec;
typedef uint64_t lanes;
#include "simd/vectors.h"

VEC_FUNCTION static inline vec vec_clear_where(vec v, uint8_t bits, lanes where)
{
    return _mm512_andnot_si512(_mm512_maskz_mov_epi8(where, vec_splat(bits)), v);
}

VEC_FUNCTION static inline vec vec_even_bytes(vec a, vec b)
{
    /* Packing works on each quarter apart, so the eighths have to be put in order. */
    const vec low_bytes = _mm512_set1_epi16(0xff);
    vec packed = _mm512_packus_epi16(a & low_bytes, b & low_bytes);
    return _mm512_permutexvar_epi64(_mm512_set_epi64(7, 5, 3, 1, 6, 4, 2, 0), packed);
}

VEC_FUNCTION static inline lanes vec_equal(vec a, vec b)
{
    return _mm512_cmpeq_epi8_mask(a, b);
}

VEC_FUNCTION static inline lanes vec_within(vec v, struct byte_range range)
{
    return _mm512_cmpge_epu8_mask(v, vec_splat(range.low)) &
           _mm512_cmple_epu8_mask(v, vec_splat(range.high));
}

VEC_FUNCTION static inline uint64_t lanes_bits(lanes l)
{
    return l;
}

VEC_FUNCTION static inline vec vec_select(lanes where, vec chosen, vec otherwise)
{
    return _mm512_mask_mov_epi8(otherwise, where, chosen);
}

VEC_FUNCTION static inline vec vec_table(const uint8_t entries[16])
{
    return _mm512_broadcast_i32x4(_mm_loadu_si128((const void *)entries));
}

VEC_FUNCTION static inline vec vec_lookup(vec table, vec indexes)
{
    return _mm512_shuffle_epi8(table, indexes);
}

VEC_FUNCTION static inline lanes vec_nonzero(vec v)
{
    return _mm512_test_epi8_mask(v, v);
}

VEC_FUNCTION static inline words words_lookup(const uint32_t table[16], words indexes)
{
    return (words)_mm512_permutexvar_epi32((vec)indexes, vec_load((const uint8_t *)table));
}

#include "simd/kernels.h"
#endif
