#include "match/ordered/ordered_cursor.h"

#include "base/numbers.h"
#include "base/utf16.h"
#include "match/fold/accents.h"

static inline bool starts_line(const struct ordered_cursor *ordered, uint64_t offset)
{
    return offset == ordered->first_line_start ||
           is_line_start(&ordered->rules.lines, ordered->view, offset);
}

/* Accents that start a line have no letter before them, so they go with the one after. Returns
 * their start if they end at `offset`, and otherwise `offset`. */
static inline uint64_t before_leading_accents(const struct ordered_cursor *ordered, uint64_t offset)
{
    struct view view = ordered->view;
    if (!ordered->rules.accents || offset <= view.start || offset > view.end ||
        *view_at(view, offset - 1) < ASCII_LIMIT)
        return offset;
    uint64_t start = accents_before(ordered->rules.accents, view, offset);
    return starts_line(ordered, start) ? start : offset;
}

static inline bool splits_character(struct view view, uint64_t offset)
{
    return offset < view.end && utf8_is_continuation(*view_at(view, offset)) &&
           utf8_floor(view, offset) != offset;
}

/* Returns false for an occurrence that has only part of a letter. A line always starts a letter. */
static bool fit_to_letters(const struct ordered_cursor *ordered, struct match *match)
{
    const struct accent_rules *accents = ordered->rules.accents;
    struct view view = ordered->view;
    uint64_t end = before_leading_accents(ordered, match->end);
    if (splits_character(view, end) ||
        (splits_letter(accents, view, end) && !starts_line(ordered, end))) {
        match->last_here = true;
        return false;
    }
    uint64_t start = before_leading_accents(ordered, match->start);
    if (splits_character(view, start) ||
        (is_mark_at(accents, view, start) && !starts_line(ordered, start)))
        return false;
    /* Later ones may be moved back as far. */
    if (start < match->start)
        match->horizon = min_u64(match->horizon, start);
    match->start = start;
    match->end = end;
    return true;
}

/* The start of the letter that `offset` falls inside. It never goes back to an earlier line, whose
 * results would then be late. */
static uint64_t letter_floor(const struct ordered_cursor *ordered, uint64_t offset)
{
    if (!splits_letter(ordered->rules.accents, ordered->view, offset))
        return offset;
    offset = marks_before(ordered->rules.accents, ordered->view, offset);
    return starts_line(ordered, offset) ? offset : utf8_floor(ordered->view, offset - 1);
}

static inline bool is_whole_line(const struct ordered_cursor *ordered, struct match *match)
{
    match->last_here = true;
    /* An empty occurrence takes in no accents, so it may come after all that a line has. */
    uint64_t start =
        match->start < match->end ? match->start : before_leading_accents(ordered, match->start);
    return starts_line(ordered, start) &&
           is_line_end(&ordered->rules.lines, ordered->view, match->end);
}

static bool adjoins_a_match(const struct ordered_cursor *ordered, const struct match *match)
{
    return ordered->rules.loose_word_edges && ordered->order == ORDER_DISJOINT &&
           (match->start == ordered->last_end || queue_has_end(&ordered->queue, match->start));
}

static bool starts_with_wide_word_character(enum charset charset, struct bytes units)
{
    uint32_t code = units.len >= 2 ? utf16_first(units, false).code : 0;
    uint8_t bytes[UTF8_MAX_LEN];
    return (code < ASCII_LIMIT || charset == CHARSET_UTF8) &&
           starts_with_word_character(charset, (struct bytes){bytes, utf8_encode(code, bytes)});
}

static bool is_whole_wide_word(const struct ordered_cursor *ordered, const struct match *match)
{
    enum charset charset = ordered->rules.charset;
    struct view view = ordered->view;
    uint64_t room = match->start - view.start;
    bool follows_pair =
        room >= 4 && utf16_first(view_slice(view, match->start - 4, match->start), false).len == 4;
    uint64_t before = match->start - min_u64(room, follows_pair ? 4 : 2);
    return !starts_with_wide_word_character(charset, view_slice(view, before, match->start)) &&
           !starts_with_wide_word_character(charset, view_slice(view, match->end, view.end));
}

static bool is_whole_word(const struct ordered_cursor *ordered, struct match *match)
{
    enum charset charset = ordered->rules.charset;
    size_t wide_from = ordered->rules.wide_from;
    if (wide_from && match->pattern >= wide_from)
        return is_whole_wide_word(ordered, match);
    if (!may_end_word(charset, ordered->view, match->end)) {
        match->last_here = !wide_from;
        return false;
    }
    bool may_split = match->start == match->end && charset == CHARSET_UTF8;
    uint64_t edge = may_split ? utf8_ceiling(ordered->view, match->start) : match->start;
    if (edge != match->start && !ordered->rules.loose_word_edges)
        return false;
    if (ordered->rules.accents)
        edge = marks_before(ordered->rules.accents, ordered->view, edge);
    return may_start_word(charset, ordered->view, edge) || adjoins_a_match(ordered, match);
}

static inline bool is_accepted(const struct ordered_cursor *ordered, struct match *match)
{
    if (ordered->rules.starts_between_characters && match->start < match->end &&
        utf8_floor(ordered->view, match->start) != match->start)
        return false;
    if (ordered->rules.bounds == BOUNDS_LINE)
        return is_whole_line(ordered, match);
    return ordered->rules.bounds == BOUNDS_NONE || is_whole_word(ordered, match);
}

static inline void give_out(struct ordered_cursor *ordered, struct match *match)
{
    if (match->start < ordered->cursor->floor)
        return;
    ordered->last_end = match->end;
    cursor_raise_floor(ordered->cursor, ordered->handler(ordered->context, match));
    if (ordered->order == ORDER_DISJOINT)
        cursor_raise_floor(ordered->cursor, match->end);
}

void ordered_settle(struct ordered_cursor *ordered, uint64_t horizon)
{
    for (struct match match; queue_take(&ordered->queue, horizon, &match);)
        give_out(ordered, &match);
}

static uint64_t on_occurrence(void *context, struct match *match)
{
    struct ordered_cursor *ordered = context;
    if (!is_accepted(ordered, match))
        return 0;
    if (ordered->order == ORDER_ANY ||
        (match->start < match->horizon && queue_is_empty(&ordered->queue))) {
        give_out(ordered, match);
    } else {
        if (queue_add(&ordered->queue, match) && ordered->queue.disjoint)
            match->last_here = true;
        ordered_settle(ordered, before_leading_accents(ordered, match->horizon));
    }
    return ordered->cursor->floor;
}

static uint64_t on_bare_occurrence(void *context, struct match *match)
{
    bool is_whole = match->start == match->end || fit_to_letters(context, match);
    return is_whole ? on_occurrence(context, match) : 0;
}

struct ordered_cursor *ordered_open(struct arena *arena, const struct match_rules *rules,
                                    enum order order, match_handler *handler, void *context)
{
    struct ordered_cursor *ordered = arena_allocate(arena, 1, sizeof *ordered);
    *ordered = (struct ordered_cursor){.rules = *rules,
                                       .order = order,
                                       .handler = handler,
                                       .context = context,
                                       .queue.disjoint =
                                           order == ORDER_DISJOINT || order == ORDER_COVERING,
                                       .queue.keeps_overlaps = order == ORDER_COVERING};
    queue_open(&ordered->queue, arena);
    bool has_work = order != ORDER_ANY || rules->bounds != BOUNDS_NONE || rules->accents ||
                    rules->starts_between_characters;
    match_handler *check = rules->accents ? on_bare_occurrence : on_occurrence;
    ordered->cursor = has_work ? cursor_open(arena, rules->matcher, check, ordered)
                               : cursor_open(arena, rules->matcher, handler, context);
    return ordered;
}

void ordered_restart(struct ordered_cursor *ordered, uint64_t offset, size_t mark_len)
{
    cursor_restart(ordered->cursor, offset);
    queue_clear(&ordered->queue);
    ordered->last_end = NEVER;
    ordered->first_line_start = mark_len;
    if (ordered->rules.bounds == BOUNDS_LINE)
        cursor_raise_floor(ordered->cursor, mark_len);
}

uint64_t ordered_horizon(const struct ordered_cursor *ordered)
{
    return before_leading_accents(ordered, ordered->cursor->horizon);
}

void ordered_feed(struct ordered_cursor *ordered, struct view view, uint64_t to)
{
    struct cursor *cursor = ordered->cursor;
    ordered->view = cursor->surroundings = view;
    if (ordered->rules.bounds == BOUNDS_LINE && view.start < ordered->first_line_start &&
        view.end >= ordered->first_line_start)
        cursor->surroundings = (struct view){view_at(view, ordered->first_line_start),
                                             ordered->first_line_start, view.end};
    /* A split character or letter waits for the next call. */
    if (ordered->rules.needs_whole_characters) {
        to = utf8_floor(view, to);
        to = max_u64(ordered->rules.accents ? letter_floor(ordered, to) : to, cursor->offset);
    }
    cursor_feed(cursor, view_slice(view, cursor->offset, to));
    ordered_settle(ordered, ordered_horizon(ordered));
}

void ordered_finish(struct ordered_cursor *ordered, struct view view)
{
    ordered->view = ordered->cursor->surroundings = view;
    cursor_finish(ordered->cursor);
    ordered_settle(ordered, NEVER);
}
