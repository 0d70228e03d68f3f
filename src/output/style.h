/* What the options say about the look of the output. */
#ifndef KMPGREP_OUTPUT_STYLE_H
#define KMPGREP_OUTPUT_STYLE_H

#include "base/letter_map.h"
#include "output/colors.h"

struct style {
    struct colors colors;
    bool line_numbers;
    bool byte_offsets;
    bool align;            /* -T */
    bool nul_after_name;   /* -Z */
    bool hex;              /* matches are printed in hex */
    bool several_patterns; /* so an offset alone does not tell which was found */
    bool shows_matches_in_lines;
    bool changes_matches; /* so a line with a match is not printed as it is */
    bool flush_lines;
    const struct letter_map *letter_map; /* if the input has a byte for each character */
    uint8_t line_end;
    const char *group_separator; /* NULL for none */
};

#endif
