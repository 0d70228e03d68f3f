/* The search of one input: fill the buffer, show the new text to the plan's method, and repeat. A
 * searcher is used for one input after another. */
#ifndef KMPGREP_SEARCH_SEARCHER_H
#define KMPGREP_SEARCH_SEARCHER_H

#include "output/progress.h"
#include "search/method.h"

/* A line is held in memory up to this length if its input cannot be read again. */
#define LONG_HOLD_LIMIT (4 * SCALED_MIB)
/* A longer line of a file is read again when it is printed. */
#define SHORT_HOLD_LIMIT (64 * SCALED_KIB)

struct search_start {
    struct input *input;
    uint64_t offset; /* of the byte that the input is about to yield */
    struct destination to;
    bool follows_group; /* of context lines, which an earlier input has printed */
    /* Optional: is shown the bytes of each read, until it returns false and is set to NULL. */
    bool (*on_read)(void *context, struct view bytes);
    void *context;
};

struct searcher {
    const struct plan *plan;
    struct progress *progress; /* optional */
    struct arena arena;
    struct text text;
    struct sink *sink;
    struct method *method;
    struct search_start start;
    struct failure failure; /* in what the input holds; a failure to read is the input's own */
    bool is_done;           /* the method wants no more */
    bool reached_end;
    uint64_t position; /* the text before this has been searched */
    uint64_t ready;    /* the search may go on to here without another read */
    uint64_t visible;  /* the end of the text that `ready` was worked out from */
};

struct search_result {
    struct tally tally;
    bool withheld;
    bool is_binary; /* by a NUL; if not, what was withheld is not UTF-8 */
    struct failure failure;
    uint64_t read_to; /* the end of the bytes that were read */
};

struct searcher *searcher_open(const struct plan *plan, size_t read_size, size_t hold_limit);
void searcher_close(struct searcher *searcher);

void searcher_begin(struct searcher *searcher, const struct search_start *start);
/* Searches up to offset `until`. Returns false once there is nothing more to do in this input. */
bool searcher_run(struct searcher *searcher, uint64_t until);
/* Ends the search of the input, which may print. */
void searcher_end(struct searcher *searcher, struct search_result *result);

/* Makes the searcher use bytes of its input that are in memory, instead of reading. */
void searcher_show(struct searcher *searcher, struct view view);
/* Sends the results that were waiting for the text that comes next. */
void searcher_flush(struct searcher *searcher, bool at_end);
/* After searcher_flush: goes on at `offset`, with the text from `keep_from` on within reach. */
void searcher_jump(struct searcher *searcher, uint64_t offset, uint64_t keep_from);
/* Looks for a NUL in all the blocks that bear on the text before `to`. */
void searcher_look_for_nul(struct searcher *searcher, uint64_t to);

#endif
