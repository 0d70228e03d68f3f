/* The inside of a searcher, for searcher.c, handover.c and sample.c alone. */
#ifndef KMPGREP_SEARCH_SEARCHER_STATE_H
#define KMPGREP_SEARCH_SEARCHER_STATE_H

#include "search/searcher.h"

/* The start of an input, for hints. */
struct sample {
    struct buffer text;
    uint64_t taken; /* of the input, which is more if gaps were cut short */
    size_t gap_len; /* of the run of N and line ends that this ends in */
};

struct searcher {
    const struct plan *plan;
    struct arena arena;
    struct text text;
    struct sink *sink;
    struct method *method;
    struct progress *progress;
    struct sample sample;

    struct failure failure; /* in what the input holds; failures to read are the input's */
    uint64_t nanoseconds_reading;
    bool is_segment;
    bool is_done;
    bool reached_end;
    uint64_t position;    /* the steps so far end here */
    uint64_t ready;       /* and may go on to here without another read */
    uint64_t visible;     /* the part of the view that `ready` was worked out from */
    uint64_t nul_free_to; /* NULs have been looked for up to here */
    uint64_t first_nul;   /* once one has been found */
};

/* It goes on while a pipe has nothing, if a read is to follow. */
void searcher_report_progress(const struct searcher *searcher, bool before_read);
void searcher_place_at(struct searcher *searcher, uint64_t offset);
/* A stored input is searched in whole blocks, so that a NUL anywhere in one is seen in time. */
void searcher_update_ready(struct searcher *searcher);
void searcher_restart_method(struct searcher *searcher);
/* Gives out the results that were waiting for what comes next. */
void searcher_settle(struct searcher *searcher, bool at_end);
/* The end of the block that a step to `to` may look into. */
uint64_t searcher_end_of_block(const struct searcher *searcher, uint64_t to);
void searcher_look_for_nul(struct searcher *searcher, uint64_t end);
/* The `len` bytes at `offset` have just been read from an input that cannot be read again. */
void searcher_offer_to_sample(struct searcher *searcher, uint64_t offset, size_t len);

/* The end of the bytes that have been read. */
static inline uint64_t searcher_read_to(const struct searcher *searcher)
{
    const struct window *window = &searcher->text.window;
    return window->view.end - window->terminator_added;
}

#endif
