/* Whatever GREP_COLOR and GREP_COLORS hold, only digits and semicolons reach the terminal. */
#include "output/colors.h"
#include "fuzz/fuzz.h"

static char *as_string(struct bytes bytes)
{
    return memcpy(allocate(bytes.len + 1, 1), bytes.data, bytes.len);
}

void fuzz_colors(struct bytes input)
{
    char *grep_color = as_string(take_bytes(&input, take_byte(&input) % 8));
    char *grep_colors = as_string(input);
    struct colors colors = colors_from(grep_color, grep_colors);
    for (size_t color = 0; color < COLOR_COUNT; color++)
        for (size_t i = 0; i < colors.codes[color].len; i++)
            CHECK(bytes_contain(bytes_of_string("0123456789;"), colors.codes[color].data[i]),
                  "from '%s'", grep_colors);
    free(grep_color);
    free(grep_colors);
}
