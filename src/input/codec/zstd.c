/* Zstandard, with any number of frames. The layout of a frame is that of RFC 8878. */
#include "input/codec/codec.h"

#ifdef ZSTD_FILE
#include <zstd.h>

#include "base/system.h"
#include "input/codec/block_feed.h"

/* Two blocks. */
#define DECODER_BUFFERS_SIZE (256 * SCALED_KIB)

enum {
    DESCRIPTOR_AT = 4,
    SKIPPABLE_HEADER_LEN = 8,
    BLOCK_HEADER_LEN = 3,
    CHECKSUM_LEN = 4,
    HAS_CHECKSUM = 1 << 2,
    IS_SINGLE_SEGMENT = 1 << 5,
    BLOCK_OF_ONE_BYTE = 1,
};

struct zstd {
    struct codec base;
    ZSTD_DStream *stream;
    struct block_feed feed;
    ZSTD_DStream *(*create)(void);
    size_t (*decompress)(ZSTD_DStream *, ZSTD_outBuffer *, ZSTD_inBuffer *);
    size_t (*destroy)(ZSTD_DStream *);
    size_t (*set)(ZSTD_DStream *, ZSTD_dParameter, int);
    unsigned (*is_error)(size_t);
    const char *(*error_name)(size_t);
};

struct frame_header {
    size_t len;            /* the rest is known only if that much is there */
    uint64_t content_size; /* NEVER if the header does not state it */
    uint64_t window;
};

/* `in` starts with the magic number and the descriptor. */
static struct frame_header read_frame_header(struct bytes in)
{
    unsigned descriptor = in.data[DESCRIPTOR_AT];
    bool is_single = descriptor & IS_SINGLE_SEGMENT;
    size_t size_at = DESCRIPTOR_AT + (is_single ? 1U : 2U) + ((size_t)1 << (descriptor & 3)) / 2;
    size_t size_len = descriptor >> 6 ? (size_t)1 << (descriptor >> 6) : is_single;
    struct frame_header header = {size_at + size_len, NEVER, NEVER};
    if (header.len > in.len)
        return header;
    if (size_len)
        header.content_size =
            load_partial_word(in.data + size_at, size_len) + (size_len == 2 ? 256 : 0);
    unsigned window = is_single ? 0 : in.data[DESCRIPTOR_AT + 1];
    header.window =
        is_single ? header.content_size : (uint64_t)(8 + window % 8) << (7 + window / 8);
    return header;
}

static uint64_t magic_of(struct bytes in)
{
    return in.len > DESCRIPTOR_AT ? load_partial_word(in.data, DESCRIPTOR_AT) : 0;
}

static bool zstd_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct zstd *zstd = (struct zstd *)codec;
    if (!zstd->feed.hint && !frame_starts(flow, bytes_of_string("\x28\xb5\x2f\xfd")))
        return true;
    if (!zstd->feed.hint)
        codec->window =
            magic_of(flow->in) == ZSTD_MAGICNUMBER ? read_frame_header(flow->in).window : NEVER;
    for (bool goes_on = true; goes_on;) {
        ZSTD_inBuffer in = {flow->in.data, block_feed_len(&zstd->feed, flow), 0};
        ZSTD_outBuffer out = {flow->out, flow->room, 0};
        size_t hint = zstd->decompress(zstd->stream, &out, &in);
        if (zstd->is_error(hint)) {
            fail(failure, 0, "cannot decompress zstd data: %s", zstd->error_name(hint));
            return false;
        }
        goes_on = block_feed_advance(&zstd->feed, flow, in.pos, out.pos, hint);
    }
    codec->has_shown_pieces |= !zstd->feed.hint && flow->in.len;
    return !zstd->feed.hint;
}

/* Goes from block to block, as far as `in` does. */
static void measure_frame(struct bytes in, struct piece *piece)
{
    struct frame_header header = read_frame_header(in);
    uint64_t blocks = 0;
    bool is_last = false;
    for (piece->len = header.len; !is_last && piece->len + BLOCK_HEADER_LEN <= in.len; blocks++) {
        uint64_t block = load_partial_word(in.data + piece->len, BLOCK_HEADER_LEN);
        is_last = block & 1;
        piece->len += BLOCK_HEADER_LEN + ((block >> 1 & 3) == BLOCK_OF_ONE_BYTE ? 1 : block >> 3);
    }
    piece->len += !is_last                                ? BLOCK_HEADER_LEN
                  : in.data[DESCRIPTOR_AT] & HAS_CHECKSUM ? CHECKSUM_LEN
                                                          : 0;
    piece->max_out =
        header.content_size != NEVER ? header.content_size : blocks * ZSTD_BLOCKSIZE_MAX;
    piece->memory = min_u64(header.window, piece->max_out) + DECODER_BUFFERS_SIZE;
}

static bool zstd_measure(const struct codec *codec, struct bytes in, struct piece *piece)
{
    *piece = (struct piece){SKIPPABLE_HEADER_LEN, 0, 0};
    if (((const struct zstd *)codec)->feed.hint)
        return false;
    if (in.len < piece->len)
        return true;
    if ((magic_of(in) & ZSTD_MAGIC_SKIPPABLE_MASK) == ZSTD_MAGIC_SKIPPABLE_START)
        piece->len += load_partial_word(in.data + DESCRIPTOR_AT, 4);
    else if (magic_of(in) == ZSTD_MAGICNUMBER)
        measure_frame(in, piece);
    else
        return false;
    return true;
}

static void zstd_release(struct codec *codec)
{
    struct zstd *zstd = (struct zstd *)codec;
    zstd->destroy(zstd->stream);
}

struct codec *zstd_open(struct failure *failure)
{
    static const struct piece_handling pieces = {zstd_measure, .open_clone = zstd_open};
    struct zstd *zstd = allocate(1, sizeof *zstd);
    *zstd = (struct zstd){
        {"zstd", zstd_run, zstd_release, .pieces = &pieces, .refuses_foreign_bytes = true},
        .feed.header_len = BLOCK_HEADER_LEN};
    const struct library_function functions[] = {
        LIBRARY_FUNCTION(ZSTD_createDStream, &zstd->create),
        LIBRARY_FUNCTION(ZSTD_decompressStream, &zstd->decompress),
        LIBRARY_FUNCTION(ZSTD_freeDStream, &zstd->destroy),
        LIBRARY_FUNCTION(ZSTD_DCtx_setParameter, &zstd->set),
        LIBRARY_FUNCTION(ZSTD_isError, &zstd->is_error),
        LIBRARY_FUNCTION(ZSTD_getErrorName, &zstd->error_name)};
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
CODEC_LEFT_OUT(zstd_open, "zstd", "libzstd")
#endif
