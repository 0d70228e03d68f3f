/* Prints one line of any length. To colour its matches, or to print only those, it searches the
 * line again, a piece at a time. */
#ifndef KMPGREP_SEARCH_LINE_PRINTER_H
#define KMPGREP_SEARCH_LINE_PRINTER_H

#include "search/scan.h"

struct line_printer *line_printer_open(struct arena *arena, struct scan *scan);

/* The line, terminator included, ends at `end`. Returns false if it is withheld or lost. */
bool line_print(struct line_printer *printer, struct position start, uint64_t end, enum role role);

#endif
