#include "match/drift.h"

#include <stdlib.h>

#include "base/numbers.h"

static void release_drift(void *drift)
{
    free(((struct drift *)drift)->anchors);
}

struct drift *drift_open(struct arena *arena)
{
    return arena_allocate_owner(arena, sizeof(struct drift), release_drift);
}

void drift_restart(struct drift *drift, uint64_t offset)
{
    drift->count = 0;
    drift_add(drift, (struct anchor){{offset, offset}});
}

void drift_add(struct drift *drift, struct anchor anchor)
{
    drift->anchors = grow(drift->anchors, &drift->capacity, drift->count + 1, sizeof anchor);
    drift->anchors[drift->count++] = anchor;
}

/* How many anchors are at or before `offset`. */
static size_t anchors_up_to(const struct drift *drift, enum side side, uint64_t offset)
{
    size_t low = 0;
    size_t high = drift->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (drift->anchors[middle].offset[side] <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void drift_forget_before(struct drift *drift, uint64_t offset)
{
    size_t unused = (size_t)minus_or_zero(anchors_up_to(drift, SIDE_FOLDED, offset), 1);
    /* Waiting until half can go keeps the moving linear. */
    if (unused <= drift->count / 2)
        return;
    drift->count -= unused;
    memmove(drift->anchors, drift->anchors + unused, drift->count * sizeof *drift->anchors);
}

uint64_t drift_convert_slowly(const struct drift *drift, enum side from, uint64_t offset)
{
    size_t before = anchors_up_to(drift, from, offset);
    if (!before)
        return 0;
    const struct anchor *anchor = &drift->anchors[before - 1];
    uint64_t converted = anchor->offset[!from] + (offset - anchor->offset[from]);
    /* An offset inside a character that changes length must not land past that character. */
    return min_u64(converted, anchor[1].offset[!from]);
}
