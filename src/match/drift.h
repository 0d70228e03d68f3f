/* Converts between offsets in a text and in its folded copy. The two drift apart wherever a
 * character and its upper case differ in length. */
#ifndef KMPGREP_MATCH_DRIFT_H
#define KMPGREP_MATCH_DRIFT_H

#include "base/memory.h"

enum side {
    SIDE_RAW,
    SIDE_FOLDED
};

/* A place in both texts. From there to the next anchor they go in step. */
struct anchor {
    uint64_t offset[2]; /* by enum side */
};

struct drift {
    struct anchor *anchors; /* ascending, and at least one */
    size_t count;
    size_t capacity;
};

struct drift *drift_open(struct arena *arena);

/* Starts again with both texts at `offset`. */
void drift_restart(struct drift *drift, uint64_t offset);

void drift_add(struct drift *drift, struct anchor anchor);

/* Folded offsets before `offset` will not be asked for again. */
void drift_forget_before(struct drift *drift, uint64_t offset);

/* What `offset` on side `from` is on the other side. Offsets that are forgotten give 0. */
uint64_t drift_convert_slowly(const struct drift *drift, enum side from, uint64_t offset);

static inline uint64_t drift_convert(const struct drift *drift, enum side from, uint64_t offset)
{
    const struct anchor *last = &drift->anchors[drift->count - 1];
    if (offset < last->offset[from])
        return drift_convert_slowly(drift, from, offset);
    return last->offset[!from] + (offset - last->offset[from]);
}

#endif
