/* A peer for lists of patterns. It counts every occurrence with Hyperscan, on all processors, as
 * `kmpgrep --count-matches --overlapping -f LIST FILE` does. It reads the file, or with -m maps it.
 * How long compiling and scanning took goes to standard error.
 *
 * Usage: hyperscan-count [-i] [-m] LIST FILE */
#include <hs/hs.h>
#include <unistd.h>

#include "bench/pieces.h"

#define PIECE_SIZE (256 * KIBIBYTE)

struct search {
    struct pieces file;
    const uint8_t *mapped; /* the whole file, or NULL */
    hs_database_t *database;
    size_t longest;
    atomic_uint_least64_t total;
};

/* A piece is scanned with the end of the one before, where its first occurrences may start. */
struct tally {
    size_t overlap;
    uint64_t count;
};

static struct bytes map_whole(const struct pieces *file)
{
    const uint8_t *data = mmap(NULL, (size_t)file->size, PROT_READ, MAP_SHARED, file->fd, 0);
    CHECK(data != MAP_FAILED, "cannot map a file");
    return (struct bytes){data, (size_t)file->size};
}

static void compile(struct search *search, struct bytes list, unsigned flag)
{
    unsigned count = 0;
    for (struct bytes rest = list; rest.len; count++)
        take_line(&rest);
    const char **patterns = allocate(count, sizeof(const char *));
    size_t *lens = allocate(count, sizeof *lens);
    unsigned *numbers = allocate(count, sizeof *numbers);
    unsigned *flags = allocate(count, sizeof *flags);
    for (unsigned i = 0; i < count; i++) {
        struct bytes line = take_line(&list);
        patterns[i] = (const char *)line.data;
        lens[i] = line.len;
        numbers[i] = i;
        flags[i] = flag;
        search->longest = max_size(search->longest, line.len);
    }
    hs_compile_error_t *error = NULL;
    CHECK(hs_compile_lit_multi(patterns, flags, numbers, lens, count, HS_MODE_BLOCK, NULL,
                               &search->database, &error) == HS_SUCCESS,
          "%s", error->message);
    free(flags);
    free(numbers);
    free(lens);
    free(patterns);
}

static int count_one(unsigned number, unsigned long long start, unsigned long long end,
                     unsigned flags, void *context)
{
    (void)number;
    (void)start;
    (void)flags;
    struct tally *tally = context;
    tally->count += end > tally->overlap;
    return 0;
}

static void *scan_pieces(void *argument)
{
    struct search *search = argument;
    hs_scratch_t *scratch = NULL;
    CHECK(hs_alloc_scratch(search->database, &scratch) == HS_SUCCESS, "out of memory");
    uint8_t *buffer = allocate(PIECE_SIZE + search->longest, 1);
    uint64_t at;
    for (size_t len; (len = pieces_take(&search->file, PIECE_SIZE, &at));) {
        struct tally tally = {min_size(at, search->longest), 0};
        at -= tally.overlap;
        len += tally.overlap;
        CHECK(search->mapped || read_at(search->file.fd, buffer, len, at) == (ssize_t)len,
              "cannot read the file");
        const uint8_t *text = search->mapped ? search->mapped + at : buffer;
        CHECK(hs_scan(search->database, (const char *)text, (unsigned)len, 0, scratch, count_one,
                      &tally) == HS_SUCCESS,
              "the scan failed");
        search->total += tally.count;
    }
    free(buffer);
    hs_free_scratch(scratch);
    return NULL;
}

int main(int argc, char **argv)
{
    uint64_t began = monotonic_nanoseconds();
    bool ignores_case = false;
    bool maps = false;
    int option;
    while ((option = getopt(argc, argv, "im")) == 'i' || option == 'm')
        *(option == 'i' ? &ignores_case : &maps) = true;
    CHECK(option == -1 && argc - optind == 2, "usage: hyperscan-count [-i] [-m] LIST FILE");
    struct pieces list;
    struct search search = {0};
    pieces_open(&list, argv[optind]);
    pieces_open(&search.file, argv[optind + 1]);
    search.mapped = maps ? map_whole(&search.file).data : NULL;
    compile(&search, map_whole(&list), ignores_case ? HS_FLAG_CASELESS : 0);
    uint64_t compiled = monotonic_nanoseconds();
    run_on_all_processors(scan_pieces, &search);

    uint64_t total = search.total;
    printf("%" PRIu64 "\n", total);
    (void)fprintf(stderr, "compile %" PRIu64 " ms, scan %" PRIu64 " ms\n",
                  (compiled - began) / 1000000, (monotonic_nanoseconds() - compiled) / 1000000);
    return !total;
}
