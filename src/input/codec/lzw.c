/* The .Z format of compress: three bytes of header, then codes that each stand for a byte, or for
 * an earlier string and one more byte. Nothing marks the end. libarchive reads it too, but loses up
 * to 64 KiB of text before a fault. */
#include <limits.h>

#include "input/codec/codec.h"

enum {
    HEADER_LEN = 3,
    WIDTH_MASK = 0x1f,
    MAY_CLEAR = 0x80,
    MIN_WIDTH = 9,
    MAX_WIDTH = 16,
    BYTE_CODES = 256,
    CLEAR = BYTE_CODES,
    MAX_CODES = 1 << MAX_WIDTH,
    NO_CODE = MAX_CODES,
};

/* Eight codes, which take a whole number of bytes. A change of width makes the rest of them
 * padding. */
struct group {
    uint8_t bytes[MAX_WIDTH + sizeof(uint64_t)];
    size_t bit_count;
    size_t bits_read;
};

struct lzw {
    struct codec base;
    unsigned max_width; /* 0 until the header is read */
    bool may_clear;
    unsigned width;
    struct group group;

    unsigned previous;  /* the last code, or NO_CODE */
    uint8_t first_byte; /* of its string */
    unsigned code_count;
    uint16_t shorter[MAX_CODES]; /* the code of the string without its last byte */
    uint8_t last_byte[MAX_CODES];

    struct bytes unread; /* the tail of `string` */
    uint8_t string[MAX_CODES];
};

static void set_width(struct lzw *lzw, unsigned width)
{
    lzw->width = width;
    lzw->group.bits_read = lzw->group.bit_count;
}

static void clear_table(struct lzw *lzw)
{
    lzw->code_count = BYTE_CODES + lzw->may_clear;
    lzw->previous = NO_CODE;
    set_width(lzw, MIN_WIDTH);
}

/* The signature has shown that it is all there, and sound. */
static void read_header(struct lzw *lzw, struct flow *flow)
{
    uint8_t flags = flow->in.data[HEADER_LEN - 1];
    lzw->max_width = flags & WIDTH_MASK;
    lzw->may_clear = flags & MAY_CLEAR;
    clear_table(lzw);
    flow_advance(flow, HEADER_LEN, 0);
}

static bool has_code(const struct lzw *lzw)
{
    return lzw->group.bits_read + lzw->width <= lzw->group.bit_count;
}

/* Returns NO_CODE for want of input. */
static unsigned read_code(struct lzw *lzw, struct flow *flow)
{
    struct group *group = &lzw->group;
    if (!has_code(lzw) && (flow->in.len >= lzw->width || flow->in_is_all)) {
        struct bytes bytes = {flow->in.data, min_size(flow->in.len, lzw->width)};
        bytes_copy(group->bytes, bytes);
        group->bit_count = bytes.len * CHAR_BIT;
        group->bits_read = 0;
        flow_advance(flow, bytes.len, 0);
    }
    if (!has_code(lzw))
        return NO_CODE;
    uint64_t bits =
        load_word(group->bytes + group->bits_read / CHAR_BIT) >> group->bits_read % CHAR_BIT;
    group->bits_read += lzw->width;
    return (unsigned)bits & ((1U << lzw->width) - 1);
}

static bool is_growing(const struct lzw *lzw)
{
    return lzw->previous != NO_CODE && lzw->code_count < 1U << lzw->max_width;
}

/* The code that is about to be defined stands for the last string and its first byte. */
static void spell_out(struct lzw *lzw, unsigned code)
{
    uint8_t *end = lzw->string + sizeof lzw->string;
    uint8_t *start = end;
    if (code == lzw->code_count) {
        *--start = lzw->first_byte;
        code = lzw->previous;
    }
    for (; code >= BYTE_CODES; code = lzw->shorter[code])
        *--start = lzw->last_byte[code];
    *--start = lzw->first_byte = (uint8_t)code;
    lzw->unread = (struct bytes){start, (size_t)(end - start)};
}

/* As in compress, codes widen once even if the header allows only nine bits. */
static void define_code(struct lzw *lzw)
{
    lzw->shorter[lzw->code_count] = (uint16_t)lzw->previous;
    lzw->last_byte[lzw->code_count++] = lzw->first_byte;
    if (lzw->code_count >> lzw->width && (lzw->width < lzw->max_width || lzw->width == MIN_WIDTH))
        set_width(lzw, lzw->width + 1);
}

static void take_code(struct lzw *lzw, unsigned code, struct failure *failure)
{
    if (code == CLEAR && lzw->may_clear) {
        clear_table(lzw);
    } else if (code >= lzw->code_count + is_growing(lzw)) {
        fail(failure, 0, "corrupt .Z data");
    } else {
        spell_out(lzw, code);
        if (is_growing(lzw))
            define_code(lzw);
        lzw->previous = code;
    }
}

static bool lzw_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct lzw *lzw = (struct lzw *)codec;
    if (!lzw->max_width)
        read_header(lzw, flow);
    flow_write(flow, &lzw->unread);
    for (unsigned code;
         flow->room && !failed(failure) && (code = read_code(lzw, flow)) != NO_CODE;) {
        take_code(lzw, code, failure);
        flow_write(flow, &lzw->unread);
    }
    return true;
}

struct codec *lzw_open(struct failure *failure)
{
    (void)failure;
    struct lzw *lzw = allocate(1, sizeof *lzw);
    lzw->base = (struct codec){".Z", .run = lzw_run};
    lzw->unread.data = lzw->string;
    return &lzw->base;
}
