/* Compares a pattern with the text at one place, and decides whether it occurs there. Offsets count
 * letters.
 *
 * With indels, many substrings around one site are within the K errors, so a rule picks one:
 *  1. Each end has at most one candidate. It is the cheapest substring that ends there, then the
 *     one whose length is nearest to the pattern's, then the shorter.
 *  2. One candidate is better than another if it costs less, then if its length is nearer to the
 *     pattern's, then if it ends earlier.
 *  3. A candidate is an occurrence if it costs 0, or if no better one ends within K letters.
 *  4. In text, blanks and punctuation are then trimmed from each end at which the pattern has a
 *     letter or a digit, for as long as the cost does not rise. */
#ifndef KMPGREP_MATCH_LOOSE_ALIGNMENT_H
#define KMPGREP_MATCH_LOOSE_ALIGNMENT_H

#include "match/loose/letters.h"

#define NO_ALIGNMENT UINT32_MAX

struct alignment {
    uint32_t cost; /* or NO_ALIGNMENT */
    uint32_t len;  /* in the text */
};

/* Each cursor has one. */
struct aligner {
    struct letters letters;
    int32_t *rows; /* by diagonal */
    /* The rule asks for each candidate several times, so the latest are remembered. */
    struct known_candidate *known;
    size_t known_mask;
    struct end_costs *end_costs; /* NULL with few edits */
    uint64_t round;              /* what is known from an earlier one is void */
};

void aligner_open(struct aligner *aligner, struct arena *arena,
                  const struct loose_patterns *patterns);

/* Without indels: the cost of the pattern at the place where it would end at `end`. */
static inline uint32_t count_mismatches(const struct letters *letters,
                                        const struct loose_pattern *pattern, uint64_t end)
{
    if (pattern->len > end - letters->text.start)
        return NO_ALIGNMENT;
    struct stretch middle = loose_middle(letters->patterns, pattern);
    uint64_t start = end - pattern->len;
    uint32_t cost = 0;
    for (size_t i = 0; i < pattern->len; i++) {
        bool differs = !letters_match(letters, start + i, pattern->positions[i]);
        cost += differs;
        if (cost > letters->patterns->tolerance.errors ||
            letters_have_barrier_at(letters, start + i) ||
            (differs & (i - middle.start >= middle.end - middle.start)))
            return NO_ALIGNMENT;
    }
    return cost;
}

/* With indels: whether the pattern may occur with its position `position` at `offset`. */
bool may_align_through(struct aligner *aligner, const struct loose_pattern *pattern,
                       size_t position, uint64_t offset);

/* The occurrence of the pattern with this index that ends at `end`, if there is one. */
struct alignment occurrence_at(struct aligner *aligner, size_t index, uint64_t end);

/* end_costs.c */

struct end_costs *end_costs_open(struct arena *arena, const struct loose_patterns *patterns);

/* Returns the cost at `end`, in an array that goes K letters either way. One that is over K is
 * K + 1. `round` changes whenever the letters do. */
const uint16_t *end_costs_around(struct end_costs *self, const struct letters *letters,
                                 uint64_t round, size_t index, uint64_t end);

#endif
