#include "match/fold/fold.h"

#include "match/algorithm.h"
#include "match/fold/case_filter.h"
#include "match/fold/offset_map.h"

enum {
    PIECE_LEN = 16 * SCALED_KIB,      /* the folded copy stays in the first-level cache */
    LEAST_PIECE_LEN = BLOCK_LEN + 16, /* a shorter one would be searched without vectors */
    /* With more candidates than this in a batch, folding all of it is faster. */
    DENSE_BLOCKS = BATCH_BLOCKS / 8,
};

struct fold {
    struct matcher base;
    const struct matcher *exact;
    const struct case_rules *rules;
    const struct simd *simd;
    struct filter filter; /* only the surroundings of its candidates are folded */
};

struct fold_cursor {
    struct cursor base;
    struct cursor *exact;
    struct offset_map *offsets;
    uint64_t folded_to; /* the offset in the raw text up to which `exact` has been fed */
    uint8_t *piece;
};

static uint64_t report_unfolded(void *context, struct match *match)
{
    struct fold_cursor *run = context;
    struct match raw = {.start = offset_map_convert(run->offsets, SIDE_FOLDED, match->start),
                        .end = offset_map_convert(run->offsets, SIDE_FOLDED, match->end),
                        .horizon = offset_map_convert(run->offsets, SIDE_FOLDED, match->horizon),
                        .pattern = match->pattern};
    cursor_report(&run->base, &raw);
    match->last_here = raw.last_here;
    return offset_map_convert(run->offsets, SIDE_RAW, min_u64(run->base.floor, run->folded_to));
}

/* Special characters come in words, so after one it pays to stay with the table for a while. */
static size_t fold_in_bulk(const struct fold *fold, struct bytes text, uint8_t *out)
{
    struct byte_range special = fold->rules->special;
    if (!range_has(special, text.data[0]))
        return fold->simd->copy_upper(out, text, special);
    return case_fold_common(fold->rules, (struct bytes){text.data, min_size(text.len, BLOCK_LEN)},
                            out);
}

/* Folds up to offset `to`, or the end of the character there, or until the piece is full. */
static struct bytes fold_piece(struct fold_cursor *run, struct view text, uint64_t to)
{
    const struct fold *fold = (const struct fold *)run->base.matcher;
    uint64_t from = run->folded_to;
    size_t len = 0;
    while (from < to && len < PIECE_LEN) {
        struct bytes rest = {view_at(text, from), min_size(to - from, PIECE_LEN - len)};
        size_t copied = fold_in_bulk(fold, rest, run->piece + len);
        from += copied;
        len += copied;
        if (copied)
            continue;
        struct folded_character character =
            case_fold_first(fold->rules, view_slice(text, from, text.end), run->piece + len);
        from += character.read;
        len += character.written;
        if (character.read != character.written)
            offset_map_add(run->offsets, (struct anchor){{from, run->exact->offset + len}});
    }
    run->folded_to = from;
    return (struct bytes){run->piece, len};
}

static void restart_at(struct fold_cursor *run, uint64_t offset)
{
    cursor_restart(run->exact, offset);
    offset_map_restart(run->offsets, offset);
    run->folded_to = offset;
}

/* Searches the text up to offset `to`. No occurrence that starts before `from` ends in it. */
static void search_folded(struct fold_cursor *run, struct view text, uint64_t from, uint64_t to)
{
    to = min_u64(to, text.end);
    while (run->folded_to < to) {
        from = max_u64(from, run->base.floor);
        if (from > run->folded_to)
            restart_at(run, min_u64(from, to));
        cursor_feed(run->exact, fold_piece(run, text, to));
        size_t reach = run->exact->matcher->longest + LATE_REPORT;
        offset_map_forget_before(run->offsets, minus_or_zero(run->exact->offset, reach));
    }
}

static bool fold_scan(struct cursor *cursor, struct bytes chunk)
{
    const struct fold *fold = (const struct fold *)cursor->matcher;
    struct fold_cursor *run = (struct fold_cursor *)cursor;
    struct view text = {chunk.data, cursor->offset, cursor->offset + chunk.len};
    struct candidates candidates;
    candidates_start(&candidates, &fold->filter, chunk);

    /* The candidate in an occurrence that ends here may lie in an earlier chunk. */
    size_t reach = fold->base.longest + LATE_REPORT;
    search_folded(run, text, 0, text.start + reach);
    for (size_t next = 0; run->folded_to < text.end;) {
        size_t first = candidates_next(&candidates, next);
        next = first >= candidates.testable          ? chunk.len
               : candidates.hit_count > DENSE_BLOCKS ? candidates.tested
                                                     : first + 1;
        search_folded(run, text, minus_or_zero(text.start + first, fold->base.longest),
                      text.start + next + max_size(reach, LEAST_PIECE_LEN));
    }
    cursor->horizon = offset_map_convert(run->offsets, SIDE_FOLDED, run->exact->horizon);
    return true;
}

static void fold_open(struct cursor *cursor, struct arena *arena)
{
    const struct fold *fold = (const struct fold *)cursor->matcher;
    struct fold_cursor *run = (struct fold_cursor *)cursor;
    run->exact = cursor_open(arena, fold->exact, report_unfolded, run);
    run->offsets = offset_map_open(arena);
    run->piece = arena_allocate(arena, PIECE_LEN + UTF8_MAX_LEN, 1);
}

static void fold_reset(struct cursor *cursor)
{
    restart_at((struct fold_cursor *)cursor, cursor->offset);
}

const struct matcher *fold_around(struct arena *arena, const struct matcher *exact,
                                  const struct case_rules *rules,
                                  const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct fold_cursor), fold_open, fold_reset,
                                             fold_scan};
    size_t ratio = rules->charset == CHARSET_UTF8 ? MAX_FOLD_RATIO : 1;
    struct fold *fold = arena_allocate(arena, 1, sizeof *fold);
    *fold = (struct fold){.base = {&type, exact->longest * ratio},
                          .exact = exact,
                          .rules = rules,
                          .simd = options->simd};
    if (options->algorithm == ALGORITHM_AUTO)
        fold->filter = case_filter(arena, rules, options->simd);
    return &fold->base;
}
