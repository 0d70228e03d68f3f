#include "base/compiler.h"
#include "simd/levels.h"

/* Caps go by vector width, so that a level of another architecture still means something. */
static const struct {
    const char *name;
    unsigned bits;
} levels[] = {{"scalar", 0}, {"sse2", 128}, {"neon", 128}, {"avx2", 256}, {"avx512", 512}};

static const struct simd *widest_up_to(unsigned bits)
{
#ifdef SIMD_X86
    bool bit_instructions = __builtin_cpu_supports("bmi") && __builtin_cpu_supports("popcnt");
    if (bits >= 512 && bit_instructions && __builtin_cpu_supports("avx512bw"))
        return &simd_avx512;
    if (bits >= 256 && bit_instructions && __builtin_cpu_supports("avx2"))
        return &simd_avx2;
    if (bits >= 128 && __builtin_cpu_supports("sse2"))
        return &simd_sse2;
#endif
#ifdef SIMD_NEON
    if (bits >= 128)
        return &simd_neon;
#endif
    (void)bits;
    return &simd_scalar;
}

const struct simd *simd_select(const char *cap)
{
    if (!cap || !*cap)
        return widest_up_to(512);
    for (size_t i = 0; i < COUNT_OF(levels); i++)
        if (strcmp(cap, levels[i].name) == 0)
            return widest_up_to(levels[i].bits);
    return NULL;
}
