#include "match/ordered_cursor.h"

#include "base/numbers.h"
#include "match/fold/accents.h"

static bool is_whole_line(const struct ordered_cursor *ordered, struct match *match)
{
    const struct records *lines = &ordered->rules.lines;
    match->last_here = true;
    return (match->start == ordered->first_line_start ||
            is_line_start(lines, ordered->view, match->start)) &&
           is_line_end(lines, ordered->view, match->end);
}

static bool adjoins_a_match(const struct ordered_cursor *ordered, const struct match *match)
{
    return ordered->rules.loose_word_edges && ordered->order == ORDER_DISJOINT &&
           (match->start == ordered->last_end || queue_has_end(&ordered->queue, match->start));
}

static bool is_whole_word(const struct ordered_cursor *ordered, struct match *match)
{
    enum charset charset = ordered->rules.charset;
    if (!may_end_word(charset, ordered->view, match->end)) {
        match->last_here = true;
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
    const struct accent_rules *accents = ordered->rules.accents;
    if (accents && match->start < match->end)
        match->end =
            marks_after(accents, ordered->view, marks_before(accents, ordered->view, match->end));
    if (!is_accepted(ordered, match))
        return 0;
    if (ordered->order == ORDER_ANY ||
        (match->start < match->horizon && queue_is_empty(&ordered->queue))) {
        give_out(ordered, match);
    } else {
        if (queue_add(&ordered->queue, match) && ordered->order == ORDER_DISJOINT)
            match->last_here = true;
        ordered_settle(ordered, match->horizon);
    }
    return ordered->cursor->floor;
}

static void release(void *ordered)
{
    queue_free(&((struct ordered_cursor *)ordered)->queue);
}

struct ordered_cursor *ordered_open(struct arena *arena, const struct match_rules *rules,
                                    enum order order, match_handler *handler, void *context)
{
    struct ordered_cursor *ordered = arena_allocate_owner(arena, sizeof *ordered, release);
    *ordered = (struct ordered_cursor){.rules = *rules,
                                       .order = order,
                                       .handler = handler,
                                       .context = context,
                                       .queue.disjoint = order == ORDER_DISJOINT};
    bool has_work = order != ORDER_ANY || rules->bounds != BOUNDS_NONE || rules->accents ||
                    rules->starts_between_characters;
    ordered->cursor = has_work ? cursor_open(arena, rules->matcher, on_occurrence, ordered)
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

void ordered_feed(struct ordered_cursor *ordered, struct view view, uint64_t to)
{
    struct cursor *cursor = ordered->cursor;
    /* A split character waits for the next call. */
    if (ordered->rules.needs_whole_characters)
        to = max_u64(utf8_floor(view, to), cursor->offset);
    ordered->view = view;
    cursor_feed(cursor, view_slice(view, cursor->offset, to));
    ordered_settle(ordered, cursor->horizon);
}
