/* The part of a vector layer that the compiler's own vector types can supply on any machine. The
 * includer defines VEC_LEN, VEC_FUNCTION, vec and lanes as kernels.h says, and VEC_HAS_MASKS if its
 * lanes are not vectors. */
typedef uint8_t byte_vector __attribute__((vector_size(VEC_LEN)));
typedef uint32_t words __attribute__((vector_size(VEC_LEN)));

VEC_FUNCTION static inline vec vec_load(const uint8_t *bytes)
{
    vec v;
    memcpy(&v, bytes, sizeof v);
    return v;
}

VEC_FUNCTION static inline void vec_store(uint8_t *bytes, vec v)
{
    memcpy(bytes, &v, sizeof v);
}

VEC_FUNCTION static inline vec vec_splat(uint8_t byte)
{
    return (vec)((byte_vector){0} + byte);
}

VEC_FUNCTION static inline vec vec_high_nibbles(vec v)
{
    return (vec)((words)v >> 4) & vec_splat(0x0f);
}

#ifndef VEC_HAS_MASKS
VEC_FUNCTION static inline lanes vec_equal(vec a, vec b)
{
    return (lanes)((byte_vector)a == (byte_vector)b);
}

VEC_FUNCTION static inline lanes vec_within(vec v, struct byte_range range)
{
    return (lanes)((byte_vector)v - range.low <= (uint8_t)(range.high - range.low));
}

VEC_FUNCTION static inline vec vec_clear_where(vec v, uint8_t bits, lanes where)
{
    return v & ~(where & vec_splat(bits));
}
#endif
