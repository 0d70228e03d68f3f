#include "input/codec/libbz2.h"

#ifdef BZIP2_FILE
#include <bzlib.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "base/system.h"

enum {
    LEAD_IN_LEN = 34
};

struct libbz2 {
    bz_stream stream;
    bool in_stream;
    int (*init)(bz_stream *, int, int);
    int (*decompress)(bz_stream *);
    int (*end)(bz_stream *);
};

void libbz2_run(struct libbz2 *library, struct flow *flow, struct failure *failure)
{
    bz_stream *stream = &library->stream;
    stream->next_in = (char *)flow->in.data;
    stream->avail_in = (unsigned)min_size(flow->in.len, UINT_MAX);
    stream->next_out = (char *)flow->out;
    stream->avail_out = (unsigned)min_size(flow->room, UINT_MAX);
    int status = library->decompress(stream);
    flow_advance(flow, (size_t)((uint8_t *)stream->next_in - flow->in.data),
                 (size_t)((uint8_t *)stream->next_out - flow->out));
    if (status == BZ_MEM_ERROR)
        fail(failure, ENOMEM, "cannot hold a block of this bzip2 data");
    else if (status != BZ_OK)
        fail(failure, 0, "corrupt bzip2 data");
}

/* Whatever `start` unpacks to is dropped. */
static void restart(struct libbz2 *library, struct bytes start, struct failure *failure)
{
    if (library->in_stream)
        library->end(&library->stream);
    library->stream = (bz_stream){0};
    if (library->init(&library->stream, 0, 0) != BZ_OK)
        die_out_of_memory();
    library->in_stream = true;
    uint8_t dropped[2];
    libbz2_run(library, &(struct flow){start, .out = dropped, .room = sizeof dropped}, failure);
}

void libbz2_start_stream(struct libbz2 *library, unsigned level, struct failure *failure)
{
    const uint8_t header[] = {'B', 'Z', 'h', (uint8_t)('0' + level)};
    restart(library, (struct bytes){header, sizeof header}, failure);
}

/* The library can only start at a stream's header, after which a block is aligned to a byte. So it
 * is first given a block of one NUL, whose length puts the real one at the bit where it is. */
void libbz2_start_block(struct libbz2 *library, unsigned level, struct bzip2_mark mark,
                        struct failure *failure)
{
    unsigned selectors = 14U - mark.spare_bits; /* each takes a bit, and only the first is used */
    const struct {
        uint64_t value;
        unsigned bits;
    } fields[] = {
        {0x425a6830 + level, 32}, /* "BZh0" */
        {BZIP2_BLOCK_MAGIC, 48},
        {0xb1f7404b, 32}, /* the CRC */
        {0, 25},          /* not randomized, and the text is the first of its rotations */
        {0x80008000, 32}, /* only NUL occurs */
        {2, 3},           /* the fewest codes that a block may have */
        {selectors, 15},
        {0, selectors},
        {0x28, 10}, /* in each code, the three symbols take 1, 2 and 2 bits */
        {0x28, 10},
        {3, 3}, /* a run of one, and the end */
        {BZIP2_BLOCK_MAGIC, 48},
        {mark.spare, mark.spare_bits},
    };
    uint8_t lead_in[LEAD_IN_LEN] = {0};
    size_t at = 0;
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        for (unsigned bit = fields[i].bits; bit--; at++)
            if (fields[i].value >> bit & 1)
                lead_in[at / CHAR_BIT] |= (uint8_t)(0x80 >> at % CHAR_BIT);
    restart(library, (struct bytes){lead_in, sizeof lead_in}, failure);
}

struct libbz2 *libbz2_open(struct failure *failure)
{
    struct libbz2 *library = allocate(1, sizeof *library);
    const struct library_function functions[] = {
        LIBRARY_FUNCTION(BZ2_bzDecompressInit, &library->init),
        LIBRARY_FUNCTION(BZ2_bzDecompress, &library->decompress),
        LIBRARY_FUNCTION(BZ2_bzDecompressEnd, &library->end)};
    if (shared_library_load(BZIP2_FILE, functions, COUNT_OF(functions), failure))
        return library;
    free(library);
    return NULL;
}

void libbz2_close(struct libbz2 *library)
{
    if (library->in_stream)
        library->end(&library->stream);
    free(library);
}
#endif
