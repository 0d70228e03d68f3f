/* Finds the patterns in UTF-16LE too, at even and odd offsets. */

#include <stdlib.h>

#include "base/utf16.h"
#include "match/algorithm.h"
#include "match/fold/case.h"

#define MAX_PIECE_LEN (8 * SCALED_KIB)
/* The occurrences in a piece wait to be merged, so it is too short for many more than this. */
#define MERGE_CAPACITY (128 * SCALED_KIB)

struct wide {
    struct matcher base;
    const struct matcher *narrow;
    const struct matcher *exact; /* of the wide patterns */
    struct patterns patterns;
    size_t *numbers; /* by wide pattern */
    size_t piece_len;
    /* These two are set if case is ignored. */
    const struct case_rules *rules;
    uint16_t *upper;
};

/* What is a character depends on where units start, so to ignore case the text is read twice. */
struct reader {
    struct wide_cursor *run;
    struct cursor *cursor;
    uint16_t last_unit;
};

struct found_matches {
    struct match *items;
    size_t count;
    size_t capacity;
};

struct wide_cursor {
    struct cursor base;
    struct cursor *narrow;
    struct reader readers[2]; /* by the parity of their units' offsets */
    uint8_t last_byte;
    uint8_t *piece;
    struct found_matches *found;
};

static void keep(struct wide_cursor *run, const struct match *match, size_t number)
{
    struct found_matches *found = run->found;
    found->items = grow(found->items, &found->capacity, found->count + 1, sizeof *found->items);
    found->items[found->count++] = (struct match){
        match->start, match->end, horizon_after(run->base.matcher, match->start, match->end),
        number,       0,          false};
}

static uint64_t on_narrow(void *context, struct match *match)
{
    keep(context, match, match->pattern);
    return 0;
}

static uint64_t on_wide(void *context, struct match *match)
{
    const struct reader *reader = context;
    const struct wide *wide = (const struct wide *)reader->run->base.matcher;
    if (!wide->upper || reader == &reader->run->readers[match->start % 2])
        keep(reader->run, match, wide->numbers[match->pattern]);
    return 0;
}

/* The cases of a letter that takes two units differ only in the second. */
static void fold_units(const struct wide *wide, uint8_t *text, size_t len, uint16_t *last_unit)
{
    uint16_t last = *last_unit;
    for (size_t i = 0; i < len; i += 2) {
        uint16_t unit = utf16_unit(text + i);
        uint16_t upper = utf16_is_pair(last, unit)
                             ? utf16_second_of(case_upper(wide->rules, utf16_pair_code(last, unit)))
                             : wide->upper[unit];
        text[i] = (uint8_t)upper;
        text[i + 1] = (uint8_t)(upper >> 8);
        last = unit;
    }
    *last_unit = last;
}

/* Feeds the units that end in `text`. The first may have begun with the byte before. */
static void feed_folded(struct wide_cursor *run, struct reader *reader, struct view text)
{
    uint64_t from = reader->cursor->offset;
    size_t len = (size_t)minus_or_zero(text.end, from) / 2 * 2;
    if (!len)
        return;
    size_t carried = from < text.start;
    run->piece[0] = run->last_byte;
    memcpy(run->piece + carried, view_at(text, from + carried), len - carried);
    fold_units((const struct wide *)run->base.matcher, run->piece, len, &reader->last_unit);
    cursor_feed(reader->cursor, (struct bytes){run->piece, len});
}

static void search_piece(struct wide_cursor *run, struct view text)
{
    struct bytes bytes = view_slice(text, text.start, text.end);
    run->found->count = 0;
    cursor_feed(run->narrow, bytes);
    if (((const struct wide *)run->base.matcher)->upper) {
        feed_folded(run, &run->readers[0], text);
        feed_folded(run, &run->readers[1], text);
    } else {
        cursor_feed(run->readers[0].cursor, bytes);
    }
    run->last_byte = bytes.data[bytes.len - 1];
    if (run->found->count)
        qsort(run->found->items, run->found->count, sizeof(struct match), in_report_order);
    for (size_t i = 0; i < run->found->count; i++)
        cursor_report(&run->base, &run->found->items[i]);
}

static bool wide_scan(struct cursor *cursor, struct bytes chunk)
{
    struct view text = {chunk.data, cursor->offset, cursor->offset + chunk.len};
    const struct wide *wide = (const struct wide *)cursor->matcher;
    struct wide_cursor *run = (struct wide_cursor *)cursor;
    size_t piece_len = wide->piece_len;
    for (uint64_t from = text.start, to; from < text.end; from = to) {
        if (cursor->floor > from)
            return false;
        to = text.end - from > piece_len ? utf8_floor(text, from + piece_len) : text.end;
        search_piece(run, (struct view){view_at(text, from), from, to});
    }
    uint64_t horizon = min_u64(run->narrow->horizon, run->readers[0].cursor->horizon);
    cursor->horizon = wide->upper ? min_u64(horizon, run->readers[1].cursor->horizon) : horizon;
    return true;
}

static void wide_open(struct cursor *cursor, struct arena *arena)
{
    const struct wide *wide = (const struct wide *)cursor->matcher;
    struct wide_cursor *run = (struct wide_cursor *)cursor;
    run->narrow = cursor_open(arena, wide->narrow, on_narrow, run);
    for (size_t i = 0; i < 2; i++)
        run->readers[i] =
            (struct reader){run, cursor_open(arena, wide->exact, on_wide, &run->readers[i]), 0};
    run->piece = arena_allocate(arena, wide->piece_len + 1, 1);
    run->found = arena_allocate(arena, 1, sizeof *run->found);
    arena_own(arena, &run->found->items);
}

static void wide_reset(struct cursor *cursor)
{
    struct wide_cursor *run = (struct wide_cursor *)cursor;
    bool folds = ((const struct wide *)cursor->matcher)->upper;
    cursor_restart(run->narrow, cursor->offset);
    for (size_t i = 0; i < 2; i++) {
        cursor_restart(run->readers[i].cursor, cursor->offset + (folds && cursor->offset % 2 != i));
        run->readers[i].last_unit = 0;
    }
}

static void widen_patterns(struct wide *wide, struct arena *arena, const struct string_set *set)
{
    uint8_t *out = arena_allocate(arena, set->total_len, 2);
    wide->numbers = arena_allocate(arena, set->count, sizeof *wide->numbers);
    string_set_reserve(&wide->patterns.set, set->count);
    for (size_t i = 0; i < set->count; i++) {
        if (utf8_unicode_prefix(set->items[i]) < set->items[i].len)
            continue;
        struct bytes pattern = utf16_from_utf8(set->items[i], out);
        if (wide->upper)
            fold_units(wide, out, pattern.len, &(uint16_t){0});
        out += pattern.len;
        wide->numbers[string_set_add(&wide->patterns.set, pattern)] =
            set->count + (wide->rules ? wide->rules->folded_numbers[i] : i);
    }
    string_set_seal(&wide->patterns.set);
}

static size_t count_lengths(const struct string_set *set)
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

/* Distinct patterns that end at the same byte differ in length. A piece has room for a character.
 */
static size_t piece_len_for(const struct string_set *narrow, const struct string_set *wide)
{
    size_t most_at_one_end = count_lengths(narrow) + count_lengths(wide) + 1;
    return min_size(MAX_PIECE_LEN, MERGE_CAPACITY / most_at_one_end + UTF8_LEGACY_LEN);
}

const struct matcher *wide_added_to(struct arena *arena, const struct matcher *narrow,
                                    const struct patterns *patterns,
                                    const struct match_options *options, struct failure *failure)
{
    static const struct matcher_type type = {sizeof(struct wide_cursor), wide_open, wide_reset,
                                             wide_scan};
    struct wide *wide = arena_allocate(arena, 1, sizeof *wide);
    arena_own_set(arena, &wide->patterns.set);
    wide->narrow = narrow;
    wide->rules = options->case_rules;
    if (wide->rules) {
        wide->upper = arena_allocate(arena, UINT16_MAX + 1, sizeof *wide->upper);
        for (uint32_t unit = 0; unit <= UINT16_MAX; unit++)
            wide->upper[unit] = (uint16_t)case_upper(wide->rules, unit);
    }
    widen_patterns(wide, arena, &patterns->set);
    wide->piece_len =
        piece_len_for(wide->rules ? &wide->rules->folded.set : &patterns->set, &wide->patterns.set);
    struct match_options exactly = {
        .algorithm = options->algorithm, .simd = options->simd, .hash = options->hash};
    wide->exact = matcher_compile(arena, &wide->patterns, &exactly, failure);
    wide->base = (struct matcher){&type, max_size(narrow->longest, wide->patterns.set.longest)};
    return wide->exact ? &wide->base : NULL;
}
