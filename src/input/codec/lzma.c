/* .lzma and lzip, which wrap the same kind of stream. liblzma has known lzip only since 5.4, so its
 * header is passed on as that of .lzma, and its trailer is checked here. */
#include "input/codec/codec.h"

#ifdef LZMA_FILE
#include <errno.h>
#include <lzma.h>

#include "base/system.h"

enum {
    LZMA_HEADER_LEN = 13,
    USUAL_PROPERTIES = 0x5d,
    LZIP_HEADER_LEN = 6,
    LZIP_OLDEST_TRAILER_LEN = 12,
    LZIP_TRAILER_LEN = 20,
};

enum stream_part {
    BEFORE_STREAM,
    IN_STREAM,
    AFTER_STREAM
};

struct lzma {
    struct codec base;
    enum stream_part part;
    lzma_stream stream;
    uint32_t crc;       /* of what an lzip member has given */
    size_t trailer_len; /* of the current lzip member */
    lzma_ret (*start)(lzma_stream *, uint64_t);
    lzma_ret (*code)(lzma_stream *, lzma_action);
    void (*end)(lzma_stream *);
    uint32_t (*add_to_crc)(const uint8_t *, size_t, uint32_t);
};

static void decode(struct lzma *lzma, struct flow *flow, struct failure *failure)
{
    lzma_stream *stream = &lzma->stream;
    stream->next_in = flow->in.data;
    stream->avail_in = flow->in.len;
    stream->next_out = flow->out;
    stream->avail_out = flow->room;
    lzma_ret status = lzma->code(stream, LZMA_RUN);
    flow_advance(flow, flow->in.len - stream->avail_in, flow->room - stream->avail_out);
    if (status == LZMA_STREAM_END)
        lzma->part = AFTER_STREAM;
    else if (status == LZMA_MEM_ERROR)
        fail(failure, ENOMEM, "cannot hold the window of this %s data", lzma->base.name);
    else if (status != LZMA_OK && status != LZMA_BUF_ERROR)
        fail(failure, 0, "corrupt %s data", lzma->base.name);
}

static void start_stream(struct lzma *lzma, uint64_t dictionary_size)
{
    if (lzma->start(&lzma->stream, UINT64_MAX) != LZMA_OK)
        die_out_of_memory();
    lzma->base.window = dictionary_size;
    lzma->part = IN_STREAM;
}

static bool lzma_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct lzma *lzma = (struct lzma *)codec;
    if (lzma->part == BEFORE_STREAM && flow->in.len >= LZMA_HEADER_LEN)
        start_stream(lzma, load_partial_word(flow->in.data + 1, 4));
    if (lzma->part == IN_STREAM)
        decode(lzma, flow, failure);
    if (lzma->part != AFTER_STREAM)
        return false;
    pass_padding(flow);
    flow->rest_is_foreign = flow->in.len;
    return true;
}

/* The last byte is a power of two, less some sixteenths of it. */
static void start_member(struct lzma *lzma, struct flow *flow, struct failure *failure)
{
    uint8_t version = flow->in.data[4];
    uint8_t coded = flow->in.data[5];
    uint64_t power = (uint64_t)1 << (coded & 31);
    uint64_t dictionary_size = power - power / 16 * (coded >> 5);
    uint8_t header[LZMA_HEADER_LEN] = {USUAL_PROPERTIES};
    store_word(header + 1, dictionary_size);
    store_word(header + 5, UINT64_MAX);
    flow_advance(flow, LZIP_HEADER_LEN, 0);
    lzma->trailer_len = version ? LZIP_TRAILER_LEN : LZIP_OLDEST_TRAILER_LEN;
    lzma->crc = 0;
    start_stream(lzma, dictionary_size);
    decode(lzma, &(struct flow){{header, sizeof header}, .out = flow->out, .room = flow->room},
           failure);
}

static void end_member(struct lzma *lzma, struct flow *flow, struct failure *failure)
{
    if (load_partial_word(flow->in.data, 4) != lzma->crc ||
        load_word(flow->in.data + 4) != lzma->stream.total_out)
        fail(failure, 0, "corrupt lzip data: incorrect data check");
    flow_advance(flow, lzma->trailer_len, 0);
    lzma->part = BEFORE_STREAM;
}

static bool lzip_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct lzma *lzma = (struct lzma *)codec;
    if (lzma->part == BEFORE_STREAM) {
        pass_padding(flow);
        if (find_member(flow, bytes_of_string("LZIP")) != MEMBER_STARTS)
            return true;
        if (flow->in.len >= LZIP_HEADER_LEN)
            start_member(lzma, flow, failure);
        return false;
    }
    const uint8_t *out = flow->out;
    if (lzma->part == IN_STREAM)
        decode(lzma, flow, failure);
    lzma->crc = lzma->add_to_crc(out, (size_t)(flow->out - out), lzma->crc);
    if (lzma->part == AFTER_STREAM && flow->in.len >= lzma->trailer_len)
        end_member(lzma, flow, failure);
    return lzma->part == BEFORE_STREAM;
}

static void lzma_release(struct codec *codec)
{
    struct lzma *lzma = (struct lzma *)codec;
    lzma->end(&lzma->stream);
}

static struct codec *open_as(struct codec codec, struct failure *failure)
{
    struct lzma *lzma = allocate(1, sizeof *lzma);
    *lzma = (struct lzma){codec, .stream = LZMA_STREAM_INIT};
    const struct library_function functions[] = {LIBRARY_FUNCTION(lzma_alone_decoder, &lzma->start),
                                                 LIBRARY_FUNCTION(lzma_code, &lzma->code),
                                                 LIBRARY_FUNCTION(lzma_end, &lzma->end),
                                                 LIBRARY_FUNCTION(lzma_crc32, &lzma->add_to_crc)};
    if (shared_library_load(LZMA_FILE, functions, COUNT_OF(functions), failure))
        return &lzma->base;
    free(lzma);
    return NULL;
}

struct codec *lzma_open(struct failure *failure)
{
    return open_as((struct codec){".lzma", lzma_run, .release = lzma_release}, failure);
}

struct codec *lzip_open(struct failure *failure)
{
    return open_as((struct codec){"lzip", lzip_run, .release = lzma_release}, failure);
}
#else
CODEC_LEFT_OUT(lzma_open, ".lzma", "liblzma")
CODEC_LEFT_OUT(lzip_open, "lzip", "liblzma")
#endif

/* Zeros decode too, to more zeros. Other bytes that are no such data fail within a few dozen. */
bool lzma_decodes(struct bytes head)
{
    uint8_t text[512];
    struct failure failure = {0};
    /* So little text needs only the smallest dictionary, where the header may ask for 4 GiB. */
    static const uint8_t smallest_dictionary[] = {0, 0x10, 0, 0};
    uint8_t data[sizeof text] = {0};
    head.len = min_size(head.len, sizeof data);
    bytes_copy(data, head);
    memcpy(data + 1, smallest_dictionary, sizeof smallest_dictionary);
    struct flow flow = {{data, head.len}, .out = text, .room = sizeof text};
    struct codec *codec = lzma_open(&failure);
    if (!codec)
        return false;
    codec->run(codec, &flow, &failure);
    codec_close(codec);
    struct flow decoded = {{text, sizeof text - flow.room}, .out = text};
    pass_padding(&decoded);
    return !failed(&failure) && decoded.in.len;
}
