/* Ignoring case, for any matcher: it searches a folded copy of the text for the folded patterns. */
#ifndef KMPGREP_MATCH_FOLD_FOLD_H
#define KMPGREP_MATCH_FOLD_FOLD_H

#include "match/fold/case.h"

/* `exact` matches rules->folded. The result reports offsets in the text as it is. */
const struct matcher *fold_around(struct arena *arena, const struct matcher *exact,
                                  const struct case_rules *rules,
                                  const struct match_options *options);

#endif
