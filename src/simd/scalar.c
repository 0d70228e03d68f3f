/* The portable vector layer: eight bytes in an integer, with a lane's truth in its top bit. */
#include "simd/levels.h"

#define SIMD_KERNELS simd_scalar
#define SIMD_NAME "scalar"
#define VEC_LEN 8
#define VEC_FUNCTION

typedef uint64_t vec;
typedef uint64_t lanes;
typedef uint32_t words;
#define WORD_VECTORS 2

/* Compares the low seven bits by a subtraction that cannot borrow, then lets the top bits decide
 * where they differ. */
static inline lanes at_least(vec a, vec b)
{
    lanes low_at_least = (a | TOP_BITS) - (b & ~TOP_BITS);
    return ((a & ~b) | (~(a ^ b) & low_at_least)) & TOP_BITS;
}

static inline vec vec_load(const uint8_t *bytes)
{
    return load_word(bytes);
}

static inline void vec_store(uint8_t *bytes, vec v)
{
    store_word(bytes, v);
}

static inline vec vec_splat(uint8_t byte)
{
    return byte * LOW_BITS;
}

static inline vec vec_clear_where(vec v, uint8_t bits, lanes where)
{
    return v & ~((where >> 7) * bits);
}

static inline uint64_t even_bytes_of(vec v)
{
    v &= UINT64_C(0x00ff00ff00ff00ff);
    v = (v | v >> 8) & UINT64_C(0x0000ffff0000ffff);
    return (v | v >> 16) & UINT32_MAX;
}

static inline vec vec_even_bytes(vec a, vec b)
{
    return even_bytes_of(a) | even_bytes_of(b) << 32;
}

static inline lanes vec_equal(vec a, vec b)
{
    vec difference = a ^ b;
    return ~(((difference & ~TOP_BITS) + ~TOP_BITS) | difference) & TOP_BITS;
}

static inline lanes vec_within(vec v, struct byte_range range)
{
    return at_least(v, vec_splat(range.low)) & at_least(vec_splat(range.high), v);
}

static inline uint64_t lanes_bits(lanes l)
{
    /* The product has the eight top bits side by side in its highest byte. */
    return (l >> 7) * UINT64_C(0x0102040810204080) >> 56;
}

static inline words words_lookup(const uint32_t table[16], words indexes)
{
    return table[indexes % 16];
}

#include "simd/kernels.h"
