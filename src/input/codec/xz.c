/* xz, with any number of streams. */
#include "input/codec/codec.h"

#ifdef LZMA_FILE
#include <errno.h>
#include <lzma.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/shared_library.h"

struct xz {
    struct codec base;
    lzma_stream stream;
    bool ended;
    lzma_ret (*init)(lzma_stream *, uint64_t, uint32_t);
    lzma_ret (*code)(lzma_stream *, lzma_action);
    void (*end)(lzma_stream *);
};

static bool xz_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct xz *xz = (struct xz *)codec;
    if (xz->ended)
        return true;
    lzma_stream *stream = &xz->stream;
    stream->next_in = flow->in.data;
    stream->avail_in = flow->in.len;
    stream->next_out = flow->out;
    stream->avail_out = flow->room;
    lzma_ret status = xz->code(stream, flow->in_is_all ? LZMA_FINISH : LZMA_RUN);
    flow_advance(flow, flow->in.len - stream->avail_in, flow->room - stream->avail_out);

    xz->ended = status == LZMA_STREAM_END;
    if (status == LZMA_MEM_ERROR)
        fail(failure, ENOMEM, "cannot hold the window of this xz data");
    else if (!xz->ended && status != LZMA_OK && status != LZMA_BUF_ERROR)
        fail(failure, 0, "corrupt xz data");
    return xz->ended;
}

static void xz_close(struct codec *codec)
{
    struct xz *xz = (struct xz *)codec;
    xz->end(&xz->stream);
    free(xz);
}

struct codec *xz_open(struct failure *failure)
{
    struct xz *xz = allocate(1, sizeof *xz);
    *xz = (struct xz){.base = {"xz", xz_run, xz_close}, .stream = LZMA_STREAM_INIT};
    const struct library_function functions[] = {
        {"lzma_stream_decoder", &xz->init}, {"lzma_code", &xz->code}, {"lzma_end", &xz->end}};
    if (!shared_library_load(LZMA_FILE, functions, COUNT_OF(functions), failure)) {
        free(xz);
        return NULL;
    }
    if (xz->init(&xz->stream, UINT64_MAX, LZMA_CONCATENATED) != LZMA_OK)
        die_out_of_memory();
    return &xz->base;
}
#else
struct codec *xz_open(struct failure *failure)
{
    fail(failure, 0, "cannot decompress xz data: built without liblzma");
    return NULL;
}
#endif
