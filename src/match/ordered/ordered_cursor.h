/* A cursor whose occurrences have passed -w and -x, and come in the order that the caller needs. */
#ifndef KMPGREP_MATCH_ORDERED_ORDERED_CURSOR_H
#define KMPGREP_MATCH_ORDERED_ORDERED_CURSOR_H

#include "match/boundaries.h"
#include "match/ordered/queue.h"

/* Which occurrences count. */
struct match_rules {
    const struct matcher *matcher;
    size_t look_around; /* the bytes beside an occurrence that decide whether it is one */
    size_t history;     /* the bytes before a line that decide which occurrences it has */
    enum charset charset;
    bool needs_whole_characters;    /* in a chunk, as folding does */
    bool starts_between_characters; /* which bytes that are no character may not, by themselves */
    const struct accent_rules *accents; /* if set, a match is of whole letters */
    enum bounds bounds;
    struct records lines;
    /* A word may also start where a match ends, and an empty one inside a character. */
    bool loose_word_edges;
    size_t wide_from; /* optional: the patterns from this number on are in UTF-16LE */
};

enum order {
    ORDER_ANY,      /* as the matcher reports them */
    ORDER_DISJOINT, /* leftmost-longest, as grep -o prints them */
    /* As ORDER_DISJOINT, but one that overlaps the last comes too if it reaches further, so that
     * together they cover every occurrence. */
    ORDER_COVERING,
    ORDER_BY_START, /* all of them, and the shortest first */
};

struct ordered_cursor {
    struct match_rules rules;
    enum order order;
    match_handler *handler;
    void *context;
    struct cursor *cursor;
    struct queue queue;
    struct view view;
    uint64_t last_end;         /* of the last occurrence given out */
    uint64_t first_line_start; /* for -x, which looks past a byte-order mark */
};

struct ordered_cursor *ordered_open(struct arena *arena, const struct match_rules *rules,
                                    enum order order, match_handler *handler, void *context);

/* Starts anew at `offset`, in a stream that begins with a mark of `mark_len` bytes. */
void ordered_restart(struct ordered_cursor *ordered, uint64_t offset, size_t mark_len);

/* How far a view must reach back from where the last feed ended, unless the line starts first. */
static inline size_t ordered_reach(const struct match_rules *rules)
{
    /* A character next to an occurrence, a character that a chunk splits, and a CR LF. */
    return rules->matcher->longest + rules->look_around + 4 * (size_t)UTF8_MAX_LEN;
}

/* Searches on up to offset `to`. Under -i, -w and -x, and if accents are ignored, the view must
 * reach a character past that, and always `look_around` bytes, unless the line ends first. */
void ordered_feed(struct ordered_cursor *ordered, struct view view, uint64_t to);

/* The stream ends where the last feed did: gives out all that is left. */
void ordered_finish(struct ordered_cursor *ordered, struct view view);

/* No occurrence that is yet to be found starts before this offset. */
uint64_t ordered_horizon(const struct ordered_cursor *ordered);

/* Gives out the waiting occurrences that start before `horizon`, where no others can follow. */
void ordered_settle(struct ordered_cursor *ordered, uint64_t horizon);

#endif
