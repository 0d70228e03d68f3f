/* The forms that a text takes when programs encode or quote it, for --also-encoded. */
#include "cli/patterns/pattern_list.h"

#include "base/charset.h"
#include "base/compiler.h"
#include "base/numbers.h"
#include "base/utf16.h"

struct encoder {
    struct bytes text;
    form_handler *handler;
    void *context;
    struct buffer form; /* the one that is being written */
};

/* A character of the text, or a byte that is part of none. */
struct letter {
    struct bytes bytes;
    uint32_t code;
    bool is_valid;
    uint8_t previous_byte; /* 0 at the start */
};

struct escaping;

/* Appends the escape for `letter` and returns true, or returns false if it stands for itself. */
typedef bool escaper(struct buffer *out, struct letter letter, const struct escaping *how);

/* A way to write a text letter by letter. */
struct escaping {
    escaper *escape;
    const char *signs; /* those on which this way differs from others with the same escaper */
    const char *quote; /* these three are optional spellings */
    const char *apostrophe;
    const char *space;
    bool is_ascii; /* it escapes all that is not */
};

static const char lower_digits[] = "0123456789abcdef";
static const char upper_digits[] = "0123456789ABCDEF";

static void put_hex(struct buffer *out, const char *prefix, struct bytes bytes, const char *digits)
{
    for (size_t i = 0; i < bytes.len; i++) {
        buffer_append_string(out, prefix);
        buffer_append(out, (char[]){digits[bytes.data[i] >> 4], digits[bytes.data[i] & 15]}, 2);
    }
}

static bool is_among(struct letter letter, const char *signs)
{
    return signs && letter.code && letter.code < ASCII_LIMIT && strchr(signs, (int)letter.code);
}

/* If `letter` is among `signs`, appends a backslash and the matching one of `names`. */
static bool put_backslashed(struct buffer *out, struct letter letter, const char *signs,
                            const char *names)
{
    if (!is_among(letter, signs))
        return false;
    buffer_append(out, (char[]){'\\', names[strchr(signs, (int)letter.code) - signs]}, 2);
    return true;
}

static bool put_spelling(struct buffer *out, const char *spelling)
{
    if (spelling)
        buffer_append_string(out, spelling);
    return spelling;
}

static bool escape_percent(struct buffer *out, struct letter letter, const struct escaping *how)
{
    if (ascii_is_word(letter.bytes.data[0]) || is_among(letter, "-.~") ||
        is_among(letter, how->signs))
        return false;
    put_hex(out, "%", letter.bytes, upper_digits);
    return true;
}

static bool escape_json(struct buffer *out, struct letter letter, const struct escaping *how)
{
    uint32_t code = letter.code;
    if (put_backslashed(out, letter, "\"\\\b\f\n\r\t", "\"\\bfnrt") ||
        (is_among(letter, how->signs) && put_backslashed(out, letter, "/", "/")))
        return true;
    if (code >= ' ' && !is_among(letter, how->signs) && !(how->is_ascii && code > '~'))
        return false;
    uint8_t units[4];
    for (size_t at = 0, len = put_code_units(code, 2, true, units); at < len; at += 2) {
        buffer_append_string(out, "\\u");
        put_hex(out, "", (struct bytes){units + at, 2}, lower_digits);
    }
    return true;
}

static bool escape_xml(struct buffer *out, struct letter letter, const struct escaping *how)
{
    (void)how;
    return put_spelling(out, letter.code == '&'   ? "&amp;"
                             : letter.code == '<' ? "&lt;"
                             : letter.code == '>' ? "&gt;"
                                                  : NULL);
}

/* A tilde is expanded after = and :, and `signs` are special at the start of a word. */
static bool escape_shell_word(struct buffer *out, struct letter letter, const struct escaping *how)
{
    uint8_t previous = letter.previous_byte;
    if (!is_among(letter, " !\"$&'()*,;<>?[\\]^`{|}") &&
        !(letter.code == '~' && (previous == '=' || previous == ':')) &&
        !(!previous && is_among(letter, how->signs)))
        return false;
    buffer_append(out, (uint8_t[]){'\\', letter.bytes.data[0]}, 2);
    return true;
}

/* bash writes a word as $'...' if its locale cannot print all of it. */
static bool escape_shell_string(struct buffer *out, struct letter letter,
                                const struct escaping *how)
{
    if (put_backslashed(out, letter, "'\\\a\b\33\f\n\r\t\v", "'\\abEfnrtv"))
        return true;
    bool is_control = letter.code < ' ' || (letter.code > '~' && letter.code < 0xa0);
    if (!is_control && letter.is_valid && !(how->is_ascii && letter.code > '~'))
        return false;
    for (size_t i = 0; i < letter.bytes.len; i++) {
        uint8_t byte = letter.bytes.data[i];
        buffer_append(
            out, (uint8_t[]){'\\', '0' + (byte >> 6), '0' + (byte >> 3 & 7), '0' + byte % 8}, 4);
    }
    return true;
}

static const struct escaping escapings[] = {
    {escape_percent, .signs = "/"},     /* Python's quote */
    {escape_percent, .signs = ""},      /* the same with safe='' */
    {escape_percent, .space = "+"},     /* quote_plus */
    {escape_percent, .signs = "!'()*"}, /* encodeURIComponent */

    {escape_json, .signs = ""},
    {escape_json, .signs = "", .is_ascii = true}, /* Python */
    {escape_json, .signs = "/"},
    {escape_json, .signs = "/", .is_ascii = true}, /* PHP */
    {escape_json, .signs = "<>&"},                 /* Go */
    {escape_json, .signs = "<>&", .is_ascii = true},

    {escape_xml, .apostrophe = "'"},
    {escape_xml, .apostrophe = "&apos;"},
    {escape_xml, .apostrophe = "&#39;"},
    {escape_xml, .apostrophe = "&#039;"},
    {escape_xml, .apostrophe = "&#x27;"},
    {escape_xml, .quote = "&quot;"},
    {escape_xml, .quote = "&quot;", .apostrophe = "&apos;"},
    {escape_xml, .quote = "&quot;", .apostrophe = "&#39;"},
    {escape_xml, .quote = "&quot;", .apostrophe = "&#039;"}, /* PHP */
    {escape_xml, .quote = "&quot;", .apostrophe = "&#x27;"}, /* Python */
    {escape_xml, .quote = "&#34;", .apostrophe = "&#39;"},   /* Go and Jinja */

    {NULL, .apostrophe = "'\\''"},            /* set -x */
    {NULL, .apostrophe = "'\"'\"'"},          /* Python's shlex.quote */
    {escape_shell_word, .signs = "#~"},       /* printf %q */
    {escape_shell_word, .signs = ""},         /* the same within a longer word */
    {escape_shell_string, .is_ascii = false}, /* both, in a UTF-8 locale */
    {escape_shell_string, .is_ascii = true},  /* and in the C locale */
};

static void give_form(struct encoder *encoder)
{
    encoder->handler(encoder->context, buffer_bytes(&encoder->form));
    encoder->form.len = 0;
}

static struct letter letter_at(struct bytes text, size_t at)
{
    struct character character = utf8_first(bytes_after(text, at));
    bool is_valid = is_unicode(character);
    return (struct letter){{text.data + at, is_valid ? character.len : 1},
                           is_valid ? character.code : text.data[at],
                           is_valid,
                           at ? text.data[at - 1] : 0};
}

static void give_escaped(struct encoder *encoder, const struct escaping *how)
{
    struct buffer *out = &encoder->form;
    for (size_t at = 0; at < encoder->text.len;) {
        struct letter letter = letter_at(encoder->text, at);
        const char *spelling = letter.code == '"'    ? how->quote
                               : letter.code == '\'' ? how->apostrophe
                               : letter.code == ' '  ? how->space
                                                     : NULL;
        if (!put_spelling(out, spelling) && !(how->escape && how->escape(out, letter, how)))
            buffer_append(out, letter.bytes.data, letter.bytes.len);
        at += letter.bytes.len;
    }
    give_form(encoder);
}

/* Leaves the base64 of `before`, the text and `after` as the form, and returns it. */
static struct bytes write_base64(struct encoder *encoder, const char *alphabet, const char *before,
                                 const char *after)
{
    const struct bytes parts[] = {bytes_of_string(before), encoder->text, bytes_of_string(after)};
    struct buffer *out = &encoder->form;
    unsigned bits = 0;
    unsigned bit_count = 0;
    out->len = 0;
    for (const struct bytes *part = parts; part < parts + COUNT_OF(parts); part++) {
        for (size_t i = 0; i < part->len; i++) {
            bits = bits << 8 | part->data[i];
            for (bit_count += 8; bit_count >= 6; bit_count -= 6)
                buffer_append(out, &alphabet[bits >> (bit_count - 6) & 63], 1);
        }
    }
    if (bit_count)
        buffer_append(out, &alphabet[bits << (6 - bit_count) & 63], 1);
    while (out->len % 4)
        buffer_append(out, "=", 1);
    return buffer_bytes(out);
}

/* Within other data, the text starts at one of three places in a group of bytes. The digits at its
 * two ends also have bits of its neighbours, so they are left out. */
static void give_embedded_base64(struct encoder *encoder, const char *alphabet)
{
    static const char *const neighbours[] = {"", ".", ".."};
    for (size_t before = 0; before < COUNT_OF(neighbours); before++) {
        struct bytes digits = write_base64(encoder, alphabet, neighbours[before], "");
        digits.len = (before + encoder->text.len) * 8 / 6;
        encoder->handler(encoder->context, bytes_after(digits, (before * 8 + 5) / 6));
    }
}

static void give_wrapped_lines(struct encoder *encoder, struct bytes digits)
{
    enum {
        MIN_LINE_LEN = 8
    };
    static const size_t widths[] = {64, 76}; /* of openssl base64, and of base64 */
    for (const size_t *width = widths; width < widths + COUNT_OF(widths); width++)
        for (size_t at = 0; at + MIN_LINE_LEN <= digits.len; at += *width)
            encoder->handler(encoder->context,
                             (struct bytes){digits.data + at, min_size(*width, digits.len - at)});
}

static void give_whole_base64(struct encoder *encoder, const char *alphabet, const char *line_end)
{
    struct bytes digits = write_base64(encoder, alphabet, "", line_end);
    encoder->handler(encoder->context, digits);
    give_wrapped_lines(encoder, digits);
}

static bool needs_no_escape(struct bytes text)
{
    for (size_t i = 0; i < text.len; i++)
        if (!ascii_is_word(text.data[i]))
            return false;
    return true;
}

#define ALPHANUMERICS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

void encoded_forms_of(struct bytes text, form_handler *handler, void *context)
{
    static const char *const alphabets[] = {ALPHANUMERICS "+/", ALPHANUMERICS "-_"};
    struct encoder encoder = {text, handler, context, {0}};
    if (!needs_no_escape(text))
        for (size_t i = 0; i < COUNT_OF(escapings); i++)
            give_escaped(&encoder, &escapings[i]);
    put_hex(&encoder.form, "", text, lower_digits);
    give_form(&encoder);
    put_hex(&encoder.form, "", text, upper_digits);
    give_form(&encoder);
    for (size_t i = 0; i < COUNT_OF(alphabets); i++) {
        give_embedded_base64(&encoder, alphabets[i]);
        give_whole_base64(&encoder, alphabets[i], "");
        give_whole_base64(&encoder, alphabets[i], "\n");
    }
    buffer_free(&encoder.form);
}

void wrapped_base64_of(struct bytes text, form_handler *handler, void *context)
{
    struct encoder encoder = {text, handler, context, {0}};
    give_wrapped_lines(&encoder, write_base64(&encoder, ALPHANUMERICS "+/", "", ""));
    buffer_free(&encoder.form);
}
