/* The cursor of a keyed set: see keyed_set.h. */

#include "base/memory.h"
#include "match/lists/keyed_set.h"
#include "match/lists/search.h"
#include "match/textbook/sliding.h"

/* Occurrences that were found by a key in their middle wait here, until the search has passed their
 * ends. It is a heap in the order of the reports. Zero-initialized, it is empty. */

struct found {
    uint64_t end;
    size_t len;
    size_t pattern;
};

struct waiting {
    struct found *items; /* the first to be reported is the first here */
    size_t count;
    size_t capacity;
};

static inline bool found_comes_before(struct found a, struct found b)
{
    return a.end != b.end ? a.end < b.end : a.len > b.len;
}

static inline void waiting_add(struct waiting *waiting, struct found found)
{
    if (waiting->count == waiting->capacity)
        waiting->items =
            grow(waiting->items, &waiting->capacity, waiting->count + 1, sizeof *waiting->items);
    struct found *items = waiting->items;
    size_t i = waiting->count++;
    for (; i && found_comes_before(found, items[(i - 1) / 2]); i = (i - 1) / 2)
        items[i] = items[(i - 1) / 2];
    items[i] = found;
}

static inline struct found waiting_take_first(struct waiting *waiting)
{
    struct found *items = waiting->items;
    struct found first = items[0];
    size_t count = --waiting->count;
    size_t i = 0;
    for (size_t child; (child = 2 * i + 1) < count; i = child) {
        child += child + 1 < count && found_comes_before(items[child + 1], items[child]);
        if (!found_comes_before(items[child], items[count]))
            break;
        items[i] = items[child];
    }
    items[i] = items[count];
    return first;
}

#define AUTOMATON_STRETCH_LEN (2 * SCALED_MIB)
#define SPARE_WAITING (16 * SCALED_KIB)

/* In processor cycles, roughly. */
enum {
    WORK_TO_SIFT = 8,
    WORK_PER_KEY = 4,
    WORK_TO_COMPARE = 64,
    BYTES_COMPARED_PER_CYCLE = 8,
    WORK_PER_TRIE_STEP = 24,
    WORK_TO_BUILD = 96, /* for each byte of the patterns */
};

struct keyed_cursor {
    struct sliding_cursor sliding;
    struct arena *arena;
    uint64_t searched_to;  /* the occurrences that end by here were reported before this search */
    uint64_t latest_start; /* of any report, plus one */
    uint64_t closed_end;   /* the handler wants no more with this end */
    uint64_t next_place;   /* of a key */
    uint64_t quiet_until;  /* no occurrence that has a key ends before here */
    struct waiting waiting;
    struct cursor *shorter;
    int64_t credit;
    bool has_given_up;
    struct cursor *automaton; /* once it has been needed */
    uint64_t automaton_left;  /* of its stretch */
    struct key_search search;
};

static const struct keyed_set *set_of(const struct keyed_cursor *run)
{
    return (const struct keyed_set *)run->sliding.base.matcher;
}

static inline void report(struct keyed_cursor *run, struct match *match)
{
    run->latest_start = max_u64(run->latest_start, match->start + 1);
    cursor_report(&run->sliding.base, match);
}

static ALWAYS_INLINE void report_up_to(struct keyed_cursor *run, uint64_t place)
{
    const struct keyed_set *self = set_of(run);
    struct waiting *waiting = &run->waiting;
    while (waiting->count && waiting->items[0].end <= place) {
        struct found found = waiting_take_first(waiting);
        if (found.end == run->closed_end)
            continue;
        uint64_t start = found.end - found.len;
        uint64_t horizon = self->is_outermost && self->is_outermost[found.pattern]
                               ? start + 1
                               : horizon_after(&self->base, start, found.end);
        struct match match = {start, found.end, horizon, found.pattern, 0, false};
        report(run, &match);
        run->closed_end = match.last_here ? found.end : 0;
    }
}

static ALWAYS_INLINE void try_key(struct keyed_cursor *run, struct view text, uint64_t place,
                                  struct key key)
{
    struct bytes pattern = set_of(run)->set->items[key.string];
    uint64_t end = place + key.after;
    if (end <= run->searched_to || end > text.end || pattern.len > end - text.start)
        return;
    run->credit -= WORK_TO_COMPARE + (int64_t)(pattern.len / BYTES_COMPARED_PER_CYCLE);
    if (!memcmp(view_at(text, end - pattern.len), pattern.data, pattern.len))
        waiting_add(&run->waiting, (struct found){end, pattern.len, key.string});
}

static ALWAYS_INLINE void try_place(struct keyed_cursor *run, struct view text, uint64_t place)
{
    for (unsigned lens = key_search_lens(&run->search, place); lens; lens &= lens - 1) {
        struct key_bucket bucket = key_search_keys(&run->search, place, lens);
        run->credit -= WORK_PER_KEY * (bucket.end - bucket.first);
        for (const struct key *key = bucket.first; key < bucket.end; key++)
            if (key->tag == bucket.tag)
                try_key(run, text, place, *key);
    }
}

static ALWAYS_INLINE void find_next_place(struct keyed_cursor *run, uint64_t after)
{
    uint64_t from = max_u64(after, run->sliding.base.floor);
    uint64_t text_end = run->search.text.end;
    run->next_place = from < text_end ? key_search_next(&run->search, from + 1) : text_end + 1;
    run->credit -= (int64_t)run->search.sifted * WORK_TO_SIFT;
    run->search.sifted = 0;
}

static inline bool is_too_costly(const struct keyed_cursor *run)
{
    return run->credit < 0 || run->waiting.count > set_of(run)->set->count + SPARE_WAITING;
}

/* Reports the occurrences with keys that end by `to`, unless it gives up before. */
static void catch_up(struct keyed_cursor *run, uint64_t to)
{
    const struct cursor *cursor = &run->sliding.base;
    struct view text = run->search.text;
    for (uint64_t place; (place = run->next_place) <= to; find_next_place(run, place)) {
        if (is_too_costly(run)) {
            report_up_to(run, place - 1);
            run->searched_to = max_u64(run->searched_to, place - 1);
            run->waiting.count = 0;
            run->has_given_up = true;
            return;
        }
        if (place > cursor->floor)
            try_place(run, text, place);
        report_up_to(run, place);
        uint64_t skipped = minus_or_zero(min_u64(cursor->floor, text.end), place);
        run->credit -= (int64_t)skipped * set_of(run)->work_per_skipped;
    }
    report_up_to(run, to);
    run->quiet_until = min_u64(min_u64(run->next_place, text.end + 1),
                               run->waiting.count ? run->waiting.items[0].end : NEVER);
}

/* The patterns with keys are longer, so with the same end they come first. */
static uint64_t merge_shorter(void *context, struct match *match)
{
    struct keyed_cursor *run = context;
    const struct keyed_set *self = set_of(run);
    if (match->end >= run->quiet_until) {
        catch_up(run, match->end);
        if (run->has_given_up)
            return NEVER;
        match->last_here = run->closed_end == match->end;
    }
    if (!match->last_here && match->end > run->searched_to) {
        match->pattern = self->shorter_numbers[match->pattern];
        match->horizon =
            min_u64(match->horizon, minus_or_zero(run->quiet_until, self->base.longest));
        report(run, match);
    }
    return run->sliding.base.floor;
}

/* Searches the text to its end, unless it gives up. */
static void search_by_keys(struct keyed_cursor *run, struct view text)
{
    const struct key_index *index = set_of(run)->index;
    uint64_t from = max_u64(text.start, minus_or_zero(run->searched_to, index->most_after));
    run->credit -= (int64_t)(run->searched_to - from);
    key_search_start(&run->search, index, text);
    find_next_place(run, from);
    run->quiet_until = 0;
    if (run->shorter) {
        cursor_raise_floor(run->shorter, run->sliding.base.floor);
        cursor_feed(run->shorter, view_slice(text, run->shorter->offset, text.end));
    }
    if (!run->has_given_up)
        catch_up(run, text.end);
    if (!run->has_given_up)
        run->searched_to = text.end;
}

static uint64_t pass_on(void *context, struct match *match)
{
    struct keyed_cursor *run = context;
    if (match->end > run->searched_to)
        report(run, match);
    return run->sliding.base.floor;
}

/* The automaton reads a pattern's length again, so its stretch is longer than that. */
static void hand_to_automaton(struct keyed_cursor *run, struct view text)
{
    size_t longest = set_of(run)->base.longest;
    if (!run->automaton)
        run->automaton = cursor_open(run->arena, keyed_set_automaton(set_of(run)), pass_on, run);
    cursor_restart(run->automaton, max_u64(text.start, minus_or_zero(run->searched_to, longest)));
    run->automaton_left = AUTOMATON_STRETCH_LEN + 2 * (uint64_t)longest;
    run->credit = 0;
    run->has_given_up = false;
}

static void search_by_automaton(struct keyed_cursor *run, struct view text)
{
    struct bytes rest = view_slice(text, run->automaton->offset, text.end);
    cursor_raise_floor(run->automaton, run->sliding.base.floor);
    cursor_feed(run->automaton, rest);
    run->automaton_left = minus_or_zero(run->automaton_left, rest.len);
    run->searched_to = text.end;
    if (!run->automaton_left && run->shorter)
        cursor_restart(
            run->shorter,
            max_u64(text.start, minus_or_zero(text.end + 1, set_of(run)->shorter->longest)));
}

/* Credit is not saved up beyond the cost of building, or a costly text could go on for long. */
static void earn_credit(struct keyed_cursor *run, uint64_t len)
{
    const struct keyed_set *self = set_of(run);
    uint64_t most = self->set->total_len * (uint64_t)WORK_TO_BUILD +
                    AUTOMATON_STRETCH_LEN * (uint64_t)self->work_per_byte;
    run->credit = (run->credit < (int64_t)most ? run->credit : (int64_t)most) +
                  (int64_t)len * self->work_per_byte;
}

/* It takes a walk through the trie, which is worth it only if a report may be waiting for it. */
static void sharpen_horizon(struct keyed_cursor *run, struct view text)
{
    const struct trie *trie = set_of(run)->trie;
    struct cursor *cursor = &run->sliding.base;
    if (run->automaton_left) {
        cursor->horizon = max_u64(cursor->horizon, run->automaton->horizon);
        return;
    }
    uint64_t from = max_u64(max_u64(run->sliding.shift, cursor->horizon), text.start);
    if (!trie || run->latest_start <= from)
        return;
    size_t state = 0;
    for (uint64_t at = from; at < text.end; at++)
        state = trie_step(trie, state, *view_at(text, at));
    run->credit -= (int64_t)(text.end - from) * WORK_PER_TRIE_STEP;
    cursor->horizon = max_u64(cursor->horizon, trie_horizon(trie, state, text.end));
}

static bool keyed_search(struct cursor *cursor, struct view text)
{
    struct keyed_cursor *run = (struct keyed_cursor *)cursor;
    if (!run->automaton_left) {
        earn_credit(run, text.end - run->searched_to);
        run->has_given_up = run->credit < 0;
        if (!run->has_given_up)
            search_by_keys(run, text);
    }
    if (run->has_given_up)
        hand_to_automaton(run, text);
    if (run->automaton_left)
        search_by_automaton(run, text);
    if (cursor->floor >= text.end)
        return false;
    run->sliding.shift =
        max_u64(run->sliding.shift, minus_or_zero(text.end + 1, cursor->matcher->longest));
    sharpen_horizon(run, text);
    return true;
}

static bool keyed_scan(struct cursor *cursor, struct bytes chunk)
{
    return sliding_scan(cursor, chunk, keyed_search);
}

static void keyed_open(struct cursor *cursor, struct arena *arena)
{
    struct keyed_cursor *run = (struct keyed_cursor *)cursor;
    sliding_open(cursor, arena);
    run->arena = arena;
    ARENA_OWN(arena, run->waiting.items);
    run->credit = (int64_t)set_of(run)->set->total_len * WORK_TO_BUILD;
    if (set_of(run)->shorter)
        run->shorter = cursor_open(arena, set_of(run)->shorter, merge_shorter, run);
}

static void keyed_reset(struct cursor *cursor)
{
    struct keyed_cursor *run = (struct keyed_cursor *)cursor;
    sliding_reset(cursor);
    run->searched_to = cursor->offset;
    run->latest_start = run->closed_end = 0;
    if (run->shorter)
        cursor_restart(run->shorter, cursor->offset);
    if (run->automaton_left)
        cursor_restart(run->automaton, cursor->offset);
}

const struct matcher_type keyed_set_type = {sizeof(struct keyed_cursor), keyed_open, keyed_reset,
                                            keyed_scan};
