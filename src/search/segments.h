/* Searches one large file on several threads, and through mappings where those are faster.
 *
 * Helpers search segments ahead, into captures, on the guess that nothing before a segment bears on
 * it. The main searcher takes their results in order and jumps over each segment for which the
 * guess holds. Any other it searches itself: one whose context lines touch others, one with the
 * last line that -m allows, with the first match in binary data, with too much output, or with any
 * failure. So the output is that of a single thread by construction. */
#ifndef KMPGREP_SEARCH_SEGMENTS_H
#define KMPGREP_SEARCH_SEGMENTS_H

#include "search/searcher.h"

/* Whether a file of this size is searched in segments. */
bool segments_suit(const struct plan *plan, uint64_t size);

/* Takes a searcher that has just begun, and leaves it the last part of the file. */
void segments_search(struct searcher *searcher);

#endif
