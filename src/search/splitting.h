/* What a method adds so that an input can be split into segments. A worker searches each segment
 * with a method of its own, speculating that nothing before it matters. The main thread's method
 * then merges the worker's result, or searches the segment again. See parallel/segment.h. */
#ifndef KMPGREP_SEARCH_SPLITTING_H
#define KMPGREP_SEARCH_SPLITTING_H

#include "search/method.h"

struct segment_result {
    uint64_t origin;     /* what the offsets here count from: 0, or the start of a stream's batch */
    uint64_t start;      /* of the segment */
    uint64_t from;       /* the result is for the text from here on, after any warming up */
    uint64_t to;         /* the main search resumes here */
    uint64_t keep_from;  /* the main search needs the text from here on */
    uint64_t first_line; /* the numbers of the lines at `from` and `to`, if lines are numbered */
    uint64_t last_line;
    struct tally tally;
    struct writer capture; /* what the worker has printed */
    bool has_nul;          /* the worker saw a NUL; false if none are looked for */
    bool withheld;         /* as in struct text */
    bool cuts_a_line;      /* the result then tells only whether anything is selected */
    void *state;           /* what the two methods pass to each other */
};

/* Only `can_merge` is required. The hooks stand in the order in which they are called. */
struct splitting {
    /* Whether a segment may start or end inside a line that is too long to find the start of. */
    bool (*can_cut_lines)(const struct goal *goal, const struct match_rules *rules);
    bool cuts_anywhere; /* the method itself sees to what crosses a cut */
    size_t state_size;
    /* Main thread: puts into the state what the worker needs to start. */
    void (*prepare)(const struct method *method, void *state);
    /* Worker: called after `begin`. */
    void (*start)(struct method *method, const void *state);
    /* Worker: called now and then in the first `warm_up_len` bytes, until it returns true. It does
     * so once the method no longer depends on the text before the segment. */
    bool (*synchronize)(struct method *method, void *state);
    size_t warm_up_len;
    /* Worker: called at the end of the segment, before `finish`. False discards the result. */
    bool (*save_state)(const struct method *method, void *state);
    /* Main thread: whether the result is what the method would find in the segment itself. */
    bool (*can_merge)(const struct method *method, const struct segment_result *result);
    /* Main thread: takes over the state. It may add to the origin that the capture is printed at.
     */
    void (*merge)(struct method *method, const struct segment_result *result,
                  struct origin *origin);
};

/* Whether the search would go on after the segment, which every `can_merge` requires. */
static inline bool method_goes_on_after(const struct method *method,
                                        const struct segment_result *result)
{
    uint64_t selected = result->tally.totals.selected;
    bool is_binary = method->text->binary_from != NEVER;
    return !selected || (!is_binary && !method->stops_at_first && !result->cuts_a_line &&
                         selected < method->goal.max_count - method->tally.totals.selected);
}

#endif
