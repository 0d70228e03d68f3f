#include "study/common/letter_names.h"

void put_escaped(const struct study_settings *study, struct bytes bytes)
{
    for (size_t i = 0; i < bytes.len; i++)
        writer_put_string(study->out, symbol_of(study, bytes.data[i]).text);
}

struct letter_columns column_letters(const struct study_settings *study)
{
    struct letter_columns letters = {.count = study->match.hash.alphabet.len};
    if (letters.count) {
        memcpy(letters.bytes, study->match.hash.alphabet.data, letters.count);
        return letters;
    }
    bool used[BYTE_VALUES] = {0};
    for (size_t i = 0; i < study->pattern.len; i++)
        used[study->pattern.data[i]] = true;
    for (size_t byte = 0; byte < BYTE_VALUES; byte++)
        if (used[byte])
            letters.bytes[letters.count++] = (uint8_t)byte;
    const bool *unused = memchr(used, 0, sizeof used);
    letters.has_other = unused;
    if (unused)
        letters.bytes[letters.count++] = (uint8_t)(unused - used);
    return letters;
}

size_t letter_column(const struct letter_columns *letters, uint8_t byte)
{
    size_t column = 0;
    while (column + 1 < letters->count && letters->bytes[column] != byte)
        column++;
    return column;
}

struct letter_name name_of_byte(const struct study_settings *study, uint8_t byte)
{
    struct letter_name name = {"\\x20"};
    struct escaped escaped = symbol_of(study, byte);
    if (byte == ' ' && study->letter_map && study->letter_map->charset == CHARSET_UTF8)
        return (struct letter_name){"\u2423"};
    if (byte != ' ')
        memcpy(name.text, escaped.text, sizeof escaped.text);
    return name;
}

struct letter_name name_of_letter(const struct study_settings *study,
                                  const struct letter_columns *letters, size_t index)
{
    if (letters->has_other && index + 1 == letters->count)
        return (struct letter_name){"other"};
    return name_of_byte(study, letters->bytes[index]);
}
