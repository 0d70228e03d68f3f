/* Prints a match on a line of its own: -o and --around. */
#ifndef KMPGREP_SEARCH_EXCERPT_H
#define KMPGREP_SEARCH_EXCERPT_H

#include "search/scan.h"

/* `view` has the match and what may be shown around it. Returns false if it is withheld. */
bool excerpt_print(struct scan *scan, struct view view, const struct match *match, enum role role,
                   uint64_t line_number);

#endif
