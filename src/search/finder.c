#include "search/finder.h"

static bool ends_line(const struct finder *finder, uint64_t offset)
{
    const struct records *lines = &finder->plan->lines;
    struct bytes rest = view_slice(finder->view, offset, finder->view.end);
    return !rest.len || pair_has(lines->terminators, rest.data[0]) ||
           (lines->optional_cr && bytes_start_with(rest, bytes_of_string("\r\n")));
}

static bool starts_line(const struct finder *finder, uint64_t offset)
{
    return offset == finder->first_line_start || offset == finder->view.start ||
           pair_has(finder->plan->lines.terminators, *view_at(finder->view, offset - 1));
}

static bool is_whole_line(const struct finder *finder, struct match *match)
{
    match->last_here = true;
    return starts_line(finder, match->start) && ends_line(finder, match->end);
}

static bool adjoins_a_match(const struct finder *finder, const struct match *match)
{
    return finder->plan->loose_word_edges && finder->mode == FIND_DISJOINT &&
           (match->start == finder->last_end || queue_has_end(&finder->queue, match->start));
}

static bool is_whole_word(const struct finder *finder, struct match *match)
{
    enum charset charset = finder->plan->settings.match.charset;
    struct view view = finder->view;
    if (starts_with_word_character(charset, view_slice(view, match->end, view.end))) {
        match->last_here = true;
        return false;
    }
    bool may_split = match->start == match->end && charset == CHARSET_UTF8;
    uint64_t edge = may_split ? utf8_ceiling(view, match->start) : match->start;
    if (edge != match->start && !finder->plan->loose_word_edges)
        return false;
    return !ends_with_word_character(charset, view_slice(view, view.start, edge)) ||
           adjoins_a_match(finder, match);
}

static inline bool is_accepted(const struct finder *finder, struct match *match)
{
    const struct settings *settings = &finder->plan->settings;
    if (settings->whole_lines)
        return is_whole_line(finder, match);
    return !settings->whole_words || is_whole_word(finder, match);
}

static inline void give_out(struct finder *finder, struct match *match)
{
    if (match->start < finder->cursor->floor)
        return;
    finder->last_end = match->end;
    cursor_raise_floor(finder->cursor, finder->handler(finder->context, match));
    if (finder->mode == FIND_DISJOINT)
        cursor_raise_floor(finder->cursor, match->end);
}

void finder_settle(struct finder *finder, uint64_t horizon)
{
    for (struct match match; queue_take(&finder->queue, horizon, &match);)
        give_out(finder, &match);
}

static uint64_t on_occurrence(void *context, struct match *match)
{
    struct finder *finder = context;
    if (!is_accepted(finder, match))
        return 0;
    if (finder->mode == FIND_ANY ||
        (match->start < match->horizon && queue_is_empty(&finder->queue))) {
        give_out(finder, match);
    } else {
        if (queue_add(&finder->queue, match) && finder->mode == FIND_DISJOINT)
            match->last_here = true;
        finder_settle(finder, match->horizon);
    }
    return finder->cursor->floor;
}

static void release_finder(void *finder)
{
    queue_free(&((struct finder *)finder)->queue);
}

struct finder *finder_open(struct arena *arena, const struct plan *plan, enum find mode,
                           match_handler *handler, void *context)
{
    struct finder *finder = arena_allocate_owner(arena, sizeof *finder, release_finder);
    *finder = (struct finder){.plan = plan,
                              .mode = mode,
                              .handler = handler,
                              .context = context,
                              .queue.disjoint = mode == FIND_DISJOINT};
    bool has_work = mode != FIND_ANY || plan->settings.whole_words || plan->settings.whole_lines;
    finder->cursor = has_work ? cursor_open(arena, plan->matcher, on_occurrence, finder)
                              : cursor_open(arena, plan->matcher, handler, context);
    return finder;
}

void finder_restart(struct finder *finder, uint64_t offset, size_t mark_len)
{
    cursor_restart(finder->cursor, offset);
    queue_clear(&finder->queue);
    finder->last_end = NEVER;
    finder->first_line_start = mark_len;
    if (finder->plan->settings.whole_lines)
        cursor_raise_floor(finder->cursor, mark_len);
}

void finder_feed(struct finder *finder, struct view view, uint64_t to)
{
    const struct match_options *options = &finder->plan->settings.match;
    struct cursor *cursor = finder->cursor;
    /* Case is folded a character at a time, so a split character waits for the next call. */
    if (options->ignore_case && options->charset == CHARSET_UTF8)
        to = max_u64(utf8_floor(view, to), cursor->offset);
    finder->view = view;
    cursor_feed(cursor, view_slice(view, cursor->offset, to));
    finder_settle(finder, minus_or_zero(to + 1, cursor->matcher->longest));
}
