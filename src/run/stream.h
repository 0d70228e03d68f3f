/* Has an input that cannot be read twice searched on several threads: a pipe, or what comes out of
 * a decompressor or a decoder. Each batch of it is a segment, apart from its edges. */
#ifndef KMPGREP_RUN_STREAM_H
#define KMPGREP_RUN_STREAM_H

#include "run/helpers.h"

/* Takes the main searcher, which has just begun on `input`. It may leave it the rest to search. */
void stream_search(struct helpers *helpers, struct searcher *main, struct input *input);

#endif
