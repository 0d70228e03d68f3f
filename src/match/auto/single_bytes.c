/* `auto` for patterns of one byte each. They may occur at every few bytes of a text, so the filter
 * is nearly exact, and all that is left to do for a candidate is one look-up. */

#include "match/algorithm.h"
#include "match/auto/probes.h"

struct single_bytes {
    struct matcher base;
    struct filter filter;
    struct nibble_probes probes;
    struct joint_filter joint;
    struct byte_pair pairs[MAX_JOINT_PARTS];
    uint16_t numbers[BYTE_VALUES]; /* of the patterns, plus one */
};

/* Where vectors have no shuffle. With more pairs than a joint filter takes, it is as fast to look
 * every byte of the text up. */
static void filter_by_pairs(struct single_bytes *self, const struct string_set *set,
                            const struct simd *simd)
{
    for (size_t i = 0; i < set->count; i += 2) {
        struct byte_pair *pair = &self->pairs[i / 2];
        *pair = (struct byte_pair){set->items[i].data[0],
                                   set->items[min_size(i + 1, set->count - 1)].data[0]};
        self->filter = joint_filter_add(&self->joint, (struct filter){simd->filter_pair, pair, 1});
    }
}

static bool single_bytes_scan(struct cursor *cursor, struct bytes chunk)
{
    const struct single_bytes *self = (const struct single_bytes *)cursor->matcher;
    struct candidates candidates;
    candidates_start(&candidates, &self->filter, chunk);
    for (size_t at = 0; (at = candidates_next(&candidates, at)) < chunk.len;) {
        uint64_t start = cursor->offset + at;
        size_t number = self->numbers[chunk.data[at++]];
        if (number && !cursor_report(cursor, &(struct match){start, start + 1, start + 1,
                                                             number - 1, 0, false}))
            at = min_size(cursor->floor - cursor->offset, chunk.len);
    }
    return true;
}

const struct matcher *single_bytes_compile(struct arena *arena, const struct string_set *set,
                                           const struct simd *simd)
{
    static const struct matcher_type type = {sizeof(struct cursor), .scan = single_bytes_scan};
    struct single_bytes *self = arena_allocate(arena, 1, sizeof *self);
    self->base = (struct matcher){&type, 1};
    self->filter = (struct filter){simd->filter_nibbles, &self->probes, 1};
    for (size_t i = 0; i < set->count; i++) {
        self->numbers[set->items[i].data[0]] = (uint16_t)(i + 1);
        nibble_probes_add_byte(&self->probes, set->items[i].data[0]);
    }
    if (!simd->filter_nibbles && (set->count + 1) / 2 <= MAX_JOINT_PARTS)
        filter_by_pairs(self, set, simd);
    return &self->base;
}
