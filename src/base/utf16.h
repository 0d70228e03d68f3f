/* UTF-16LE, as --wide finds it within other data. */
#ifndef KMPGREP_BASE_UTF16_H
#define KMPGREP_BASE_UTF16_H

#include "base/memory.h"

static inline uint16_t utf16_unit(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

static inline bool utf16_is_pair(uint32_t first, uint32_t second)
{
    return first >> 10 == 0xd800 >> 10 && second >> 10 == 0xdc00 >> 10;
}

static inline uint32_t utf16_pair_code(uint32_t first, uint32_t second)
{
    return 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff));
}

static inline uint16_t utf16_second_of(uint32_t code)
{
    return (uint16_t)(0xdc00 | (code & 0x3ff));
}

/* Writes a character in UTF-16 or UTF-32, whose `unit` is 2 or 4 bytes. Returns its length. */
size_t put_code_units(uint32_t code, unsigned unit, bool big_endian, uint8_t *out);

/* Converts UTF-8, as far as it is valid. Writes at most twice its length. */
struct bytes utf16_from_utf8(struct bytes text, uint8_t *out);

/* Appends whole units as UTF-8, with U+FFFD for half a pair. */
void utf16_append_as_utf8(struct buffer *out, struct bytes text);

#endif
