#include "match/encoded/encoded.h"

#include <stdlib.h>

#include "match/algorithm.h"
#include "match/encoded/edges.h"
#include "match/encoded/unescape.h"
#include "match/fold/accents.h"

/* An occurrence may take this many bytes, or so many for each of its needle's if that is more. The
 * first is small enough to let the search use threads. */
#define USUAL_MAX_SPAN (24 * KIBIBYTE)
#define SPAN_PER_BYTE 16
/* From this far back, the copy is the same wherever it was begun. */
#define WARM_UP_LEN ((size_t)BASE64_LINE_REACH + MAX_DROPPED + MAX_TOKEN_LEN)
#define NO_FORM UINT32_MAX

struct encoded {
    struct matcher base;
    struct encoded_parts parts;
    struct match_options options;
    size_t max_span;
    size_t history;
    size_t piece_len;
    bool has_heads;
    uint32_t *first_form; /* by the number that a needle is reported as */
    uint32_t *next_form;  /* by form: another whose needle is reported as the same */
    uint32_t *wide_form;  /* by the number that a pattern in UTF-16 is reported as */
};

struct encoded_cursor {
    struct cursor base;
    struct cursor *in_text;
    struct cursor *in_copy;
    struct cursor *in_wide; /* optional */
    struct unescaper *unescaper;
    const struct byte_pair *terminators; /* optional: as in struct encoded_parts */
    bool is_warm;
    uint64_t piece_start;

    struct needle_site *sites; /* not judged yet */
    size_t site_count;
    size_t site_capacity;
    struct match *found; /* not reported yet */
    size_t found_count;
    size_t found_capacity;
};

static const struct encoded *matcher_of(const struct encoded_cursor *run)
{
    return (const struct encoded *)run->base.matcher;
}

static struct escaped_text escaped_view(const struct encoded *self, struct view view)
{
    return (struct escaped_text){view, self->parts.forms->options.wide, false};
}

static struct escaped_text text_of(const struct encoded_cursor *run)
{
    return escaped_view(matcher_of(run), run->base.surroundings);
}

static void add_found(struct encoded_cursor *run, struct match match)
{
    run->found = grow(run->found, &run->found_capacity, run->found_count + 1, sizeof match);
    run->found[run->found_count++] = match;
}

static void add_site(struct encoded_cursor *run, struct needle_site site)
{
    run->sites = grow(run->sites, &run->site_capacity, run->site_count + 1, sizeof site);
    run->sites[run->site_count++] = site;
}

static void add_sites(struct encoded_cursor *run, size_t needle, struct needle_site site)
{
    const struct encoded *self = matcher_of(run);
    for (uint32_t i = self->first_form[needle]; i != NO_FORM; i = self->next_form[i]) {
        site.form = &self->parts.forms->items[i];
        if (site.form->flags & (site.is_in_copy ? FORM_IN_COPY : FORM_IN_TEXT))
            add_site(run, site);
    }
}

static uint64_t on_match_in_text(void *context, struct match *match)
{
    if (match->start == match->end)
        add_found(context, *match);
    else if (match->end > ((struct encoded_cursor *)context)->piece_start)
        add_sites(context, match->pattern, (struct needle_site){match->start, .end = match->end});
    return 0;
}

static uint64_t on_match_in_copy(void *context, struct match *match)
{
    struct encoded_cursor *run = context;
    struct escaped_text text = text_of(run);
    uint64_t start = unescaper_start_of(run->unescaper, match->start);
    uint64_t last = unescaper_start_of(run->unescaper, match->end - 1);
    if (start >= text.view.start && last - start <= matcher_of(run)->max_span)
        add_sites(run, match->pattern,
                  (struct needle_site){start, token_at(&text, last).end, .is_in_copy = true});
    return 0;
}

static uint64_t on_match_in_wide(void *context, struct match *match)
{
    const struct encoded *self = matcher_of(context);
    const struct encoded_forms *forms = self->parts.forms;
    size_t form = self->wide_form[match->pattern - forms->patterns->set.count];
    if (match->end > ((struct encoded_cursor *)context)->piece_start)
        add_site(context,
                 (struct needle_site){match->start, match->end, &forms->items[form], false, true});
    return 0;
}

/* Returns where the site starts in its last line, or NEVER if it reaches back too far. */
static uint64_t start_in_last_line(const struct encoded_cursor *run, const struct needle_site *site)
{
    const struct encoded *self = matcher_of(run);
    struct view view = run->base.surroundings;
    size_t earlier =
        self->options.simd->find_last(view_slice(view, site->start, site->end), *run->terminators);
    if (earlier + WARM_UP_LEN > self->history)
        return NEVER;
    uint64_t start = site->start + earlier;
    while (earlier && start + 1 < site->end && ascii_is_space(*view_at(view, start)))
        start++;
    return start;
}

static void accept_site(struct encoded_cursor *run, const struct needle_site *site)
{
    size_t pattern_count = matcher_of(run)->parts.forms->patterns->set.count;
    uint64_t start = run->terminators ? start_in_last_line(run, site) : site->start;
    if (start != NEVER)
        add_found(run, (struct match){start, site->end,
                                      .pattern = site->form->pattern +
                                                 (site->is_wide ? pattern_count : 0)});
}

/* What is still in doubt. */
struct doubt {
    uint64_t start; /* nothing in doubt starts before here */
    uint64_t after; /* nor ends by here */
};

/* Keeps the sites that need more text. */
static struct doubt judge_sites(struct encoded_cursor *run)
{
    struct doubt doubt = {NEVER, NEVER};
    size_t kept = 0;
    for (size_t i = 0; i < run->site_count; i++) {
        struct escaped_text text = text_of(run);
        struct needle_site site = run->sites[i];
        bool is_occurrence = site_complete(&site, &text, matcher_of(run)->options.ignore_case);
        if (text.has_run_out && !run->base.has_ended) {
            doubt = (struct doubt){min_u64(doubt.start, site.start),
                                   min_u64(doubt.after, run->sites[i].end - 1)};
            run->sites[kept++] = run->sites[i];
        } else if (is_occurrence) {
            accept_site(run, &site);
        }
    }
    run->site_count = kept;
    return doubt;
}

/* Reports what ends by `end`, without repeats. Returns the earliest start of the rest. */
static uint64_t report_up_to(struct encoded_cursor *run, uint64_t end)
{
    struct match *found = run->found;
    uint64_t earliest = NEVER;
    size_t kept = 0;
    if (run->found_count)
        qsort(found, run->found_count, sizeof *found, in_report_order);
    for (size_t i = 0; i < run->found_count; i++) {
        struct match match = found[i];
        while (i + 1 < run->found_count && found[i + 1].start == match.start &&
               found[i + 1].end == match.end &&
               (found[i + 1].pattern == match.pattern || matcher_of(run)->parts.one_per_place))
            i++;
        match.horizon = horizon_after(run->base.matcher, match.start, match.end);
        if (match.end <= end) {
            cursor_report(&run->base, &match);
        } else {
            earliest = min_u64(earliest, match.start);
            found[kept++] = match;
        }
    }
    run->found_count = kept;
    return earliest;
}

/* How much of the copy can be searched now. Ignoring case takes whole characters, and ignoring
 * accents whole letters, which only the end of a line settles. */
static size_t ready_len(const struct encoded_cursor *run)
{
    const struct match_options *options = &matcher_of(run)->options;
    const struct unescaper *unescaper = run->unescaper;
    struct bytes copy = buffer_bytes(&unescaper->copy);
    if (!copy.len || run->base.has_ended || unescaper->is_in_indentation ||
        options->charset != CHARSET_UTF8 || !(options->ignore_case || options->accents))
        return copy.len;
    struct view whole = {copy.data, 0, copy.len - utf8_unfinished_len(copy)};
    uint64_t marks = options->accents ? marks_before(options->accents, whole, whole.end) : 0;
    if (!options->accents || (whole.end && copy.data[whole.end - 1] < ' '))
        return (size_t)whole.end;
    return marks ? (size_t)utf8_floor(whole, marks - 1) : 0;
}

static void search_copy(struct encoded_cursor *run, uint64_t to)
{
    struct unescaper *unescaper = run->unescaper;
    unescape(unescaper, text_of(run), to, run->base.has_ended);
    size_t len = ready_len(run);
    if (len)
        cursor_feed(run->in_copy, (struct bytes){unescaper->copy.data, len});
    unescaper_take(unescaper, len);
    offset_map_forget_before(&unescaper->offsets,
                             minus_or_zero(unescaper->copy_start, run->in_copy->matcher->longest));
}

/* No occurrence whose needle the copy is yet to show starts before the result. A head lies in what
 * was dropped before its needle, or in the escape before that. */
static uint64_t horizon_of_copy(const struct encoded_cursor *run)
{
    const struct encoded *self = matcher_of(run);
    struct escaped_text text = text_of(run);
    uint64_t first = run->in_copy->horizon;
    uint64_t limit =
        max_u64(minus_or_zero(run->unescaper->offset, self->max_span), text.view.start);
    uint64_t start = max_u64(unescaper_start_of(run->unescaper, first), limit);
    uint64_t at = !self->has_heads ? start
                  : first          ? unescaper_start_of(run->unescaper, first - 1)
                                   : 0;
    for (at = max_u64(at, limit); at < start;) {
        struct token token = token_at(&text, at);
        if (token.len && (token.end > at + 1 || is_dropped(token)))
            break;
        at = max_u64(token.end, at + 1);
    }
    return backslashes_before(&text, min_u64(at, start));
}

/* Returns the horizon of `cursor`, which has passed over any pieces that it was not fed. */
static uint64_t catch_up(const struct encoded_cursor *run, struct cursor *cursor, uint64_t end)
{
    struct view view = run->base.surroundings;
    uint64_t from = max_u64(minus_or_zero(run->piece_start, cursor->matcher->longest), view.start);
    if (cursor->offset < from)
        cursor_restart(cursor, from);
    cursor_feed(cursor, view_slice(view, cursor->offset, end));
    return cursor->horizon;
}

/* Searches the text as it stands, if that can show more than the copy has. Returns its horizon. */
static uint64_t search_text(struct encoded_cursor *run, uint64_t end)
{
    uint64_t plain_from = run->unescaper->plain_from;
    size_t reach = MAX_TOKEN_LEN + 2 * run->in_text->matcher->longest;
    if (!matcher_of(run)->parts.forms->always_needs_text &&
        (!plain_from || plain_from + reach < run->piece_start))
        return end;
    uint64_t horizon = catch_up(run, run->in_text, end);
    return run->in_wide ? min_u64(horizon, catch_up(run, run->in_wide, end)) : horizon;
}

static void search_piece(struct encoded_cursor *run, uint64_t start, uint64_t end)
{
    struct cursor *cursor = &run->base;
    run->piece_start = start;
    search_copy(run, end);
    uint64_t begun = search_text(run, end);

    struct doubt doubt = judge_sites(run);
    uint64_t copied_to = unescaper_start_of(run->unescaper, run->unescaper->copy_start);
    uint64_t settled_to = min_u64(min_u64(end, copied_to), doubt.after);
    cursor->lag = (size_t)(end - settled_to);
    begun = min_u64(begun, report_up_to(run, settled_to));
    uint64_t in_doubt = min_u64(doubt.start, horizon_of_copy(run));
    /* The last byte of "45%" could start an escape, but is not worth holding back at a pause. */
    if (matcher_of(run)->options.algorithm == &algorithm_with_exact_horizon &&
        in_doubt + 1 == end && !run->unescaper->copy.len && copied_to == in_doubt)
        in_doubt = end;
    cursor->horizon = max_u64(cursor->horizon, min_u64(begun, in_doubt));
}

/* Begins early enough to find the same as if the cursor had never been reset. */
static void warm_up(struct encoded_cursor *run)
{
    const struct encoded *self = matcher_of(run);
    struct escaped_text text = text_of(run);
    uint64_t offset = run->base.offset;
    uint64_t from = max_u64(minus_or_zero(offset, self->history), text.view.start);
    size_t to_line = self->options.simd->find_last(view_slice(text.view, from, offset),
                                                   (struct byte_pair){'\n', '\n'});
    if (to_line && !follows_full_base64_line(&text, from + to_line - 1))
        from += to_line;
    unescaper_restart(run->unescaper, from);
    cursor_restart(run->in_copy, from);
    cursor_restart(run->in_text, from);
    if (run->in_wide)
        cursor_restart(run->in_wide, from);
    run->in_text->omits_empty = run->base.omits_empty;
    run->is_warm = true;
}

static bool encoded_scan(struct cursor *cursor, struct bytes chunk)
{
    struct encoded_cursor *run = (struct encoded_cursor *)cursor;
    struct view text = {chunk.data, cursor->offset, cursor->offset + chunk.len};
    size_t piece_len = matcher_of(run)->piece_len;
    if (!run->is_warm)
        warm_up(run);
    uint64_t from = text.start;
    do {
        uint64_t to = text.end - from > piece_len ? utf8_floor(text, from + piece_len) : text.end;
        search_piece(run, from, to);
        from = to;
    } while (from < text.end && cursor->floor <= from);
    return from == text.end;
}

static void encoded_open(struct cursor *cursor, struct arena *arena)
{
    struct encoded_cursor *run = (struct encoded_cursor *)cursor;
    const struct encoded *self = matcher_of(run);
    const struct encoded_parts *parts = &self->parts;
    run->in_text = cursor_open(arena, parts->needles.matcher, on_match_in_text, run);
    run->in_copy = cursor_open(arena, parts->needles.matcher, on_match_in_copy, run);
    run->in_copy->omits_empty = true;
    if (parts->wide.matcher)
        run->in_wide = cursor_open(arena, parts->wide.matcher, on_match_in_wide, run);
    run->unescaper = unescaper_open(arena, self->options.simd, parts->forms->options.wide);
    run->terminators = parts->terminators;
    ARENA_OWN(arena, run->sites);
    ARENA_OWN(arena, run->found);
}

static void encoded_reset(struct cursor *cursor)
{
    struct encoded_cursor *run = (struct encoded_cursor *)cursor;
    run->site_count = run->found_count = 0;
    run->is_warm = false;
}

static size_t number_of(struct folded_matcher matcher, size_t string)
{
    return matcher.numbers ? matcher.numbers[string] : string;
}

/* The first form of a pattern is the pattern itself. */
static void link_forms(struct encoded *self, struct arena *arena)
{
    const struct encoded_forms *forms = self->parts.forms;
    self->first_form = arena_allocate(arena, forms->needles.set.count, sizeof(uint32_t));
    self->next_form = arena_allocate(arena, forms->count, sizeof(uint32_t));
    self->wide_form = arena_allocate(arena, forms->patterns->set.count, sizeof(uint32_t));
    for (size_t i = 0; i < forms->needles.set.count; i++)
        self->first_form[i] = NO_FORM;
    for (uint32_t i = (uint32_t)forms->count; i--;) {
        const struct encoded_form *form = &forms->items[i];
        uint32_t *first = &self->first_form[number_of(self->parts.needles, form->needle)];
        self->next_form[i] = *first;
        *first = i;
        self->wide_form[number_of(self->parts.wide, form->pattern)] = i;
        self->has_heads |= form->edges && form->edges->head.len;
    }
}

const struct matcher *encoded_compile(struct arena *arena, const struct encoded_parts *parts,
                                      const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct encoded_cursor), encoded_open,
                                             encoded_reset, encoded_scan};
    const struct string_set *needles = &parts->forms->needles.set;
    uint64_t longest = needles->longest;
    struct encoded *self = arena_allocate(arena, 1, sizeof *self);
    *self = (struct encoded){.parts = *parts, .options = *options};
    self->max_span = min_size(longest * (MAX_DROPPED + SPAN_PER_BYTE),
                              max_u64(USUAL_MAX_SPAN, min_u64(longest * SPAN_PER_BYTE, GIBIBYTE)));
    self->max_span = max_size(self->max_span, parts->needles.matcher->longest);
    /* Between the lines of wrapped base64 there is indentation, and among its digits an escape. */
    self->history = WARM_UP_LEN + (parts->terminators ? min_size(4 * longest, self->max_span) : 0);
    self->base = (struct matcher){&type, self->max_span + 4 * EDGE_REACH + WARM_UP_LEN};
    /* Only the caller's chunks end between letters. */
    self->piece_len = options->accents ? SIZE_MAX : merged_piece_len(count_lengths(needles));
    link_forms(self, arena);
    return &self->base;
}

size_t encoded_history(const struct matcher *matcher)
{
    return ((const struct encoded *)matcher)->history;
}

static uint64_t stop_if_across(void *context, struct match *match)
{
    uint64_t cut = *(const uint64_t *)context;
    return match->start < cut && cut < match->end ? NEVER : 0;
}

static bool has_match_across(const struct matcher *matcher, struct view view, uint64_t cut)
{
    struct arena arena = {0};
    struct cursor *cursor = cursor_open(&arena, matcher, stop_if_across, &cut);
    ((struct encoded_cursor *)cursor)->terminators = NULL;
    cursor->omits_empty = true;
    cursor->surroundings = view;
    cursor_restart(cursor, cut - matcher->longest);
    for (size_t len = BLOCK_LEN; cursor->horizon < cut && cursor->offset < view.end; len *= 2)
        cursor_feed(cursor, view_slice(view, cursor->offset,
                                       utf8_floor(view, min_u64(cut + len, view.end))));
    bool may_have = cursor->floor == NEVER || cursor->horizon < cut;
    arena_free(&arena);
    return may_have;
}

bool encoded_allows_cut(const struct matcher *matcher, struct view view, uint64_t offset)
{
    const struct encoded *self = (const struct encoded *)matcher;
    struct escaped_text text = escaped_view(self, view);
    struct bytes line = view_slice(view, view.start, offset - 1);
    if (line.len < BASE64_LINE_REACH && !bytes_contain(line, '\n'))
        return false;
    if (!follows_full_base64_line(&text, offset - 1))
        return true;
    return offset - view.start >= matcher->longest && !has_match_across(matcher, view, offset);
}
