#include "base/base64.h"

#include "base/compiler.h"
#include "base/numbers.h"

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void base64_encode_group(struct bytes group, uint8_t digits[4])
{
    uint32_t bits = 0;
    for (size_t i = 0; i < 3; i++)
        bits = bits << 8 | (i < group.len ? group.data[i] : 0U);
    for (size_t i = 0; i < 4; i++)
        digits[i] = i > group.len ? '=' : (uint8_t)alphabet[bits >> 6 * (3 - i) & 63];
}

void base64_append(struct buffer *out, struct bytes data)
{
    for (size_t at = 0; at < data.len; at += 3, out->len += 4)
        base64_encode_group((struct bytes){data.data + at, min_size(data.len - at, 3)},
                            buffer_reserve(out, 4));
}

static unsigned value_of(uint8_t digit)
{
    int standard = digit == '-' ? '+' : digit == '_' ? '/' : digit;
    return (unsigned)(strchr(alphabet, standard) - alphabet);
}

bool base64_append_decoded(struct buffer *out, struct bytes digits)
{
    unsigned bits = 0;
    unsigned bit_count = 0;
    while (bytes_end_with(digits, bytes_of_string("=")))
        digits.len--;
    for (size_t i = 0; i < digits.len; i++) {
        if (!is_base64_digit(digits.data[i]))
            return false;
        bits = bits << 6 | value_of(digits.data[i]);
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            buffer_append(out, &(uint8_t){(uint8_t)(bits >> bit_count)}, 1);
        }
    }
    /* An encoder leaves the spare bits 0, and never has a whole digit to spare. */
    return bit_count < 6 && bits % (1U << bit_count) == 0;
}

void base64_wrap(struct bytes digits, base64_line_handler *handler, void *context)
{
    enum {
        MIN_LINE_LEN = 8
    };
    static const size_t widths[] = {64, 76};
    for (const size_t *width = widths; width < widths + COUNT_OF(widths); width++)
        for (size_t at = 0; at + MIN_LINE_LEN <= digits.len; at += *width)
            handler(context, (struct bytes){digits.data + at, min_size(*width, digits.len - at)});
}
