/* Needles with ambiguous letters or mismatches. */
#ifndef KMPGREP_SEQUENCE_LOOSE_NEEDLES_H
#define KMPGREP_SEQUENCE_LOOSE_NEEDLES_H

#include "match/loose/patterns.h"
#include "sequence/strands.h"

/* Under `iupac` a letter also matches the bases that it stands for. */
struct loose_patterns *loose_needles_make(struct arena *arena, const struct strands *strands,
                                          bool iupac);

#endif
