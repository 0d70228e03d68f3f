/* The least that any search of a cached file can cost. Threads read it, or map it and touch each
 * cache line once, a piece at a time, as a bound on memory demands. Which is faster depends on the
 * machine.
 *
 * Usage: floor read|map FILE */
#include "bench/pieces.h"

#define READ_SIZE (128 * KIBIBYTE)
#define MAPPED_SIZE (4 * MEBIBYTE)

enum {
    CACHE_LINE = 64
};

static void *read_pieces(void *argument)
{
    struct pieces *file = argument;
    uint8_t *buffer = allocate(READ_SIZE, 1);
    uint64_t at;
    for (size_t len; (len = pieces_take(file, MAPPED_SIZE, &at));)
        for (size_t done = 0; done < len; done += READ_SIZE)
            CHECK(read_at(file->fd, buffer, READ_SIZE, at + done) > 0, "cannot read the file");
    free(buffer);
    return NULL;
}

static void *map_pieces(void *argument)
{
    struct pieces *file = argument;
    uint64_t at;
    for (size_t len; (len = pieces_take(file, MAPPED_SIZE, &at));) {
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
    CHECK(argc == 3 && (!strcmp(argv[1], "read") || !strcmp(argv[1], "map")),
          "usage: floor read|map FILE");
    struct pieces file;
    pieces_open(&file, argv[2]);
    run_on_all_processors(strcmp(argv[1], "map") == 0 ? map_pieces : read_pieces, &file);
    return 0;
}
