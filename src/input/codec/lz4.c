/* lz4, with any number of frames. */
#include "input/codec/codec.h"

#ifdef LZ4_FILE
#include <lz4frame.h>

#include "base/system.h"
#include "input/codec/block_feed.h"

enum {
    BLOCK_HEADER_LEN = 4
};

struct lz4 {
    struct codec base;
    LZ4F_dctx *context;
    struct block_feed feed;
    size_t (*create)(LZ4F_dctx **, unsigned);
    size_t (*decompress)(LZ4F_dctx *, void *, size_t *, const void *, size_t *,
                         const LZ4F_decompressOptions_t *);
    size_t (*destroy)(LZ4F_dctx *);
    unsigned (*is_error)(size_t);
    const char *(*error_name)(size_t);
};

static bool lz4_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct lz4 *lz4 = (struct lz4 *)codec;
    if (!lz4->feed.hint && !frame_starts(flow, bytes_of_string("\x04\x22\x4d\x18")))
        return true;
    for (bool goes_on = true; goes_on;) {
        size_t read = block_feed_len(&lz4->feed, flow);
        size_t written = flow->room;
        size_t hint =
            lz4->decompress(lz4->context, flow->out, &written, flow->in.data, &read, NULL);
        if (lz4->is_error(hint)) {
            fail(failure, 0, "cannot decompress lz4 data: %s", lz4->error_name(hint));
            return false;
        }
        goes_on = block_feed_advance(&lz4->feed, flow, read, written, hint);
    }
    return !lz4->feed.hint;
}

static void lz4_release(struct codec *codec)
{
    struct lz4 *lz4 = (struct lz4 *)codec;
    lz4->destroy(lz4->context);
}

struct codec *lz4_open(struct failure *failure)
{
    struct lz4 *lz4 = allocate(1, sizeof *lz4);
    *lz4 = (struct lz4){{"lz4", lz4_run, .release = lz4_release, .refuses_foreign_bytes = true},
                        .feed.header_len = BLOCK_HEADER_LEN};
    const struct library_function functions[] = {
        LIBRARY_FUNCTION(LZ4F_createDecompressionContext, &lz4->create),
        LIBRARY_FUNCTION(LZ4F_decompress, &lz4->decompress),
        LIBRARY_FUNCTION(LZ4F_freeDecompressionContext, &lz4->destroy),
        LIBRARY_FUNCTION(LZ4F_isError, &lz4->is_error),
        LIBRARY_FUNCTION(LZ4F_getErrorName, &lz4->error_name)};
    if (!shared_library_load(LZ4_FILE, functions, COUNT_OF(functions), failure)) {
        free(lz4);
        return NULL;
    }
    if (lz4->is_error(lz4->create(&lz4->context, LZ4F_VERSION)))
        die_out_of_memory();
    return &lz4->base;
}
#else
CODEC_LEFT_OUT(lz4_open, "lz4", "liblz4")
#endif
