#include "match/loose/loose.h"

#include <stdlib.h>

static int longest_first(const void *left, const void *right)
{
    const struct loose_pattern *a = left;
    const struct loose_pattern *b = right;
    if (a->len != b->len)
        return a->len > b->len ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

/* Lists of one length are common, and need no copy. */
static struct loose_pattern *sorted_items(struct arena *arena,
                                          const struct loose_patterns *patterns)
{
    size_t sorted = 1;
    while (sorted < patterns->count &&
           longest_first(&patterns->items[sorted - 1], &patterns->items[sorted]) < 0)
        sorted++;
    if (sorted >= patterns->count)
        return patterns->items;
    struct loose_pattern *items = arena_allocate(arena, patterns->count, sizeof *items);
    memcpy(items, patterns->items, patterns->count * sizeof *items);
    qsort(items, patterns->count, sizeof *items, longest_first);
    return items;
}

void *loose_matcher_make(struct arena *arena, size_t size, const struct matcher_type *type,
                         const struct loose_patterns *patterns)
{
    struct loose_pattern *items = sorted_items(arena, patterns);
    struct loose_matcher *matcher = arena_allocate(arena, 1, size);
    *matcher = (struct loose_matcher){{type, items[0].len}, *patterns};
    matcher->patterns.items = items;
    return matcher;
}

void loose_reset(struct cursor *cursor)
{
    struct loose_cursor *run = (struct loose_cursor *)cursor;
    sliding_reset(cursor);
    run->searched_to = cursor->offset;
    run->last = (struct match){0};
}

bool loose_report(struct cursor *cursor, size_t index, uint64_t end)
{
    const struct loose_patterns *patterns = loose_patterns_of(cursor);
    struct match *last = &((struct loose_cursor *)cursor)->last;
    uint64_t start = end - patterns->items[index].len;
    if (patterns->one_per_place && last->start == start && last->end == end)
        return true;
    *last = (struct match){start, end, horizon_after(cursor->matcher, start, end),
                           patterns->items[index].number, false};
    return cursor_report(cursor, last);
}

void loose_searched(struct cursor *cursor, struct view text)
{
    struct loose_cursor *run = (struct loose_cursor *)cursor;
    run->searched_to = text.end;
    run->sliding.shift =
        max_u64(run->sliding.shift, minus_or_zero(text.end + 1, cursor->matcher->longest));
}
