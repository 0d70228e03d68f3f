#include "output/json_string.h"

#include "base/base64.h"

static bool needs_escape(uint8_t byte)
{
    return byte < ' ' || byte == '"' || byte == '\\';
}

/* The lowest top bit that is set marks the first byte below `limit`. Higher ones may be wrong. */
static uint64_t bytes_below(uint64_t word, uint8_t limit)
{
    return (word - limit * LOW_BITS) & ~word & TOP_BITS;
}

static size_t plain_len(struct bytes text)
{
    size_t len = 0;
    for (; len + sizeof(uint64_t) <= text.len; len += sizeof(uint64_t)) {
        uint64_t word = load_word(text.data + len);
        uint64_t odd = bytes_below(word, ' ') | bytes_below(word ^ '"' * LOW_BITS, 1) |
                       bytes_below(word ^ '\\' * LOW_BITS, 1);
        if (odd)
            return len + lowest_bit(odd) / 8;
    }
    while (len < text.len && !needs_escape(text.data[len]))
        len++;
    return len;
}

static void put_escape(struct writer *out, uint8_t byte)
{
    static const char letters[] = {['\b'] = 'b', ['\t'] = 't', ['\n'] = 'n', ['\f'] = 'f',
                                   ['\r'] = 'r', ['"'] = '"',  ['\\'] = '\\'};
    writer_put_byte(out, '\\');
    if (letters[byte]) {
        writer_put_byte(out, (uint8_t)letters[byte]);
    } else {
        writer_put_string(out, "u00");
        writer_put_hex(out, (struct bytes){&byte, 1});
    }
}

static void add_text(struct writer *out, struct bytes text)
{
    for (;;) {
        size_t len = plain_len(text);
        writer_put(out, (struct bytes){text.data, len});
        if (len == text.len)
            return;
        put_escape(out, text.data[len]);
        text = bytes_after(text, len + 1);
    }
}

static void put_held(struct json_string *string)
{
    uint8_t digits[4];
    base64_encode_group((struct bytes){string->held, string->held_len}, digits);
    writer_put(string->out, (struct bytes){digits, sizeof digits});
    string->held_len = 0;
}

void json_string_open(struct json_string *string, struct writer *out, bool is_text)
{
    *string = (struct json_string){out, .is_text = is_text};
    writer_put_string(out, is_text ? "{\"text\":\"" : "{\"bytes\":\"");
}

void json_string_add(struct json_string *string, struct bytes piece)
{
    if (string->is_text) {
        add_text(string->out, piece);
        return;
    }
    for (size_t i = 0; i < piece.len; i++) {
        string->held[string->held_len] = piece.data[i];
        if (++string->held_len == 3)
            put_held(string);
    }
}

void json_string_close(struct json_string *string)
{
    if (string->held_len)
        put_held(string);
    writer_put_string(string->out, "\"}");
}

void json_put_string(struct writer *out, struct bytes bytes)
{
    struct json_string string;
    json_string_open(&string, out, utf8_unicode_prefix(bytes) == bytes.len);
    json_string_add(&string, bytes);
    json_string_close(&string);
}
