/* The folding that copies the text in upper case. */
#include "base/numbers.h"
#include "match/algorithm.h"
#include "match/fold/folding.h"

enum {
    PIECE_LEN = 16 * SCALED_KIB, /* the folded copy stays in the first-level cache */
    SHORT_RUN = BLOCK_LEN / 4,
};

struct upper_folding {
    struct folding base;
    const struct case_rules *rules;
    struct recoding recoding;
    uint8_t changes[TABLED_CODES];
};

struct upper_copier {
    struct copier base;
    uint8_t *piece;
};

/* Where vectors soon stop, as in a text of several pages, it pays to stay with the table for a
 * while. Recoding takes ASCII and continuation bytes for harmless, so it needs them to be. */
static size_t fold_in_bulk(const struct upper_folding *self, struct bytes text, uint8_t *out)
{
    const struct simd *simd = self->base.simd;
    struct byte_range special = self->rules->special;
    if (!range_has(special, text.data[0]))
        return simd->copy_upper(out, text, special);
    bool recodes = self->rules->charset == CHARSET_UTF8 && special.low > ASCII_LIMIT;
    size_t len = recodes ? try_recoding(simd, &self->recoding, text, out) : 0;
    if (len >= SHORT_RUN)
        return len;
    struct bytes rest = {text.data + len, min_size(text.len - len, BLOCK_LEN)};
    return len + case_fold_common(self->rules, rest, out + len);
}

static struct bytes copy_upper(struct copier *copier, struct view text, uint64_t to)
{
    const struct upper_folding *self = (const struct upper_folding *)copier->folding;
    uint8_t *piece = ((struct upper_copier *)copier)->piece;
    uint64_t from = copier->done.offset[SIDE_RAW];
    size_t len = 0;
    while (from < to && len < PIECE_LEN) {
        struct bytes rest = {view_at(text, from), (size_t)min_u64(to - from, PIECE_LEN - len)};
        size_t copied = fold_in_bulk(self, rest, piece + len);
        from += copied;
        len += copied;
        if (copied)
            continue;
        struct folded_character character =
            case_fold_first(self->rules, view_slice(text, from, text.end), piece + len);
        from += character.read;
        len += character.written;
        if (character.read != character.written)
            offset_map_add(&copier->offsets,
                           (struct anchor){{from, copier->done.offset[SIDE_FOLDED] + len}});
    }
    copier->done.offset[SIDE_RAW] = from;
    return (struct bytes){piece, len};
}

static void open_upper(struct copier *copier, struct arena *arena)
{
    ((struct upper_copier *)copier)->piece = arena_allocate(arena, PIECE_LEN + UTF8_MAX_LEN, 1);
}

const struct matcher *ignoring_case(struct arena *arena, const struct matcher *inner,
                                    const struct case_rules *cases,
                                    const struct match_options *options)
{
    static const struct folding_type type = {sizeof(struct upper_copier), open_upper, NULL,
                                             copy_upper};
    size_t ratio = cases->charset == CHARSET_UTF8 ? MAX_FOLD_RATIO : 1;
    struct upper_folding *self = arena_allocate(arena, 1, sizeof *self);
    self->base = (struct folding){&type, options->simd, inner->longest * ratio, false,
                                  fold_filter(arena, cases, NULL, options)};
    self->rules = cases;
    self->recoding = (struct recoding){self->changes, cases->special, true};
    for (uint32_t code = ASCII_LIMIT; code < TABLED_CODES; code++)
        self->changes[code] = change_between(code, cases->upper[code]);
    return fold_around(arena, inner, &self->base);
}
