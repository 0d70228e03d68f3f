#include "base/utf16.h"

#include "base/charset.h"

static size_t put_unit(uint8_t *out, uint32_t unit)
{
    out[0] = (uint8_t)unit;
    out[1] = (uint8_t)(unit >> 8);
    return 2;
}

struct bytes utf16_from_utf8(struct bytes text, uint8_t *out)
{
    size_t len = 0;
    for (struct character next; is_unicode(next = utf8_first(text));) {
        bool is_pair = next.code > UINT16_MAX;
        if (is_pair)
            len += put_unit(out + len, utf16_first_of(next.code));
        len += put_unit(out + len, is_pair ? utf16_second_of(next.code) : next.code);
        text = bytes_after(text, next.len);
    }
    return (struct bytes){out, len};
}

void utf16_append_as_utf8(struct buffer *out, struct bytes text)
{
    for (size_t i = 0; i + 2 <= text.len; i += 2) {
        uint32_t code = utf16_unit(text.data + i);
        if (i + 4 <= text.len && utf16_is_pair(code, utf16_unit(text.data + i + 2))) {
            i += 2;
            code = utf16_pair_code(code, utf16_unit(text.data + i));
        } else if (code >= 0xd800 && code <= 0xdfff) {
            code = 0xfffd;
        }
        uint8_t encoded[UTF8_MAX_LEN];
        buffer_append(out, encoded, utf8_encode(code, encoded));
    }
}
