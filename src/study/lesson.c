#include "study/lesson.h"

void ink_on(const struct lesson *lesson, enum ink ink)
{
    static const char *const codes[] = {
        [INK_HEADING] = "1", [INK_GOOD] = "32", [INK_BAD] = "1;31", [INK_FAINT] = "36"};
    if (lesson->color && ink != INK_PLAIN)
        writer_printf(lesson->out, "\33[%sm", codes[ink]);
}

void ink_off(const struct lesson *lesson, enum ink ink)
{
    if (lesson->color && ink != INK_PLAIN)
        writer_put_string(lesson->out, "\33[m");
}

void put_inked(const struct lesson *lesson, enum ink ink, const char *text, size_t width)
{
    ink_on(lesson, ink);
    writer_put_string(lesson->out, text);
    ink_off(lesson, ink);
    writer_repeat(lesson->out, ' ', (size_t)minus_or_zero(width, strlen(text)));
}

size_t put_escaped(const struct lesson *lesson, struct bytes bytes)
{
    size_t columns = 0;
    for (size_t i = 0; i < bytes.len; i++) {
        struct escaped escaped = escape_byte(bytes.data[i]);
        writer_put_string(lesson->out, escaped.text);
        columns += strlen(escaped.text);
    }
    return columns;
}

const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

struct letters lesson_letters(const struct lesson *lesson)
{
    struct letters letters = {.count = lesson->match.hash.alphabet.len};
    if (letters.count) {
        memcpy(letters.bytes, lesson->match.hash.alphabet.data, letters.count);
        return letters;
    }
    bool used[BYTE_VALUES] = {0};
    for (size_t i = 0; i < lesson->pattern.len; i++)
        used[lesson->pattern.data[i]] = true;
    for (size_t byte = 0; byte < BYTE_VALUES; byte++)
        if (used[byte])
            letters.bytes[letters.count++] = (uint8_t)byte;
    const bool *unused = memchr(used, 0, sizeof used);
    letters.has_other = unused;
    if (unused)
        letters.bytes[letters.count++] = (uint8_t)(unused - used);
    return letters;
}

struct letter_name name_of_byte(uint8_t byte)
{
    struct letter_name name = {"\\x20"};
    struct escaped escaped = escape_byte(byte);
    if (byte != ' ')
        memcpy(name.text, escaped.text, sizeof escaped.text);
    return name;
}

struct letter_name name_of_letter(const struct letters *letters, size_t index)
{
    if (letters->has_other && index + 1 == letters->count)
        return (struct letter_name){"other"};
    return name_of_byte(letters->bytes[index]);
}
