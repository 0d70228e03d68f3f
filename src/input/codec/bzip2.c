/* bzip2, with any number of streams. libbz2 is led through it a block at a time, so that blocks can
 * go to other threads. A block does not tell its length, so a piece is a guess: it goes from the
 * end of a block's mark to the end of the next thing that looks like a mark. */
#include "input/codec/codec.h"

#ifdef BZIP2_FILE
#include <limits.h>

#include "input/codec/libbz2.h"

/* For each level. A block holds 100,000 bytes, and runs make those more: at worst 50 times. */
#define TEXT_SIZE (128 * SCALED_KIB)
#define TABLE_SIZE (400 * SCALED_KIB)

enum {
    HEADER_LEN = 4,
    CRC_LEN = 4,
    /* From the mark that ends a stream to the end of the first one in the next. */
    JOINT_LEN = CRC_LEN + HEADER_LEN + BZIP2_MAGIC_LEN,
    SLICE_SIZE = 8192
};

enum stream_part {
    BETWEEN_STREAMS,
    IN_MARK,
    AFTER_MARK,
    READING_BLOCK,
    WRITING_BLOCK
};

struct position {
    enum stream_part part;
    unsigned level;
    uint32_t crc; /* of the stream, from those that its blocks have stated so far */
    struct bzip2_mark mark;
};

struct bzip2 {
    struct codec base;
    struct position at;
    struct libbz2 *library;
    bool library_is_here;
    uint64_t last_bytes; /* the last eight that the codec has read */
    size_t mark_left;    /* bytes */

    struct failure failure; /* is reported once `unread` has been given out */
    struct bytes unread;    /* the tail of what is in `slice` */
    uint8_t slice[SLICE_SIZE];
    struct bzip2_sieve sieve;
};

/* Returns 0 unless `in` starts with a stream's header. */
static unsigned level_in_header(struct bytes in)
{
    bool is_header = in.len >= HEADER_LEN && bytes_start_with(in, bytes_of_string("BZh")) &&
                     in.data[3] >= '1' && in.data[3] <= '9';
    return is_header ? (unsigned)(in.data[3] - '0') : 0;
}

/* A CRC follows both kinds of mark. */
static uint32_t crc_after(struct bzip2_mark mark, const uint8_t *next)
{
    uint64_t bits = mark.spare;
    for (size_t i = 0; i < CRC_LEN; i++)
        bits = bits << CHAR_BIT | next[i];
    return (uint32_t)(bits >> mark.spare_bits);
}

static void count_block(struct position *at, const uint8_t *block)
{
    at->crc = (at->crc << 1 | at->crc >> 31) ^ crc_after(at->mark, block);
}

static bool is_at_block(const struct position *at)
{
    return at->part == AFTER_MARK && !at->mark.ends_stream;
}

/* If it has no room to write, libbz2 stops in the last byte of a block. Returns how many bytes it
 * took. */
static size_t feed(struct bzip2 *bzip2, struct flow *flow, size_t most)
{
    struct flow part = {{flow->in.data, min_size(flow->in.len, most)}, .out = bzip2->slice};
    libbz2_run(bzip2->library, &part, &bzip2->failure);
    size_t len = (size_t)(part.in.data - flow->in.data);
    for (size_t i = len - min_size(len, sizeof bzip2->last_bytes); i < len; i++)
        bzip2->last_bytes = bzip2->last_bytes << CHAR_BIT | flow->in.data[i];
    flow_advance(flow, len, 0);
    return len;
}

/* On some damage the library loses all that the call has written. With slices of one size, what is
 * lost does not depend on who reads. Returns whether there is text. */
static bool unpack_slice(struct bzip2 *bzip2)
{
    struct flow part = {BYTES_OF(""), .out = bzip2->slice, .room = SLICE_SIZE};
    if (!failed(&bzip2->failure))
        libbz2_run(bzip2->library, &part, &bzip2->failure);
    bzip2->unread = (struct bytes){bzip2->slice, SLICE_SIZE - part.room};
    return bzip2->unread.len;
}

/* A block ends anywhere in its last byte, so a mark always takes this many more. */
static void expect_mark(struct bzip2 *bzip2)
{
    bzip2->at.part = IN_MARK;
    bzip2->mark_left = BZIP2_MAGIC_LEN;
}

static void bring_library(struct bzip2 *bzip2)
{
    if (!bzip2->library_is_here)
        libbz2_start_block(bzip2->library, bzip2->at.level, bzip2->at.mark, &bzip2->failure);
    bzip2->library_is_here = true;
}

/* Each of these takes one step, and returns whether another may follow at once. */

static bool read_header(struct bzip2 *bzip2, struct flow *flow)
{
    pass_padding(flow);
    if (find_member(flow, bytes_of_string("BZh")) != MEMBER_STARTS || flow->in.len < HEADER_LEN)
        return false;
    bzip2->at = (struct position){.level = level_in_header(flow->in)};
    /* The library refuses a level of 0. */
    libbz2_start_stream(bzip2->library, bzip2->at.level, &bzip2->failure);
    bzip2->library_is_here = true;
    flow_advance(flow, HEADER_LEN, 0);
    expect_mark(bzip2);
    return true;
}

/* Only the library knows at which bit the mark has to be, so it is the one to check that. */
static bool read_mark(struct bzip2 *bzip2, struct flow *flow)
{
    bzip2->mark_left -= feed(bzip2, flow, bzip2->mark_left);
    if (bzip2->mark_left || !bzip2_mark_ends(bzip2->last_bytes, &bzip2->at.mark))
        return false;
    bzip2->at.part = AFTER_MARK;
    return bzip2->at.mark.ends_stream;
}

static bool read_crc(struct bzip2 *bzip2, struct flow *flow)
{
    struct position *at = &bzip2->at;
    if (flow->in.len < CRC_LEN)
        return false;
    if (at->mark.ends_stream) {
        if (crc_after(at->mark, flow->in.data) != at->crc)
            fail(&bzip2->failure, 0, "corrupt bzip2 data");
        flow_advance(flow, CRC_LEN, 0);
        at->part = BETWEEN_STREAMS;
        return true;
    }
    bring_library(bzip2);
    count_block(at, flow->in.data);
    at->part = READING_BLOCK;
    return true;
}

static bool read_block(struct bzip2 *bzip2, struct flow *flow)
{
    feed(bzip2, flow, flow->in.len);
    if (!unpack_slice(bzip2))
        return false;
    bzip2->at.part = WRITING_BLOCK;
    return true;
}

static bool write_block(struct bzip2 *bzip2, struct flow *flow)
{
    if (!bzip2->unread.len && !unpack_slice(bzip2)) {
        expect_mark(bzip2);
        return true;
    }
    flow_write(flow, &bzip2->unread);
    return flow->room;
}

static bool has_failed(const struct bzip2 *bzip2)
{
    return !bzip2->unread.len && failed(&bzip2->failure);
}

static bool bzip2_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    static bool (*const step[])(struct bzip2 *, struct flow *) = {[BETWEEN_STREAMS] = read_header,
                                                                  [IN_MARK] = read_mark,
                                                                  [AFTER_MARK] = read_crc,
                                                                  [READING_BLOCK] = read_block,
                                                                  [WRITING_BLOCK] = write_block};
    struct bzip2 *bzip2 = (struct bzip2 *)codec;
    while (!has_failed(bzip2) && step[bzip2->at.part](bzip2, flow))
        continue;
    if (has_failed(bzip2))
        *failure = bzip2->failure;
    return bzip2->at.part == BETWEEN_STREAMS && (!flow->in.len || flow->rest_is_foreign);
}

/* The level of the stream whose first block follows a mark that ends another, or 0. */
static unsigned level_after_joint(struct bytes in)
{
    static const struct bytes block_mark = BYTES_OF("1AY&SY");
    if (in.len < JOINT_LEN || !bytes_start_with(bytes_after(in, CRC_LEN + HEADER_LEN), block_mark))
        return 0;
    return level_in_header(bytes_after(in, CRC_LEN));
}

/* The length of the piece that starts `in`, or 0 if it is not all there. It is known to be at least
 * `least`. Some programs give each block a stream, so a piece goes on into the next if it can. */
static size_t guess_piece(const struct bzip2 *bzip2, struct bytes in, size_t least,
                          struct position *end)
{
    *end = bzip2->at;
    size_t len =
        bzip2_find_mark(&bzip2->sieve, in, (size_t)minus_or_zero(least, JOINT_LEN), &end->mark);
    if (!len)
        return 0;
    unsigned level = end->mark.ends_stream ? level_after_joint(bytes_after(in, len)) : 0;
    if (level) {
        *end = (struct position){AFTER_MARK, .level = level};
        return len + JOINT_LEN;
    }
    struct position start = bzip2->at;
    count_block(&start, in.data);
    end->crc = start.crc;
    return len;
}

static bool bzip2_measure(const struct codec *codec, struct bytes in, struct piece *piece)
{
    const struct bzip2 *bzip2 = (const struct bzip2 *)codec;
    if (!is_at_block(&bzip2->at))
        return false;
    size_t len = guess_piece(bzip2, in, (size_t)piece->len, &(struct position){0});
    *piece = (struct piece){len ? len : in.len + 1, bzip2->at.level * TEXT_SIZE,
                            bzip2->at.level * TABLE_SIZE};
    return true;
}

static void jump(struct bzip2 *bzip2, struct position to)
{
    bzip2->at = to;
    bzip2->library_is_here = false;
    bzip2->unread.len = 0;
    failure_clear(&bzip2->failure);
}

static void bzip2_pass_over(struct codec *codec, struct bytes piece)
{
    struct bzip2 *bzip2 = (struct bzip2 *)codec;
    struct position end;
    guess_piece(bzip2, piece, piece.len, &end);
    jump(bzip2, end);
}

static void bzip2_update_clone(struct codec *clone, const struct codec *codec)
{
    jump((struct bzip2 *)clone, ((const struct bzip2 *)codec)->at);
    /* If other threads allocated the tables, the heap of each would keep one after it is freed. */
    bring_library((struct bzip2 *)clone);
}

static uint64_t bzip2_state(const struct codec *codec)
{
    const struct position *at = &((const struct bzip2 *)codec)->at;
    const uint8_t rest[] = {(uint8_t)at->part, (uint8_t)(at->level << 1 | at->mark.ends_stream),
                            at->mark.spare_bits, at->mark.spare};
    return (uint64_t)at->crc << 32 | load_partial_word(rest, sizeof rest);
}

static void bzip2_release(struct codec *codec)
{
    libbz2_close(((struct bzip2 *)codec)->library);
}

struct codec *bzip2_open(struct failure *failure)
{
    static const struct piece_handling pieces = {bzip2_measure,        bzip2_pass_over,
                                                 bzip2_open,           bzip2_update_clone,
                                                 .state = bzip2_state, .are_heavy = true};
    struct libbz2 *library = libbz2_open(failure);
    if (!library)
        return NULL;
    struct bzip2 *bzip2 = allocate(1, sizeof *bzip2);
    bzip2->base =
        (struct codec){"bzip2", bzip2_run, bzip2_release, &pieces, .has_shown_pieces = true};
    bzip2->library = library;
    bzip2_sieve_init(&bzip2->sieve);
    return &bzip2->base;
}
#else
CODEC_LEFT_OUT(bzip2_open, "bzip2", "libbz2")
#endif
