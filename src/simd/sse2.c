/* The vector layer for SSE2, which has no byte shuffle. */
#include "simd/levels.h"

#ifdef SIMD_X86
#include <emmintrin.h>

#define SIMD_KERNELS simd_sse2
#define SIMD_NAME "sse2"
#define VEC_LEN 16
#define VEC_FUNCTION __attribute__((target("sse2")))
#define WORD_VECTORS 2

typedef __m128i vec;
typedef __m128i lanes;
#include "simd/vectors.h"

VEC_FUNCTION static inline vec vec_even_bytes(vec a, vec b)
{
    const vec low_bytes = _mm_set1_epi16(0xff);
    return _mm_packus_epi16(a & low_bytes, b & low_bytes);
}

VEC_FUNCTION static inline uint64_t lanes_bits(lanes l)
{
    return (uint32_t)_mm_movemask_epi8(l);
}

VEC_FUNCTION static inline words words_lookup(const uint32_t table[16], words indexes)
{
    return (words){table[indexes[0] % 16], table[indexes[1] % 16], table[indexes[2] % 16],
                   table[indexes[3] % 16]};
}

#include "simd/kernels.h"
#endif
