#include "input/archive/names.h"

#include "input/codec/encoding.h"

locale_t locale_for_names(void)
{
    static const char *const names[] = {"C.UTF-8", "en_US.UTF-8", "UTF-8"};
    locale_t locale = (locale_t)0;
    for (size_t i = 0; !locale && i < COUNT_OF(names) && locale_charset() != CHARSET_UTF8; i++)
        locale = newlocale(LC_CTYPE_MASK, names[i], (locale_t)0);
    return locale;
}

static bool decode_code_page(struct buffer *out, struct bytes name)
{
    iconv_t converter = converter_open("CP437", &(struct failure){0});
    if (!converter)
        return false;
    size_t room = name.len * UTF8_MAX_LEN;
    struct flow flow = {name, .out = buffer_reserve(out, room), .room = room};
    out->len = converter_run(converter, &flow) ? 0 : room - flow.room;
    iconv_close(converter);
    return out->len;
}

void decode_name(struct buffer *out, const char *name, bool is_from_zip)
{
    struct bytes bytes = bytes_of_string(name);
    out->len = 0;
    if (!is_from_zip || utf8_valid_prefix(bytes) == bytes.len || !decode_code_page(out, bytes))
        buffer_append(out, bytes.data, bytes.len);
}
