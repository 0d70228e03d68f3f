/* The vector layer for SSE2, which has no byte shuffle. */
#include "simd/levels.h"

#ifdef SIMD_X86
#include <emmintrin.h>

#define SIMD_KERNELS simd_sse2
#define SIMD_NAME "sse2"
#define VEC_LEN 16
#define VEC_FUNCTION __attribute__((target("sse2")))

typedef __m128i vec;
typedef __m128i lanes;
typedef uint32_t words __attribute__((vector_size(VEC_LEN)));
#define WORD_VECTORS 2

VEC_FUNCTION static inline vec vec_load(const uint8_t *bytes)
{
    return _mm_loadu_si128((const void *)bytes);
}

VEC_FUNCTION static inline void vec_store(uint8_t *bytes, vec v)
{
    _mm_storeu_si128((void *)bytes, v);
}

VEC_FUNCTION static inline vec vec_splat(uint8_t byte)
{
    return _mm_set1_epi8((char)byte);
}

VEC_FUNCTION static inline vec vec_or(vec a, vec b)
{
    return _mm_or_si128(a, b);
}

VEC_FUNCTION static inline vec vec_clear_where(vec v, uint8_t bits, lanes where)
{
    return _mm_andnot_si128(_mm_and_si128(where, vec_splat(bits)), v);
}

VEC_FUNCTION static inline vec vec_even_bytes(vec a, vec b)
{
    const vec low_bytes = _mm_set1_epi16(0xff);
    return _mm_packus_epi16(_mm_and_si128(a, low_bytes), _mm_and_si128(b, low_bytes));
}

VEC_FUNCTION static inline lanes vec_equal(vec a, vec b)
{
    return _mm_cmpeq_epi8(a, b);
}

VEC_FUNCTION static inline lanes vec_within(vec v, struct byte_range range)
{
    vec raised = _mm_max_epu8(v, vec_splat(range.low));
    return vec_equal(v, _mm_min_epu8(raised, vec_splat(range.high)));
}

VEC_FUNCTION static inline lanes lanes_and(lanes a, lanes b)
{
    return _mm_and_si128(a, b);
}

VEC_FUNCTION static inline lanes lanes_or(lanes a, lanes b)
{
    return _mm_or_si128(a, b);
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
