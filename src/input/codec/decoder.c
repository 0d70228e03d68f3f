/* Text in any encoding that iconv knows, to UTF-8. */
#include <errno.h>
#include <iconv.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "input/codec/codec.h"

enum {
    WIDEST_UNIT = 4
};

static const struct bytes replacement = BYTES_OF("\xef\xbf\xbd");

struct decoder {
    struct codec base;
    iconv_t converter;
    size_t unit;    /* the bytes to skip after an error, so that UTF-16 and UTF-32 stay aligned */
    bool was_reset; /* at the place where it is now */
};

/* Returns 0, or the errno value that stopped it. An empty flow flushes the converter. */
static int convert(iconv_t converter, struct flow *flow)
{
    char *in = (char *)flow->in.data;
    char *out = (char *)flow->out;
    size_t left = flow->in.len;
    size_t room = flow->room;
    size_t result = iconv(converter, left ? &in : NULL, &left, &out, &room);
    flow_advance(flow, flow->in.len - left, flow->room - room);
    return result == (size_t)-1 ? errno : 0;
}

/* Gets past a place where the converter is stuck. If that is a blank or a line end, what is wrong
 * is the shift state, as in UTF-7, and that would spoil all the rest. */
static void recover(struct decoder *decoder, struct flow *flow)
{
    bool resets = decoder->unit == 1 && flow->in.data[0] <= ' ' && !decoder->was_reset;
    if (resets)
        iconv(decoder->converter, NULL, NULL, NULL, NULL);
    decoder->was_reset = resets;
    memcpy(flow->out, replacement.data, replacement.len);
    flow_advance(flow, resets ? 0 : min_size(decoder->unit, flow->in.len), replacement.len);
}

static bool decoder_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    struct decoder *decoder = (struct decoder *)codec;
    (void)failure;
    while (flow->in.len) {
        size_t left = flow->in.len;
        int stopped_by = convert(decoder->converter, flow);
        /* Some converters pass the bad bytes before they complain, so go by the next attempt. */
        if (flow->in.len < left) {
            decoder->was_reset = false;
            continue;
        }
        bool undecodable = stopped_by == EILSEQ || (stopped_by == EINVAL && flow->in_is_all);
        if (!undecodable || flow->room < replacement.len)
            return true;
        recover(decoder, flow);
    }
    /* Some encodings hold a letter back in case an accent follows. */
    if (flow->in_is_all)
        convert(decoder->converter, flow);
    return true;
}

static void decoder_close(struct codec *codec)
{
    iconv_close(((struct decoder *)codec)->converter);
    free(codec);
}

static iconv_t open_converter(const char *encoding, struct failure *failure)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter != -1)
        return converter;
    if (errno == EINVAL)
        fail(failure, 0, "unknown encoding '%s' (iconv -l lists the known ones)", encoding);
    else
        fail(failure, errno, "cannot decode %s", encoding);
    return NULL;
}

/* A code unit is as long as the fewest zero bytes that are not an incomplete character. */
static size_t measure_unit(iconv_t converter)
{
    static const uint8_t zeros[WIDEST_UNIT] = {0};
    for (size_t len = 1; len <= WIDEST_UNIT; len *= 2) {
        uint8_t out[2 * WIDEST_UNIT];
        if (convert(converter, &(struct flow){{zeros, len}, false, out, sizeof out}) != EINVAL)
            return len;
    }
    return 1;
}

struct codec *decoder_open(const char *encoding, struct failure *failure)
{
    /* Measuring would make a UTF-16 converter settle on a byte order, so it gets its own. */
    iconv_t converter = open_converter(encoding, failure);
    if (!converter)
        return NULL;
    size_t unit = measure_unit(converter);
    iconv_close(converter);

    converter = open_converter(encoding, failure);
    if (!converter)
        return NULL;
    struct decoder *decoder = allocate(1, sizeof *decoder);
    *decoder = (struct decoder){{"encoded", decoder_run, decoder_close}, converter, unit, false};
    return &decoder->base;
}
