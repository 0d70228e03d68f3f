/* Reports a match with the text around it: -o and --around. */
#ifndef KMPGREP_SEARCH_EXCERPT_H
#define KMPGREP_SEARCH_EXCERPT_H

#include "match/matcher.h"
#include "search/text.h"

struct excerpter {
    struct text *text;
    struct sink *sink;
    size_t around;
};

/* `view` has the match and what may be shown around it. Returns false if it is withheld. */
bool excerpt_send(struct excerpter *excerpter, struct view view, const struct match *match,
                  enum role role, uint64_t line_number);

#endif
