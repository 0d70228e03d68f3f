/* A filter for patterns that must be whole words, and are too short for grams to tell much. It
 * finds the words of the text with vectors, and looks each one up whole. */
#ifndef KMPGREP_MATCH_AUTO_WORD_FILTER_H
#define KMPGREP_MATCH_AUTO_WORD_FILTER_H

#include "base/memory.h"
#include "base/string_set.h"
#include "match/auto/candidates.h"

bool word_filter_suits(const struct string_set *set);
struct filter word_filter(struct arena *arena, const struct string_set *set,
                          const struct simd *simd);

#endif
