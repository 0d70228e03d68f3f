/* --and and --not. Each condition has a cursor of its own, and the main patterns are one of them.
 *
 * The condition that has been the rarest so far leads: it alone searches all the text, and the
 * others look only at the lines that are still in question. A line that a chunk cuts is shown to
 * all of them as it comes, so none of it has to be kept. */
#ifndef KMPGREP_SEARCH_CONDITIONS_H
#define KMPGREP_SEARCH_CONDITIONS_H

#include "match/ordered/ordered_cursor.h"

/* Apart from the main patterns. */
#define MAX_CONDITIONS 32

struct condition_rules {
    struct match_rules rules;
    bool is_negated;
};

/* The first is that of the main patterns. There are none in a search that needs no other. */
struct condition_list {
    const struct condition_rules *items;
    size_t count;
};

/* For each line that meets the conditions, the handler gets an empty match at its terminator. It
 * may return NEVER to stop. Any other floor means nothing. */
struct conditions *conditions_open(struct arena *arena, struct condition_list list,
                                   const struct simd *simd, match_handler *handler, void *context);

/* These two work as ordered_restart and ordered_feed do. */
void conditions_restart(struct conditions *conditions, uint64_t offset, size_t mark_len);
void conditions_feed_lines(struct conditions *conditions, struct view view, uint64_t to);

/* The rest is for a text that counts as one line, whatever is in it. `found` has a bit for each
 * condition whose patterns have occurred, and those are not looked for again. */
uint64_t conditions_feed_whole(struct conditions *conditions, struct view view, uint64_t to,
                               uint64_t found);
/* The text has ended with the last feed. */
uint64_t conditions_finish_whole(struct conditions *conditions, struct view view, uint64_t found);
bool conditions_hold(const struct conditions *conditions, uint64_t found);

/* Whether no further text can change what conditions_hold says. */
bool conditions_are_settled(const struct conditions *conditions, uint64_t found);

#endif
