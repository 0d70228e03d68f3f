/* How bytes make characters. */
#ifndef KMPGREP_BASE_CHARSET_H
#define KMPGREP_BASE_CHARSET_H

#include "base/bytes.h"

enum charset {
    CHARSET_ASCII,       /* bytes, of which only the ASCII ones can be letters */
    CHARSET_SINGLE_BYTE, /* bytes, classified by the locale */
    CHARSET_UTF8,
};

/* The charset of the current LC_CTYPE. Multibyte ones other than UTF-8 are taken as bytes. */
enum charset locale_charset(void);

/* Whether it knows no letters beyond ASCII, as the C locale does not. */
bool locale_is_ascii(void);

/* The name of a UTF-8 locale that this system has, or else "C.UTF-8". */
const char *utf8_locale_name(void);

enum {
    ASCII_LIMIT = 0x80,
    UTF8_MAX_LEN = 4,    /* of a Unicode character */
    UTF8_LEGACY_LEN = 6, /* of the longest sequence that glibc, and so grep, calls valid */
    REPLACEMENT_CHARACTER = 0xfffd,
    CODE_LIMIT = 0x110000, /* past the last code in Unicode */
};

/* The byte-order mark, U+FEFF. */
#define UTF8_MARK "\xef\xbb\xbf"

/* A character and the number of bytes it takes. `len` is 0 for bytes that are no character. */
struct character {
    uint32_t code;
    unsigned len;
};

/* As opposed to no character, or one past U+10FFFF that only glibc takes. */
static inline bool is_unicode(struct character character)
{
    return character.len && character.code < CODE_LIMIT;
}

static inline bool is_surrogate(uint32_t code)
{
    return code >= 0xd800 && code <= 0xdfff;
}

static inline bool utf8_is_continuation(uint8_t byte)
{
    return (byte & 0xc0) == 0x80;
}

/* The character at the start of `text`, and the one at its end. */
struct character utf8_first(struct bytes text);
struct character utf8_last(struct bytes text);

/* Takes the first character off `text`. A byte that is part of none is taken alone, and gets a code
 * of CODE_LIMIT plus its value. */
struct character utf8_take(struct bytes *text);

/* Writes at most UTF8_MAX_LEN bytes and returns how many. */
unsigned utf8_encode(uint32_t code, uint8_t *out);

/* The length of the longest prefix that is whole, valid characters. */
size_t utf8_valid_prefix(struct bytes text);

/* The same, without the codes past U+10FFFF that glibc takes. */
size_t utf8_unicode_prefix(struct bytes text);

/* The length of the bytes at the end of `text` that more bytes could make a character. */
size_t utf8_unfinished_len(struct bytes text);

/* The bounds of the character that `offset` falls inside. Both are `offset` if it splits none. */
uint64_t utf8_floor(struct view view, uint64_t offset);
uint64_t utf8_ceiling(struct view view, uint64_t offset);

/* A byte that is part of no character counts as one. */
size_t count_characters(enum charset charset, struct bytes text);

/* Whether `text` starts, or ends, with a letter, a digit or an underscore. */
bool starts_with_word_character(enum charset charset, struct bytes text);
bool ends_with_word_character(enum charset charset, struct bytes text);

/* Whether most lines end in CR alone, as on the old Macintosh. */
bool has_cr_line_ends(struct bytes text);

static inline uint8_t ascii_upper(uint8_t byte)
{
    return byte >= 'a' && byte <= 'z' ? (uint8_t)(byte - ('a' - 'A')) : byte;
}

static inline bool ascii_is_upper(uint8_t byte)
{
    return byte >= 'A' && byte <= 'Z';
}

static inline uint8_t ascii_lower(uint8_t byte)
{
    return ascii_is_upper(byte) ? (uint8_t)(byte + ('a' - 'A')) : byte;
}

/* These ignore the case of ASCII letters. To strcasecmp, I is not i in a Turkish locale. */
static inline bool starts_in_any_case(struct bytes text, const char *prefix)
{
    size_t len = 0;
    while (prefix[len] && len < text.len &&
           ascii_upper(text.data[len]) == ascii_upper((uint8_t)prefix[len]))
        len++;
    return !prefix[len];
}

static inline bool equals_in_any_case(struct bytes text, const char *other)
{
    return text.len == strlen(other) && starts_in_any_case(text, other);
}

static inline bool is_all_ascii(struct bytes text)
{
    const size_t word = sizeof(uint64_t);
    if (text.len < word)
        return !(load_partial_word(text.data, text.len) & TOP_BITS);
    uint64_t bits = load_word(text.data + text.len - word);
    for (size_t i = 0; i + word < text.len; i += word)
        bits |= load_word(text.data + i);
    return !(bits & TOP_BITS);
}

static inline bool ascii_is_word(uint8_t byte)
{
    uint8_t upper = ascii_upper(byte);
    return (upper >= 'A' && upper <= 'Z') || (byte >= '0' && byte <= '9') || byte == '_';
}

static inline bool is_all_word_bytes(struct bytes text)
{
    for (size_t i = 0; i < text.len; i++)
        if (!ascii_is_word(text.data[i]))
            return false;
    return true;
}

/* 16 for a byte that is no hex digit. */
static inline unsigned hex_digit_value(uint8_t byte)
{
    uint8_t upper = ascii_upper(byte);
    if (byte >= '0' && byte <= '9')
        return byte - (unsigned)'0';
    return upper >= 'A' && upper <= 'F' ? upper - (unsigned)'A' + 10 : 16;
}

/* In a UTF-8 locale of macOS, isspace also takes 0x85 and 0xa0, which are parts of characters. */
static inline bool ascii_is_space(int byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool ascii_is_printable(uint8_t byte)
{
    return byte >= ' ' && byte <= '~';
}

/* A byte as people can read it: itself, or an escape such as \n or \xff. */
struct escaped {
    char text[sizeof "\\xff"];
};

struct escaped escape_byte(uint8_t byte);

#endif
