/* `auto` for loose patterns: runs the filters of parts.h over a stretch of text at a time, and puts
 * what they find in order. At worst each part is found everywhere, which takes O(nm(K + 1)). */
#include <stdlib.h>

#include "match/loose/parts.h"

#define MAX_STRETCH_LEN (64 * SCALED_KIB)
#define SPARE_CAPACITY (16 * SCALED_KIB)

/* Up to this many parts, one pass with vectors finds them all. */
enum {
    FEW_PARTS = 8
};

struct filtered {
    struct loose_matcher base;
    const struct keyed_parts *keyed; /* optional */
    const struct vector_parts *vector;
    size_t capacity; /* more than can be found with one end */
};

struct filtered_cursor {
    struct loose_cursor base;
    uint64_t *found;
    size_t stretch_len; /* it shrinks while too much is found */
};

static int ascending(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left;
    uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static void report_found(struct cursor *cursor, const struct part_search *search)
{
    uint64_t *found = search->found;
    qsort(found, search->count, sizeof *found, ascending);
    for (size_t i = 0; i < search->count; i++)
        if (!i || found[i] != found[i - 1])
            loose_report(cursor, (uint32_t)found[i], search->from + (found[i] >> 32));
}

static bool filtered_search(struct cursor *cursor, struct view text)
{
    const struct filtered *self = (const struct filtered *)cursor->matcher;
    struct filtered_cursor *run = (struct filtered_cursor *)cursor;
    for (uint64_t from = run->base.searched_to; from < text.end;) {
        struct part_search search = {
            &self->base.patterns, text, from,          min_u64(from + run->stretch_len, text.end),
            run->found,           0,    self->capacity};
        if (self->keyed)
            keyed_parts_search(self->keyed, &search);
        vector_parts_search(self->vector, &search);
        if (search.count > search.capacity) {
            run->stretch_len = (size_t)(search.to - from) / 2;
            continue;
        }
        if (search.count < search.capacity / 4)
            run->stretch_len = min_size(2 * run->stretch_len, MAX_STRETCH_LEN);
        report_found(cursor, &search);
        from = search.to;
        if (cursor->floor >= from)
            return false;
    }
    loose_searched(cursor, text);
    return true;
}

static bool filtered_scan(struct cursor *cursor, struct bytes chunk)
{
    return sliding_scan(cursor, chunk, filtered_search);
}

static void filtered_open(struct cursor *cursor, struct arena *arena)
{
    struct filtered_cursor *run = (struct filtered_cursor *)cursor;
    sliding_open(cursor, arena);
    run->found = arena_allocate(arena, ((const struct filtered *)cursor->matcher)->capacity,
                                sizeof *run->found);
    run->stretch_len = MAX_STRETCH_LEN;
}

const struct matcher *loose_filtered_compile(struct arena *arena,
                                             const struct loose_patterns *patterns,
                                             const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct filtered_cursor), filtered_open,
                                             loose_reset, filtered_scan};
    struct filtered *self = loose_matcher_make(arena, sizeof *self, &type, patterns);
    size_t each = patterns->mismatches + 1;
    bool *taken = arena_allocate(arena, patterns->count, sizeof *taken);
    if (patterns->count * each > FEW_PARTS || !options->simd->filter_nibbles)
        self->keyed = keyed_parts_make(arena, &self->base.patterns, options->simd, taken);
    self->vector = vector_parts_make(arena, &self->base.patterns, options->simd, taken);
    self->capacity = patterns->count * each + SPARE_CAPACITY;
    return &self->base.base;
}
