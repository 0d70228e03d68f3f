#include "output/fields.h"

void put_excerpt(struct sink *sink, const struct occurrence *found)
{
    put_prefixes(sink, found->role, found->position, found->column, true);
    if (found->before)
        put_input(sink, (struct bytes){found->text.data - found->before, found->before});
    put_match(sink, found->role, found->text);
    if (found->after)
        put_input(sink, (struct bytes){found->text.data + found->text.len, found->after});
    end_line_with(sink, sink->style->line_end);
}

void put_plain_text(struct sink *sink, struct bytes text)
{
    writer_put(sink->to.out, text);
    if (sink->style->flush_lines)
        writer_flush(sink->to.out);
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
