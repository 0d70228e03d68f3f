/* Streaming for the algorithms that look at a window of m bytes: naive, bm, bm2 and rk. The cursor
 * keeps the start of a window that a chunk cut short, at most m - 1 bytes, and joins it to the next
 * chunk. So an algorithm sees each shift once, and only whole windows. */
#ifndef KMPGREP_MATCH_TEXTBOOK_SLIDING_H
#define KMPGREP_MATCH_TEXTBOOK_SLIDING_H

#include "match/algorithm.h"

struct sliding_cursor {
    struct cursor base;
    uint64_t shift; /* where the next window starts */
    uint8_t *carry;
    uint64_t carry_start; /* the offset of carry[0] */
};

/* Tries the windows in `text` from the cursor's shift on, and leaves the shift at the first one
 * that does not fit. Returns as matcher_type.scan does. */
typedef bool window_search(struct cursor *cursor, struct view text);

void sliding_open(struct cursor *cursor, struct arena *arena);
void sliding_reset(struct cursor *cursor);
bool sliding_scan(struct cursor *cursor, struct bytes chunk, window_search *search);

#endif
