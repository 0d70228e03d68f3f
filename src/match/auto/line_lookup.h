/* `auto` for many patterns that must each fill a record: records are looked up in the patterns'
 * hash set, and no automaton is built. */
#ifndef KMPGREP_MATCH_AUTO_LINE_LOOKUP_H
#define KMPGREP_MATCH_AUTO_LINE_LOOKUP_H

#include "match/matcher.h"

const struct matcher *line_lookup_compile(struct arena *arena, const struct patterns *patterns,
                                          const struct match_options *options);

#endif
