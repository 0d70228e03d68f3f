/* The pool of threads, the searchers that its jobs use, and the memory that they may take. */
#ifndef KMPGREP_PARALLEL_WORKERS_H
#define KMPGREP_PARALLEL_WORKERS_H

#include "base/pool.h"
#include "search/searcher.h"

/* A smaller file is not split. */
#define MIN_SPLIT_SIZE (6 * SCALED_MIB)

/* Every searcher keeps this much text around its position. A search that needs more, for a long
 * pattern or for --around, stays on one thread. */
#define MAX_WORKER_MARGIN (32 * KIBIBYTE)
#define WORKER_SIZE (DEFAULT_READ_SIZE + 2 * (SHORT_HOLD_LIMIT + 2 * MAX_WORKER_MARGIN))

/* For what all the workers print. See also budget_for. */
#define SEGMENT_CAPTURE_BUDGET (8 * SCALED_MIB)
#define FILE_CAPTURE_BUDGET (4 * SCALED_MIB)
/* For the parts of a file that workers have mapped at one time. Such workers print little, and read
 * into no buffer, so this comes in place of those. */
#define MAPPING_BUDGET (14 * SCALED_MIB)
/* For what the decompressors of files ahead of their turn keep of their output. It is not counted
 * in the 32 MiB. */
#define WORKER_WINDOW_BUDGET (8 * MEBIBYTE)

/* How many threads wait for the files of a tree that is not cached. */
#define THREADS_FOR_DISK 16

/* Each thread may have a file and a segment under way, when a large file turns up among many. Of
 * the 32 MiB that are promised, this leaves 4 for the program, libc, stacks and small buffers. */
_Static_assert(SCALED_KIB < KIBIBYTE ||
                   SEGMENT_CAPTURE_BUDGET + FILE_CAPTURE_BUDGET +
                           (THREADS_IN_BUDGET + THREADS_FOR_DISK + 1) * WORKER_SIZE <=
                       28 * SCALED_MIB,
               "the buffers exceed the memory that kmpgrep promises");

struct workers {
    const struct plan *plan;
    struct pool *pool;                   /* NULL if the search has to stay on one thread */
    struct searcher *spare[MAX_THREADS]; /* by thread, so they need no lock */
    uint64_t blocks_read;                /* from the disk, when the main thread last looked */
};

void workers_open(struct workers *workers, const struct plan *plan);
void workers_close(struct workers *workers);

/* A job borrows a searcher for as long as it is under way, since it may move to another thread. */
struct searcher *workers_borrow(struct workers *workers, size_t thread);
void workers_give_back(struct workers *workers, size_t thread, struct searcher *searcher);

/* Searches all of the input on which `main` has just begun, on as many threads as pay. */
void workers_search(struct workers *workers, struct searcher *main);

/* Where a stretch of the main searcher's time has gone, in nanoseconds. */
struct timing {
    uint64_t reading;
    uint64_t searching;
};

/* As searcher_run. */
bool search_timed(struct searcher *main, uint64_t until, struct timing *timing);

/* The two halves of workers_search: for a file, and for an input that cannot be read twice. Each
 * may leave the last part to `main`. */
void split_search(struct workers *workers, struct searcher *main);
void stream_search(struct workers *workers, struct searcher *main);

#endif
