/* A filter for folded patterns that runs on the text as it is, so that little has to be folded. */
#ifndef KMPGREP_MATCH_FOLD_CASE_FILTER_H
#define KMPGREP_MATCH_FOLD_CASE_FILTER_H

#include "match/auto/candidates.h"
#include "match/fold/case.h"

/* Every occurrence has a candidate somewhere in it. If the patterns do not suit a filter, the
 * result passes every position. */
struct filter case_filter(struct arena *arena, const struct case_rules *rules,
                          const struct simd *simd);

#endif
