/* The format of lz4 -l, in which Linux kernels and their initramfs come: a magic number, and then
 * blocks, each after its length. Nothing marks the end. */
#include "input/codec/codec.h"

#ifdef LZ4_FILE
#include <lz4.h>

#include "base/system.h"

enum {
    MAGIC = 0x184c2102,
    LENGTH_LEN = 4,
    MAX_TEXT_LEN = 8 << 20
};

struct legacy_lz4 {
    struct codec base;
    int (*decompress)(const char *, char *, int, int);
    struct buffer text;
    struct bytes unread; /* the tail of `text` */
};

static void unpack_block(struct legacy_lz4 *lz4, struct bytes block, struct failure *failure)
{
    uint8_t *text = buffer_reserve(&lz4->text, MAX_TEXT_LEN);
    int len = lz4->decompress((const char *)block.data, (char *)text, (int)block.len, MAX_TEXT_LEN);
    if (len < 0)
        fail(failure, 0, "corrupt legacy lz4 data");
    else
        lz4->unread = (struct bytes){text, (size_t)len};
}

static bool legacy_lz4_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct legacy_lz4 *lz4 = (struct legacy_lz4 *)codec;
    if (lz4->unread.len) {
        flow_write(flow, &lz4->unread);
        return true;
    }
    uint64_t len = load_partial_word(flow->in.data, min_size(flow->in.len, LENGTH_LEN));
    if (flow->in.len < LENGTH_LEN)
        return !len;
    if (len == MAGIC) {
        flow_advance(flow, LENGTH_LEN, 0);
    } else if (!len || len > LZ4_COMPRESSBOUND(MAX_TEXT_LEN)) {
        flow->rest_is_foreign = true;
    } else if (LENGTH_LEN + len <= flow->in.len) {
        unpack_block(lz4, (struct bytes){flow->in.data + LENGTH_LEN, (size_t)len}, failure);
        flow_advance(flow, LENGTH_LEN + (size_t)len, 0);
    } else {
        return false;
    }
    return true;
}

static void legacy_lz4_release(struct codec *codec)
{
    buffer_free(&((struct legacy_lz4 *)codec)->text);
}

struct codec *legacy_lz4_open(struct failure *failure)
{
    struct legacy_lz4 *lz4 = allocate(1, sizeof *lz4);
    lz4->base = (struct codec){"legacy lz4", legacy_lz4_run, .release = legacy_lz4_release};
    const struct library_function function =
        LIBRARY_FUNCTION(LZ4_decompress_safe, &lz4->decompress);
    if (shared_library_load(LZ4_FILE, &function, 1, failure))
        return &lz4->base;
    free(lz4);
    return NULL;
}
#else
CODEC_LEFT_OUT(legacy_lz4_open, "lz4", "liblz4")
#endif
