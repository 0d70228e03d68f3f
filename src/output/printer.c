#include "output/printer.h"

#include "base/numbers.h"

unsigned number_width_for(const struct style *style, uint64_t size)
{
    return style->align ? decimal_digits(size + style->line_numbers) : 0;
}

static inline void print_separator(const struct printer *printer, enum role role)
{
    uint8_t separator = (uint8_t)role;
    put_colored(printer->out, &printer->style->colors, COLOR_SEPARATOR,
                (struct bytes){&separator, 1});
}

static inline void print_name_prefix(const struct printer *printer, enum role role)
{
    if (!printer->shows_name)
        return;
    put_colored(printer->out, &printer->style->colors, COLOR_FILE_NAME, printer->name);
    if (printer->style->nul_after_name)
        writer_put_byte(printer->out, '\0');
    else
        print_separator(printer, role);
}

static inline void print_number(const struct printer *printer, enum color color, uint64_t number)
{
    color_on(printer->out, &printer->style->colors, color);
    if (color == COLOR_LINE_NUMBER && printer->numbers_are_relative)
        writer_put_gap(printer->out, (int32_t)number);
    else
        writer_put_number(printer->out, number, printer->number_width);
    color_off(printer->out, &printer->style->colors, color);
}

static inline void print_name_and_line(const struct printer *printer, enum role role,
                                       uint64_t line_number)
{
    print_name_prefix(printer, role);
    if (printer->style->line_numbers) {
        print_number(printer, COLOR_LINE_NUMBER, line_number);
        print_separator(printer, role);
    }
}

void print_prefixes(const struct printer *printer, enum role role, struct position position,
                    bool text_follows)
{
    print_name_and_line(printer, role, position.line_number);
    if (printer->style->byte_offsets) {
        print_number(printer, COLOR_BYTE_OFFSET, position.offset);
        print_separator(printer, role);
    }
    if (printer->style->align && text_follows && prints_prefixes(printer))
        writer_put_byte(printer->out, '\t');
}

static void end_with(const struct printer *printer, uint8_t byte)
{
    writer_put_byte(printer->out, byte);
    if (printer->style->flush_lines)
        writer_flush(printer->out);
}

void print_line_end(const struct printer *printer)
{
    end_with(printer, printer->style->line_end);
}

void print_excerpt(const struct printer *printer, struct bytes text)
{
    static const uint8_t digits[] = "0123456789abcdef";
    if (!printer->style->hex) {
        writer_put(printer->out, text);
        return;
    }
    for (size_t i = 0; i < text.len; i++) {
        writer_put_byte(printer->out, digits[text.data[i] >> 4]);
        writer_put_byte(printer->out, digits[text.data[i] & 0x0f]);
    }
}

void print_match(const struct printer *printer, enum role role, struct bytes match)
{
    enum color color = role == ROLE_SELECTED ? COLOR_SELECTED_MATCH : COLOR_CONTEXT_MATCH;
    color_on(printer->out, &printer->style->colors, color);
    print_excerpt(printer, match);
    color_off(printer->out, &printer->style->colors, color);
}

void print_offset(const struct printer *printer, struct position position, struct bytes match)
{
    print_name_and_line(printer, ROLE_SELECTED, position.line_number);
    print_number(printer, COLOR_BYTE_OFFSET, position.offset);
    if (match.len) {
        print_separator(printer, ROLE_SELECTED);
        print_match(printer, ROLE_SELECTED, match);
    }
    print_line_end(printer);
}

void print_suffix(const struct printer *printer, struct bytes suffix)
{
    writer_put_number(printer->out, suffix.len, 0);
    print_separator(printer, ROLE_SELECTED);
    print_match(printer, ROLE_SELECTED, suffix);
    print_line_end(printer);
}

void print_bed_row(const struct printer *printer, const struct bed_row *row)
{
    struct writer *out = printer->out;
    print_name_prefix(printer, ROLE_SELECTED);
    writer_put(out, row->id);
    writer_put_byte(out, '\t');
    writer_put_number(out, row->start, 0);
    writer_put_byte(out, '\t');
    writer_put_number(out, row->end, 0);
    writer_put_byte(out, '\t');
    print_match(printer, ROLE_SELECTED, row->pattern);
    writer_put_string(out, "\t0\t");
    writer_put_byte(out, (uint8_t)row->strand);
    end_with(printer, '\n');
}

void print_group_separator(const struct printer *printer)
{
    const struct style *style = printer->style;
    if (!style->group_separator)
        return;
    put_colored(printer->out, &style->colors, COLOR_SEPARATOR,
                bytes_of_string(style->group_separator));
    writer_put_byte(printer->out, '\n');
}

void print_count(const struct printer *printer, uint64_t count)
{
    print_name_prefix(printer, ROLE_SELECTED);
    writer_put_number(printer->out, count, 0);
    end_with(printer, '\n');
}

void print_listed_name(const struct printer *printer)
{
    put_colored(printer->out, &printer->style->colors, COLOR_FILE_NAME, printer->name);
    end_with(printer, printer->style->nul_after_name ? '\0' : '\n');
}
