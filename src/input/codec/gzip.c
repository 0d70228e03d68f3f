/* gzip, with any number of members. BGZF is such a file. */
#include "input/codec/codec.h"

#ifdef ZLIB_FILE
#include <limits.h>
#include <stdlib.h>
#define ZLIB_CONST
#include <zlib.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "base/shared_library.h"

enum {
    GZIP_WINDOW_BITS = 16 + MAX_WBITS
}; /* the 16 asks for a gzip header */

struct gzip {
    struct codec base;
    z_stream stream;
    bool between_members;
    int (*init)(z_streamp, int, const char *, int);
    int (*inflate)(z_streamp, int);
    int (*reset)(z_streamp);
    int (*end)(z_streamp);
};

static bool gzip_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct gzip *gzip = (struct gzip *)codec;
    /* Tapes and disk images pad a file with zeros, which gzip ignores too. */
    while (gzip->between_members && flow->in.len && !flow->in.data[0])
        flow_advance(flow, 1, 0);
    if (gzip->between_members && !flow->in.len)
        return true;

    z_stream *stream = &gzip->stream;
    stream->next_in = flow->in.data;
    stream->avail_in = (uInt)min_size(flow->in.len, UINT_MAX);
    stream->next_out = flow->out;
    stream->avail_out = (uInt)flow->room;
    int status = gzip->inflate(stream, Z_NO_FLUSH);
    flow_advance(flow, (size_t)(stream->next_in - flow->in.data), flow->room - stream->avail_out);

    gzip->between_members = status == Z_STREAM_END;
    if (gzip->between_members)
        status = gzip->reset(stream);
    if (status == Z_MEM_ERROR)
        die_out_of_memory();
    if (status != Z_OK && status != Z_BUF_ERROR)
        fail(failure, 0, "corrupt gzip data: %s", stream->msg ? stream->msg : "cannot inflate");
    return gzip->between_members;
}

static void gzip_close(struct codec *codec)
{
    struct gzip *gzip = (struct gzip *)codec;
    gzip->end(&gzip->stream);
    free(gzip);
}

struct codec *gzip_open(struct failure *failure)
{
    struct gzip *gzip = allocate(1, sizeof *gzip);
    gzip->base = (struct codec){"gzip", gzip_run, gzip_close};
    const struct library_function functions[] = {{"inflateInit2_", &gzip->init},
                                                 {"inflate", &gzip->inflate},
                                                 {"inflateReset", &gzip->reset},
                                                 {"inflateEnd", &gzip->end}};
    if (!shared_library_load(ZLIB_FILE, functions, COUNT_OF(functions), failure)) {
        free(gzip);
        return NULL;
    }
    if (gzip->init(&gzip->stream, GZIP_WINDOW_BITS, ZLIB_VERSION, sizeof gzip->stream) != Z_OK)
        die_out_of_memory();
    return &gzip->base;
}
#else
struct codec *gzip_open(struct failure *failure)
{
    fail(failure, 0, "cannot decompress gzip data: built without zlib");
    return NULL;
}
#endif
