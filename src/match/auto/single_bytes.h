#ifndef KMPGREP_MATCH_AUTO_SINGLE_BYTES_H
#define KMPGREP_MATCH_AUTO_SINGLE_BYTES_H

#include "match/matcher.h"

/* For patterns that have one byte each. */
const struct matcher *single_bytes_compile(struct arena *arena, const struct string_set *set,
                                           const struct simd *simd);

#endif
