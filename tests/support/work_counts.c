/* Linked into the miniature. At exit it writes to the file that WORK_COUNTS names how many results
 * of each kind came from the pool's jobs. Without that, a search in which the main thread redoes
 * everything would pass every test. */
#ifndef COUNTS_WORK
#define COUNTS_WORK /* for a linter, which is not given the miniature's flags */
#endif

#include <stdio.h>
#include <stdlib.h>

#include "base/pool.h"

static const char *const names[WORK_KIND_COUNT] = {"segments", "files", "batches", "blocks",
                                                   "listings"};
static unsigned long counts[WORK_KIND_COUNT];

void count_work(enum work_kind kind, bool is_used)
{
    counts[kind] += is_used;
}

__attribute__((destructor)) static void write_counts(void)
{
    const char *path = getenv("WORK_COUNTS");
    FILE *file = path ? fopen(path, "w") : NULL;
    for (size_t kind = 0; file && kind < WORK_KIND_COUNT; kind++)
        (void)fprintf(file, "%s %lu\n", names[kind], counts[kind]);
    if (file && fclose(file) != 0)
        abort();
}
