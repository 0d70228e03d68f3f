/* Prints selected lines with the context lines and separators that go with them. It remembers no
 * lines, only offsets: those before a selected line are found by going back through the window. */
#ifndef KMPGREP_SEARCH_CONTEXT_H
#define KMPGREP_SEARCH_CONTEXT_H

#include "search/line_printer.h"

/* The line's terminator must be in the view. */
void context_print_selected(struct scan *scan, struct line_printer *printer, uint64_t start,
                            uint64_t end);

/* Prints the lines still due after the last selected one, as far as they end by offset `limit`. */
void context_print_owed(struct scan *scan, struct line_printer *printer, uint64_t limit);

/* The oldest offset that may be needed if the line at `line_start` is the next to be selected. */
uint64_t context_keep_from(struct scan *scan, uint64_t line_start);

#endif
