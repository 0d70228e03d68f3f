#include "output/fields.h"

void put_hex(struct writer *out, struct bytes text)
{
    static const uint8_t digits[] = "0123456789abcdef";
    for (size_t i = 0; i < text.len; i++) {
        writer_put_byte(out, digits[text.data[i] >> 4]);
        writer_put_byte(out, digits[text.data[i] & 0x0f]);
    }
}

void put_group_separator(struct sink *sink)
{
    const struct style *style = sink->style;
    if (!style->group_separator)
        return;
    put_colored(sink->to.out, &style->colors, COLOR_SEPARATOR,
                bytes_of_string(style->group_separator));
    writer_put_byte(sink->to.out, '\n');
}

void put_captured(struct sink *sink, const struct writer *capture, const struct origin *origin)
{
    writer_put_capture(sink->to.out, capture, origin, sink->number_width);
}
