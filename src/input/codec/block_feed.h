/* The zstd and lz4 libraries take back all that a call has written if it then meets an error. So
 * each call gets one block or one header, and none while output is still due. */
#ifndef KMPGREP_INPUT_CODEC_BLOCK_FEED_H
#define KMPGREP_INPUT_CODEC_BLOCK_FEED_H

#include "base/numbers.h"
#include "input/codec/codec.h"

struct block_feed {
    size_t header_len; /* of a block */
    size_t hint; /* what the last call asked for: a block and the next header. 0 between frames */
    bool was_full;
};

static inline size_t block_feed_len(const struct block_feed *feed, const struct flow *flow)
{
    size_t len = feed->hint > feed->header_len ? feed->hint - feed->header_len : feed->header_len;
    return feed->was_full ? 0 : min_size(len, flow->in.len);
}

/* Takes the result of a call. Returns whether another should follow. */
static inline bool block_feed_advance(struct block_feed *feed, struct flow *flow, size_t read,
                                      size_t written, size_t hint)
{
    bool was_starved = feed->was_full;
    flow_advance(flow, read, written);
    feed->hint = hint;
    feed->was_full = hint && !flow->room;
    return hint && flow->room && (read || written || was_starved);
}

#endif
