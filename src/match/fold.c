#include "match/fold.h"

#include "match/algorithm.h"
#include "match/drift.h"
#include "match/probes.h"

enum {
    PIECE_LEN = 16 * KIB, /* the folded copy stays in the first-level cache */
    CORE_PROBES = 4,
    MAX_CORE_PATTERN_LEN = 256,
    /* With more candidates than this in a batch, folding all of it is faster. */
    DENSE_BLOCKS = BATCH_BLOCKS / 8,
    LATE_REPORT = sizeof "\r\n", /* how long a matcher of whole records may wait */
};

struct fold {
    struct matcher base;
    const struct matcher *exact;
    const struct case_rules *rules;
    const struct simd *simd;
    /* Under `auto`, a filter finds the core of a single pattern in the text as it is, and only the
     * surroundings are folded. The core is a run of characters whose cases agree in length. */
    struct byte_probes core_probes;
    struct filter core_filter;
    size_t before_core; /* the most bytes that an occurrence has before its core */
};

struct fold_cursor {
    struct cursor base;
    struct cursor *exact;
    struct drift *drift;
    uint64_t folded_to; /* the offset in the raw text up to which `exact` has been fed */
    uint8_t *piece;
};

static uint64_t report_unfolded(void *context, struct match *match)
{
    struct fold_cursor *run = context;
    struct match raw = {.start = drift_convert(run->drift, SIDE_FOLDED, match->start),
                        .end = drift_convert(run->drift, SIDE_FOLDED, match->end),
                        .horizon = drift_convert(run->drift, SIDE_FOLDED, match->horizon),
                        .pattern = match->pattern};
    cursor_report(&run->base, &raw);
    match->last_here = raw.last_here;
    return drift_convert(run->drift, SIDE_RAW, min_u64(run->base.floor, run->folded_to));
}

/* Folds text up to offset `to`, or to the end of the character there, or until the piece is full.
 */
static struct bytes fold_piece(struct fold_cursor *run, struct view text, uint64_t to)
{
    const struct fold *fold = (const struct fold *)run->base.matcher;
    struct byte_range special = fold->rules->special;
    uint64_t from = run->folded_to;
    size_t len = 0;
    while (from < to && len < PIECE_LEN) {
        if (!range_has(special, *view_at(text, from))) {
            struct bytes rest = {view_at(text, from), min_size(to - from, PIECE_LEN - len)};
            size_t copied = fold->simd->copy_upper(run->piece + len, rest, special);
            from += copied;
            len += copied;
            continue;
        }
        struct folded_character character =
            case_fold_first(fold->rules, view_slice(text, from, text.end), run->piece + len);
        from += character.read;
        len += character.written;
        if (character.read != character.written)
            drift_add(run->drift, (struct anchor){{from, run->exact->offset + len}});
    }
    run->folded_to = from;
    return (struct bytes){run->piece, len};
}

static void restart_at(struct fold_cursor *run, uint64_t offset)
{
    cursor_restart(run->exact, offset);
    drift_restart(run->drift, offset);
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
        drift_forget_before(run->drift, minus_or_zero(run->exact->offset, reach));
    }
}

static bool fold_scan(struct cursor *cursor, struct bytes chunk)
{
    const struct fold *fold = (const struct fold *)cursor->matcher;
    struct fold_cursor *run = (struct fold_cursor *)cursor;
    struct view text = {chunk.data, cursor->offset, cursor->offset + chunk.len};
    struct candidates candidates;
    candidates_start(&candidates, &fold->core_filter, chunk);

    /* The core of an occurrence that ends here may lie in an earlier chunk. */
    search_folded(run, text, 0, text.start + fold->base.longest);
    for (size_t next = 0; run->folded_to < text.end;) {
        size_t first = candidates_next(&candidates, next);
        next = first >= candidates.testable          ? chunk.len
               : candidates.hit_count > DENSE_BLOCKS ? candidates.tested
                                                     : first + 1;
        search_folded(run, text, minus_or_zero(text.start + first, fold->before_core),
                      text.start + next + fold->base.longest);
    }
    return true;
}

static void fold_open(struct cursor *cursor, struct arena *arena)
{
    const struct fold *fold = (const struct fold *)cursor->matcher;
    struct fold_cursor *run = (struct fold_cursor *)cursor;
    run->exact = cursor_open(arena, fold->exact, report_unfolded, run);
    run->drift = drift_open(arena);
    run->piece = arena_allocate(arena, PIECE_LEN + UTF8_MAX_LEN, 1);
}

static void fold_reset(struct cursor *cursor)
{
    restart_at((struct fold_cursor *)cursor, cursor->offset);
}

/* Takes the longest core. A pattern that is not all characters gets none, since it can match inside
 * a character. */
static void filter_on_core(struct fold *fold, struct bytes pattern)
{
    uint8_t differing[MAX_CORE_PATTERN_LEN];
    size_t best_start = 0;
    size_t best_len = 0;
    for (size_t start = 0, end = 0; end < pattern.len;) {
        struct spelling spelling = case_spelling(fold->rules, bytes_after(pattern, end));
        if (!spelling.len)
            return;
        memcpy(differing + end, spelling.differing, spelling.len);
        end += spelling.len;
        if (!spelling.fixed_len)
            start = end;
        if (end - start > best_len) {
            best_start = start;
            best_len = end - start;
        }
    }
    if (!best_len)
        return;
    struct bytes core = {pattern.data + best_start, best_len};
    probes_choose(&fold->core_probes, core, differing + best_start, CORE_PROBES);
    fold->core_filter = probes_filter(&fold->core_probes, fold->simd);
    fold->before_core = best_start * MAX_FOLD_RATIO;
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
    const struct patterns *folded = &rules->folded;
    if (options->algorithm == ALGORITHM_AUTO && folded->set.count == 1 && !folded->has_empty &&
        folded->set.longest <= MAX_CORE_PATTERN_LEN)
        filter_on_core(fold, folded->set.items[0]);
    return &fold->base;
}
