/* Several matchers as one: all read the same piece of text, and their occurrences are merged. */
#include <stdlib.h>

#include "match/algorithm.h"

/* Pieces are short enough that their occurrences number about this many at most. */
#define MERGE_CAPACITY (128 * SCALED_KIB)
/* And short enough to stay in the first-level cache while every matcher reads them. */
#define MAX_PIECE_LEN (8 * SCALED_KIB)

struct merged {
    struct matcher base;
    const struct merged_part *parts;
    size_t count;
    size_t piece_len;
};

struct merged_cursor {
    struct cursor base;
    struct cursor **cursors;
    size_t running; /* the index of the cursor being fed */
    bool stale;     /* the cursors are yet to be restarted */
    struct match *found;
    size_t found_count;
    size_t found_capacity;
};

static uint64_t collect(void *context, struct match *match)
{
    struct merged_cursor *run = context;
    const struct merged *all = (const struct merged *)run->base.matcher;
    const uint32_t *numbers = all->parts[run->running].numbers;
    run->found = grow(run->found, &run->found_capacity, run->found_count + 1, sizeof *run->found);
    run->found[run->found_count++] = (struct match){
        match->start, match->end, horizon_after(&all->base, match->start, match->end),
        .pattern = numbers ? numbers[match->pattern] : match->pattern};
    return 0;
}

static void merged_open(struct cursor *cursor, struct arena *arena)
{
    const struct merged *all = (const struct merged *)cursor->matcher;
    struct merged_cursor *run = (struct merged_cursor *)cursor;
    ARENA_OWN(arena, run->found);
    run->cursors = arena_allocate(arena, all->count, sizeof(struct cursor *));
    for (size_t i = 0; i < all->count; i++)
        run->cursors[i] = cursor_open(arena, all->parts[i].matcher, collect, run);
}

static void merged_reset(struct cursor *cursor)
{
    ((struct merged_cursor *)cursor)->stale = true;
}

static void search_piece(struct merged_cursor *run, uint64_t offset, struct bytes piece)
{
    const struct merged *all = (const struct merged *)run->base.matcher;
    uint64_t horizon = offset + piece.len;
    run->found_count = 0;
    for (run->running = 0; run->running < all->count; run->running++) {
        struct cursor *part = run->cursors[run->running];
        if (run->stale)
            cursor_restart(part, offset);
        cursor_feed(part, piece);
        horizon = min_u64(horizon, part->horizon);
    }
    run->stale = false;
    if (run->found_count)
        qsort(run->found, run->found_count, sizeof *run->found, in_report_order);
    for (size_t i = 0; i < run->found_count; i++)
        cursor_report(&run->base, &run->found[i]);
    run->base.horizon = max_u64(run->base.horizon, horizon);
}

/* Pieces end between characters, as a matcher that ignores case needs. */
static bool merged_scan(struct cursor *cursor, struct bytes chunk)
{
    struct view text = {chunk.data, cursor->offset, cursor->offset + chunk.len};
    size_t piece_len = ((const struct merged *)cursor->matcher)->piece_len;
    for (uint64_t from = text.start, to; from < text.end; from = to) {
        if (cursor->floor > from)
            return false;
        to = text.end - from > piece_len ? utf8_floor(text, from + piece_len) : text.end;
        search_piece((struct merged_cursor *)cursor, from, view_slice(text, from, to));
    }
    return true;
}

size_t merged_piece_len(size_t most_at_one_end)
{
    return min_size(MERGE_CAPACITY / (most_at_one_end + 1) + UTF8_LEGACY_LEN, MAX_PIECE_LEN);
}

const struct matcher *merged_compile(struct arena *arena, const struct merged_part *parts,
                                     size_t count, size_t most_at_one_end)
{
    static const struct matcher_type type = {sizeof(struct merged_cursor), merged_open,
                                             merged_reset, merged_scan};
    struct merged *all = arena_allocate(arena, 1, sizeof *all);
    *all = (struct merged){{&type, 0}, parts, count, merged_piece_len(most_at_one_end)};
    for (size_t i = 0; i < count; i++)
        all->base.longest = max_size(all->base.longest, parts[i].matcher->longest);
    return &all->base;
}

size_t count_lengths(const struct string_set *set)
{
    bool *seen = allocate(set->longest + 1, sizeof *seen);
    size_t count = 0;
    for (size_t i = 0; i < set->count; i++) {
        count += !seen[set->items[i].len];
        seen[set->items[i].len] = true;
    }
    free(seen);
    return count;
}
