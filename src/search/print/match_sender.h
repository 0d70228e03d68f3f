/* Sends one occurrence to the sink, in the way that the goal reports them: as a count for its
 * pattern, as an offset, or as an excerpt. */
#ifndef KMPGREP_SEARCH_PRINT_MATCH_SENDER_H
#define KMPGREP_SEARCH_PRINT_MATCH_SENDER_H

#include "search/method.h"

struct match_sender *match_sender_open(struct arena *arena, const struct method *method);

/* The order in which the goal needs the occurrences. */
enum order order_of_matches(const struct method *method);

/* Forgets the matches so far. */
void match_sender_restart(struct match_sender *sender);

/* `found` has the role and the position. Returns false if the match is withheld, for not being
 * UTF-8. */
bool match_send(struct match_sender *sender, struct view view, const struct match *match,
                struct occurrence *found);

/* replaced_excerpt.c */

struct replaced_excerpter *replaced_excerpter_open(struct arena *arena,
                                                   const struct method *method);
void replaced_excerpter_restart(struct replaced_excerpter *self);

/* Rewrites the text of `found`, which lasts until the next call. Returns false if there is nothing
 * to print, because the last replacement stands for this match too. */
bool replaced_excerpt_make(struct replaced_excerpter *self, struct view view,
                           const struct match *match, struct occurrence *found);

#endif
