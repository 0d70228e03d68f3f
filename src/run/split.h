/* Cuts one large file into segments, and has them searched on several threads, and through mappings
 * where those are faster. */
#ifndef KMPGREP_RUN_SPLIT_H
#define KMPGREP_RUN_SPLIT_H

#include "search/searcher.h"

/* Whether a file of this size is searched in segments. */
bool crew_suits(const struct plan *plan, uint64_t size);

/* Takes a searcher that has just begun, and leaves it the last part of the file. */
void crew_search(struct searcher *searcher);

#endif
