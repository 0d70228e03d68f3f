/* `auto` for a large list of long patterns, whose automaton would take many times their size and
 * seconds to build.
 *
 * A filter finds where the last bytes of a pattern may be, and the text that ends there is looked
 * up in the patterns' own hash set, at each length that a pattern with such an end has. A text can
 * make that costly. So a cursor counts its work, and once that is more than the text and the
 * automaton would have cost, it has the automaton built and goes on with that. The worst case stays
 * linear. */
#include "match/auto/hashed_set.h"

#include <pthread.h>
#include <stdlib.h>

#include "match/auto/set_filter.h"
#include "match/auto/sieve.h"

#define MIN_TOTAL_LEN (256 * SCALED_KIB)

enum {
    MIN_SHORTEST = 16,
    MAX_LONGEST = 16 * 1024,
    MAX_END_LEN = 64,
    LENGTH_CLASSES = 64,
    /* Work is counted in bytes that are hashed. */
    WORK_PER_TEXT_BYTE = 8,
    WORK_TO_SIFT = 16,
    WORK_TO_LOOK_UP = 128,
    WORK_PER_PATTERN_BYTE = 128,
};

/* The one part of a matcher that changes, and that only once. */
struct fallback {
    pthread_mutex_t lock;
    struct arena arena;
    const struct matcher *automaton;
};

struct hashed_set {
    struct matcher base;
    const struct string_set *set;
    struct match_options options;
    size_t end_len; /* of the patterns' last bytes, which the filter looks for */
    struct filter filter;

    uint32_t *lengths; /* those that occur, descending */
    size_t length_count;
    size_t lengths_per_class;
    uint64_t *classes; /* by the hash of an end: a bit for each class that has such a pattern */
    struct sieve sieve;
    unsigned class_shift;
    struct fallback *fallback;
};

struct hashed_cursor {
    struct cursor base;
    struct arena *arena;
    uint8_t *carry; /* the last bytes before the chunk, which a pattern may start in */
    size_t carry_len;
    int64_t credit;
    struct cursor *automaton; /* once it has taken over */
    uint64_t reported_to;
};

static uint64_t *classes_of(const struct hashed_set *hashed, const uint8_t *end)
{
    return &hashed->classes[hash_bytes((struct bytes){end - hashed->end_len, hashed->end_len}, 0) >>
                            hashed->class_shift];
}

/* Returns whether shorter ones with the same end are wanted. */
static bool try_length(struct hashed_cursor *run, struct view text, uint64_t end, size_t len)
{
    const struct hashed_set *hashed = (const struct hashed_set *)run->base.matcher;
    run->credit -= WORK_TO_SIFT;
    if (len > end - text.start || end - len < run->base.floor)
        return true;
    struct bytes string = view_slice(text, end - len, end);
    if (!sieve_passes(&hashed->sieve, string))
        return true;
    run->credit -= WORK_TO_LOOK_UP + (int64_t)len;
    struct match match = {end - len, end, horizon_after(&hashed->base, end - len, end),
                          string_set_find(hashed->set, string), false};
    return match.pattern == NOT_IN_SET || (cursor_report(&run->base, &match) && !match.last_here);
}

/* Reports the patterns that end at `end`. */
static void look_up(struct hashed_cursor *run, struct view text, uint64_t end)
{
    const struct hashed_set *hashed = (const struct hashed_set *)run->base.matcher;
    uint64_t classes = hashed->classes ? *classes_of(hashed, view_at(text, end)) : 1;
    run->credit -= (int64_t)hashed->end_len;
    for (; classes; classes &= classes - 1) {
        size_t first = lowest_bit(classes) * hashed->lengths_per_class;
        for (size_t i = first;
             i < min_size(first + hashed->lengths_per_class, hashed->length_count); i++)
            if (!try_length(run, text, end, hashed->lengths[i]))
                return;
    }
}

/* Tries the ends after `from`. Returns the last that it has got to before its credit ran out. */
static uint64_t search(struct hashed_cursor *run, struct view text, uint64_t from)
{
    const struct hashed_set *hashed = (const struct hashed_set *)run->base.matcher;
    struct candidates candidates;
    candidates_start(&candidates, &hashed->filter, view_slice(text, text.start, text.end));
    while (run->credit >= 0 && run->base.floor < text.end) {
        uint64_t first =
            max_u64(max_u64(minus_or_zero(from + 1, hashed->end_len), text.start), run->base.floor);
        from = text.start + candidates_next(&candidates, (size_t)(first - text.start)) +
               hashed->end_len;
        if (from > text.end)
            return text.end;
        look_up(run, text, from);
    }
    return run->credit >= 0 ? text.end : from;
}

static uint64_t pass_on(void *context, struct match *match)
{
    struct hashed_cursor *run = context;
    if (match->end > run->reported_to)
        cursor_report(&run->base, match);
    return run->base.floor;
}

/* The automaton reads `text` from far enough before `reported_to`. */
static void fall_back(struct hashed_cursor *run, struct view text, uint64_t reported_to)
{
    const struct hashed_set *hashed = (const struct hashed_set *)run->base.matcher;
    struct fallback *fallback = hashed->fallback;
    pthread_mutex_lock(&fallback->lock);
    if (!fallback->automaton)
        fallback->automaton = filtered_ac_compile(&fallback->arena, hashed->set, &hashed->options);
    pthread_mutex_unlock(&fallback->lock);
    run->automaton = cursor_open(run->arena, fallback->automaton, pass_on, run);
    run->reported_to = reported_to;
    cursor_restart(run->automaton,
                   max_u64(text.start, minus_or_zero(reported_to, hashed->base.longest)));
    cursor_feed(run->automaton, view_slice(text, run->automaton->offset, text.end));
}

static void search_or_fall_back(struct hashed_cursor *run, struct view text, uint64_t from)
{
    uint64_t reached = search(run, text, from);
    if (run->credit < 0)
        fall_back(run, text, reached);
}

/* The carry has room for three patterns' lengths, so that it is seldom moved. */
static void add_to_carry(struct hashed_cursor *run, struct bytes bytes)
{
    size_t longest = run->base.matcher->longest;
    if (run->carry_len + bytes.len > 3 * longest) {
        memmove(run->carry, run->carry + run->carry_len - longest, longest);
        run->carry_len = longest;
    }
    memcpy(run->carry + run->carry_len, bytes.data, bytes.len);
    run->carry_len += bytes.len;
}

static bool hashed_scan(struct cursor *cursor, struct bytes chunk)
{
    struct hashed_cursor *run = (struct hashed_cursor *)cursor;
    size_t longest = cursor->matcher->longest;
    struct view text = {chunk.data, cursor->offset, cursor->offset + chunk.len};
    uint64_t seam_end = text.start + min_size(chunk.len, longest);
    if (!run->automaton) {
        run->credit += (int64_t)chunk.len * WORK_PER_TEXT_BYTE;
        add_to_carry(run, view_slice(text, text.start, seam_end));
        search_or_fall_back(run, (struct view){run->carry, seam_end - run->carry_len, seam_end},
                            text.start);
    }
    if (!run->automaton && seam_end < text.end) {
        search_or_fall_back(run, text, seam_end);
        run->carry_len = 0;
        add_to_carry(run, view_slice(text, text.end - longest, text.end));
    }
    if (run->automaton)
        cursor_feed(run->automaton, view_slice(text, run->automaton->offset, text.end));
    return true;
}

static void hashed_open(struct cursor *cursor, struct arena *arena)
{
    struct hashed_cursor *run = (struct hashed_cursor *)cursor;
    run->arena = arena;
    run->carry = arena_allocate(arena, 3, cursor->matcher->longest);
    run->credit = (int64_t)((const struct hashed_set *)cursor->matcher)->set->total_len *
                  WORK_PER_PATTERN_BYTE;
}

static void hashed_reset(struct cursor *cursor)
{
    struct hashed_cursor *run = (struct hashed_cursor *)cursor;
    run->carry_len = 0;
    run->reported_to = 0;
    if (run->automaton)
        cursor_restart(run->automaton, cursor->offset);
}

static void add_classes(struct hashed_set *hashed, struct arena *arena, const uint32_t *places)
{
    const struct string_set *set = hashed->set;
    unsigned bits = table_bits(set->count, 8, 30);
    hashed->classes = arena_allocate(arena, (size_t)1 << bits, sizeof *hashed->classes);
    hashed->class_shift = 64 - bits;
    for (const struct bytes *pattern = set->items; pattern < set->items + set->count; pattern++)
        *classes_of(hashed, pattern->data + pattern->len) |=
            (uint64_t)1 << places[pattern->len] / hashed->lengths_per_class;
}

static void list_lengths(struct hashed_set *hashed, struct arena *arena)
{
    const struct string_set *set = hashed->set;
    uint32_t *places = allocate(set->longest + 1, sizeof *places);
    for (size_t i = 0; i < set->count; i++)
        places[set->items[i].len] = 1;
    hashed->lengths =
        arena_allocate(arena, set->longest - set->shortest + 1, sizeof *hashed->lengths);
    for (size_t len = set->longest; len; len--) {
        if (places[len]) {
            places[len] = (uint32_t)hashed->length_count;
            hashed->lengths[hashed->length_count++] = (uint32_t)len;
        }
    }
    hashed->lengths_per_class = hashed->length_count / LENGTH_CLASSES + 1;
    if (hashed->length_count > 1)
        add_classes(hashed, arena, places);
    free(places);
}

static void release_fallback(void *item)
{
    struct fallback *fallback = item;
    pthread_mutex_destroy(&fallback->lock);
    arena_free(&fallback->arena);
}

bool hashed_set_suits(const struct string_set *set)
{
    return set->total_len >= MIN_TOTAL_LEN && set->shortest >= MIN_SHORTEST &&
           set->longest <= MAX_LONGEST;
}

const struct matcher *hashed_set_compile(struct arena *arena, const struct string_set *set,
                                         const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct hashed_cursor), hashed_open,
                                             hashed_reset, hashed_scan};
    struct hashed_set *hashed = arena_allocate(arena, 1, sizeof *hashed);
    *hashed = (struct hashed_set){
        {&type, set->longest}, set, *options, .end_len = min_size(set->shortest, MAX_END_LEN)};
    hashed->filter = gram_filter(arena, set, hashed->end_len);
    hashed->sieve = sieve_for(arena, set);
    list_lengths(hashed, arena);
    hashed->fallback = arena_allocate_owner(arena, sizeof *hashed->fallback, release_fallback);
    if (pthread_mutex_init(&hashed->fallback->lock, NULL) != 0)
        die_out_of_memory();
    return &hashed->base;
}
