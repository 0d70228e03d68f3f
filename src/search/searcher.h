/* The searcher: reads an input and shows it, step by step, to the plan's method. It owns the
 * window, and decides how far it is safe to go, where the input turns binary and when the search of
 * it is over. One thread at a time uses a searcher, for one input after another. */
#ifndef KMPGREP_SEARCH_SEARCHER_H
#define KMPGREP_SEARCH_SEARCHER_H

#include "output/progress.h"
#include "search/plan.h"

/* The most that searcher_sample gives of the start of an input. Long gaps in FASTA are cut short.
 */
#define SAMPLE_LEN (96 * KIBIBYTE)

/* A helper works ahead of the output, and takes less memory. */
enum searcher_role {
    SEARCHER_MAIN,
    SEARCHER_HELPER
};

struct searcher *searcher_open(const struct plan *plan, enum searcher_role role);
void searcher_close(struct searcher *searcher);

struct sink *searcher_sink(struct searcher *searcher);

/* For the main searcher. */
void searcher_report_to(struct searcher *searcher, struct progress *progress);

/* One search of one input, or of a segment of it. */
struct pass {
    struct input *input;
    uint64_t offset; /* of the byte that the input is about to yield */
    struct destination to;
    bool follows_group;
    const struct findings *findings; /* for a segment: where they will go */
};

void searcher_begin(struct searcher *searcher, const struct pass *pass);

/* Searches up to offset `until`. Returns false once there is nothing more to do in this input. */
bool searcher_run(struct searcher *searcher, uint64_t until);

/* Where the steps so far end, and the number of the line there. */
uint64_t searcher_offset(const struct searcher *searcher);
uint64_t searcher_line_number(struct searcher *searcher);

/* The time that it has spent on reading what cannot be read twice, in all its inputs. */
uint64_t searcher_nanoseconds_reading(const struct searcher *searcher);

struct search_result {
    struct tally tally;
    bool withheld;
    bool is_binary; /* by a NUL; if not, what was withheld is not UTF-8 */
    struct failure failure;
    uint64_t read_to; /* the end of the bytes that were read */
};

/* These two are for when the search of an input is over. The first ends it, and may print. */
void searcher_end(struct searcher *searcher, struct search_result *result);
struct bytes searcher_sample(struct searcher *searcher, size_t len);

/* The rest is for segments. */

/* Makes the searcher use bytes of its input that are in memory, instead of reading. */
void searcher_show(struct searcher *searcher, struct view view);

/* On the main thread, before a segment is searched. */
void searcher_brief(const struct searcher *searcher, struct findings *findings);

/* Makes the findings start at the searcher's position. Unless the segment has just started, that is
 * done only if the method is in step, and drops what it has found. Returns whether it is done. */
bool searcher_start_findings(struct searcher *searcher, struct findings *findings, bool is_start);

/* Completes the findings, whose `to` and `last_line` are set. Returns false if they are of no use.
 */
bool searcher_end_segment(struct searcher *searcher, struct findings *findings);

/* Takes findings that start at its position for its own, and goes on after them. Returns false, and
 * does nothing, if they may not be what it would find itself. */
bool searcher_adopt(struct searcher *searcher, const struct findings *findings);

#endif
