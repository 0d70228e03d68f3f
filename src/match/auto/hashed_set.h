/* `auto` for a large list of long patterns, which as a rule needs no automaton. */
#ifndef KMPGREP_MATCH_AUTO_HASHED_SET_H
#define KMPGREP_MATCH_AUTO_HASHED_SET_H

#include "match/algorithm.h"

bool hashed_set_suits(const struct string_set *set);
set_compiler hashed_set_compile;

#endif
