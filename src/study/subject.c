#include "study/subject.h"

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
    writer_repeat(subject->out, ' ', (size_t)minus_or_zero(width, strlen(text)));
}

size_t put_escaped(const struct subject *subject, struct bytes bytes)
{
    size_t columns = 0;
    for (size_t i = 0; i < bytes.len; i++) {
        struct escaped escaped = escape_byte(bytes.data[i]);
        writer_put_string(subject->out, escaped.text);
        columns += strlen(escaped.text);
    }
    return columns;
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
