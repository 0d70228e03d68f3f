#include "support/levels.h"

#include "base/compiler.h"
#include "simd/levels.h"

/* The real source of the AVX-512 layer, over SIMDe's portable intrinsics. */
#if defined(WITH_SIMDE) && defined(SIMD_X86)
#define SIMDE_ENABLE_NATIVE_ALIASES
#define SIMDE_NO_NATIVE
#include <simde/x86/avx512.h>

#define SIMD_EMULATE_AVX512
#define simd_avx512 simd_avx512_emulated
extern const struct simd simd_avx512;
#include "simd/avx512.c" /* NOLINT(bugprone-suspicious-include) */
#endif

struct levels levels_to_test(void)
{
    static const char *const names[] = {"scalar", "sse2", "avx2", "avx512", "neon"};
    struct levels levels = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(simd_select(names[i])->name, names[i]) == 0)
            levels.items[levels.count++] = simd_select(names[i]);
#ifdef SIMD_EMULATE_AVX512
    levels.items[levels.count++] = &simd_avx512_emulated;
#endif
    return levels;
}
