/* The empty pattern, which none of the algorithms has a place for. */
#ifndef KMPGREP_MATCH_COMPILE_EMPTY_H
#define KMPGREP_MATCH_COMPILE_EMPTY_H

#include "match/matcher.h"

/* Reports what `others` does, and an empty occurrence before every byte. */
const struct matcher *empty_added_to(struct arena *arena, const struct matcher *others);

#endif
