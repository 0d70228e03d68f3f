#include "match/textbook/sliding.h"

/* Two windows are needed. With a third, bytes are moved down only after m have been added, which
 * keeps one-byte chunks linear. */
static size_t carry_capacity(const struct cursor *cursor)
{
    return 3 * cursor->matcher->longest;
}

void sliding_open(struct cursor *cursor, struct arena *arena)
{
    struct sliding_cursor *sliding = (struct sliding_cursor *)cursor;
    sliding->carry = arena_allocate(arena, carry_capacity(cursor), 1);
}

void sliding_reset(struct cursor *cursor)
{
    struct sliding_cursor *sliding = (struct sliding_cursor *)cursor;
    sliding->shift = cursor->offset;
}

/* The carried bytes, followed by as much of the chunk as a window that starts in them can need. */
static struct view join(struct sliding_cursor *sliding, struct bytes chunk)
{
    const struct cursor *cursor = &sliding->base;
    size_t added = min_size(chunk.len, cursor->matcher->longest - 1);
    struct view carry = {sliding->carry, sliding->carry_start, cursor->offset};
    if (carry.end - carry.start + added > carry_capacity(cursor)) {
        struct bytes live = view_slice(carry, sliding->shift, carry.end);
        memmove(sliding->carry, live.data, live.len);
        carry.start = sliding->carry_start = sliding->shift;
    }
    memcpy(sliding->carry + (carry.end - carry.start), chunk.data, added);
    carry.end += added;
    return carry;
}

bool sliding_scan(struct cursor *cursor, struct bytes chunk, window_search *search)
{
    struct sliding_cursor *sliding = (struct sliding_cursor *)cursor;
    struct view text = {chunk.data, cursor->offset, cursor->offset + chunk.len};
    if (sliding->shift < text.start && !search(cursor, join(sliding, chunk)))
        return false;
    if (sliding->shift < text.start)
        return true; /* the chunk was short, and all of it is in the carry */
    if (!search(cursor, text))
        return false;
    if (sliding->shift < text.end) {
        struct bytes cut_window = view_slice(text, sliding->shift, text.end);
        memcpy(sliding->carry, cut_window.data, cut_window.len);
        sliding->carry_start = sliding->shift;
    }
    return true;
}
