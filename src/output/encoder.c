#include "output/writer.h"

#include "base/utf16.h"

static size_t put_character(const struct encoder *encoder, uint32_t code, uint8_t *out)
{
    return put_code_units(code, encoder->unit, encoder->big_endian, out);
}

/* Writes what is known of the unfinished bytes. */
static size_t put_finished(struct encoder *encoder, uint8_t *out)
{
    size_t len = 0;
    struct bytes rest = {encoder->unfinished, encoder->unfinished_len};
    while (utf8_unfinished_len(rest) < rest.len) {
        struct character next = utf8_first(rest);
        len +=
            put_character(encoder, is_unicode(next) ? next.code : REPLACEMENT_CHARACTER, out + len);
        rest = bytes_after(rest, next.len ? next.len : 1);
    }
    memmove(encoder->unfinished, rest.data, rest.len);
    encoder->unfinished_len = rest.len;
    return len;
}

struct bytes encoder_convert(struct encoder *encoder, struct bytes *text, uint8_t *out, size_t room)
{
    size_t len = 0;
    for (; text->len && room - len >= sizeof(uint32_t) * UTF8_LEGACY_LEN;
         *text = bytes_after(*text, 1)) {
        if (!encoder->unfinished_len && text->data[0] < ASCII_LIMIT) {
            len += put_character(encoder, text->data[0], out + len);
            continue;
        }
        encoder->unfinished[encoder->unfinished_len++] = text->data[0];
        len += put_finished(encoder, out + len);
    }
    return (struct bytes){out, len};
}
