/* Base64, as in RFC 4648. */
#ifndef KMPGREP_BASE_BASE64_H
#define KMPGREP_BASE_BASE64_H

#include "base/memory.h"

/* Of the standard alphabet or of the one for URLs. */
static inline bool is_base64_digit(uint8_t byte)
{
    /* A bit for each byte: + - / and 0 to 9, and then the letters and _. Branches on random digits
     * would be mispredicted. */
    static const uint64_t digits[4] = {0x03ffa80000000000, 0x07fffffe87fffffe};
    return digits[byte / 64] >> byte % 64 & 1;
}

/* Writes the four digits for one to three bytes, padding included. */
void base64_encode_group(struct bytes group, uint8_t digits[4]);

void base64_append(struct buffer *out, struct bytes data);

/* Takes either alphabet, with or without padding. Returns false if `digits` are not base64. */
bool base64_append_decoded(struct buffer *out, struct bytes digits);

/* Receives a line, which is valid only during the call. */
typedef void base64_line_handler(void *context, struct bytes line);

/* Gives `handler` the lines into which the programs base64 and openssl wrap `digits`. A last line
 * that is short enough to occur by chance is left out. */
void base64_wrap(struct bytes digits, base64_line_handler *handler, void *context);

#endif
