/* The colours of grep's output, as GREP_COLORS sets them. */
#ifndef KMPGREP_OUTPUT_COLORS_H
#define KMPGREP_OUTPUT_COLORS_H

#include "output/writer.h"

enum color {
    COLOR_SELECTED_MATCH,
    COLOR_CONTEXT_MATCH,
    COLOR_SELECTED_LINE,
    COLOR_CONTEXT_LINE,
    COLOR_FILE_NAME,
    COLOR_LINE_NUMBER,
    COLOR_BYTE_OFFSET,
    COLOR_SEPARATOR,
    COLOR_COUNT,
};

/* Zero-initialized, nothing is coloured. */
struct colors {
    struct bytes codes[COLOR_COUNT]; /* SGR parameters; empty for none */
    bool swap_lines_if_inverted;     /* rv */
    bool no_erase;                   /* ne */
};

/* The default colours, changed by the values of GREP_COLOR and GREP_COLORS. Either may be NULL. The
 * result points into them. */
struct colors colors_from(const char *grep_color, const char *grep_colors);

/* For -v: carries out rv. */
void colors_invert(struct colors *colors);

static inline bool has_color(const struct colors *colors, enum color color)
{
    return colors->codes[color].len;
}

static inline bool has_match_colors(const struct colors *colors)
{
    return has_color(colors, COLOR_SELECTED_MATCH) || has_color(colors, COLOR_CONTEXT_MATCH);
}

/* Writes an SGR sequence. Empty `codes` reset. */
void put_sgr(struct writer *writer, const struct colors *colors, struct bytes codes);

static inline void color_on(struct writer *writer, const struct colors *colors, enum color color)
{
    if (has_color(colors, color))
        put_sgr(writer, colors, colors->codes[color]);
}

static inline void color_off(struct writer *writer, const struct colors *colors, enum color color)
{
    if (has_color(colors, color))
        put_sgr(writer, colors, (struct bytes){NULL, 0});
}

static inline void put_colored(struct writer *writer, const struct colors *colors, enum color color,
                               struct bytes text)
{
    color_on(writer, colors, color);
    writer_put(writer, text);
    color_off(writer, colors, color);
}

#endif
