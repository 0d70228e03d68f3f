/* Copies the text without its accents for another matcher, and maps what that finds back. */
#include "match/algorithm.h"
#include "match/fold/accents.h"
#include "match/fold/offset_map.h"

enum {
    PIECE_BLOCKS = 16 * SCALED_KIB / BLOCK_LEN + 2,
    SHORT_RUN = BLOCK_LEN / 2,
    PLACES_AT_ONCE = 4,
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
    struct stripper stripper; /* its offset is how far the raw text has been copied */
    uint8_t *piece;
    uint16_t *places;
};

/* A character may decompose into several, and an occurrence must take all of them or none. */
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
    return offset_map_convert(run->offsets, SIDE_RAW,
                              min_u64(run->base.floor, run->stripper.offset));
}

/* Copies the next character of `text`, and returns the bytes written. */
static inline size_t copy_character(struct bare_cursor *run, struct view text, size_t piece_len)
{
    uint64_t start = run->stripper.offset;
    size_t len = strip_character(&run->stripper, text, run->piece, piece_len);
    uint64_t end = run->stripper.offset;
    if (len != end - start)
        offset_map_add(run->offsets, (struct anchor){{end, run->inner->offset + piece_len + len}});
    return len;
}

/* It may read and write a little more, which spares most runs a loop. */
static inline void copy_run(uint8_t *out, const uint8_t *text, size_t len)
{
    memcpy(out, text, SHORT_RUN);
    for (size_t i = SHORT_RUN; i < len; i += SHORT_RUN)
        memcpy(out + i, text + i, SHORT_RUN);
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

/* A piece being copied. */
struct copy {
    const uint8_t *raw;
    const uint8_t *next; /* the text that can come from memory meanwhile */
    uint8_t *out;
    size_t read;
    size_t written;
};

/* Copies up to the first of the places that has no accented ASCII letter, and returns that one.
 * This is the inner loop for most languages of Europe. It works in variables, since a compiler must
 * suppose that writing bytes changes any field. */
static const uint16_t *copy_accented(struct copy *copy, const uint16_t *place, const uint16_t *end,
                                     const uint8_t *ascii_of, struct anchor origin,
                                     struct anchor *anchor)
{
    struct copy now = *copy;
    for (; place < end; place++) {
        size_t at = *place;
        PREFETCH(now.next + at);
        uint8_t letter = ascii_of[pair_index(now.raw + at)];
        if (!letter)
            break;
        copy_run(now.out + now.written, now.raw + now.read, at - now.read);
        now.written += at - now.read;
        now.out[now.written++] = letter;
        now.read = at + 2;
        *anchor++ = (struct anchor){
            {origin.offset[SIDE_RAW] + now.read, origin.offset[SIDE_FOLDED] + now.written}};
    }
    *copy = now;
    return place;
}

static void copy_up_to(struct copy *copy, size_t at)
{
    copy_run(copy->out + copy->written, copy->raw + copy->read, at - copy->read);
    copy->written += at - copy->read;
    copy->read = at;
}

/* Goes from one character that is not ASCII to the next, and returns the bytes written. */
static size_t copy_blocks(struct bare_cursor *run, struct view text, size_t blocks)
{
    const struct bare_matcher *matcher = (const struct bare_matcher *)run->base.matcher;
    const uint8_t *ascii_of = matcher->rules->ascii_of_pair;
    const uint64_t start = run->stripper.offset;
    struct anchor origin = {{start, run->inner->offset}};
    size_t len = blocks * BLOCK_LEN;
    struct copy copy = {view_at(text, start), view_at(text, min_u64(start + len, text.end - len)),
                        run->piece, 0, 0};
    const uint16_t *place = run->places;
    const uint16_t *end = place + find_characters(matcher->simd, copy.raw, blocks, run->places);
    offset_map_reserve(run->offsets, (size_t)(end - place));
    while (place < end) {
        if (ascii_of[pair_index(copy.raw + *place)]) {
            const uint16_t *first = place;
            place = copy_accented(&copy, first, end, ascii_of, origin,
                                  run->offsets->anchors + run->offsets->count);
            run->offsets->count += (size_t)(place - first);
            continue;
        }
        copy_up_to(&copy, *place++);
        run->stripper.offset = start + copy.read;
        copy.written += copy_character(run, text, copy.written);
        copy.read = (size_t)(run->stripper.offset - start);
    }
    if (copy.read < len)
        copy_up_to(&copy, len);
    run->stripper.offset = start + copy.read;
    return copy.written;
}

/* A piece ends between letters, so that their marks can be put in order and go with a match. */
static struct bytes copy_piece(struct bare_cursor *run, struct view text)
{
    uint64_t blocks = minus_or_zero(text.end - run->stripper.offset, BLOCK_LEN) / BLOCK_LEN;
    size_t len = blocks ? copy_blocks(run, text, (size_t)min_u64(blocks, PIECE_BLOCKS)) : 0;
    while (blocks ? stripper_is_in_letter(&run->stripper, text) : run->stripper.offset < text.end)
        len += copy_character(run, text, len);
    return (struct bytes){run->piece, len};
}

static bool bare_scan(struct cursor *cursor, struct bytes chunk)
{
    struct bare_cursor *run = (struct bare_cursor *)cursor;
    struct view text = {chunk.data, cursor->offset, cursor->offset + chunk.len};
    size_t reach = run->inner->matcher->longest + LATE_REPORT;
    while (run->stripper.offset < text.end) {
        if (cursor->floor > run->stripper.offset)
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
    size_t most_read = (size_t)(PIECE_BLOCKS + 1) * BLOCK_LEN + MAX_MARKS_LEN;
    run->piece = arena_allocate(arena, most_read, MAX_BARE_LEN / 2);
}

static void bare_reset(struct cursor *cursor)
{
    struct bare_cursor *run = (struct bare_cursor *)cursor;
    cursor_restart(run->inner, cursor->offset);
    offset_map_restart(run->offsets, cursor->offset);
    run->stripper = (struct stripper){
        .rules = ((const struct bare_matcher *)cursor->matcher)->rules, .offset = cursor->offset};
}

const struct matcher *accents_around(struct arena *arena, const struct matcher *inner,
                                     const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct bare_cursor), bare_open, bare_reset,
                                             bare_scan};
    /* Each byte may be a letter with all its marks, and those of one more may be looked back on. */
    uint64_t longest = ((uint64_t)inner->longest + 1) * (UTF8_MAX_LEN + MAX_MARKS_LEN);
    struct bare_matcher *matcher = arena_allocate(arena, 1, sizeof *matcher);
    *matcher = (struct bare_matcher){
        {&type, (size_t)min_u64(longest, SIZE_MAX / 4)}, inner, options->accents, options->simd};
    return &matcher->base;
}
