/* Sends one line of any length to the sink. If that wants its matches, or only those, and they
 * have not been kept, the line is searched again, a piece at a time. */
#ifndef KMPGREP_SEARCH_PRINT_LINE_SENDER_H
#define KMPGREP_SEARCH_PRINT_LINE_SENDER_H

#include "search/method.h"
#include "search/print/line_matches.h"

/* If the goal or the sink needs that, it counts the matches in the lines that are selected. */
struct line_sender *line_sender_open(struct arena *arena, const struct method_setup *setup,
                                     const struct line_matches *kept, struct totals *totals);

/* The line, terminator included, ends at `end`. Returns false if it is withheld or lost. */
bool line_send(struct line_sender *sender, struct position start, uint64_t end, enum role role);

#endif
