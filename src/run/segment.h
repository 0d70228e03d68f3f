/* A segment of a file, searched ahead of its turn on the guess that nothing before it bears on it.
 *
 * The method says whether the guess holds. Where it does not, or there is too much output or any
 * failure, the main searcher goes through the segment itself. So the output is always that of one
 * thread. */
#ifndef KMPGREP_RUN_SEGMENT_H
#define KMPGREP_RUN_SEGMENT_H

#include "run/read_or_map.h"
#include "search/searcher.h"

struct cut {
    uint64_t offset;
    bool in_line; /* no line starts near enough */
};

struct segment {
    struct cut start;
    struct cut end;
    uint64_t limit; /* the bytes up to here are looked at, for a NUL in the last block */
    enum access access;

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

/* Any thread may do this, with a searcher of its own. */
void segment_search(struct segment *segment, const struct plan *plan, struct searcher *helper,
                    const struct input *file, struct destination to);

/* Completes a segment that is all NULs without reading it, if the plan skips holes. */
void segment_pass_hole(struct segment *segment, const struct plan *plan);

/* Takes the main searcher from the segment's start to its end, if the guess holds. */
bool segment_adopt(const struct segment *segment, const struct plan *plan, struct searcher *main);

#endif
