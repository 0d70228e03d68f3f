/* Copies the text without its marks for another matcher, and maps what that finds back. */
#include "match/algorithm.h"
#include "match/fold/accents.h"
#include "match/fold/offset_map.h"

enum {
    PIECE_BLOCKS = 48 * SCALED_KIB / BLOCK_LEN + 2,
    PLACES_AT_ONCE = 4,
    LATE_REPORT = sizeof "\r\n", /* how long a matcher of whole records may wait */
};

struct bare_matcher {
    struct matcher base;
    const struct matcher *inner;
    const struct accent_rules *rules;
    const struct simd *simd;
};

struct bare_cursor {
    struct cursor base;
    struct cursor *inner;
    struct offset_map *offsets;
    uint64_t copied_to; /* in the raw text */
    uint64_t marks_end; /* of the last marks that were dropped */
    size_t mark_count;
    uint8_t *piece;
    uint16_t *places;
};

/* A Hangul syllable is several letters, and an occurrence must take all of them or none. */
static bool splits_character(const struct offset_map *offsets, uint64_t raw, uint64_t bare)
{
    return offset_map_convert(offsets, SIDE_RAW, raw) != bare;
}

static uint64_t report_raw(void *context, struct match *match)
{
    struct bare_cursor *run = context;
    struct match raw = {.start = offset_map_convert(run->offsets, SIDE_FOLDED, match->start),
                        .end = offset_map_convert(run->offsets, SIDE_FOLDED, match->end),
                        .horizon = offset_map_convert(run->offsets, SIDE_FOLDED, match->horizon),
                        .pattern = match->pattern};
    if (splits_character(run->offsets, raw.start, match->start) ||
        splits_character(run->offsets, raw.end, match->end))
        return 0;
    cursor_report(&run->base, &raw);
    match->last_here = raw.last_here;
    return offset_map_convert(run->offsets, SIDE_RAW, min_u64(run->base.floor, run->copied_to));
}

/* Copies the first character of `text`, which is at `copied_to`. Returns the bytes written. */
static size_t copy_character(struct bare_cursor *run, struct bytes text, size_t piece_len)
{
    const struct accent_rules *rules = ((const struct bare_matcher *)run->base.matcher)->rules;
    uint8_t *out = run->piece + piece_len;
    struct character character = utf8_first(text);
    if (!is_unicode(character)) {
        *out = text.data[0];
        run->copied_to++;
        return 1;
    }
    struct bare_character bare = accents_remove(rules, character.code);
    if (!bare.len) {
        run->mark_count = run->marks_end == run->copied_to ? run->mark_count + 1 : 1;
        run->marks_end = run->copied_to + character.len;
        if (run->mark_count > MAX_MARKS)
            bare.len = (uint8_t)utf8_encode(character.code, bare.bytes);
    }
    memcpy(out, bare.bytes, sizeof bare.bytes);
    run->copied_to += character.len;
    if (bare.len != character.len)
        offset_map_add(run->offsets, (struct anchor){{run->copied_to,
                                                      run->inner->offset + piece_len + bare.len}});
    return bare.len;
}

/* It may read and write up to a block more, which spares most runs a loop. */
static inline void copy_run(uint8_t *out, const uint8_t *text, size_t len)
{
    memcpy(out, text, BLOCK_LEN);
    if (len > BLOCK_LEN)
        memcpy(out, text, len);
}

/* The bare form of a character of two bytes, as most accented letters are, or else NULL. */
static inline const struct bare_character *common_letter(const struct accent_rules *rules,
                                                         const uint8_t *text)
{
    if (text[0] < 0xc2 || text[0] > 0xdf || !utf8_is_continuation(text[1]))
        return NULL;
    return &rules->tabled[(text[0] & 0x1f) << 6 | (text[1] & 0x3f)];
}

/* Lists where the characters that are not ASCII start, and returns their number. It takes several
 * from a block whether or not it has so many, since no processor can predict how many it has. */
static size_t find_characters(const struct simd *simd, const uint8_t *text, size_t blocks,
                              uint16_t *places)
{
    static const struct byte_probes first_bytes = {1, true, {0}, {0xff}, {0x3f}};
    struct block_hits hits[PIECE_BLOCKS];
    size_t hit_count = simd->filter_bytes(&first_bytes, text, blocks, hits);
    size_t count = 0;
    for (size_t i = 0; i < hit_count; i++) {
        for (uint64_t bits = hits[i].bits; bits;) {
            UNROLLED
            for (size_t j = 0; j < PLACES_AT_ONCE; j++) {
                places[count] = (uint16_t)(hits[i].start + lowest_bit(bits | UINT64_C(1) << 63));
                count += bits != 0;
                bits &= bits - 1;
            }
        }
    }
    return count;
}

/* Goes from one such character to the next, and returns the bytes written. */
static size_t copy_blocks(struct bare_cursor *run, struct view text, size_t blocks)
{
    const struct bare_matcher *matcher = (const struct bare_matcher *)run->base.matcher;
    /* In variables, since a compiler must suppose that writing bytes changes any field. */
    const struct accent_rules *rules = matcher->rules;
    struct offset_map *offsets = run->offsets;
    const uint64_t start = run->copied_to;
    const uint64_t bare_start = run->inner->offset;
    const uint8_t *raw = view_at(text, start);
    const uint16_t *places = run->places;
    uint8_t *out = run->piece;
    size_t count = find_characters(matcher->simd, raw, blocks, run->places);
    /* The next piece can come from memory meanwhile. */
    size_t ahead = (size_t)min_u64(blocks * BLOCK_LEN, text.end - start - blocks * BLOCK_LEN);
    size_t from = 0;
    size_t len = 0;
    for (size_t i = 0; i < count; i++) {
        size_t at = places[i];
        PREFETCH(raw + at + ahead);
        copy_run(out + len, raw + from, at - from);
        len += at - from;
        const struct bare_character *bare = common_letter(rules, raw + at);
        /* Branches, not sums, so that the next copy need not wait for the table. */
        if (bare && bare->len == 1) {
            out[len++] = bare->bytes[0];
            from = at + 2;
            offset_map_add(offsets, (struct anchor){{start + from, bare_start + len}});
        } else if (bare && bare->len == 2) {
            memcpy(out + len, bare->bytes, 2);
            from = at + 2;
            len += 2;
        } else {
            run->copied_to = start + at;
            len += copy_character(run, view_slice(text, start + at, text.end), len);
            from = (size_t)(run->copied_to - start);
        }
    }
    size_t rest = (size_t)minus_or_zero(blocks * BLOCK_LEN, from);
    memcpy(out + len, raw + from, rest);
    run->copied_to = start + from + rest;
    return len + rest;
}

static struct bytes copy_piece(struct bare_cursor *run, struct view text)
{
    uint64_t blocks = minus_or_zero(text.end - run->copied_to, BLOCK_LEN) / BLOCK_LEN;
    if (blocks)
        return (struct bytes){run->piece,
                              copy_blocks(run, text, (size_t)min_u64(blocks, PIECE_BLOCKS))};
    size_t len = 0;
    while (run->copied_to < text.end)
        len += copy_character(run, view_slice(text, run->copied_to, text.end), len);
    return (struct bytes){run->piece, len};
}

static bool bare_scan(struct cursor *cursor, struct bytes chunk)
{
    struct bare_cursor *run = (struct bare_cursor *)cursor;
    struct view text = {chunk.data, cursor->offset, cursor->offset + chunk.len};
    size_t reach = run->inner->matcher->longest + LATE_REPORT;
    while (run->copied_to < text.end) {
        if (cursor->floor > run->copied_to)
            return false;
        cursor_feed(run->inner, copy_piece(run, text));
        offset_map_forget_before(run->offsets, minus_or_zero(run->inner->offset, reach));
    }
    cursor->horizon = offset_map_convert(run->offsets, SIDE_FOLDED, run->inner->horizon);
    return true;
}

static void bare_open(struct cursor *cursor, struct arena *arena)
{
    struct bare_cursor *run = (struct bare_cursor *)cursor;
    run->inner =
        cursor_open(arena, ((const struct bare_matcher *)cursor->matcher)->inner, report_raw, run);
    run->offsets = offset_map_open(arena);
    run->places = arena_allocate(arena, PIECE_BLOCKS * BLOCK_LEN + 1, sizeof *run->places);
    run->piece = arena_allocate(arena, (size_t)(PIECE_BLOCKS + 1) * BLOCK_LEN, MAX_BARE_LEN / 2);
}

static void bare_reset(struct cursor *cursor)
{
    struct bare_cursor *run = (struct bare_cursor *)cursor;
    cursor_restart(run->inner, cursor->offset);
    offset_map_restart(run->offsets, cursor->offset);
    run->copied_to = cursor->offset;
    run->mark_count = 0;
}

const struct matcher *accents_around(struct arena *arena, const struct matcher *inner,
                                     const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct bare_cursor), bare_open, bare_reset,
                                             bare_scan};
    /* Each byte may be a letter with all its marks, and -w looks back over those of one more. */
    uint64_t longest = ((uint64_t)inner->longest + 1) * (UTF8_MAX_LEN + MAX_MARKS_LEN);
    struct bare_matcher *matcher = arena_allocate(arena, 1, sizeof *matcher);
    *matcher = (struct bare_matcher){
        {&type, (size_t)min_u64(longest, SIZE_MAX / 4)}, inner, options->accents, options->simd};
    return &matcher->base;
}
