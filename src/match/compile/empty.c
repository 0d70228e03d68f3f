/* The empty pattern, which none of the algorithms has a place for. */

#include "match/algorithm.h"

struct empty {
    struct matcher base;
    const struct matcher *others;
};

struct empty_cursor {
    struct cursor base;
    struct cursor *others;
    uint64_t next; /* the first offset whose empty occurrence is still to be reported */
};

static void report_empties_before(struct empty_cursor *run, uint64_t end)
{
    struct cursor *cursor = &run->base;
    if (cursor->omits_empty)
        return;
    for (uint64_t at; (at = max_u64(run->next, cursor->floor)) < end; run->next = at + 1) {
        uint64_t horizon = horizon_after(cursor->matcher, at, at);
        cursor_report(cursor, &(struct match){.start = at, .end = at, .horizon = horizon});
    }
}

static uint64_t pass_on(void *context, struct match *match)
{
    struct empty_cursor *run = context;
    report_empties_before(run, match->end);
    cursor_report(&run->base, match);
    return run->base.floor;
}

static void empty_open(struct cursor *cursor, struct arena *arena)
{
    struct empty_cursor *run = (struct empty_cursor *)cursor;
    run->others = cursor_open(arena, ((const struct empty *)cursor->matcher)->others, pass_on, run);
}

static void empty_reset(struct cursor *cursor)
{
    struct empty_cursor *run = (struct empty_cursor *)cursor;
    cursor_restart(run->others, cursor->offset);
    run->next = cursor->offset;
}

static bool empty_scan(struct cursor *cursor, struct bytes chunk)
{
    struct empty_cursor *run = (struct empty_cursor *)cursor;
    cursor_feed(run->others, chunk);
    report_empties_before(run, cursor->offset + chunk.len);
    cursor->horizon = min_u64(run->others->horizon, run->others->offset);
    return true;
}

const struct matcher *empty_added_to(struct arena *arena, const struct matcher *others)
{
    static const struct matcher_type type = {sizeof(struct empty_cursor), empty_open, empty_reset,
                                             empty_scan};
    struct empty *empty = arena_allocate(arena, 1, sizeof *empty);
    *empty = (struct empty){{&type, others->longest}, others};
    return &empty->base;
}
