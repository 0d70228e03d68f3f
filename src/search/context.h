/* Prints selected lines with the context lines and separators that go with them. It remembers no
 * lines, only offsets: those before a selected line are found by going back through the window. */
#ifndef KMPGREP_SEARCH_CONTEXT_H
#define KMPGREP_SEARCH_CONTEXT_H

#include "search/scan.h"

struct context *context_open(struct arena *arena, struct scan *scan);

/* For each new input. */
void context_start(struct context *context);

/* The line's terminator must be in the view. */
void context_print_selected(struct context *context, uint64_t start, uint64_t end);

/* Whether lines are still due after the last selected one. */
bool context_owes_lines(const struct context *context);

/* Prints those that end by offset `limit`. */
void context_print_owed(struct context *context, uint64_t limit);

/* The oldest offset that may be needed if the line at `line_start` is the next to be selected. */
uint64_t context_keep_from(struct context *context, uint64_t line_start);

#endif
