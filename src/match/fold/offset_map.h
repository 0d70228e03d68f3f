/* Converts between offsets in a text and in its folded copy. The two drift apart wherever a
 * character and its upper case differ in length. */
#ifndef KMPGREP_MATCH_FOLD_OFFSET_MAP_H
#define KMPGREP_MATCH_FOLD_OFFSET_MAP_H

#include "base/memory.h"

enum side {
    SIDE_RAW,
    SIDE_FOLDED
};

/* A place in both texts. From there to the next anchor they go in step. */
struct anchor {
    uint64_t offset[2]; /* by enum side */
};

struct offset_map {
    struct anchor *anchors; /* ascending, and at least one */
    size_t count;
    size_t capacity;
};

static inline void offset_map_open(struct offset_map *map, struct arena *arena)
{
    ARENA_OWN(arena, map->anchors);
}

/* Starts again with both texts at `offset`. */
void offset_map_restart(struct offset_map *map, uint64_t offset);

void offset_map_add(struct offset_map *map, struct anchor anchor);

/* Makes room for `count` more anchors. */
void offset_map_reserve(struct offset_map *map, size_t count);

/* Folded offsets before `offset` will not be asked for again. */
void offset_map_forget_before(struct offset_map *map, uint64_t offset);

/* What `offset` on side `from` is on the other side. Offsets that are forgotten give 0. */
uint64_t offset_map_convert_slowly(const struct offset_map *map, enum side from, uint64_t offset);

static inline uint64_t offset_map_convert(const struct offset_map *map, enum side from,
                                          uint64_t offset)
{
    const struct anchor *last = &map->anchors[map->count - 1];
    if (offset < last->offset[from])
        return offset_map_convert_slowly(map, from, offset);
    return last->offset[!from] + (offset - last->offset[from]);
}

#endif
