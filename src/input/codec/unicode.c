#include "input/codec/unicode.h"

#include "base/compiler.h"
#include "base/utf16.h"

/* UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
enum {
    UTF8,
    UTF32LE,
    UTF32BE,
    UTF16LE,
    UTF16BE
};

static const struct unicode_form forms[] = {
    [UTF8] = {"UTF-8", BYTES_OF(UTF8_MARK), 1, false},
    [UTF32LE] = {"UTF-32LE", BYTES_OF("\xff\xfe\0\0"), 4, false},
    [UTF32BE] = {"UTF-32BE", BYTES_OF("\0\0\xfe\xff"), 4, true},
    [UTF16LE] = {"UTF-16LE", BYTES_OF("\xff\xfe"), 2, false},
    [UTF16BE] = {"UTF-16BE", BYTES_OF("\xfe\xff"), 2, true},
};

/* The kinds of code unit in some bytes, if they are read in one form. */
struct census {
    size_t units;
    size_t ascii;      /* text in any script has some, if only spaces and line ends */
    size_t odd;        /* controls, private use and what is no character: rare in text */
    size_t narrow;     /* two bytes that are ASCII text by themselves */
    size_t same_block; /* as the unit before, as the letters of an alphabet are */
};

static bool is_ascii_text(uint32_t code)
{
    return (code >= ' ' && code <= '~') || (code >= '\a' && code <= '\r') || code == '\33';
}

static bool is_odd(uint32_t code)
{
    bool is_surrogate_or_private = code >= 0xd800 && code <= 0xf8ff;
    return (code < ASCII_LIMIT && !is_ascii_text(code)) || is_surrogate_or_private ||
           code == 0xfffe || code == 0xffff || code >= 0xf0000;
}

/* Kana are such pairs too, and the scripts of India would be if a tab or a newline counted. */
static bool is_narrow(uint32_t code)
{
    uint32_t block = code >> 8;
    return is_ascii_text(code & 0xff) && block >= ' ' && block <= '~' && block != 0x30;
}

static struct census take_census(const struct unicode_form *form, struct bytes text)
{
    struct census census = {0};
    uint32_t previous = UINT32_MAX;
    for (; text.len >= form->unit; text = bytes_after(text, form->unit)) {
        uint32_t code = code_unit_at(text.data, form->unit, form->big_endian);
        bool ends_pair = form->unit == 2 && utf16_is_pair(previous, code);
        census.units++;
        census.ascii += is_ascii_text(code);
        census.odd = ends_pair ? census.odd - 1 : census.odd + is_odd(code);
        census.narrow += is_narrow(code);
        census.same_block += code >> 8 == previous >> 8;
        previous = code;
    }
    return census;
}

/* An eighth of random units are odd, and a quarter of Chinese characters are narrow. So are the
 * characters that draw boxes, but unlike pairs of ASCII letters they keep to one block. */
static enum mark_verdict weigh(const struct unicode_form *form, struct bytes text)
{
    if (form->unit == 1)
        return MARK_CLEAR;
    struct census census = take_census(form, text);
    bool is_binary = census.odd > census.ascii && census.odd * 16 > census.units;
    bool is_ascii = !census.ascii && census.units >= 5 && census.narrow * 5 >= census.units * 4 &&
                    census.same_block * 2 < census.units;
    if (is_binary || is_ascii)
        return MARK_FALSE;
    return census.odd || !census.ascii ? MARK_DOUBTFUL : MARK_CLEAR;
}

struct mark find_mark(struct bytes head, unsigned expected_unit)
{
    struct mark best = {NULL, MARK_NONE};
    for (const struct unicode_form *form = forms; form < forms + COUNT_OF(forms); form++) {
        if (!bytes_start_with(head, form->mark))
            continue;
        enum mark_verdict verdict = weigh(form, bytes_after(head, form->mark.len));
        if (form->unit == expected_unit && verdict == MARK_FALSE)
            verdict = MARK_DOUBTFUL;
        if (!best.form || best.verdict == MARK_FALSE)
            best = (struct mark){form, verdict};
    }
    return best;
}

bool mark_is_undecided(struct bytes head)
{
    for (const struct unicode_form *form = forms; form < forms + COUNT_OF(forms); form++) {
        size_t needed = form->mark.len + (form->unit > 1 ? form->unit : 0);
        if (head.len < needed &&
            (bytes_start_with(form->mark, head) || bytes_start_with(head, form->mark)))
            return true;
    }
    return false;
}

static int64_t likeness_to_text(const struct unicode_form *form, struct bytes text)
{
    struct census census = take_census(form, text);
    return (int64_t)(census.ascii + census.same_block) - 2 * (int64_t)census.odd;
}

const struct unicode_form *guess_byte_order(struct bytes head, unsigned unit)
{
    const struct unicode_form *little = &forms[unit == 2 ? UTF16LE : UTF32LE];
    const struct unicode_form *big = &forms[unit == 2 ? UTF16BE : UTF32BE];
    if (bytes_start_with(head, little->mark) || bytes_start_with(head, big->mark))
        return head.data[0] == little->mark.data[0] ? little : big;
    return likeness_to_text(big, head) > likeness_to_text(little, head) ? big : little;
}

/* In UTF-16, each ASCII character has a zero on the same side, and zeros are rare elsewhere. Text
 * in any script has some, if only spaces and line ends. */
static bool looks_like_utf16(struct bytes text, size_t zero_side)
{
    size_t ascii = 0;
    size_t zeros = 0;
    for (size_t i = 0; i + 1 < text.len; i += 2) {
        uint8_t high = text.data[i + zero_side];
        uint8_t low = text.data[i + 1 - zero_side];
        ascii += !high && (low >= ' ' || low == '\n' || low == '\r' || low == '\t');
        zeros += !high || !low;
    }
    return ascii >= 2 && ascii >= text.len / 40 && zeros - ascii <= ascii / 10;
}

const char *unmarked_utf16(struct bytes text)
{
    if (looks_like_utf16(text, 1))
        return forms[UTF16LE].name;
    return looks_like_utf16(text, 0) ? forms[UTF16BE].name : NULL;
}

/* Many Chinese characters are two bytes of ASCII, but not many of them in a row. Those that draw
 * boxes are, but have no newline among their bytes. */
bool has_plain_text(struct bytes utf16, bool is_end)
{
    enum {
        MIN_LEN = 48,
        MIN_LEN_AT_END = 8
    };
    size_t len = 0;
    bool has_newline = false;
    for (size_t i = 0; i < utf16.len; i++) {
        len = is_ascii_text(utf16.data[i]) ? len + 1 : 0;
        has_newline = len && (has_newline || utf16.data[i] == '\n');
        if (len >= MIN_LEN && has_newline)
            return true;
    }
    return is_end && len >= MIN_LEN_AT_END && utf16.data[utf16.len - 1] == '\n';
}
