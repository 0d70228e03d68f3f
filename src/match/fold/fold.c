/* Searches a folded copy of the text around a filter's candidates, and maps the occurrences back.
 */
#include "match/algorithm.h"
#include "match/fold/folding.h"

enum {
    LEAST_PIECE_LEN = BLOCK_LEN + 16, /* a shorter one would be searched without vectors */
    /* With more candidates than this in a batch, folding all of it is faster. */
    DENSE_BLOCKS = BATCH_BLOCKS / 8,
    MAX_UNFILTERED_LEN = 1 * SCALED_MIB,
};

struct fold {
    struct matcher base;
    const struct matcher *inner;
    const struct folding *folding;
};

struct fold_cursor {
    struct cursor base;
    struct cursor *inner;
    struct copier *copier;
    size_t unfiltered_len;  /* of the text that is folded unseen after the next dense batch */
    uint64_t unfiltered_to; /* the end of the last such text, which may lie in a later chunk */
};

static uint64_t copied_to(const struct fold_cursor *run)
{
    return run->copier->done.offset[SIDE_RAW];
}

static bool splits_character(const struct offset_map *offsets, uint64_t raw, uint64_t folded)
{
    return offset_map_convert(offsets, SIDE_RAW, raw) != folded;
}

static uint64_t report_raw(void *context, struct match *match)
{
    struct fold_cursor *run = context;
    const struct offset_map *offsets = &run->copier->offsets;
    struct match raw = {.start = offset_map_convert(offsets, SIDE_FOLDED, match->start),
                        .end = offset_map_convert(offsets, SIDE_FOLDED, match->end),
                        .horizon = offset_map_convert(offsets, SIDE_FOLDED, match->horizon),
                        .pattern = match->pattern};
    if (run->copier->folding->has_whole_characters &&
        (splits_character(offsets, raw.start, match->start) ||
         splits_character(offsets, raw.end, match->end)))
        return 0;
    cursor_report(&run->base, &raw);
    match->last_here = raw.last_here;
    return offset_map_convert(offsets, SIDE_RAW, min_u64(run->base.floor, copied_to(run)));
}

static void restart_at(struct fold_cursor *run, uint64_t offset)
{
    struct copier *copier = run->copier;
    cursor_restart(run->inner, offset);
    offset_map_restart(&copier->offsets, offset);
    copier->done = (struct anchor){{offset, offset}};
    if (copier->folding->type->reset)
        copier->folding->type->reset(copier);
}

/* Searches the text up to offset `to`. No occurrence that starts before `from` ends in it. */
static void search_folded(struct fold_cursor *run, struct view text, uint64_t from, uint64_t to)
{
    struct copier *copier = run->copier;
    to = min_u64(to, text.end);
    while (copied_to(run) < to) {
        from = max_u64(from, run->base.floor);
        if (from > copied_to(run))
            restart_at(run, min_u64(from, to));
        if (from >= to)
            return;
        cursor_feed(run->inner, copier->folding->type->copy(copier, text, to));
        copier->done.offset[SIDE_FOLDED] = run->inner->offset;
        size_t reach = run->inner->matcher->longest + LATE_REPORT;
        offset_map_forget_before(&copier->offsets, minus_or_zero(run->inner->offset, reach));
    }
}

/* Where the candidates end that are searched along with the one at `first`. While batch after batch
 * is dense the filter is only a cost, so it is asked ever less often. */
static size_t end_of_stretch(struct fold_cursor *run, const struct candidates *candidates,
                             size_t first)
{
    size_t unfiltered_len = run->unfiltered_len;
    if (candidates->hit_count <= DENSE_BLOCKS) {
        run->unfiltered_len = 0;
        return first + 1;
    }
    run->unfiltered_len = min_size(2 * unfiltered_len + BATCH_LEN / 8, MAX_UNFILTERED_LEN);
    run->unfiltered_to = run->base.offset + candidates->tested + unfiltered_len;
    return candidates->tested + unfiltered_len;
}

static bool fold_scan(struct cursor *cursor, struct bytes chunk)
{
    struct fold_cursor *run = (struct fold_cursor *)cursor;
    const struct fold_filter *filter = &run->copier->folding->filter;
    struct view text = {chunk.data, cursor->offset, cursor->offset + chunk.len};
    struct candidates candidates;
    candidates_start(&candidates, &filter->candidates, chunk);

    /* The candidate in an occurrence that ends here may lie in an earlier chunk. */
    size_t after = UTF8_MAX_LEN + filter->reach + LATE_REPORT;
    size_t next = (size_t)minus_or_zero(run->unfiltered_to, text.start);
    search_folded(run, text, 0, candidates.testable ? text.start + next + after : text.end);
    while (copied_to(run) < text.end) {
        size_t first = candidates_next(&candidates, next);
        next = first < candidates.testable ? end_of_stretch(run, &candidates, first) : chunk.len;
        uint64_t to = text.start + next + after;
        if (to > copied_to(run))
            search_folded(run, text, minus_or_zero(text.start + first, filter->reach),
                          max_u64(to, text.start + next + LEAST_PIECE_LEN));
    }
    cursor->horizon = offset_map_convert(&run->copier->offsets, SIDE_FOLDED, run->inner->horizon);
    return true;
}

static void fold_open(struct cursor *cursor, struct arena *arena)
{
    const struct fold *fold = (const struct fold *)cursor->matcher;
    const struct folding_type *type = fold->folding->type;
    struct fold_cursor *run = (struct fold_cursor *)cursor;
    run->inner = cursor_open(arena, fold->inner, report_raw, run);
    run->copier = arena_allocate(arena, 1, type->copier_size);
    run->copier->folding = fold->folding;
    offset_map_open(&run->copier->offsets, arena);
    type->open(run->copier, arena);
}

static void fold_reset(struct cursor *cursor)
{
    struct fold_cursor *run = (struct fold_cursor *)cursor;
    restart_at(run, cursor->offset);
    run->unfiltered_to = 0;
}

const struct matcher *fold_around(struct arena *arena, const struct matcher *inner,
                                  const struct folding *folding)
{
    static const struct matcher_type type = {sizeof(struct fold_cursor), fold_open, fold_reset,
                                             fold_scan};
    struct fold *fold = arena_allocate(arena, 1, sizeof *fold);
    *fold = (struct fold){{&type, folding->longest}, inner, folding};
    return &fold->base;
}
