/* The pieces that the forms in grep's manner are made of: prefixes, separators and matches.
 * They are inline because calls took a tenth of the time of -ob. */
#ifndef KMPGREP_OUTPUT_FIELDS_H
#define KMPGREP_OUTPUT_FIELDS_H

#include "output/sink.h"

static inline bool has_prefixes(const struct sink *sink)
{
    return sink->to.shows_name || sink->style->line_numbers || sink->style->byte_offsets;
}

static inline enum color match_color(enum role role)
{
    return role == ROLE_SELECTED ? COLOR_SELECTED_MATCH : COLOR_CONTEXT_MATCH;
}

static inline void put_separator(const struct sink *sink, enum role role)
{
    uint8_t separator = role == ROLE_SELECTED ? ':' : '-';
    put_colored(sink->to.out, &sink->style->colors, COLOR_SEPARATOR, (struct bytes){&separator, 1});
}

static inline void put_number(const struct sink *sink, enum color color, uint64_t number)
{
    color_on(sink->to.out, &sink->style->colors, color);
    bool is_line = color == COLOR_LINE_NUMBER;
    if (is_line ? sink->to.lines_are_relative : sink->to.offsets_are_relative)
        writer_put_gap(sink->to.out, is_line ? GAP_LINE_NUMBER : GAP_OFFSET, (int32_t)number);
    else
        writer_put_number(sink->to.out, number, sink->number_width);
    color_off(sink->to.out, &sink->style->colors, color);
}

static inline void put_byte_offset(const struct sink *sink, uint64_t offset)
{
    put_number(sink, COLOR_BYTE_OFFSET, offset);
}

static inline void put_name_prefix(const struct sink *sink, enum role role)
{
    if (!sink->to.shows_name)
        return;
    put_colored(sink->to.out, &sink->style->colors, COLOR_FILE_NAME, sink->to.name);
    if (sink->style->nul_after_name)
        writer_put_byte(sink->to.out, '\0');
    else
        put_separator(sink, role);
}

/* A column of 0 is none. */
static inline void put_name_and_line(const struct sink *sink, enum role role, uint64_t line_number,
                                     uint64_t column)
{
    put_name_prefix(sink, role);
    if (sink->style->line_numbers) {
        put_number(sink, COLOR_LINE_NUMBER, line_number);
        put_separator(sink, role);
    }
    if (column) {
        color_on(sink->to.out, &sink->style->colors, COLOR_LINE_NUMBER);
        writer_put_number(sink->to.out, column, sink->number_width);
        color_off(sink->to.out, &sink->style->colors, COLOR_LINE_NUMBER);
        put_separator(sink, role);
    }
}

static inline void put_prefixes(const struct sink *sink, enum role role, struct position position,
                                uint64_t column, bool text_follows)
{
    put_name_and_line(sink, role, position.line_number, column);
    if (sink->style->byte_offsets) {
        put_byte_offset(sink, position.offset);
        put_separator(sink, role);
    }
    if (sink->style->align && text_follows && has_prefixes(sink))
        writer_put_byte(sink->to.out, '\t');
}

/* Text of the input: as it is, or in hex. */
static inline void put_input(const struct sink *sink, struct bytes text)
{
    if (sink->style->hex)
        writer_put_hex(sink->to.out, text);
    else
        writer_put(sink->to.out, text);
}

static inline void put_match(const struct sink *sink, enum role role, struct bytes match)
{
    color_on(sink->to.out, &sink->style->colors, match_color(role));
    put_input(sink, match);
    color_off(sink->to.out, &sink->style->colors, match_color(role));
}

static inline void end_line_with(const struct sink *sink, uint8_t byte)
{
    writer_put_byte(sink->to.out, byte);
    if (sink->style->flush_lines)
        writer_flush(sink->to.out);
}

/* These serve as a form's events. */
void put_excerpt(struct sink *sink, const struct occurrence *found);
void put_plain_text(struct sink *sink, struct bytes text);
void put_group_separator(struct sink *sink);

#endif
