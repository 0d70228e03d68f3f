/* An excerpt with its match replaced, and also the other matches that --around would show. Those
 * before it are remembered, and those after it are looked for. */
#ifndef KMPGREP_SEARCH_PRINT_REPLACED_EXCERPT_H
#define KMPGREP_SEARCH_PRINT_REPLACED_EXCERPT_H

#include "search/method.h"

struct replaced_excerpter *replaced_excerpter_open(struct arena *arena,
                                                   const struct method *method);
void replaced_excerpter_restart(struct replaced_excerpter *self);

/* Rewrites the text of `found`, which lasts until the next call. Returns false if there is nothing
 * to print, because the last replacement stands for this match too. */
bool replaced_excerpt_make(struct replaced_excerpter *self, struct view view,
                           const struct match *match, struct occurrence *found);

#endif
