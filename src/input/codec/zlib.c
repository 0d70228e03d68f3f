/* gzip members, inflated by zlib. */
#include "input/codec/codec.h"

#ifdef ZLIB_FILE
#include <errno.h>
#include <limits.h>
#define ZLIB_CONST
#include <zlib.h>

#include "base/system.h"

/* The 16 asks for a gzip header. */
#define GZIP_WINDOW_BITS (16 + MAX_WBITS)

struct zlib {
    struct codec base;
    z_stream stream;
    int (*init)(z_streamp, int, const char *, int);
    int (*inflate)(z_streamp, int);
    int (*reset)(z_streamp);
    int (*end)(z_streamp);
};

static bool zlib_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct zlib *zlib = (struct zlib *)codec;
    z_stream *stream = &zlib->stream;
    stream->next_in = flow->in.data;
    stream->avail_in = (uInt)min_size(flow->in.len, UINT_MAX);
    stream->next_out = flow->out;
    stream->avail_out = (uInt)min_size(flow->room, UINT_MAX);
    int status = zlib->inflate(stream, Z_NO_FLUSH);
    flow_advance(flow, (size_t)(stream->next_in - flow->in.data),
                 (size_t)(stream->next_out - flow->out));

    bool ended = status == Z_STREAM_END;
    if (ended)
        status = zlib->reset(stream);
    if (status == Z_MEM_ERROR)
        fail(failure, ENOMEM, "cannot hold the window of this gzip data");
    else if (status != Z_OK && status != Z_BUF_ERROR)
        fail(failure, 0, "corrupt gzip data: %s", stream->msg ? stream->msg : "cannot inflate");
    return ended;
}

static void zlib_release(struct codec *codec)
{
    struct zlib *zlib = (struct zlib *)codec;
    zlib->end(&zlib->stream);
}

struct codec *zlib_open(struct failure *failure)
{
    struct zlib *zlib = allocate(1, sizeof *zlib);
    zlib->base = (struct codec){"gzip", zlib_run, .release = zlib_release};
    const struct library_function functions[] = {
        LIBRARY_FUNCTION(inflateInit2_, &zlib->init), LIBRARY_FUNCTION(inflate, &zlib->inflate),
        LIBRARY_FUNCTION(inflateReset, &zlib->reset), LIBRARY_FUNCTION(inflateEnd, &zlib->end)};
    if (!shared_library_load(ZLIB_FILE, functions, COUNT_OF(functions), failure)) {
        free(zlib);
        return NULL;
    }
    if (zlib->init(&zlib->stream, GZIP_WINDOW_BITS, ZLIB_VERSION, sizeof zlib->stream) != Z_OK)
        die_out_of_memory();
    return &zlib->base;
}
#else
CODEC_LEFT_OUT(zlib_open, "gzip", "zlib")
#endif
