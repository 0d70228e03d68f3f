#include "output/colors.h"

#define SGR_CHARACTERS "0123456789;"

static const struct {
    struct bytes name;
    struct bytes by_default;
} capabilities[COLOR_COUNT] = {
    [COLOR_SELECTED_MATCH] = {BYTES_OF("ms"), BYTES_OF("01;31")},
    [COLOR_CONTEXT_MATCH] = {BYTES_OF("mc"), BYTES_OF("01;31")},
    [COLOR_SELECTED_LINE] = {BYTES_OF("sl"), BYTES_OF("")},
    [COLOR_CONTEXT_LINE] = {BYTES_OF("cx"), BYTES_OF("")},
    [COLOR_FILE_NAME] = {BYTES_OF("fn"), BYTES_OF("35")},
    [COLOR_LINE_NUMBER] = {BYTES_OF("ln"), BYTES_OF("32")},
    [COLOR_BYTE_OFFSET] = {BYTES_OF("bn"), BYTES_OF("32")},
    [COLOR_SEPARATOR] = {BYTES_OF("se"), BYTES_OF("36")},
};

/* `codes` is NULL for a name with no "=". Unknown names are for future versions of grep. */
static void apply(struct colors *colors, struct bytes name, const struct bytes *codes)
{
    for (size_t i = 0; i < COLOR_COUNT; i++)
        if (codes && bytes_equal(name, capabilities[i].name))
            colors->codes[i] = *codes;
    if (bytes_equal(name, bytes_of_string("mt"))) {
        if (codes)
            colors->codes[COLOR_SELECTED_MATCH] = *codes;
        colors->codes[COLOR_CONTEXT_MATCH] = colors->codes[COLOR_SELECTED_MATCH];
    }
    colors->swap_lines_if_inverted |= bytes_equal(name, bytes_of_string("rv"));
    colors->no_erase |= bytes_equal(name, bytes_of_string("ne"));
}

static struct bytes take(const char **text, size_t len)
{
    struct bytes taken = {(const uint8_t *)*text, len};
    *text += len;
    return taken;
}

/* Like grep, it gives up at the first malformed entry, so nothing odd reaches the terminal. */
static void parse(struct colors *colors, const char *text)
{
    do {
        struct bytes name = take(&text, strcspn(text, ":="));
        bool has_codes = *text == '=' && name.len;
        text += has_codes;
        struct bytes codes = take(&text, strspn(text, SGR_CHARACTERS));
        if (*text && *text != ':')
            return;
        apply(colors, name, has_codes ? &codes : NULL);
    } while (*text++);
}

struct colors colors_from(const char *grep_color, const char *grep_colors)
{
    struct colors colors = {0};
    for (size_t i = 0; i < COLOR_COUNT; i++)
        colors.codes[i] = capabilities[i].by_default;
    if (grep_color && *grep_color && !grep_color[strspn(grep_color, SGR_CHARACTERS)]) {
        struct bytes codes = bytes_of_string(grep_color);
        apply(&colors, bytes_of_string("mt"), &codes);
    }
    if (grep_colors)
        parse(&colors, grep_colors);
    return colors;
}

void colors_invert(struct colors *colors)
{
    if (!colors->swap_lines_if_inverted)
        return;
    struct bytes selected = colors->codes[COLOR_SELECTED_LINE];
    colors->codes[COLOR_SELECTED_LINE] = colors->codes[COLOR_CONTEXT_LINE];
    colors->codes[COLOR_CONTEXT_LINE] = selected;
}

void put_sgr(struct writer *writer, const struct colors *colors, struct bytes codes)
{
    writer_put_string(writer, "\33[");
    writer_put(writer, codes);
    writer_put_string(writer, colors->no_erase ? "m" : "m\33[K");
}
