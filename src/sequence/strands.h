/* What to look for in a sequence: the patterns and, for the other strand, their reverse
 * complements. Several patterns can share a needle, and a palindrome is its own on both strands. */
#ifndef KMPGREP_SEQUENCE_STRANDS_H
#define KMPGREP_SEQUENCE_STRANDS_H

#include "match/loose/patterns.h"
#include "match/matcher.h"
#include "sequence/letters.h"
#include "sequence/motifs.h"

/* Stands in a loose reverse complement for a T or a U, where the pattern does not tell which. A
 * lower-case one has the same bit more as any letter. */
#define T_OR_U ('T' | 0x80)

struct strand_options {
    bool both_strands;
    enum letter_case letter_case; /* of the needles */
    bool are_loose;
};

enum spelling_kind {
    AS_GIVEN,
    PAIRED_WITH_T,
    PAIRED_WITH_U,
    PAIRED_WITH_EITHER,
    SPELLING_KIND_COUNT
};

/* A reading is what an occurrence of a needle stands for: a motif on a strand. Readings are only
 * numbers. Each motif has a run of them, whose first is for the motif as it was given. */
struct strands {
    const struct motifs *motifs;
    struct strand_options options;
    uint32_t readings_per_motif;
    size_t reading_count;
    /* Empty if they are loose. Different loose needles can match in one place, so to keep the rows
     * in order each reading then has its own, of the same number. */
    struct patterns needles;
    uint32_t *first_readings; /* by needle */
    uint32_t *next_readings;  /* by reading: the next one of its needle, or 0, which follows none */
    uint8_t spellings[SPELLING_KIND_COUNT][BYTE_VALUES]; /* what each letter becomes in a needle */
};

static inline uint32_t motif_of_reading(const struct strands *strands, size_t reading)
{
    return (uint32_t)reading / strands->readings_per_motif;
}

static inline char strand_of_reading(const struct strands *strands, size_t reading)
{
    return (uint32_t)reading % strands->readings_per_motif ? '-' : '+';
}

/* Whether the pattern has an A to pair, and neither T nor U to say with which. */
bool pairs_with_t_or_u(struct bytes pattern);

/* Whether it is all IUPAC letters, with both a plain base and one that stands for several. */
bool is_degenerate(struct bytes pattern);

/* Spells the other strand in `scratch`, keeping case. A pairs with U if there is a U and no T. */
struct bytes reverse_complement(struct bytes bases, struct buffer *scratch);

const struct strands *strands_make(struct arena *arena, const struct motifs *motifs,
                                   struct strand_options options);

/* Spells a reading's needle in `scratch`. It is empty if the motif has no use for that reading. */
struct bytes needle_of_reading(const struct strands *strands, size_t reading,
                               struct buffer *scratch);

/* loose_needles.c. A letter also matches the bases that it stands for: in all patterns under
 * `iupac`, and in the degenerate ones under `iupac_if_degenerate`. */
struct loose_patterns *loose_needles_make(struct arena *arena, const struct strands *strands,
                                          bool iupac, bool iupac_if_degenerate);

#endif
