/* Sends one line of any length to the sink. If that wants its matches, or only those, and they
 * have not been kept, the line is searched again, a piece at a time. */
#ifndef KMPGREP_SEARCH_PRINT_LINE_SENDER_H
#define KMPGREP_SEARCH_PRINT_LINE_SENDER_H

#include "base/numbers.h"
#include "match/matcher.h"
#include "search/method.h"

/* A line with more is searched again. The tests' miniature build holds few, so that tests meet
 * that. */
#define MAX_LINE_MATCHES (SCALED_KIB < KIBIBYTE ? 3 : 256)

/* The matches of a selected line, kept as the line is found, so that it need not be searched again
 * to be printed. They are in ORDER_DISJOINT, and the whole line is in the view. */
struct line_matches {
    uint64_t line_end;
    size_t count; /* 0 if no line's matches are kept */
    struct match matches[MAX_LINE_MATCHES];
};

/* The sender adds the matches of selected lines to the method's tally, for --count-matches and
 * --json. */
struct line_sender *line_sender_open(struct arena *arena, struct method *method,
                                     const struct line_matches *kept);

/* The line, terminator included, ends at `end`. Returns false if it is withheld or lost. */
bool line_send(struct line_sender *sender, struct position start, uint64_t end, enum role role);

#endif
