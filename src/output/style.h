/* What the options say about the look of the output. */
#ifndef KMPGREP_OUTPUT_STYLE_H
#define KMPGREP_OUTPUT_STYLE_H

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
    bool flush_lines;
    uint8_t line_end;
    const char *group_separator; /* NULL for none */
};

#endif
