/* Finds the lines that match, whether by the patterns alone or with conditions. The handler gets an
 * occurrence in each, and answers with a floor. */
#ifndef KMPGREP_SEARCH_LINE_FINDER_H
#define KMPGREP_SEARCH_LINE_FINDER_H

#include "search/method.h"

/* Exactly one of the two members is set. */
struct line_finder {
    struct ordered_cursor *matches;
    struct conditions *conditions;
};

/* Occurrences reach the handler in `order`, which is ignored if there are conditions. */
static inline struct line_finder line_finder_open(struct arena *arena, const struct method *method,
                                                  enum order order, match_handler *handler,
                                                  void *context)
{
    if (method->plan->conditions.count)
        return (struct line_finder){NULL,
                                    conditions_open(arena, method->plan->conditions,
                                                    method->text->options.simd, handler, context)};
    return (struct line_finder){ordered_open(arena, &method->plan->rules, order, handler, context),
                                NULL};
}

static inline void line_finder_restart(struct line_finder finder, uint64_t offset, size_t mark_len)
{
    if (finder.conditions)
        conditions_restart(finder.conditions, offset, mark_len);
    else
        ordered_restart(finder.matches, offset, mark_len);
}

static inline void line_finder_feed(struct line_finder finder, struct view view, uint64_t to)
{
    if (finder.conditions)
        conditions_feed_lines(finder.conditions, view, to);
    else
        ordered_feed(finder.matches, view, to);
}

/* For a line that has gone on past the chunk in which it matched. Conditions never report one. */
static inline void line_finder_skip_to(struct line_finder finder, uint64_t floor)
{
    cursor_raise_floor(finder.matches->cursor, floor);
}

#endif
