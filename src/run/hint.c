#include "run/hint.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/charset.h"
#include "input/codec/signature.h"
#include "search/searcher.h"

struct code_range {
    uint32_t first;
    uint32_t last;
};

/* The letters in common use that have a decomposed form: Latin, Greek, Cyrillic, kana and Hangul. A
 * guess needs no more. */
static const struct code_range composed_letters[] = {
    {0x00c0, 0x00c5}, {0x00c7, 0x00cf}, {0x00d1, 0x00d6}, {0x00d9, 0x00dd}, {0x00e0, 0x00e5},
    {0x00e7, 0x00ef}, {0x00f1, 0x00f6}, {0x00f9, 0x00fd}, {0x00ff, 0x010f}, {0x0112, 0x0125},
    {0x0128, 0x0130}, {0x0134, 0x013e}, {0x0143, 0x0148}, {0x014c, 0x0151}, {0x0154, 0x017e},
    {0x01a0, 0x01b0}, {0x01cd, 0x021f}, {0x0386, 0x0390}, {0x03aa, 0x03b0}, {0x03ca, 0x03ce},
    {0x0401, 0x0401}, {0x0407, 0x0407}, {0x0419, 0x0419}, {0x0439, 0x0439}, {0x0451, 0x0451},
    {0x0457, 0x0457}, {0x1e00, 0x1ffc}, {0x304c, 0x307d}, {0x30ac, 0x30dd}, {0xac00, 0xd7a3},
};

static const struct code_range combining_marks[] = {
    {0x0300, 0x036f}, {0x1161, 0x11c2}, {0x3099, 0x309a}};

static bool is_among(uint32_t code, const struct code_range *ranges, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (code >= ranges[i].first && code <= ranges[i].last)
            return true;
    return false;
}

static void note_accents(struct accents *accents, struct bytes text)
{
    for (size_t i = 0; i < text.len; i++) {
        if (text.data[i] < ASCII_LIMIT)
            continue;
        uint32_t code = utf8_first(bytes_after(text, i)).code;
        accents->non_ascii |= code != 0;
        accents->composed |= is_among(code, composed_letters, COUNT_OF(composed_letters));
        accents->combining |= is_among(code, combining_marks, COUNT_OF(combining_marks));
    }
}

struct accents accents_of_patterns(const struct string_set *patterns)
{
    struct accents accents = {0};
    for (size_t i = 0; i < patterns->count; i++)
        note_accents(&accents, patterns->items[i]);
    return accents;
}

PRINTF_LIKE(1, 2) static struct hint say(const char *format, ...)
{
    struct hint hint;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(hint.text, sizeof hint.text, format, arguments);
    va_end(arguments);
    return hint;
}

/* In UTF-16, each ASCII character has a zero on the same side, and zeros are rare elsewhere. Text
 * in any script has some, if only spaces and line ends. */
static bool looks_like_utf16(struct bytes sample, size_t zero_side)
{
    size_t ascii = 0;
    size_t zeros = 0;
    for (size_t i = 0; i + 1 < sample.len; i += 2) {
        uint8_t high = sample.data[i + zero_side];
        uint8_t low = sample.data[i + 1 - zero_side];
        ascii += !high && (low >= ' ' || low == '\n' || low == '\r' || low == '\t');
        zeros += !high || !low;
    }
    return ascii >= 2 && ascii >= sample.len / 40 && zeros - ascii <= ascii / 10;
}

static struct hint hint_for_binary(struct bytes sample)
{
    bool little_endian = looks_like_utf16(sample, 1);
    if (!little_endian && !looks_like_utf16(sample, 0))
        return (struct hint){""};
    return say("this looks like UTF-16 without a byte-order mark; try --encoding=UTF-16%s",
               little_endian ? "LE" : "BE");
}

static bool has_cr_line_ends(struct bytes sample)
{
    size_t lone_crs = 0;
    size_t newlines = 0;
    for (size_t i = 0; i < sample.len; i++) {
        newlines += sample.data[i] == '\n';
        lone_crs += sample.data[i] == '\r' && (i + 1 == sample.len || sample.data[i + 1] != '\n');
    }
    return lone_crs && lone_crs >= newlines;
}

static struct hint hint_for_accents(struct bytes sample, struct accents patterns)
{
    /* A full sample may end inside a character. */
    size_t invalid = sample.len - utf8_valid_prefix(sample);
    if (invalid >= (sample.len == SAMPLE_LEN ? UTF8_MAX_LEN : 1))
        return say("the pattern is UTF-8 but this text is not; name its encoding, as in "
                   "--encoding=WINDOWS-1252");
    struct accents text = {0};
    note_accents(&text, sample);
    if (patterns.composed && !patterns.combining && text.combining)
        return say("the pattern's accents are composed (NFC) but this text's are decomposed (NFD); "
                   "normalize the text, as with uconv -x nfc");
    if (patterns.combining && text.composed && !text.combining)
        return say("the pattern's accents are decomposed (NFD) but this text's are composed (NFC); "
                   "normalize the pattern, as with uconv -x nfc");
    return (struct hint){""};
}

struct hint hint_for(struct bytes sample, const struct hint_facts *facts)
{
    const struct signature *format = signature_find(compression_signatures, sample);
    if (format && format->command)
        return say("this is %s-compressed data; search the output of %s", format->name,
                   format->command);
    if (format && facts->decompressing)
        return say("this is compressed twice, the inner layer with %s; take one off first",
                   format->name);
    if (format)
        return say("this is %s-compressed data; try --decompress", format->name);
    if (bytes_contain(sample, '\0'))
        return hint_for_binary(sample);
    if (facts->whole_lines && has_cr_line_ends(sample))
        return say("lines end in CR alone, which -x does not take for a line end; convert them "
                   "with tr '\\r' '\\n'");
    return facts->patterns.non_ascii ? hint_for_accents(sample, facts->patterns)
                                     : (struct hint){""};
}
