/* Splits one large file into segments, and has them searched on several threads. */
#ifndef KMPGREP_RUN_SPLIT_H
#define KMPGREP_RUN_SPLIT_H

#include "run/helpers.h"

/* Whether a file of this size is searched in segments. */
bool split_suits(const struct plan *plan, uint64_t size);

/* Takes the main searcher, which has just begun on `file`, and leaves it the last part. */
void split_search(struct helpers *helpers, struct searcher *main, struct input *file);

#endif
