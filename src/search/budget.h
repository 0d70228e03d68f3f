/* The large buffers of a search, which together keep it under 32 MiB. All can be in use at once,
 * when a large file turns up among many. */
#ifndef KMPGREP_SEARCH_BUDGET_H
#define KMPGREP_SEARCH_BUDGET_H

#include "search/settings.h"

/* A line is held in memory up to this length if it cannot be read again, and else up to the next.
 * Helpers always take the shorter. Input of the first kind goes in batches. */
#define LONG_HOLD_LIMIT (4 * SCALED_MIB)
#define SHORT_HOLD_LIMIT (64 * SCALED_KIB)

/* Every searcher keeps this much text around its position. A search that needs more, for a long
 * pattern or for --around, has no helpers. */
#define MAX_HELPER_MARGIN (32 * SCALED_KIB)

/* For all helpers together. */
#define SEGMENT_CAPTURE_BUDGET (8 * SCALED_MIB)
#define FILE_CAPTURE_BUDGET (4 * SCALED_MIB)

/* For the decompressors of files ahead of their turn. Like any such window, it comes on top. */
#define HELPER_WINDOW_BUDGET (8 * MEBIBYTE)

#define HELPER_SIZE (DEFAULT_READ_SIZE + 2 * (SHORT_HOLD_LIMIT + 2 * MAX_HELPER_MARGIN))

/* Each thread may have a file and a segment under way. This leaves 4 MiB for the program, libc,
 * stacks and small buffers. */
_Static_assert(SEGMENT_CAPTURE_BUDGET + FILE_CAPTURE_BUDGET + (2 * MAX_THREADS + 1) * HELPER_SIZE <=
                   28 * SCALED_MIB,
               "the buffers exceed the memory that kmpgrep promises");

#endif
