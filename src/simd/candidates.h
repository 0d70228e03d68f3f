/* The positions in a chunk where a filter cannot rule an occurrence out, in ascending order. The
 * filter runs ahead a batch at a time, so its loop is never interrupted to verify anything. */
#ifndef KMPGREP_SIMD_CANDIDATES_H
#define KMPGREP_SIMD_CANDIDATES_H

#include "base/compiler.h"
#include "simd/simd.h"

struct filter {
    block_filter *run; /* NULL passes every position */
    const void *rules;
    size_t span; /* how many bytes it reads to decide on one position */
};

enum {
    MAX_JOINT_PARTS = 8,
    BATCH_BLOCKS = 128,
    BATCH_LEN = BATCH_BLOCKS * BLOCK_LEN
};

/* Passes what any of its parts passes. Zero-initialized, it has none. */
struct joint_filter {
    struct filter parts[MAX_JOINT_PARTS];
    size_t count;
    size_t span;
};

/* Adds a part, unless its `run` is NULL. The caller must keep within MAX_JOINT_PARTS. Returns the
 * whole so far, which borrows `joint`. */
struct filter joint_filter_add(struct joint_filter *joint, struct filter part);

struct candidates {
    const struct filter *filter;
    const uint8_t *text;
    size_t testable; /* the filter cannot see far enough from here on, so all are candidates */
    size_t tested;
    size_t next_hit;
    size_t hit_count;
    struct block_hits hits[BATCH_BLOCKS];
};

void candidates_start(struct candidates *candidates, const struct filter *filter,
                      struct bytes chunk);

/* Tests the next batch, from position `from` at the earliest. */
void candidates_refill(struct candidates *candidates, size_t from);

/* The first candidate from position `from` on, which must not be less than in the call before. */
static ALWAYS_INLINE size_t candidates_next(struct candidates *candidates, size_t from)
{
    for (;;) {
        for (; candidates->next_hit < candidates->hit_count; candidates->next_hit++) {
            struct block_hits hit = candidates->hits[candidates->next_hit];
            size_t passed = from > hit.start ? from - hit.start : 0;
            if (passed < BLOCK_LEN && hit.bits >> passed)
                return hit.start + passed + lowest_bit(hit.bits >> passed);
        }
        if (from < candidates->tested)
            from = candidates->tested;
        if (from >= candidates->testable)
            return from;
        candidates_refill(candidates, from);
    }
}

#endif
