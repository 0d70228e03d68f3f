/* The least cost at which a pattern can end at each place around a site, if nothing else is asked
 * of the match. No candidate costs less. With many edits that spares most alignments, since one
 * site has candidates at about 2 K ends, and to find each takes K^2 steps. */
#ifndef KMPGREP_MATCH_LOOSE_END_COSTS_H
#define KMPGREP_MATCH_LOOSE_END_COSTS_H

#include "match/loose/letters.h"

struct end_costs *end_costs_open(struct arena *arena, const struct loose_patterns *patterns);

/* Returns the cost at `end`, in an array that goes K letters either way. One that is over K is
 * K + 1. `round` changes whenever the letters do. */
const uint16_t *end_costs_around(struct end_costs *self, const struct letters *letters,
                                 uint64_t round, size_t index, uint64_t end);

#endif
