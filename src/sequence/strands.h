/* What to look for in a sequence: the patterns and, for the other strand, their reverse
 * complements. Several patterns can share a needle, and a palindrome is its own on both strands. */
#ifndef KMPGREP_SEQUENCE_STRANDS_H
#define KMPGREP_SEQUENCE_STRANDS_H

#include "match/matcher.h"
#include "sequence/motifs.h"

/* What an occurrence of a needle stands for. */
struct reading {
    struct bytes name;
    uint32_t motif;
    char strand;
    const struct reading *next;
};

struct strands {
    struct patterns needles;
    const struct reading **readings; /* by needle */
    /* Different loose needles can match in one place, so to keep the rows in order each reading has
     * its own, and these take the place of `needles`. */
    struct bytes *loose_needles;
    size_t loose_count;
};

struct strand_options {
    bool both_strands;
    bool ignore_case;
    bool are_loose; /* so a needle may have T_OR_U */
};

/* Whether the pattern has an A to pair, and neither T nor U to say with which. */
bool pairs_with_t_or_u(struct bytes pattern);

const struct strands *strands_make(struct arena *arena, const struct motifs *motifs,
                                   struct strand_options options);

#endif
