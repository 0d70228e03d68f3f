/* `auto` for many patterns that must each fill a record: records are looked up in the patterns'
 * hash set, and no automaton is built. */
#ifndef KMPGREP_MATCH_WHOLE_H
#define KMPGREP_MATCH_WHOLE_H

#include "match/matcher.h"

const struct matcher *whole_compile(struct arena *arena, const struct patterns *patterns,
                                    const struct match_options *options);

#endif
