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
    bool lacks_end_marker; /* the last member is a BGZF block, and not the empty one */
    int (*init)(z_streamp, int, const char *, int);
    int (*inflate)(z_streamp, int);
    int (*reset)(z_streamp);
    int (*end)(z_streamp);
};

enum {
    FLAGS_AT = 3,
    HAS_EXTRA_FIELD = 4,
    EXTRA_LEN_AT = 10,
    EXTRA_AT = 12,
    SUBFIELD_HEADER_LEN = 4,
};

static size_t load_16(const uint8_t *bytes)
{
    return (size_t)load_partial_word(bytes, 2);
}

/* The length of the header up to the end of its extra field, as far as `head` tells. */
static size_t header_len(struct bytes head)
{
    bool has_extra = head.len >= EXTRA_AT && head.data[FLAGS_AT] & HAS_EXTRA_FIELD;
    return EXTRA_AT + (has_extra ? load_16(head.data + EXTRA_LEN_AT) : 0);
}

static bool is_bgzf_block(struct bytes head)
{
    size_t end = min_size(header_len(head), head.len);
    for (size_t at = EXTRA_AT; at + SUBFIELD_HEADER_LEN <= end;
         at += SUBFIELD_HEADER_LEN + load_16(head.data + at + 2))
        if (memcmp(head.data + at, "BC\2\0", SUBFIELD_HEADER_LEN) == 0)
            return true;
    return false;
}

/* Returns false if no member starts here, or it is too early to tell. */
static bool start_member(struct gzip *gzip, struct flow *flow, struct failure *failure)
{
    static const struct bytes magic = BYTES_OF("\x1f\x8b");
    /* Tapes and disk images pad a file with zeros, which gzip ignores too. */
    while (flow->in.len && !flow->in.data[0])
        flow_advance(flow, 1, 0);
    bool is_foreign = !bytes_start_with(flow->in, magic) && !bytes_start_with(magic, flow->in);
    if (is_foreign || (!flow->in.len && flow->in_is_all)) {
        if (gzip->lacks_end_marker)
            fail(failure, 0, "BGZF data is cut short: it lacks its end marker");
        flow->rest_is_foreign = is_foreign;
        return false;
    }
    if (flow->in.len < header_len(flow->in) && !flow->in_is_all)
        return false;
    gzip->lacks_end_marker = is_bgzf_block(flow->in);
    return true;
}

static bool gzip_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct gzip *gzip = (struct gzip *)codec;
    if (gzip->between_members && !start_member(gzip, flow, failure))
        return true;

    z_stream *stream = &gzip->stream;
    stream->next_in = flow->in.data;
    stream->avail_in = (uInt)min_size(flow->in.len, UINT_MAX);
    stream->next_out = flow->out;
    stream->avail_out = (uInt)flow->room;
    int status = gzip->inflate(stream, Z_NO_FLUSH);
    flow_advance(flow, (size_t)(stream->next_in - flow->in.data), flow->room - stream->avail_out);

    gzip->between_members = status == Z_STREAM_END;
    if (gzip->between_members) {
        gzip->lacks_end_marker &= stream->total_out > 0;
        status = gzip->reset(stream);
    }
    if (status == Z_MEM_ERROR)
        die_out_of_memory();
    if (status != Z_OK && status != Z_BUF_ERROR)
        fail(failure, 0, "corrupt gzip data: %s", stream->msg ? stream->msg : "cannot inflate");
    return false;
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
    gzip->between_members = true;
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
