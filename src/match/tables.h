/* The tables that the algorithms compute from a pattern P of m bytes. Positions in P are 1-based,
 * as in the textbooks, and so are the tables: entry 0 is unused unless a comment gives it. */
#ifndef KMPGREP_MATCH_TABLES_H
#define KMPGREP_MATCH_TABLES_H

#include "base/memory.h"

/* pi[q], 1..m: the length of the longest border of P[1..q]. */
uint32_t *table_pi(struct arena *arena, struct bytes pattern);

/* next[i], 1..m+1: the position to compare next after a mismatch at i, or 0 to move on. */
uint32_t *table_mp_next(struct arena *arena, struct bytes pattern);
uint32_t *table_kmp_next(struct arena *arena, struct bytes pattern);

/* delta[q * BYTE_VALUES + c], q in 0..m: the state of the automaton after reading c in state q. */
uint32_t *table_delta(struct arena *arena, struct bytes pattern);

/* Makes that automaton the recogniser of the texts that contain P. */
void delta_stay_in_final_state(uint32_t *delta, size_t m);

/* suff[i], 1..m: the length of the longest common suffix of P[1..i] and P. */
uint32_t *table_suff(struct arena *arena, struct bytes pattern);

/* D[i], 1..m: the strong good-suffix shift after a mismatch at i. */
uint32_t *table_good_suffix(struct arena *arena, struct bytes pattern);

/* R[c]: the rightmost position of c in P, or 0. */
uint32_t *table_rightmost(struct arena *arena, struct bytes pattern);

/* earlier[i], 1..m: the rightmost position of P[i] left of i, or 0. With R this is S in O(m). */
uint32_t *table_earlier(struct arena *arena, struct bytes pattern);

/* S[i][c], given R[c]: the rightmost position of c left of i, or 0. The walk passes only positions
 * from i on, so it costs no more than the comparisons that led to i. */
static inline size_t rightmost_before(const uint32_t *earlier, size_t rightmost, size_t i)
{
    while (rightmost >= i)
        rightmost = earlier[rightmost];
    return rightmost;
}

/* delta[q][byte], computed from pi in amortized constant time. */
static inline size_t state_after(struct bytes pattern, const uint32_t *pi, size_t q, uint8_t byte)
{
    while (q && (q == pattern.len || pattern.data[q] != byte))
        q = pi[q];
    return pattern.data[q] == byte ? q + 1 : 0;
}

/* What a table's loop does, with the meaning of a step's `source`. */
enum table_step_kind {
    BUILD_FALLBACK,        /* from a border of that length, which P[index] does not extend */
    BUILD_PI,              /* the length of the last border tried */
    BUILD_MP_NEXT,         /* none */
    BUILD_KMP_NEXT,        /* MP_next[index] */
    BUILD_SUFF,            /* how many letters are known to match */
    BUILD_SHIFT_TO_BORDER, /* its length */
    BUILD_SHIFT_TO_COPY,   /* of the suffix that has matched: where it ends */
    BUILD_DELTA_ROW,       /* the row that it is copied from */
};

struct table_step {
    enum table_step_kind kind;
    size_t index;
    size_t source;
    size_t value;
};

struct table_observer {
    void (*on_step)(struct table_observer *observer, const struct table_step *step);
    uint64_t comparisons; /* of one letter of the pattern with another */
};

/* Builds the most derived of `tables`, which are bits of enum table_kind, and those that it needs.
 */
void tables_build_observed(struct bytes pattern, unsigned tables, struct table_observer *observer);

/* Shift-And's masks. Bit i - 1 of a byte's mask is set if P[i] is that byte. */
struct shift_masks {
    size_t words; /* in a mask */
    uint8_t row[BYTE_VALUES];
    const uint64_t *rows;
};

void table_masks(struct arena *arena, struct bytes pattern, struct shift_masks *masks);

static inline const uint64_t *mask_of(const struct shift_masks *masks, uint8_t byte)
{
    return masks->rows + masks->row[byte] * masks->words;
}

static inline bool mask_has(const uint64_t *mask, size_t i)
{
    return mask[(i - 1) / 64] >> (i - 1) % 64 & 1;
}

#endif
