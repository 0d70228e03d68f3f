/* Sends an occurrence in UTF-16LE to the sink as UTF-8. */
#ifndef KMPGREP_SEARCH_PRINT_WIDE_EXCERPT_H
#define KMPGREP_SEARCH_PRINT_WIDE_EXCERPT_H

#include "match/matcher.h"
#include "output/sink.h"

struct wide_excerpter {
    struct sink *sink;
    size_t around; /* the bytes to show on each side, as far as the line goes */
    struct buffer converted;
};

struct wide_excerpter *wide_excerpter_open(struct arena *arena, struct sink *sink, size_t around);

/* `found` has the position. */
void wide_excerpt_send(struct wide_excerpter *excerpter, struct view view,
                       const struct match *match, struct occurrence *found);

#endif
