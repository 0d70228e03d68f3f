/* A filter for folded patterns that runs on the text as it is, so that little has to be folded. */
#ifndef KMPGREP_MATCH_FOLD_FOLD_FILTER_H
#define KMPGREP_MATCH_FOLD_FOLD_FILTER_H

#include "match/auto/candidates.h"
#include "match/matcher.h"

/* Every occurrence has a character that starts at a candidate. It has no more than `reach` bytes in
 * characters that do not, however long its marks may make it. */
struct fold_filter {
    struct filter candidates;
    size_t reach;
};

/* For the patterns that are left by `accents` and then `cases`, one of which may be NULL. If they
 * do not suit a filter, the result passes every position. */
struct fold_filter fold_filter(struct arena *arena, const struct case_rules *cases,
                               const struct accent_rules *accents,
                               const struct match_options *options);

#endif
