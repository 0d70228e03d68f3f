#include "base/charset.h"

#include <ctype.h>
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <wctype.h>
#ifdef HAVE_XLOCALE_H
#include <xlocale.h>
#endif

#include "base/compiler.h"

static const struct character no_character = {0, 0};

/* The least code that needs a sequence of each length. */
static const uint32_t least_code[] = {0, 0, 0x80, 0x800, 0x10000, 0x200000, 0x4000000};

enum charset locale_charset(void)
{
    if (MB_CUR_MAX == 1)
        return CHARSET_SINGLE_BYTE;
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0 ? CHARSET_UTF8 : CHARSET_ASCII;
}

bool locale_is_ascii(void)
{
    for (int byte = ASCII_LIMIT; byte < BYTE_VALUES; byte++)
        if (isalpha(byte))
            return false;
    return locale_charset() != CHARSET_UTF8;
}

const char *utf8_locale_name(void)
{
    static const char *const names[] = {"C.UTF-8", "en_US.UTF-8", "UTF-8"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        locale_t locale = newlocale(LC_CTYPE_MASK, names[i], (locale_t)0);
        if (locale) {
            freelocale(locale);
            return names[i];
        }
    }
    return names[0];
}

/* The number of high bits that are set. */
static unsigned length_for_lead(uint8_t lead)
{
    unsigned len = 0;
    while (lead << len & 0x80)
        len++;
    return len;
}

struct character utf8_first(struct bytes text)
{
    if (!text.len)
        return no_character;
    uint8_t lead = text.data[0];
    if (lead < ASCII_LIMIT)
        return (struct character){lead, 1};

    unsigned len = length_for_lead(lead);
    if (len == 1 || len > UTF8_LEGACY_LEN || len > text.len)
        return no_character;
    uint32_t code = lead & 0x7fU >> len;
    for (unsigned i = 1; i < len; i++) {
        if (!utf8_is_continuation(text.data[i]))
            return no_character;
        code = code << 6 | (text.data[i] & 0x3fU);
    }
    if (code < least_code[len] || is_surrogate(code))
        return no_character;
    return (struct character){code, len};
}

struct character utf8_last(struct bytes text)
{
    for (unsigned len = 1; len <= UTF8_MAX_LEN && len <= text.len; len++) {
        if (utf8_is_continuation(text.data[text.len - len]))
            continue;
        struct character last = utf8_first(bytes_after(text, text.len - len));
        return last.len == len ? last : no_character;
    }
    return no_character;
}

struct character utf8_take(struct bytes *text)
{
    struct character first = utf8_first(*text);
    if (!is_unicode(first))
        first = (struct character){CODE_LIMIT + (uint32_t)text->data[0], 1};
    *text = bytes_after(*text, first.len);
    return first;
}

unsigned utf8_encode(uint32_t code, uint8_t *out)
{
    unsigned len = 1;
    while (len < UTF8_MAX_LEN && code >= least_code[len + 1])
        len++;
    for (unsigned i = len - 1; i > 0; i--, code >>= 6)
        out[i] = (uint8_t)(0x80 | (code & 0x3f));
    out[0] = (uint8_t)(len == 1 ? code : 0xff00U >> len | code);
    return len;
}

/* The top bit of each byte that has any of `bits` set, which must not include its top bit. */
static uint64_t has_any_of(uint64_t word, uint8_t bits)
{
    return ((word & bits * LOW_BITS) + ~TOP_BITS) & TOP_BITS;
}

/* How many bytes of a word are whole characters, if all in it are of the kinds that their lead byte
 * alone shows to be valid. If not, 0. */
static unsigned plainly_valid_len(uint64_t word)
{
    uint64_t continuations = word & ~(word << 1) & TOP_BITS;
    uint64_t leads = word & word << 1 & TOP_BITS;
    uint64_t long_leads = leads & word << 2;
    uint64_t plain_pairs = leads & ~long_leads & has_any_of(word, 0x1e); /* not C0 or C1 */
    uint64_t plain_triples = long_leads & ~(word << 3) & has_any_of(word, 0x0f) &
                             has_any_of(word ^ 0x0d * LOW_BITS, 0x0f); /* not E0 or ED */
    if (leads != (plain_pairs | plain_triples) || continuations != (leads << 8 | long_leads << 16))
        return 0;
    return (unsigned)(sizeof word - (leads >> 63) - 2 * (long_leads >> 55 & 1));
}

static inline size_t valid_prefix(struct bytes text, uint32_t last_code)
{
    size_t valid = 0;
    while (valid < text.len) {
        struct bytes rest = bytes_after(text, valid);
        if (rest.len >= sizeof(uint64_t) && !(load_word(rest.data) & TOP_BITS)) {
            valid += sizeof(uint64_t);
            continue;
        }
        unsigned len = rest.len >= sizeof(uint64_t) ? plainly_valid_len(load_word(rest.data)) : 0;
        if (!len) {
            struct character character = utf8_first(rest);
            len = character.code <= last_code ? character.len : 0;
        }
        if (!len)
            break;
        valid += len;
    }
    return valid;
}

size_t utf8_valid_prefix(struct bytes text)
{
    return valid_prefix(text, UINT32_MAX);
}

size_t utf8_unicode_prefix(struct bytes text)
{
    return valid_prefix(text, CODE_LIMIT - 1);
}

size_t utf8_unfinished_len(struct bytes text)
{
    for (size_t len = 1; len < UTF8_MAX_LEN && len <= text.len; len++) {
        uint8_t byte = text.data[text.len - len];
        if (!utf8_is_continuation(byte))
            return length_for_lead(byte) > len ? len : 0;
    }
    return 0;
}

uint64_t utf8_floor(struct view view, uint64_t offset)
{
    if (offset == view.end)
        return offset;
    uint64_t lead = offset;
    while (lead > view.start && offset - lead < UTF8_MAX_LEN - 1 &&
           utf8_is_continuation(*view_at(view, lead)))
        lead--;
    unsigned len = utf8_first(view_slice(view, lead, view.end)).len;
    return len <= UTF8_MAX_LEN && lead + len > offset ? lead : offset;
}

uint64_t utf8_ceiling(struct view view, uint64_t offset)
{
    uint64_t lead = utf8_floor(view, offset);
    return lead == offset ? offset : lead + utf8_first(view_slice(view, lead, view.end)).len;
}

static bool is_word_byte(enum charset charset, uint8_t byte)
{
    return byte == '_' || ((byte < ASCII_LIMIT || charset == CHARSET_SINGLE_BYTE) && isalnum(byte));
}

static bool is_word_character(struct character character)
{
    return character.len && iswalnum((wint_t)character.code);
}

bool starts_with_word_character(enum charset charset, struct bytes text)
{
    if (!text.len)
        return false;
    if (charset == CHARSET_UTF8 && text.data[0] >= ASCII_LIMIT)
        return is_word_character(utf8_first(text));
    return is_word_byte(charset, text.data[0]);
}

bool ends_with_word_character(enum charset charset, struct bytes text)
{
    if (!text.len)
        return false;
    if (charset == CHARSET_UTF8 && text.data[text.len - 1] >= ASCII_LIMIT)
        return is_word_character(utf8_last(text));
    return is_word_byte(charset, text.data[text.len - 1]);
}

bool has_cr_line_ends(struct bytes text)
{
    if (!bytes_contain(text, '\r'))
        return false;
    size_t lone_crs = 0;
    size_t newlines = 0;
    for (size_t i = 0; i < text.len; i++) {
        newlines += text.data[i] == '\n';
        lone_crs += text.data[i] == '\r' && (i + 1 == text.len || text.data[i + 1] != '\n');
    }
    return lone_crs && lone_crs >= newlines;
}

struct escaped escape_byte(uint8_t byte)
{
    switch (byte) {
    case '\n':
        return (struct escaped){"\\n"};
    case '\r':
        return (struct escaped){"\\r"};
    case '\t':
        return (struct escaped){"\\t"};
    default:
        break;
    }
    struct escaped escaped = {{(char)byte}};
    if (!ascii_is_printable(byte))
        (void)snprintf(escaped.text, sizeof escaped.text, "\\x%02x", byte);
    return escaped;
}

size_t count_characters(enum charset charset, struct bytes text)
{
    size_t count = 0;
    for (; charset == CHARSET_UTF8 && text.len; count++)
        utf8_take(&text);
    return count + text.len;
}
