/* The least that any search of a cached file can cost: threads map it a piece at a time, as a bound
 * on memory demands, and touch each cache line once.
 *
 * Usage: floor FILE */
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "base/numbers.h"
#include "base/system.h"
#include "support/testing.h"

#define PIECE_SIZE (4 * MEBIBYTE)

enum {
    CACHE_LINE = 64,
    MOST_THREADS = 8
};

struct file {
    int fd;
    uint64_t size;
    atomic_uint_least64_t next_piece;
};

static void *touch_pieces(void *argument)
{
    struct file *file = argument;
    for (uint64_t at; (at = atomic_fetch_add(&file->next_piece, PIECE_SIZE)) < file->size;) {
        size_t len = min_size(PIECE_SIZE, file->size - at);
        volatile uint8_t *piece = mmap(NULL, len, PROT_READ, MAP_SHARED, file->fd, (off_t)at);
        CHECK(piece != MAP_FAILED, "cannot map the file");
        for (size_t i = 0; i < len; i += CACHE_LINE)
            (void)piece[i];
        munmap((void *)piece, len);
    }
    return NULL;
}

int main(int argc, char **argv)
{
    CHECK(argc == 2, "usage: floor FILE");
    struct file file = {.fd = open(argv[1], O_RDONLY)};
    struct stat status;
    CHECK(fstat(file.fd, &status) == 0, "cannot open %s", argv[1]);
    file.size = (uint64_t)status.st_size;

    pthread_t threads[MOST_THREADS];
    size_t count = min_size(usable_processors(), MOST_THREADS);
    for (size_t i = 1; i < count; i++)
        CHECK(!pthread_create(&threads[i], NULL, touch_pieces, &file), "cannot start a thread");
    touch_pieces(&file);
    for (size_t i = 1; i < count; i++)
        pthread_join(threads[i], NULL);
    return 0;
}
