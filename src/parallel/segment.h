/* A segment of an input, which a worker searches ahead of its turn, speculating that nothing before
 * it matters. If that turns out wrong, or there is too much output or any failure, the main
 * searcher goes through the segment itself. So the output is always that of one thread. */
#ifndef KMPGREP_PARALLEL_SEGMENT_H
#define KMPGREP_PARALLEL_SEGMENT_H

#include "parallel/workers.h"
#include "search/splitting.h"

struct cut {
    uint64_t offset;
    bool in_line; /* no line starts near enough */
};

struct segment {
    struct cut start;
    struct cut end;
    uint64_t limit;   /* the bytes up to here are looked at, for a NUL in the last block */
    bool is_complete; /* the result is there to be merged */
    struct segment_result result;
};

void segment_init(struct segment *segment, const struct plan *plan, size_t capture_size);
void segment_free(struct segment *segment);

/* Readies the segment for another stretch of text. Returns whether that can be searched apart. */
bool segment_set(struct segment *segment, const struct plan *plan, struct cut start, struct cut end,
                 uint64_t limit);

/* After a cut in a line, the search resumes early enough to see an occurrence across the cut. */
static inline uint64_t resume_offset(const struct plan *plan, struct cut cut)
{
    return minus_or_zero(cut.offset, cut.in_line ? plan->look_behind : 0);
}

/* On the main thread, before the segment is searched. */
void segment_prepare(struct segment *segment, const struct searcher *main);

/* On any thread. The segment is in `text` if that is given, and otherwise read from `input`. */
void segment_search(struct segment *segment, struct searcher *worker, struct input *input,
                    const struct view *text, struct destination to);

/* For a main searcher that is at the start of the result: prints the result and goes on after it.
 * Returns false, and does nothing, if it may not be what that searcher would find itself. */
bool segment_merge(const struct segment *segment, struct searcher *main);

/* Where result after result is dropped, workers only get in the way, so they try just now and then.
 */
struct backoff {
    unsigned failures; /* in a row */
    unsigned skipped;
};

#define BACKOFF_PATIENCE 8

static inline bool backoff_allows(struct backoff *backoff)
{
    return backoff->failures < BACKOFF_PATIENCE || ++backoff->skipped % BACKOFF_PATIENCE == 0;
}

static inline void backoff_record(struct backoff *backoff, bool succeeded)
{
    backoff->failures = succeeded ? 0 : backoff->failures + 1;
}

#endif
