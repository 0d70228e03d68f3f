/* gzip, with any number of members, and BGZF, whose members are blocks that tell their length. This
 * file reads what is around the deflated data, and leaves that to ISA-L or else to zlib. */

#include "input/codec/codec.h"

enum {
    FLAGS_AT = 3,
    FIXED_HEADER_LEN = 10,
    EXTRA_AT = 12,
    SUBFIELD_HEADER_LEN = 4,
    TRAILER_LEN = 8,
    MAX_HEADER_LEN = 1 << 20,
    MAX_BGZF_TEXT_LEN = 1 << 16,
};

enum flag {
    HAS_HEADER_CRC = 1 << 1,
    HAS_EXTRA = 1 << 2,
    HAS_NAME = 1 << 3,
    HAS_COMMENT = 1 << 4,
    RESERVED_FLAGS = 0xe0,
};

static const struct bytes magic = BYTES_OF("\x1f\x8b");

struct gzip {
    struct codec base;
    struct codec *inflater;
    bool in_member;
    bool lacks_end_marker; /* the last member is a BGZF block, and not the empty one */
    bool in_bgzf_block;
};

static size_t load_16(const uint8_t *bytes)
{
    return (size_t)load_partial_word(bytes, 2);
}

static size_t end_of_extra(struct bytes head)
{
    if (head.len <= FLAGS_AT || !(head.data[FLAGS_AT] & HAS_EXTRA))
        return FIXED_HEADER_LEN;
    return EXTRA_AT + (head.len < EXTRA_AT ? 0 : load_16(head.data + FIXED_HEADER_LEN));
}

static size_t end_of_string(struct bytes head, size_t start)
{
    const uint8_t *nul =
        start < head.len ? memchr(head.data + start, '\0', head.len - start) : NULL;
    return (nul ? (size_t)(nul - head.data) : max_size(head.len, start)) + 1;
}

/* More than head.len if the header is not all there. */
static size_t header_len(struct bytes head)
{
    unsigned flags = head.len > FLAGS_AT ? head.data[FLAGS_AT] : 0;
    size_t len = end_of_extra(head);
    if (flags & HAS_NAME)
        len = end_of_string(head, len);
    if (flags & HAS_COMMENT)
        len = end_of_string(head, len);
    return len + (flags & HAS_HEADER_CRC ? 2 : 0);
}

/* The length of the member, if its header says that it is a BGZF block, or else 0. */
static size_t bgzf_block_len(struct bytes head)
{
    size_t end = min_size(end_of_extra(head), head.len);
    for (size_t at = EXTRA_AT; at + SUBFIELD_HEADER_LEN + 2 <= end;
         at += SUBFIELD_HEADER_LEN + load_16(head.data + at + 2))
        if (memcmp(head.data + at, "BC\2\0", SUBFIELD_HEADER_LEN) == 0)
            return load_16(head.data + at + SUBFIELD_HEADER_LEN) + 1;
    return 0;
}

/* Returns false if the member cannot be inflated, or not yet. */
static bool start_member(struct gzip *gzip, const struct flow *flow, struct failure *failure)
{
    struct bytes head = flow->in;
    if ((head.len > FLAGS_AT && head.data[FLAGS_AT] & RESERVED_FLAGS) ||
        header_len(head) > MAX_HEADER_LEN)
        fail(failure, 0, "corrupt gzip data: bad header");
    gzip->in_member = !failed(failure) && header_len(head) <= head.len;
    gzip->in_bgzf_block = bgzf_block_len(head);
    gzip->base.has_shown_pieces |= gzip->in_bgzf_block;
    gzip->lacks_end_marker = false;
    return gzip->in_member;
}

static bool gzip_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct gzip *gzip = (struct gzip *)codec;
    if (!gzip->in_member) {
        pass_padding(flow);
        enum member_start start = find_member(flow, magic);
        if (start == MEMBER_NONE && gzip->lacks_end_marker)
            fail(failure, 0, "BGZF data is cut short: it lacks its end marker");
        if (start != MEMBER_STARTS)
            return true;
        if (!start_member(gzip, flow, failure))
            return false;
    }
    size_t room = flow->room;
    gzip->in_member = !gzip->inflater->run(gzip->inflater, flow, failure);
    gzip->lacks_end_marker |= gzip->in_bgzf_block && flow->room < room;
    return !gzip->in_member;
}

static size_t stated_text_len(struct bytes block)
{
    return (size_t)load_partial_word(block.data + block.len - 4, 4);
}

static bool gzip_measure(const struct codec *codec, struct bytes in, struct piece *piece)
{
    if (((const struct gzip *)codec)->in_member ||
        (in.len >= magic.len && !bytes_start_with(in, magic)))
        return false;
    *piece = (struct piece){header_len(in), 0, 0};
    if (piece->len > in.len)
        return true;
    size_t block_len = bgzf_block_len(in);
    if (block_len < piece->len + TRAILER_LEN)
        return false;
    piece->len = block_len;
    if (block_len <= in.len)
        piece->max_out = stated_text_len((struct bytes){in.data, block_len});
    return piece->max_out <= MAX_BGZF_TEXT_LEN;
}

static void gzip_pass_over(struct codec *codec, struct bytes block)
{
    ((struct gzip *)codec)->lacks_end_marker = stated_text_len(block) > 0;
}

/* No checksum covers the length in a block's header, and gzip pays it no heed. So it is a guess. */
static uint64_t gzip_state(const struct codec *codec)
{
    const struct gzip *gzip = (const struct gzip *)codec;
    return (uint64_t)gzip->in_member << 1 | gzip->lacks_end_marker;
}

static void gzip_release(struct codec *codec)
{
    codec_close(((struct gzip *)codec)->inflater);
}

/* ISA-L is more than twice as fast as zlib. It beats libdeflate too, even on whole BGZF blocks. */
struct codec *gzip_open(struct failure *failure)
{
    static const struct piece_handling pieces = {gzip_measure, gzip_pass_over, gzip_open,
                                                 .state = gzip_state};
    struct codec *inflater = isal_open(&(struct failure){0});
    if (!inflater)
        inflater = zlib_open(failure);
    if (!inflater)
        return NULL;
    struct gzip *gzip = allocate(1, sizeof *gzip);
    *gzip =
        (struct gzip){{"gzip", gzip_run, gzip_release, .pieces = &pieces}, .inflater = inflater};
    return &gzip->base;
}
