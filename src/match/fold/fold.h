/* Ignoring case or accents, for any matcher: it searches a folded copy of the text for the folded
 * patterns. The results report offsets in the text as it is. */
#ifndef KMPGREP_MATCH_FOLD_FOLD_H
#define KMPGREP_MATCH_FOLD_FOLD_H

#include "match/fold/case.h"

/* `inner` matches cases->folded. */
const struct matcher *ignoring_case(struct arena *arena, const struct matcher *inner,
                                    const struct case_rules *cases,
                                    const struct match_options *options);

/* `inner` matches the bare patterns of options->accents, and ignores case by `cases` unless that is
 * NULL. Chunks must end between letters. An occurrence takes in the accents that follow it, but may
 * split a letter. */
const struct matcher *ignoring_accents(struct arena *arena, const struct matcher *inner,
                                       const struct case_rules *cases,
                                       const struct match_options *options);

#endif
