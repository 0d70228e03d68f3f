/* What all cursors share: the offset, the state, and skipping to the floor. */
#include "match/algorithm.h"

struct cursor *cursor_open(struct arena *arena, const struct matcher *matcher,
                           match_handler *handler, void *context)
{
    struct cursor *cursor = arena_allocate(arena, 1, matcher->type->cursor_size);
    *cursor = (struct cursor){.matcher = matcher, .handler = handler, .context = context};
    if (matcher->type->open)
        matcher->type->open(cursor, arena);
    cursor_restart(cursor, 0);
    return cursor;
}

static void reset_at(struct cursor *cursor, uint64_t offset)
{
    cursor->offset = offset;
    cursor->state = cursor->lag = 0;
    cursor->has_ended = false;
    if (cursor->matcher->type->reset)
        cursor->matcher->type->reset(cursor);
}

void cursor_restart(struct cursor *cursor, uint64_t offset)
{
    cursor->floor = offset;
    cursor->horizon = offset;
    reset_at(cursor, offset);
}

void cursor_feed(struct cursor *cursor, struct bytes chunk)
{
    struct view view = {chunk.data, cursor->offset, cursor->offset + chunk.len};
    if (cursor->floor > view.start)
        reset_at(cursor, min_u64(cursor->floor, view.end));
    while (cursor->offset < view.end) {
        if (cursor->matcher->type->scan(cursor, view_slice(view, cursor->offset, view.end)))
            cursor->offset = view.end;
        else
            reset_at(cursor, min_u64(cursor->floor, view.end));
    }
    /* Even with no patterns the horizon stays within the chunk, since a filter sends up to it. */
    size_t longest = max_size(cursor->matcher->longest, 1);
    cursor->horizon = max_u64(cursor->horizon, minus_or_zero(view.end + 1, longest));
}

void cursor_finish(struct cursor *cursor)
{
    cursor->has_ended = true;
    if (cursor->lag)
        cursor->matcher->type->scan(cursor, bytes_of_string(""));
}

int in_report_order(const void *left, const void *right)
{
    const struct match *a = left;
    const struct match *b = right;
    if (a->end != b->end)
        return a->end < b->end ? -1 : 1;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return (a->pattern > b->pattern) - (a->pattern < b->pattern);
}
