/* Turns UTF-8, cut anywhere, back into the UTF-16 or UTF-32 that it was decoded from. */
#ifndef KMPGREP_OUTPUT_ENCODER_H
#define KMPGREP_OUTPUT_ENCODER_H

#include "base/charset.h"

struct encoder {
    unsigned unit; /* the bytes in a code unit */
    bool big_endian;
    uint8_t unfinished[UTF8_LEGACY_LEN]; /* the start of a character */
    size_t unfinished_len;
};

/* Takes from the start of `text` as much as surely fits into `room` bytes at `out`, which must be
 * at least 64, and returns what that has become. A byte that is no character becomes U+FFFD. */
struct bytes encoder_convert(struct encoder *encoder, struct bytes *text, uint8_t *out,
                             size_t room);

#endif
