/* The vector levels that can be tested here. */
#ifndef KMPGREP_TESTS_LEVELS_H
#define KMPGREP_TESTS_LEVELS_H

#include "simd/simd.h"

struct levels {
    const struct simd *items[6];
    size_t count;
};

/* Those that the processor runs, and AVX-512 in software if the build has SIMDe. */
struct levels levels_to_test(void);

#endif
