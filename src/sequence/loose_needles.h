/* Needles with ambiguous letters or mismatches. */
#ifndef KMPGREP_SEQUENCE_LOOSE_NEEDLES_H
#define KMPGREP_SEQUENCE_LOOSE_NEEDLES_H

#include "match/loose/patterns.h"
#include "sequence/strands.h"

/* Stands in a reverse complement for a T or a U, where the pattern does not tell which. A
 * lower-case one has the same bit more as any letter. */
#define T_OR_U ('T' | 0x80)

/* Under `iupac` a letter also matches the bases that it stands for. */
struct loose_patterns *loose_needles_make(struct arena *arena, const struct strands *strands,
                                          bool iupac);

#endif
