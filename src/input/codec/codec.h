/* A codec turns one stream of bytes into another: a decompressor or a decoder. */
#ifndef KMPGREP_INPUT_CODEC_CODEC_H
#define KMPGREP_INPUT_CODEC_CODEC_H

#include <stdlib.h>

#include "base/diag.h"
#include "base/memory.h"
#include "base/numbers.h"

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

/* A stretch of input that can be converted without what comes before it, and so on another thread:
 * a BGZF block, a zstd frame, an xz or bzip2 block, or some text in a simple encoding. */
struct piece {
    uint64_t len;     /* if that is more than there is yet, the least that it can be */
    uint64_t max_out; /* what it is expected to turn into, at most */
    uint64_t memory;  /* what converting the piece takes */
};

/* Returns NULL, with the reason in `failure`, if the codec is not available. */
typedef struct codec *codec_opener(struct failure *failure);

/* For a codec whose input can have pieces. */
struct piece_handling {
    /* Returns false unless the codec is between pieces, and `in` may be the start of one. `piece`
     * comes zeroed, or as it was measured here with less input. */
    bool (*measure)(const struct codec *codec, struct bytes in, struct piece *piece);
    /* Optional: notes that a whole piece has gone elsewhere. */
    void (*pass_over)(struct codec *codec, struct bytes piece);
    codec_opener *open_clone; /* a second codec, to convert the pieces */
    /* Optional: readies a clone that is new or between pieces for those that `codec` is about to
     * pass over. */
    void (*update_clone)(struct codec *clone, const struct codec *codec);

    /* For pieces whose `len` is only a guess: all that the codec knows between pieces. A guess was
     * right if converting the piece leads to the same state as passing over it. If not, the clone
     * takes the codec's place, so it must be able to go on to the end. */
    uint64_t (*state)(const struct codec *codec);

    /* For text that can be cut almost anywhere: how much turns into no more than `max_out` bytes,
     * and how many of its last two bytes must go with what follows. */
    size_t (*len_for)(const struct codec *codec, size_t max_out);
    size_t (*unfinished_len)(const struct codec *codec, const uint8_t tail[2]);

    bool are_heavy; /* each takes so much time and memory that it makes a batch of its own */
};

struct codec {
    const char *name;
    /* Converts what it can, but stops where a piece may start, and advances the flow. A call that
     * advances nothing asks for more input. Returns whether the stream could end here. */
    bool (*run)(struct codec *codec, struct flow *flow, struct failure *failure);
    void (*release)(struct codec *codec); /* optional: frees what the codec holds */
    const struct piece_handling *pieces;  /* optional */
    bool has_shown_pieces;                /* the data has had pieces, so more can be expected */
    bool refuses_foreign_bytes;           /* after its data, as the format's own tool does */
    uint64_t window; /* how much of its output it keeps, where the data decides that */
};

static inline void codec_close(struct codec *codec)
{
    if (codec->release)
        codec->release(codec);
    free(codec);
}

codec_opener gzip_open, zstd_open, xz_open, bzip2_open, lz4_open, legacy_lz4_open, lzma_open,
    lzip_open, lzw_open;

/* Defines the opener of a codec whose library the build has left out. */
#define CODEC_LEFT_OUT(opener, format, library)                                                    \
    struct codec *opener(struct failure *failure)                                                  \
    {                                                                                              \
        fail(failure, 0, "cannot decompress " format " data: built without " library);             \
        return NULL;                                                                               \
    }

/* Whether `head` starts with some sound .lzma data, which has no signature. */
bool lzma_decodes(struct bytes head);

struct letter_map;
struct codec *letters_open(struct letter_map *map);

/* For gzip.c: each inflates one member after another, if it is given each header whole. */
codec_opener isal_open, zlib_open;

enum member_start {
    MEMBER_STARTS,
    MEMBER_UNDECIDED, /* for want of input */
    MEMBER_NONE,      /* the input has ended, or its rest is foreign */
};

/* Writes as much of `unread` as there is room for, and takes that off it. */
static inline void flow_write(struct flow *flow, struct bytes *unread)
{
    size_t len = min_size(unread->len, flow->room);
    memcpy(flow->out, unread->data, len);
    *unread = bytes_after(*unread, len);
    flow_advance(flow, 0, len);
}

/* Tapes and disk images pad a file with zeros. */
static inline void pass_padding(struct flow *flow)
{
    while (flow->in.len && !flow->in.data[0])
        flow_advance(flow, 1, 0);
}

/* Whether the next member, stream or frame starts here. One that is cut in its magic does. */
static inline enum member_start find_member(struct flow *flow, struct bytes magic)
{
    if (bytes_start_with(flow->in, magic))
        return MEMBER_STARTS;
    flow->rest_is_foreign = !bytes_start_with(magic, flow->in);
    if (flow->rest_is_foreign || (flow->in_is_all && !flow->in.len))
        return MEMBER_NONE;
    return flow->in_is_all ? MEMBER_STARTS : MEMBER_UNDECIDED;
}

/* zstd and lz4 have the same frames for other programs' data. `in` may be cut short. */
static inline bool may_be_skippable_frame(struct bytes in)
{
    static const struct bytes rest = BYTES_OF("\x2a\x4d\x18");
    return in.len && in.data[0] >> 4 == 5 &&
           (bytes_start_with(bytes_after(in, 1), rest) ||
            bytes_start_with(rest, bytes_after(in, 1)));
}

/* As find_member, for those two. */
static inline bool frame_starts(struct flow *flow, struct bytes magic)
{
    if (may_be_skippable_frame(flow->in))
        return flow->in.len >= magic.len || flow->in_is_all;
    return find_member(flow, magic) == MEMBER_STARTS;
}

#endif
