/* Finds the patterns in UTF-16LE too, at even and odd offsets. */
#ifndef KMPGREP_MATCH_FOLD_WIDE_H
#define KMPGREP_MATCH_FOLD_WIDE_H

#include "match/matcher.h"

/* `narrow` finds `patterns`, which are UTF-8, as they are. A wide occurrence has the number that a
 * narrow one would have, plus the number of patterns. Returns as matcher_compile does. */
const struct matcher *wide_added_to(struct arena *arena, const struct matcher *narrow,
                                    const struct patterns *patterns,
                                    const struct match_options *options, struct failure *failure);

#endif
