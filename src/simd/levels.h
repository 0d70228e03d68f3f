/* The kernel sets that this build has. */
#ifndef KMPGREP_SIMD_LEVELS_H
#define KMPGREP_SIMD_LEVELS_H

#include "simd/simd.h"

extern const struct simd simd_scalar;

#if defined(__GNUC__) && (defined(__x86_64__) || defined(__i386__))
#define SIMD_X86
extern const struct simd simd_sse2;
extern const struct simd simd_avx2;
extern const struct simd simd_avx512;
#endif

#if defined(__aarch64__) && defined(__ARM_NEON) && !defined(__AARCH64EB__)
#define SIMD_NEON
extern const struct simd simd_neon;
#endif

#endif
