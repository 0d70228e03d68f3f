/* Text in any encoding that iconv knows, to UTF-8. */
#include <errno.h>

#include "base/charset.h"
#include "input/codec/encoding.h"

enum {
    LONGEST_CHARACTER = 4,
    ROOM_TO_RECOVER = 32, /* for letters that were held back, and the replacement */
    NEEDS_MORE = 0,
};

static const struct bytes replacement = BYTES_OF("\xef\xbf\xbd");

struct decoder {
    struct codec base;
    struct encoding encoding;
    iconv_t converter;
    bool was_reset; /* at the place where it is now */
};

/* Returns 0 if `bytes` decode, and otherwise iconv's error number. */
static int try_converting(const struct decoder *decoder, struct bytes bytes)
{
    uint8_t out[ROOM_TO_RECOVER];
    return converter_run(decoder->converter, &(struct flow){bytes, .out = out, .room = sizeof out});
}

/* The fewest bytes of `bad` that the converter does not call incomplete. It takes none of a bad
 * character, so its state stays as it is. */
static size_t refused_len(const struct decoder *decoder, struct bytes bad)
{
    size_t len = 1;
    while (len < min_size(bad.len, LONGEST_CHARACTER) &&
           try_converting(decoder, (struct bytes){bad.data, len}) == EINVAL)
        len++;
    return len;
}

/* A converter refuses a first byte at once if no character starts with it, as in the rows that are
 * left to vendors. Such a character still has its second byte. */
static bool leads_unknown_row(const struct encoding *encoding, uint8_t byte)
{
    if (encoding->has_shifts)
        return encoding->keeps_ascii && byte > ' ' && byte <= '~';
    return !encoding->has_high_letters && byte > ASCII_LIMIT;
}

/* EUC's rows lie between these two bytes, but a converter may still wait for a second one. */
static bool is_outside_rows(const struct decoder *decoder, uint8_t byte)
{
    return !decoder->encoding.has_shifts && (byte == 0xa0 || byte == 0xff) &&
           try_converting(decoder, (struct bytes){(const uint8_t[]){byte, 0xa2}, 2}) == EILSEQ;
}

static bool is_digit(uint8_t byte)
{
    return byte >= '0' && byte <= '9';
}

/* As in browsers, ASCII after a bad first byte is text of its own, except for the digits in
 * GB18030's characters of four bytes. Where a shift has put characters in ASCII's place, only a
 * blank or a control is. */
static size_t without_following_text(const struct encoding *encoding, struct bytes bad)
{
    if (bad.len == 4 && is_digit(bad.data[1]) && bad.data[2] >= ASCII_LIMIT &&
        is_digit(bad.data[3]))
        return bad.len;
    uint8_t least = encoding->keeps_ascii && bad.data[0] >= ASCII_LIMIT ? ASCII_LIMIT : ' ' + 1;
    size_t len = 1;
    while (len < bad.len && bad.data[0] > ' ' && bad.data[len] >= least)
        len++;
    return len;
}

/* The length of the character that does not decode. Going on from inside it would garble the valid
 * ones after it. */
static size_t bad_character_len(const struct decoder *decoder, const struct flow *flow)
{
    const struct encoding *encoding = &decoder->encoding;
    if (!encoding->has_lead_bytes || is_outside_rows(decoder, flow->in.data[0]))
        return min_size(encoding->unit, flow->in.len);
    size_t len = refused_len(decoder, flow->in);
    /* In EUC the first byte gives the length, though the second may be enough to refuse. */
    const uint8_t in_known_row[] = {flow->in.data[0], 0xa2, 0xa2, 0xa2};
    if (!encoding->has_shifts)
        len =
            max_size(len, refused_len(decoder, (struct bytes){in_known_row, sizeof in_known_row}));
    if (len == 1 && leads_unknown_row(encoding, flow->in.data[0]))
        len = 2;
    if (len > flow->in.len && !flow->in_is_all)
        return NEEDS_MORE;
    return without_following_text(encoding,
                                  (struct bytes){flow->in.data, min_size(len, flow->in.len)});
}

/* Some encodings hold a letter back in case an accent follows. This also ends a shift. */
static void flush(struct decoder *decoder, struct flow *flow)
{
    struct flow no_input = {.in = {flow->in.data, 0}, .out = flow->out, .room = flow->room};
    converter_run(decoder->converter, &no_input);
    flow_advance(flow, 0, flow->room - no_input.room);
}

/* Gets past a place where the converter is stuck. If that is a blank or a line end, what is wrong
 * is the shift state, as in UTF-7, and that would spoil all the rest. */
static bool recover(struct decoder *decoder, struct flow *flow)
{
    const struct encoding *encoding = &decoder->encoding;
    bool resets = encoding->unit == 1 && flow->in.data[0] <= ' ' && !decoder->was_reset;
    size_t len = resets ? 0 : bad_character_len(decoder, flow);
    if (!resets && len == NEEDS_MORE)
        return false;
    if (resets || (encoding->unit == 1 && !encoding->has_shifts))
        flush(decoder, flow);
    decoder->was_reset = resets;
    memcpy(flow->out, replacement.data, replacement.len);
    flow_advance(flow, len, replacement.len);
    return true;
}

static bool decoder_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct decoder *decoder = (struct decoder *)codec;
    (void)failure;
    while (flow->in.len) {
        size_t left = flow->in.len;
        int stopped_by = converter_run(decoder->converter, flow);
        /* Some converters pass the bad bytes before they complain, so go by the next attempt. */
        if (flow->in.len < left) {
            decoder->was_reset = false;
            continue;
        }
        bool undecodable = stopped_by == EILSEQ || (stopped_by == EINVAL && flow->in_is_all);
        if (!undecodable || flow->room < ROOM_TO_RECOVER || !recover(decoder, flow))
            return true;
    }
    if (flow->in_is_all)
        flush(decoder, flow);
    return true;
}

static void decoder_release(struct codec *codec)
{
    iconv_close(((struct decoder *)codec)->converter);
}

struct codec *decoder_open(const struct encoding *encoding, const struct simd *simd,
                           struct failure *failure)
{
    if (encoding->utf16 || encoding->table)
        return simple_decoder_open(encoding, simd);
    iconv_t converter = converter_open(encoding->name, failure);
    if (!converter)
        return NULL;
    struct decoder *decoder = allocate(1, sizeof *decoder);
    *decoder = (struct decoder){
        {"encoded", decoder_run, .release = decoder_release}, *encoding, converter, false};
    return &decoder->base;
}
