/* UTF-16 and UTF-32. Where no byte order is given, it is UTF-16LE, as --wide finds it. */
#ifndef KMPGREP_BASE_UTF16_H
#define KMPGREP_BASE_UTF16_H

#include "base/charset.h"
#include "base/memory.h"

/* `size` is 2 or 4. */
static inline uint32_t code_unit_at(const uint8_t *bytes, unsigned size, bool big_endian)
{
    uint32_t unit = 0;
    for (unsigned i = 0; i < size; i++)
        unit = unit << 8 | bytes[big_endian ? i : size - 1 - i];
    return unit;
}

static inline uint16_t utf16_unit(const uint8_t *bytes)
{
    return (uint16_t)code_unit_at(bytes, 2, false);
}

static inline bool utf16_starts_pair(uint32_t unit)
{
    return unit >> 10 == 0xd800 >> 10;
}

static inline bool utf16_is_pair(uint32_t first, uint32_t second)
{
    return utf16_starts_pair(first) && second >> 10 == 0xdc00 >> 10;
}

static inline uint32_t utf16_pair_code(uint32_t first, uint32_t second)
{
    return 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff));
}

static inline uint16_t utf16_second_of(uint32_t code)
{
    return (uint16_t)(0xdc00 | (code & 0x3ff));
}

/* The character that starts `text`, which has at least one unit. Half a pair gives U+FFFD. */
static inline struct character utf16_first(struct bytes text, bool big_endian)
{
    uint32_t unit = code_unit_at(text.data, 2, big_endian);
    if (!is_surrogate(unit))
        return (struct character){unit, 2};
    uint32_t next = text.len >= 4 ? code_unit_at(text.data + 2, 2, big_endian) : 0;
    return utf16_is_pair(unit, next) ? (struct character){utf16_pair_code(unit, next), 4}
                                     : (struct character){REPLACEMENT_CHARACTER, 2};
}

/* Writes a character in UTF-16 or UTF-32, whose `unit` is 2 or 4 bytes. Returns its length. */
size_t put_code_units(uint32_t code, unsigned unit, bool big_endian, uint8_t *out);

/* Converts UTF-8, as far as it is valid. Writes at most twice its length. */
struct bytes utf16_from_utf8(struct bytes text, uint8_t *out);

/* Appends the whole units as UTF-8. */
void utf16_append_as_utf8(struct buffer *out, struct bytes text);

#endif
