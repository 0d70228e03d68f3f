/* A file that the threads of a benchmark's program take a piece at a time. */
#ifndef KMPGREP_TESTS_BENCH_PIECES_H
#define KMPGREP_TESTS_BENCH_PIECES_H

#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "base/pool.h"
#include "base/processors.h"
#include "base/system.h"
#include "support/testing.h"

struct pieces {
    int fd;
    uint64_t size;
    atomic_uint_least64_t next;
};

static inline void pieces_open(struct pieces *file, const char *path)
{
    struct stat status;
    file->fd = open(path, O_RDONLY);
    CHECK(file->fd >= 0 && fstat(file->fd, &status) == 0, "cannot open %s", path);
    file->size = (uint64_t)status.st_size;
    atomic_init(&file->next, 0);
}

/* Returns the length of the next piece, which is 0 at the end. */
static inline size_t pieces_take(struct pieces *file, size_t most, uint64_t *offset)
{
    *offset = atomic_fetch_add(&file->next, most);
    return min_size(minus_or_zero(file->size, *offset), most);
}

static inline void run_on_all_processors(void *(*work)(void *argument), void *argument)
{
    enum {
        MOST_THREADS = 8
    };
    pthread_t threads[MOST_THREADS];
    size_t count = min_size(usable_processors(), MOST_THREADS);
    for (size_t i = 1; i < count; i++)
        CHECK(!pthread_create(&threads[i], NULL, work, argument), "cannot start a thread");
    work(argument);
    for (size_t i = 1; i < count; i++)
        pthread_join(threads[i], NULL);
}

#endif
