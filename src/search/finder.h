/* A cursor whose occurrences have passed -w and -x, and come in the order that the caller needs. */
#ifndef KMPGREP_SEARCH_FINDER_H
#define KMPGREP_SEARCH_FINDER_H

#include "match/queue.h"
#include "search/plan.h"

enum find {
    FIND_ANY,      /* as the matcher reports them */
    FIND_DISJOINT, /* leftmost-longest, as grep -o prints them */
    FIND_ALL,      /* by start, and the shortest first */
};

struct finder {
    const struct plan *plan;
    enum find mode;
    match_handler *handler;
    void *context;
    struct cursor *cursor;
    struct queue queue;
    struct view view;
    uint64_t last_end;         /* of the last occurrence given out */
    uint64_t first_line_start; /* for -x, which looks past a byte-order mark */
};

struct finder *finder_open(struct arena *arena, const struct plan *plan, enum find mode,
                           match_handler *handler, void *context);

/* Starts anew at `offset`, in a stream that begins with a mark of `mark_len` bytes. */
void finder_restart(struct finder *finder, uint64_t offset, size_t mark_len);

/* Searches on up to offset `to`. The view must reach the plan's look_behind back from where the
 * last call ended, and its look_ahead past `to`, or else to the ends of those lines. */
void finder_feed(struct finder *finder, struct view view, uint64_t to);

/* Gives out the waiting occurrences that start before `horizon`, where no others can follow. */
void finder_settle(struct finder *finder, uint64_t horizon);

#endif
