#include "match/fold/offset_map.h"

#include "base/numbers.h"

void offset_map_restart(struct offset_map *map, uint64_t offset)
{
    map->count = 0;
    offset_map_add(map, (struct anchor){{offset, offset}});
}

void offset_map_reserve(struct offset_map *map, size_t count)
{
    map->anchors = grow(map->anchors, &map->capacity, map->count + count, sizeof *map->anchors);
}

void offset_map_add(struct offset_map *map, struct anchor anchor)
{
    if (map->count == map->capacity)
        offset_map_reserve(map, 1);
    map->anchors[map->count++] = anchor;
}

/* How many anchors are at or before `offset`. */
static size_t anchors_up_to(const struct offset_map *map, enum side side, uint64_t offset)
{
    size_t low = 0;
    size_t high = map->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (map->anchors[middle].offset[side] <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void offset_map_forget_before(struct offset_map *map, uint64_t offset)
{
    size_t unused = (size_t)minus_or_zero(anchors_up_to(map, SIDE_FOLDED, offset), 1);
    /* Waiting until half can go keeps the moving linear. */
    if (unused <= map->count / 2)
        return;
    map->count -= unused;
    memmove(map->anchors, map->anchors + unused, map->count * sizeof *map->anchors);
}

uint64_t offset_map_convert_slowly(const struct offset_map *map, enum side from, uint64_t offset)
{
    size_t before = anchors_up_to(map, from, offset);
    if (!before)
        return 0;
    const struct anchor *anchor = &map->anchors[before - 1];
    uint64_t converted = anchor->offset[!from] + (offset - anchor->offset[from]);
    /* An offset inside a character that changes length must not land past that character. */
    return min_u64(converted, anchor[1].offset[!from]);
}
