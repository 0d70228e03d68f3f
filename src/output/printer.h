/* The sink of a search: it owns the look of the output, that is, prefixes, separators and colours.
 * It decides nothing about what is printed. */
#ifndef KMPGREP_OUTPUT_PRINTER_H
#define KMPGREP_OUTPUT_PRINTER_H

#include "output/colors.h"

struct style {
    struct colors colors;
    bool line_numbers;
    bool byte_offsets;
    bool align;          /* -T */
    bool nul_after_name; /* -Z */
    bool hex;            /* matches are printed in hex */
    bool flush_lines;
    uint8_t line_end;
    const char *group_separator; /* NULL for none */
};

struct printer {
    struct writer *out;
    const struct style *style;
    struct bytes name;
    bool shows_name;
    unsigned number_width;
    bool numbers_are_relative; /* so they go into a capture's gaps */
};

/* A line's role is also the separator that follows its prefixes. */
enum role {
    ROLE_SELECTED = ':',
    ROLE_CONTEXT = '-'
};

struct position {
    uint64_t line_number;
    uint64_t offset;
};

/* The width that -T gives to the numbers of an input with at most `size` bytes. */
unsigned number_width_for(const struct style *style, uint64_t size);

static inline bool prints_prefixes(const struct printer *printer)
{
    return printer->shows_name || printer->style->line_numbers || printer->style->byte_offsets;
}

void print_prefixes(const struct printer *printer, enum role role, struct position position,
                    bool text_follows);
void print_line_end(const struct printer *printer);

/* Text of the input: as it is, or in hex. */
void print_excerpt(const struct printer *printer, struct bytes text);
void print_match(const struct printer *printer, enum role role, struct bytes match);

/* A line of --offsets. An empty `match` is left out. */
void print_offset(const struct printer *printer, struct position position, struct bytes match);

/* A line of --suffix-prefix, after the prefixes. */
void print_suffix(const struct printer *printer, struct bytes suffix);

struct bed_row {
    struct bytes id;
    uint64_t start;
    uint64_t end;
    struct bytes pattern;
    char strand;
};

void print_bed_row(const struct printer *printer, const struct bed_row *row);

void print_group_separator(const struct printer *printer);
void print_count(const struct printer *printer, uint64_t count);
void print_listed_name(const struct printer *printer);

#endif
