/* The searcher: reads an input and shows it, step by step, to the plan's method of searching. It
 * owns the window, and decides how far it is safe to go and where the input turns binary. One
 * thread uses a searcher, for one input after another. */
#ifndef KMPGREP_SEARCH_SEARCHER_H
#define KMPGREP_SEARCH_SEARCHER_H

#include <stdatomic.h>

#include "search/scan.h"

struct searcher {
    struct scan scan;
    struct strategy *strategy;
    struct arena arena;
    const atomic_bool *cancelled; /* optional */

    /* For a caller that discards the results if there is a NUL. The matcher is then the first to
     * touch each byte, and does its work while it waits for memory. */
    bool judges_afterwards;

    uint64_t position; /* the steps so far end here */
    uint64_t ready;    /* and may go on to here without another read */
    uint64_t visible;  /* the part of the view that `ready` was worked out from */
    uint64_t judged;   /* NULs have been looked for up to here */
    bool reached_end;
    struct buffer sample; /* the start of an input that cannot be read again, for a hint */
};

/* A helper works ahead of the output on another thread, and takes less memory. */
enum searcher_role {
    SEARCHER_MAIN,
    SEARCHER_HELPER
};

struct searcher *searcher_open(const struct plan *plan, enum searcher_role role);
void searcher_close(struct searcher *searcher);

/* Starts on an input that is about to yield the byte at `offset`, where a line starts. */
void searcher_begin(struct searcher *searcher, struct input *input, uint64_t offset,
                    const struct destination *to);

/* Searches up to offset `until`. Returns false once there is nothing more to do in this input. */
bool searcher_run(struct searcher *searcher, uint64_t until);

/* Makes the searcher use bytes of its input that are in memory, instead of reading. */
void searcher_show(struct searcher *searcher, struct view view);

/* Gives out the results that were waiting for what comes next. */
void searcher_settle(struct searcher *searcher);

/* Goes on at `offset` of a rereadable input, `lines` further on. */
void searcher_jump(struct searcher *searcher, uint64_t offset, uint64_t lines);

/* The first bytes of the input, once the search of it is over. */
struct bytes searcher_sample(struct searcher *searcher);

#endif
