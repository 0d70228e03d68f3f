#include "output/fields.h"

void put_separator(const struct sink *sink, enum role role)
{
    uint8_t separator = role == ROLE_SELECTED ? ':' : '-';
    put_colored(sink->to.out, &sink->style->colors, COLOR_SEPARATOR, (struct bytes){&separator, 1});
}

static inline void put_number(const struct sink *sink, enum color color, uint64_t number)
{
    color_on(sink->to.out, &sink->style->colors, color);
    if (color == COLOR_LINE_NUMBER && sink->to.numbers_are_relative)
        writer_put_gap(sink->to.out, (int32_t)number);
    else
        writer_put_number(sink->to.out, number, sink->number_width);
    color_off(sink->to.out, &sink->style->colors, color);
}

void put_byte_offset(const struct sink *sink, uint64_t offset)
{
    put_number(sink, COLOR_BYTE_OFFSET, offset);
}

void put_name_prefix(const struct sink *sink, enum role role)
{
    if (!sink->to.shows_name)
        return;
    put_colored(sink->to.out, &sink->style->colors, COLOR_FILE_NAME, sink->to.name);
    if (sink->style->nul_after_name)
        writer_put_byte(sink->to.out, '\0');
    else
        put_separator(sink, role);
}

void put_name_and_line(const struct sink *sink, enum role role, uint64_t line_number)
{
    put_name_prefix(sink, role);
    if (sink->style->line_numbers) {
        put_number(sink, COLOR_LINE_NUMBER, line_number);
        put_separator(sink, role);
    }
}

void put_prefixes(const struct sink *sink, enum role role, struct position position,
                  bool text_follows)
{
    put_name_and_line(sink, role, position.line_number);
    if (sink->style->byte_offsets) {
        put_byte_offset(sink, position.offset);
        put_separator(sink, role);
    }
    if (sink->style->align && text_follows && has_prefixes(sink))
        writer_put_byte(sink->to.out, '\t');
}

void put_input(const struct sink *sink, struct bytes text)
{
    static const uint8_t digits[] = "0123456789abcdef";
    if (!sink->style->hex) {
        writer_put(sink->to.out, text);
        return;
    }
    for (size_t i = 0; i < text.len; i++) {
        writer_put_byte(sink->to.out, digits[text.data[i] >> 4]);
        writer_put_byte(sink->to.out, digits[text.data[i] & 0x0f]);
    }
}

void put_match(const struct sink *sink, enum role role, struct bytes match)
{
    color_on(sink->to.out, &sink->style->colors, match_color(role));
    put_input(sink, match);
    color_off(sink->to.out, &sink->style->colors, match_color(role));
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

void put_captured(struct sink *sink, const struct writer *capture, uint64_t lines_before)
{
    writer_put_capture(sink->to.out, capture, lines_before, sink->number_width);
}
