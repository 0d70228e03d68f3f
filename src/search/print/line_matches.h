/* The matches of a selected line, kept as the line is found, so that it need not be searched again
 * to be printed. They are in ORDER_DISJOINT, and the whole line is in the view. */
#ifndef KMPGREP_SEARCH_PRINT_LINE_MATCHES_H
#define KMPGREP_SEARCH_PRINT_LINE_MATCHES_H

#include "base/numbers.h"
#include "match/matcher.h"

/* A line with more is searched again. The miniature holds few, so that tests meet that. */
#define MAX_LINE_MATCHES (SCALED_KIB < KIBIBYTE ? 3 : 256)

struct line_matches {
    uint64_t line_end;
    size_t count; /* 0 if no line's matches are kept */
    struct match matches[MAX_LINE_MATCHES];
};

#endif
