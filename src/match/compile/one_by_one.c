/* Any number of patterns with an algorithm that takes one: each pattern has its own matcher, all
 * read the same piece of text, and their occurrences are merged. */
#include <stdlib.h>

#include "match/algorithm.h"

/* Pieces are short enough that their occurrences number about this many at most. */
#define MERGE_CAPACITY (128 * SCALED_KIB)
/* And short enough to stay in the first-level cache while every matcher reads them. */
#define MAX_PIECE_LEN (8 * SCALED_KIB)

struct one_by_one {
    struct matcher base;
    size_t count;
    const struct matcher **matchers;
    size_t piece_len;
    size_t most_at_one_end;
};

struct one_by_one_cursor {
    struct cursor base;
    struct cursor **cursors;
    size_t running; /* the index of the cursor being fed */
    bool stale;     /* the cursors are yet to be restarted */
    struct match *found;
    size_t found_count;
};

static uint64_t collect(void *context, struct match *match)
{
    struct one_by_one_cursor *run = context;
    uint64_t horizon = horizon_after(run->base.matcher, match->start, match->end);
    run->found[run->found_count++] =
        (struct match){match->start, match->end, horizon, run->running, 0, false};
    return 0;
}

static void one_by_one_open(struct cursor *cursor, struct arena *arena)
{
    const struct one_by_one *all = (const struct one_by_one *)cursor->matcher;
    struct one_by_one_cursor *run = (struct one_by_one_cursor *)cursor;
    run->found = arena_allocate(arena, all->piece_len * all->most_at_one_end, sizeof *run->found);
    run->cursors = arena_allocate(arena, all->count, sizeof(struct cursor *));
    for (size_t i = 0; i < all->count; i++)
        run->cursors[i] = cursor_open(arena, all->matchers[i], collect, run);
}

static void one_by_one_reset(struct cursor *cursor)
{
    ((struct one_by_one_cursor *)cursor)->stale = true;
}

static void search_piece(struct one_by_one_cursor *run, uint64_t offset, struct bytes piece)
{
    const struct one_by_one *all = (const struct one_by_one *)run->base.matcher;
    run->found_count = 0;
    for (run->running = 0; run->running < all->count; run->running++) {
        if (run->stale)
            cursor_restart(run->cursors[run->running], offset);
        cursor_feed(run->cursors[run->running], piece);
    }
    run->stale = false;
    qsort(run->found, run->found_count, sizeof *run->found, in_report_order);
    for (size_t i = 0; i < run->found_count; i++)
        cursor_report(&run->base, &run->found[i]);
}

static bool one_by_one_scan(struct cursor *cursor, struct bytes chunk)
{
    size_t piece_len = ((const struct one_by_one *)cursor->matcher)->piece_len;
    for (size_t done = 0; done < chunk.len; done += piece_len) {
        uint64_t offset = cursor->offset + done;
        if (cursor->floor > offset)
            return false;
        struct bytes piece = {chunk.data + done, min_size(piece_len, chunk.len - done)};
        search_piece((struct one_by_one_cursor *)cursor, offset, piece);
    }
    return true;
}

const struct matcher *one_by_one_compile(struct arena *arena, const struct string_set *set,
                                         const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct one_by_one_cursor), one_by_one_open,
                                             one_by_one_reset, one_by_one_scan};
    struct one_by_one *all = arena_allocate(arena, 1, sizeof *all);
    all->base = (struct matcher){&type, set->longest};
    all->count = set->count;
    all->matchers = arena_allocate(arena, set->count, sizeof(const struct matcher *));
    for (size_t i = 0; i < set->count; i++)
        all->matchers[i] = options->algorithm->compile_one(arena, set->items[i], options);

    /* Distinct patterns that end at the same byte differ in length. */
    all->most_at_one_end = min_size(set->count + 1, set->longest - set->shortest + 1);
    all->piece_len = min_size(MAX_PIECE_LEN, MERGE_CAPACITY / all->most_at_one_end + 1);
    return &all->base;
}
