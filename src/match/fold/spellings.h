/* The ways in which a text may spell the characters of folded patterns. A usual spelling has the
 * character's length and differs from it in a few bits. The others are odd, as are all marks. */
#ifndef KMPGREP_MATCH_FOLD_SPELLINGS_H
#define KMPGREP_MATCH_FOLD_SPELLINGS_H

#include "match/fold/accents.h"
#include "match/fold/alarm.h"

/* Returns for each byte of each pattern the bits in which the usual spellings differ, and adds the
 * odd ones to `odd`. One of `cases` and `accents` may be NULL. Returns NULL if a pattern is not all
 * characters, and so can match inside one. */
const uint8_t **study_spellings(struct arena *arena, const struct string_set *patterns,
                                const struct case_rules *cases, const struct accent_rules *accents,
                                struct alarm *odd);

#endif
