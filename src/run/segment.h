/* A segment of a file, searched ahead of its turn on the guess that nothing before it bears on it.
 *
 * The guess does not hold for a segment whose context lines touch others, or that has the last line
 * that -m allows, the first match in binary data, too much output, or any failure. The main
 * searcher goes through such a segment itself, so the output is always that of one thread. */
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
    uint64_t limit; /* the bytes up to here are looked at, to judge the last block */
    enum route route;

    struct writer capture;
    bool complete; /* the rest is known */
    struct tally tally;
    struct progress progress;
    uint64_t selected_end;
    uint64_t lines;
    uint64_t binary_from;
};

/* Whether a segment with these cuts can be searched apart at all. */
bool segment_stands_alone(const struct plan *plan, const struct segment *segment);

/* After a cut in a line, the search resumes early enough to see an occurrence across the cut. */
static inline uint64_t resume_offset(const struct plan *plan, struct cut cut)
{
    return cut.offset - (cut.in_line ? plan->look_behind : 0);
}

/* Any thread may do this, with a searcher of its own. */
void segment_search(struct segment *segment, struct searcher *helper, const struct input *file,
                    struct destination to);

/* Completes a segment that is all NULs without reading it, if the plan skips holes. */
void segment_pass_hole(struct segment *segment, const struct plan *plan);

/* These take the main searcher, which must have reached the segment's start. Adopting the results
 * prints them and takes it to the end. */
bool segment_guess_holds(const struct segment *segment, const struct scan *scan);
void segment_adopt(const struct segment *segment, struct searcher *main);

#endif
