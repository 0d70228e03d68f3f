/* The folding that copies the text without its accents. */
#include "base/numbers.h"
#include "match/algorithm.h"
#include "match/fold/accents.h"
#include "match/fold/folding.h"

enum {
    PIECE_BLOCKS = 16 * SCALED_KIB / BLOCK_LEN + 2,
    PIECE_LEN = PIECE_BLOCKS * BLOCK_LEN,
    SHORT_RUN = BLOCK_LEN / 2,
    PLACES_AT_ONCE = 4,
    SPARE_RUNS = 4,
};

struct bare_folding {
    struct folding base;
    const struct accent_rules *rules;
    struct recoding recoding;
    uint8_t changes[TABLED_CODES];
};

struct bare_copier {
    struct copier base;
    struct stripper stripper; /* its offset is how far the raw text has been copied */
    uint8_t *piece;
    size_t len; /* of the piece so far */
    uint16_t *places;
};

static const struct bare_folding *folding_of(const struct bare_copier *run)
{
    return (const struct bare_folding *)run->base.folding;
}

static inline void copy_character(struct bare_copier *run, struct view text)
{
    uint64_t start = run->stripper.offset;
    size_t len = strip_character(&run->stripper, text, run->piece, run->len);
    uint64_t end = run->stripper.offset;
    run->len += len;
    if (len != end - start)
        offset_map_add(&run->base.offsets,
                       (struct anchor){{end, run->base.done.offset[SIDE_FOLDED] + run->len}});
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

/* Goes from one character that is not ASCII to the next. A block of text must follow the last. */
static void copy_blocks(struct bare_copier *run, struct view text, size_t blocks)
{
    const struct bare_folding *self = folding_of(run);
    struct offset_map *offsets = &run->base.offsets;
    const uint8_t *ascii_of = self->rules->ascii_of_pair;
    const uint64_t start = run->stripper.offset;
    struct anchor origin = {{start, run->base.done.offset[SIDE_FOLDED]}};
    size_t len = blocks * BLOCK_LEN;
    struct copy copy = {view_at(text, start), view_at(text, min_u64(start + len, text.end - len)),
                        run->piece, 0, run->len};
    const uint16_t *place = run->places;
    const uint16_t *end = place + find_characters(self->base.simd, copy.raw, blocks, run->places);
    offset_map_reserve(offsets, (size_t)(end - place));
    while (place < end) {
        if (ascii_of[pair_index(copy.raw + *place)]) {
            const uint16_t *first = place;
            place = copy_accented(&copy, first, end, ascii_of, origin,
                                  offsets->anchors + offsets->count);
            offsets->count += (size_t)(place - first);
            continue;
        }
        copy_up_to(&copy, *place++);
        run->stripper.offset = start + copy.read;
        run->len = copy.written;
        copy_character(run, text);
        copy.written = run->len;
        copy.read = (size_t)(run->stripper.offset - start);
    }
    if (copy.read < len)
        copy_up_to(&copy, len);
    run->stripper.offset = start + copy.read;
    run->len = copy.written;
}

/* Recodes whole stretches with vectors, which is the way for Russian and Greek. It goes on up to
 * offset `to` or a little past it, unless it mostly meets ASCII, which copy_blocks does faster. */
static void copy_stretches(struct bare_copier *run, struct view text, uint64_t to)
{
    const struct bare_folding *self = folding_of(run);
    const struct simd *simd = self->base.simd;
    uint64_t end = min_u64(to + BLOCK_LEN, text.end);
    size_t recoded = 0;
    size_t ascii_runs = 0;
    while (run->stripper.offset < to && ascii_runs <= SPARE_RUNS + recoded / SHORT_RUN) {
        struct bytes rest = view_slice(text, run->stripper.offset, end);
        uint8_t *out = run->piece + run->len;
        size_t len;
        if (rest.data[0] < ASCII_LIMIT) {
            len = simd->copy_ascii(out, rest);
            ascii_runs++;
        } else {
            len = try_recoding(simd, &self->recoding, rest, out);
            recoded += len;
        }
        run->stripper.offset += len;
        run->len += len;
        if (!len)
            copy_character(run, text);
    }
}

/* A piece ends between letters, so that their marks can be put in order and go with a match. */
static struct bytes copy_bare(struct copier *copier, struct view text, uint64_t to)
{
    struct bare_copier *run = (struct bare_copier *)copier;
    const struct stripper *stripper = &run->stripper;
    run->len = 0;
    to = min_u64(to, stripper->offset + PIECE_LEN);
    copy_stretches(run, text, to);
    uint64_t blocks = min_u64(minus_or_zero(to + BLOCK_LEN - 1, stripper->offset),
                              minus_or_zero(text.end - stripper->offset, BLOCK_LEN)) /
                      BLOCK_LEN;
    if (blocks)
        copy_blocks(run, text, (size_t)blocks);
    while (stripper->offset < to || stripper_is_in_letter(stripper, text))
        copy_character(run, text);
    copier->done.offset[SIDE_RAW] = stripper->offset;
    return (struct bytes){run->piece, run->len};
}

static void open_bare(struct copier *copier, struct arena *arena)
{
    struct bare_copier *run = (struct bare_copier *)copier;
    run->places = arena_allocate(arena, PIECE_LEN + 1, sizeof *run->places);
    size_t most_read = (size_t)PIECE_LEN + BLOCK_LEN + UTF8_MAX_LEN + MAX_MARKS_LEN;
    run->piece = arena_allocate(arena, most_read, MAX_BARE_LEN / 2);
}

static void reset_bare(struct copier *copier)
{
    struct bare_copier *run = (struct bare_copier *)copier;
    run->stripper =
        (struct stripper){.rules = folding_of(run)->rules, .offset = copier->done.offset[SIDE_RAW]};
}

static uint8_t change_for(const struct bare_character *bare, uint32_t code)
{
    struct character left = sole_character(bare);
    return left.len ? change_between(code, left.code) : CHANGE_STOPS;
}

const struct matcher *ignoring_accents(struct arena *arena, const struct matcher *inner,
                                       const struct case_rules *cases,
                                       const struct match_options *options)
{
    static const struct folding_type type = {sizeof(struct bare_copier), open_bare, reset_bare,
                                             copy_bare};
    /* Each byte may be a letter with all its marks, and those of one more may be looked back on. */
    uint64_t longest = ((uint64_t)inner->longest + 1) * (UTF8_MAX_LEN + MAX_MARKS_LEN);
    struct bare_folding *self = arena_allocate(arena, 1, sizeof *self);
    self->base = (struct folding){&type, options->simd, (size_t)min_u64(longest, SIZE_MAX / 4),
                                  true, fold_filter(arena, cases, options->accents, options)};
    self->rules = options->accents;
    self->recoding = (struct recoding){self->changes, {0xc0, UINT8_MAX}, false};
    for (uint32_t code = ASCII_LIMIT; code < TABLED_CODES; code++)
        self->changes[code] = change_for(&self->rules->tabled[code], code);
    return fold_around(arena, inner, &self->base);
}
