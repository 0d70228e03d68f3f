/* bzip2, with any number of streams. */
#include "input/codec/codec.h"

#ifdef BZIP2_FILE
#include <bzlib.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "base/shared_library.h"

struct bzip2 {
    struct codec base;
    bz_stream stream;
    bool in_stream;
    int (*init)(bz_stream *, int, int);
    int (*decompress)(bz_stream *);
    int (*end)(bz_stream *);
};

static void end_stream(struct bzip2 *bzip2)
{
    if (bzip2->in_stream)
        bzip2->end(&bzip2->stream);
    bzip2->in_stream = false;
}

static bool bzip2_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct bzip2 *bzip2 = (struct bzip2 *)codec;
    bz_stream *stream = &bzip2->stream;
    if (!bzip2->in_stream) {
        pass_padding(flow);
        if (find_member(flow, bytes_of_string("BZh")) != MEMBER_STARTS)
            return true;
        if (bzip2->init(stream, 0, 0) != BZ_OK)
            die_out_of_memory();
        bzip2->in_stream = true;
    }
    stream->next_in = (char *)flow->in.data;
    stream->avail_in = (unsigned)min_size(flow->in.len, UINT_MAX);
    stream->next_out = (char *)flow->out;
    stream->avail_out = (unsigned)min_size(flow->room, UINT_MAX);
    int status = bzip2->decompress(stream);
    flow_advance(flow, (size_t)((uint8_t *)stream->next_in - flow->in.data),
                 (size_t)((uint8_t *)stream->next_out - flow->out));

    if (status == BZ_STREAM_END)
        end_stream(bzip2);
    else if (status == BZ_MEM_ERROR)
        fail(failure, ENOMEM, "cannot hold a block of this bzip2 data");
    else if (status != BZ_OK)
        fail(failure, 0, "corrupt bzip2 data");
    return !bzip2->in_stream;
}

static void bzip2_close(struct codec *codec)
{
    end_stream((struct bzip2 *)codec);
    free(codec);
}

struct codec *bzip2_open(struct failure *failure)
{
    struct bzip2 *bzip2 = allocate(1, sizeof *bzip2);
    bzip2->base = (struct codec){"bzip2", bzip2_run, .close = bzip2_close};
    const struct library_function functions[] = {{"BZ2_bzDecompressInit", &bzip2->init},
                                                 {"BZ2_bzDecompress", &bzip2->decompress},
                                                 {"BZ2_bzDecompressEnd", &bzip2->end}};
    if (shared_library_load(BZIP2_FILE, functions, COUNT_OF(functions), failure))
        return &bzip2->base;
    free(bzip2);
    return NULL;
}
#else
struct codec *bzip2_open(struct failure *failure)
{
    fail(failure, 0, "cannot decompress bzip2 data: built without libbz2");
    return NULL;
}
#endif
