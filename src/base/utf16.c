#include "base/utf16.h"

size_t put_code_units(uint32_t code, unsigned unit, bool big_endian, uint8_t *out)
{
    bool is_pair = unit == 2 && code > UINT16_MAX;
    uint32_t units[] = {is_pair ? 0xd800 | (code - 0x10000) >> 10 : code, utf16_second_of(code)};
    for (unsigned i = 0; i < unit << is_pair; i++)
        out[big_endian ? i ^ (unit - 1) : i] = (uint8_t)(units[i >= unit] >> 8 * (i & (unit - 1)));
    return unit << is_pair;
}

struct bytes utf16_from_utf8(struct bytes text, uint8_t *out)
{
    size_t len = 0;
    for (struct character next; is_unicode(next = utf8_first(text));
         text = bytes_after(text, next.len))
        len += put_code_units(next.code, 2, false, out + len);
    return (struct bytes){out, len};
}

void utf16_append_as_utf8(struct buffer *out, struct bytes text)
{
    while (text.len >= 2) {
        struct character next = utf16_first(text, false);
        out->len += utf8_encode(next.code, buffer_reserve(out, UTF8_MAX_LEN));
        text = bytes_after(text, next.len);
    }
}
