/* UTF-16 and encodings of one byte a character, to UTF-8. The results are iconv's, but runs of
 * ASCII go by vectors, and the text can be cut into pieces. */

#include "base/utf16.h"
#include "input/codec/encoding.h"

#define PIECE_OUT (96 * SCALED_KIB)

enum {
    /* Other characters come in words, so after one it pays to go on without vectors for a while. */
    PLAIN_STRETCH = 32,
};

struct simple_decoder {
    struct codec base;
    struct encoding encoding;
    const struct simd *simd;
};

static void decode_bytes(const struct simd *simd, const struct byte_table *table, struct flow *flow)
{
    size_t len = min_size(flow->in.len, flow->room / UTF8_MAX_LEN);
    const uint8_t *in = flow->in.data;
    uint8_t *out = flow->out;
    for (size_t i = 0; i < len;) {
        size_t ascii =
            table->keeps_ascii ? simd->copy_ascii(out, (struct bytes){in + i, len - i}) : 0;
        out += ascii;
        i += ascii;
        for (size_t end = min_size(i + PLAIN_STRETCH, len); i < end; i++) {
            memcpy(out, table->utf8[in[i]], UTF8_MAX_LEN);
            out += table->len[in[i]];
        }
    }
    flow_advance(flow, len, (size_t)(out - flow->out));
}

/* Writes UTF8_MAX_LEN bytes, of which it returns how many count. It has no branch between one byte
 * and two, which alternate in most text that is not English. */
static inline unsigned put_character(uint32_t code, uint8_t *out)
{
    if (code >= 0x10000)
        return utf8_encode(code, out);
    if (code >= 0x800) {
        out[0] = (uint8_t)(0xe0 | code >> 12);
        out[1] = (uint8_t)(0x80 | (code >> 6 & 0x3f));
        out[2] = (uint8_t)(0x80 | (code & 0x3f));
        return 3;
    }
    uint32_t is_pair = -(uint32_t)(code >= ASCII_LIMIT);
    out[0] = (uint8_t)((code & ~is_pair) | ((0xc0 | code >> 6) & is_pair));
    out[1] = (uint8_t)(0x80 | (code & 0x3f));
    return 1 + (is_pair & 1);
}

/* The length of the whole units, less one that may need the next to make a character. */
static size_t settled_len(struct bytes in, bool big_endian)
{
    size_t len = (size_t)round_down(in.len, 2);
    return len - (len && utf16_starts_pair(code_unit_at(in.data + len - 2, 2, big_endian)) ? 2 : 0);
}

static ALWAYS_INLINE void decode_utf16(const struct simd *simd, struct flow *flow, bool big_endian)
{
    struct bytes in = flow->in;
    size_t len = flow->in_is_all ? (size_t)round_down(in.len, 2) : settled_len(in, big_endian);
    len = min_size(len, minus_or_zero(flow->room / UTF8_MAX_LEN, 1) * 2);
    uint8_t *out = flow->out;
    size_t i = 0;
    while (i < len) {
        size_t ascii = simd->narrow_ascii(out, (struct bytes){in.data + i, len - i}, big_endian);
        out += ascii;
        i += 2 * ascii;
        for (size_t end = min_size(i + 2 * PLAIN_STRETCH, len); i < end;) {
            struct character character = utf16_first(bytes_after(in, i), big_endian);
            out += put_character(character.code, out);
            i += character.len;
        }
    }
    flow_advance(flow, i, (size_t)(out - flow->out));
    if (flow->in_is_all && flow->in.len == 1 && flow->room >= UTF8_MAX_LEN)
        flow_advance(flow, 1, put_character(REPLACEMENT_CHARACTER, flow->out));
}

static bool simple_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    const struct encoding *encoding = &((struct simple_decoder *)codec)->encoding;
    const struct simd *simd = ((struct simple_decoder *)codec)->simd;
    (void)failure;
    if (encoding->table)
        decode_bytes(simd, encoding->table, flow);
    else if (encoding->utf16 == UTF16_BIG_ENDIAN)
        decode_utf16(simd, flow, true);
    else
        decode_utf16(simd, flow, false);
    return true;
}

/* A unit is at most three bytes of UTF-8. */
static size_t simple_len_for(const struct codec *codec, size_t max_out)
{
    return max_out / 3 * ((const struct simple_decoder *)codec)->encoding.unit;
}

static size_t simple_unfinished_len(const struct codec *codec, const uint8_t tail[2])
{
    enum utf16_order order = ((const struct simple_decoder *)codec)->encoding.utf16;
    return order ? 2 - settled_len((struct bytes){tail, 2}, order == UTF16_BIG_ENDIAN) : 0;
}

static bool simple_measure(const struct codec *codec, struct bytes in, struct piece *piece)
{
    size_t len = simple_len_for(codec, PIECE_OUT);
    if (in.len >= len)
        len -= simple_unfinished_len(codec, in.data + len - 2);
    *piece = (struct piece){len, PIECE_OUT, 0};
    return true;
}

static struct codec *open_blank(struct failure *failure)
{
    (void)failure;
    return allocate(1, sizeof(struct simple_decoder));
}

static void copy_decoder(struct codec *clone, const struct codec *codec)
{
    *(struct simple_decoder *)clone = *(const struct simple_decoder *)codec;
}

struct codec *simple_decoder_open(const struct encoding *encoding, const struct simd *simd)
{
    static const struct piece_handling pieces = {simple_measure,
                                                 NULL,
                                                 open_blank,
                                                 copy_decoder,
                                                 .len_for = simple_len_for,
                                                 .unfinished_len = simple_unfinished_len};
    struct simple_decoder *decoder = allocate(1, sizeof *decoder);
    *decoder = (struct simple_decoder){
        {"encoded", simple_run, .pieces = &pieces, .has_shown_pieces = true}, *encoding, simd};
    return &decoder->base;
}
