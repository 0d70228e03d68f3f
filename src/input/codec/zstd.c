/* Zstandard, with any number of frames. */
#include "input/codec/codec.h"

#ifdef ZSTD_FILE
#include <stdlib.h>
#include <zstd.h>

#include "base/memory.h"
#include "base/shared_library.h"

struct zstd {
    struct codec base;
    ZSTD_DStream *stream;
    bool between_frames;
    ZSTD_DStream *(*create)(void);
    size_t (*decompress)(ZSTD_DStream *, ZSTD_outBuffer *, ZSTD_inBuffer *);
    size_t (*destroy)(ZSTD_DStream *);
    size_t (*set)(ZSTD_DStream *, ZSTD_dParameter, int);
    unsigned (*is_error)(size_t);
    const char *(*error_name)(size_t);
};

static bool zstd_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct zstd *zstd = (struct zstd *)codec;
    if (zstd->between_frames && !flow->in.len)
        return true;
    ZSTD_inBuffer in = {flow->in.data, flow->in.len, 0};
    ZSTD_outBuffer out = {flow->out, flow->room, 0};
    size_t status = zstd->decompress(zstd->stream, &out, &in);
    flow_advance(flow, in.pos, out.pos);
    if (zstd->is_error(status))
        fail(failure, 0, "cannot decompress zstd data: %s", zstd->error_name(status));
    zstd->between_frames = status == 0;
    return zstd->between_frames;
}

static void zstd_close(struct codec *codec)
{
    struct zstd *zstd = (struct zstd *)codec;
    zstd->destroy(zstd->stream);
    free(zstd);
}

struct codec *zstd_open(struct failure *failure)
{
    struct zstd *zstd = allocate(1, sizeof *zstd);
    zstd->base = (struct codec){"zstd", zstd_run, zstd_close};
    const struct library_function functions[] = {
        {"ZSTD_createDStream", &zstd->create}, {"ZSTD_decompressStream", &zstd->decompress},
        {"ZSTD_freeDStream", &zstd->destroy},  {"ZSTD_DCtx_setParameter", &zstd->set},
        {"ZSTD_isError", &zstd->is_error},     {"ZSTD_getErrorName", &zstd->error_name}};
    if (!shared_library_load(ZSTD_FILE, functions, COUNT_OF(functions), failure)) {
        free(zstd);
        return NULL;
    }
    zstd->stream = zstd->create();
    if (!zstd->stream)
        die_out_of_memory();
    /* Take the files of zstd --long too. If this is refused, they get the library's message. */
    (void)zstd->set(zstd->stream, ZSTD_d_windowLogMax, sizeof(size_t) > 4 ? 31 : 30);
    return &zstd->base;
}
#else
struct codec *zstd_open(struct failure *failure)
{
    fail(failure, 0, "cannot decompress zstd data: built without libzstd");
    return NULL;
}
#endif
