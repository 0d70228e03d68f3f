/* An encoding that the user has named, and what a decoder has to know about it. iconv tells none of
 * that, so it is found out by trying. */
#ifndef KMPGREP_INPUT_CODEC_ENCODING_H
#define KMPGREP_INPUT_CODEC_ENCODING_H

#include <iconv.h>

#include "base/charset.h"
#include "base/memory.h"
#include "input/codec/codec.h"
#include "simd/simd.h"

enum utf16_order {
    NOT_UTF16,
    UTF16_LITTLE_ENDIAN,
    UTF16_BIG_ENDIAN
};

/* What each byte is in UTF-8, which is never more than three bytes. */
struct byte_table {
    uint8_t utf8[BYTE_VALUES][UTF8_MAX_LEN];
    uint8_t len[BYTE_VALUES];
    bool keeps_ascii; /* all of it */
};

struct encoding {
    const char *name;      /* as iconv knows it */
    unsigned unit;         /* the bytes in a code unit */
    bool lacks_order;      /* UTF-16 or UTF-32, with no LE or BE */
    bool keeps_ascii;      /* ASCII letters are themselves */
    bool has_shifts;       /* some bytes only change what the later ones mean */
    bool has_lead_bytes;   /* a later byte of a character could be the first of another */
    bool has_high_letters; /* some letters are one byte above ASCII */
    enum utf16_order utf16;
    const struct byte_table *table; /* if each byte is a character by itself */
};

/* Returns false, with the reason in `failure`, if iconv does not know it. It borrows `name`. */
bool encoding_find(struct encoding *encoding, struct arena *arena, const char *name,
                   struct failure *failure);

/* To UTF-8. A character that does not decode becomes U+FFFD. The second is for the encodings that
 * have `utf16` or `table` set, and the first chooses it for them. */
struct codec *decoder_open(const struct encoding *encoding, const struct simd *simd,
                           struct failure *failure);
struct codec *simple_decoder_open(const struct encoding *encoding, const struct simd *simd);

/* A converter to UTF-8, or NULL. */
iconv_t converter_open(const char *name, struct failure *failure);

/* Returns 0, or the errno value that stopped it. An empty flow flushes the converter. */
int converter_run(iconv_t converter, struct flow *flow);

#endif
