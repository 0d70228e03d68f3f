/* --progress: a line on the terminal that tells how far the search has got. The main thread draws
 * it between other work, and it is erased before anything else is written. */
#ifndef KMPGREP_OUTPUT_PROGRESS_H
#define KMPGREP_OUTPUT_PROGRESS_H

#include <stdatomic.h>

#include "output/writer.h"

struct progress {
    struct write_watcher base;
    struct writer *out;
    uint64_t total;              /* or 0 if that is not known */
    uint64_t done;               /* in the inputs that are finished */
    atomic_uint_least64_t ahead; /* in files that other threads are on */
    uint64_t most_shown;
    uint64_t began_at;
    uint64_t next_at;
    bool is_shown;
    bool is_in_line; /* the results have left the cursor there */
};

/* Call it before any thread starts. Returns false, and does nothing, unless standard error is a
 * terminal. */
bool progress_start(struct progress *progress, struct writer *out);

/* Draws it, if that is due. `current` is what is done of the input in hand. */
void progress_update(struct progress *progress, uint64_t current);

void progress_stop(struct progress *progress);

#endif
