/* A segment of an input, searched ahead of its turn on the guess that nothing before it bears on
 * it.
 *
 * The method says whether the guess holds. Where it does not, or there is too much output or any
 * failure, the main searcher goes through the segment itself. So the output is always that of one
 * thread. */
#ifndef KMPGREP_RUN_SEGMENT_H
#define KMPGREP_RUN_SEGMENT_H

#include "search/searcher.h"

struct cut {
    uint64_t offset;
    bool in_line; /* no line starts near enough */
};

struct segment {
    struct cut start;
    struct cut end;
    uint64_t limit; /* the bytes up to here are looked at, for a NUL in the last block */

    bool is_complete; /* and so has findings */
    struct findings findings;
};

void segment_init(struct segment *segment, const struct plan *plan, size_t capture_size);
void segment_free(struct segment *segment);

/* Readies it for another stretch. Returns whether that can be searched apart at all. */
bool segment_place(struct segment *segment, const struct plan *plan, struct cut start,
                   struct cut end, uint64_t limit);

/* After a cut in a line, the search resumes early enough to see an occurrence across the cut. */
static inline uint64_t resume_offset(const struct plan *plan, struct cut cut)
{
    return cut.offset - (cut.in_line ? plan->look_behind : 0);
}

/* Any thread may do these two, with a searcher of its own. The second places the segment itself. */
void segment_search(struct segment *segment, const struct plan *plan, struct searcher *helper,
                    const struct descriptor *file, struct destination to);
void segment_search_batch(struct segment *segment, const struct plan *plan, struct searcher *helper,
                          struct bytes batch, bool is_stored, struct destination to);

/* Completes a segment that is all NULs without reading it, if the plan skips holes. */
void segment_pass_hole(struct segment *segment, const struct plan *plan);

/* Takes the main searcher from the start of the findings to their end, if the guess holds. */
bool segment_adopt(const struct segment *segment, struct searcher *main);

/* Where guess after guess is wrong, helpers only get in the way, so they try just now and then. */
struct guesses {
    unsigned wrong; /* in a row */
    unsigned passed_up;
};

bool guess_is_worth_trying(struct guesses *guesses);

static inline void guess_note(struct guesses *guesses, bool was_right)
{
    guesses->wrong = was_right ? 0 : guesses->wrong + 1;
}

#endif
