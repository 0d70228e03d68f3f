#include "output/fields.h"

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
