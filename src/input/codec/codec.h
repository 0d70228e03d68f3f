/* A codec turns one stream of bytes into another: a decompressor or a decoder. */
#ifndef KMPGREP_INPUT_CODEC_CODEC_H
#define KMPGREP_INPUT_CODEC_CODEC_H

#include "base/bytes.h"
#include "base/diag.h"

struct flow {
    struct bytes in;
    bool in_is_all; /* nothing follows `in` */
    uint8_t *out;
    size_t room;
    bool rest_is_foreign; /* the codec's data has ended, and what follows is something else */
};

static inline void flow_advance(struct flow *flow, size_t read, size_t written)
{
    flow->in = bytes_after(flow->in, read);
    flow->out += written;
    flow->room -= written;
}

struct codec {
    const char *name;
    /* Converts what it can and advances the flow. A call that advances nothing asks for more input.
     * Returns whether the stream could end here. */
    bool (*run)(struct codec *codec, struct flow *flow, struct failure *failure);
    void (*close)(struct codec *codec);
};

/* These return NULL, with the reason in `failure`, if the codec is not available. */
struct codec *gzip_open(struct failure *failure);
struct codec *zstd_open(struct failure *failure);
struct codec *xz_open(struct failure *failure);

struct encoding;

/* From `encoding` to UTF-8. A character that does not decode becomes U+FFFD. */
struct codec *decoder_open(const struct encoding *encoding, struct failure *failure);

#endif
