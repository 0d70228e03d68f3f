#include "study/subject.h"

#include "match/tables.h"

const struct position_table position_tables[] = {
    {TABLE_PI, "pi", table_pi, 0},
    {TABLE_MP_NEXT, "MP_next", table_mp_next, 1},
    {TABLE_KMP_NEXT, "KMP_next", table_kmp_next, 1},
    {TABLE_SUFF, "suff", table_suff, 0},
    {TABLE_GOOD_SUFFIX, "D", table_good_suffix, 0},
    {0},
};

void emphasis_on(const struct subject *subject, enum emphasis emphasis)
{
    static const char *const codes[] = {[EMPHASIS_HEADING] = "1",
                                        [EMPHASIS_GOOD] = "32",
                                        [EMPHASIS_BAD] = "1;31",
                                        [EMPHASIS_FAINT] = "36"};
    if (subject->color && emphasis != EMPHASIS_PLAIN)
        writer_printf(subject->out, "\33[%sm", codes[emphasis]);
}

void emphasis_off(const struct subject *subject, enum emphasis emphasis)
{
    if (subject->color && emphasis != EMPHASIS_PLAIN)
        writer_put_string(subject->out, "\33[m");
}

void put_emphasized(const struct subject *subject, enum emphasis emphasis, const char *text,
                    size_t width)
{
    emphasis_on(subject, emphasis);
    writer_put_string(subject->out, text);
    emphasis_off(subject, emphasis);
    writer_repeat(subject->out, ' ', (size_t)minus_or_zero(width, symbol_width(text)));
}

void put_escaped(const struct subject *subject, struct bytes bytes)
{
    for (size_t i = 0; i < bytes.len; i++)
        writer_put_string(subject->out, symbol_of(subject, bytes.data[i]).text);
}

const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

struct letters subject_letters(const struct subject *subject)
{
    struct letters letters = {.count = subject->match.hash.alphabet.len};
    if (letters.count) {
        memcpy(letters.bytes, subject->match.hash.alphabet.data, letters.count);
        return letters;
    }
    bool used[BYTE_VALUES] = {0};
    for (size_t i = 0; i < subject->pattern.len; i++)
        used[subject->pattern.data[i]] = true;
    for (size_t byte = 0; byte < BYTE_VALUES; byte++)
        if (used[byte])
            letters.bytes[letters.count++] = (uint8_t)byte;
    const bool *unused = memchr(used, 0, sizeof used);
    letters.has_other = unused;
    if (unused)
        letters.bytes[letters.count++] = (uint8_t)(unused - used);
    return letters;
}

size_t letter_column(const struct letters *letters, uint8_t byte)
{
    size_t column = 0;
    while (column + 1 < letters->count && letters->bytes[column] != byte)
        column++;
    return column;
}

struct letter_name name_of_byte(const struct subject *subject, uint8_t byte)
{
    struct letter_name name = {"\\x20"};
    struct escaped escaped = symbol_of(subject, byte);
    if (byte == ' ' && subject->letter_map && subject->letter_map->charset == CHARSET_UTF8)
        return (struct letter_name){"\u2423"};
    if (byte != ' ')
        memcpy(name.text, escaped.text, sizeof escaped.text);
    return name;
}

struct letter_name name_of_letter(const struct subject *subject, const struct letters *letters,
                                  size_t index)
{
    if (letters->has_other && index + 1 == letters->count)
        return (struct letter_name){"other"};
    return name_of_byte(subject, letters->bytes[index]);
}
