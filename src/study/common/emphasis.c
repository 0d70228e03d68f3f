#include "study/common/emphasis.h"

void emphasis_on(const struct study_settings *study, enum emphasis emphasis)
{
    static const char *const codes[] = {[EMPHASIS_HEADING] = "1",
                                        [EMPHASIS_GOOD] = "32",
                                        [EMPHASIS_BAD] = "1;31",
                                        [EMPHASIS_FAINT] = "36"};
    if (study->color && emphasis != EMPHASIS_PLAIN)
        writer_printf(study->out, "\33[%sm", codes[emphasis]);
}

void emphasis_off(const struct study_settings *study, enum emphasis emphasis)
{
    if (study->color && emphasis != EMPHASIS_PLAIN)
        writer_put_string(study->out, "\33[m");
}

void put_emphasized(const struct study_settings *study, enum emphasis emphasis, const char *text,
                    size_t width)
{
    emphasis_on(study, emphasis);
    writer_put_string(study->out, text);
    emphasis_off(study, emphasis);
    writer_repeat(study->out, ' ', (size_t)minus_or_zero(width, symbol_width(text)));
}

const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}
