/* Strings in quotes, as shells, JSON, YAML and their kin write them. */
#include "cli/patterns/secrets.h"
#include "match/encoded/escapes.h"

/* A string may end in a backslash that is meant as it stands, as "C:\" does. */
size_t quoted_len(struct bytes text)
{
    size_t first_end = 0;
    bool is_escaped = false;
    for (size_t at = 1; at < text.len; at++) {
        if (text.data[at] == text.data[0] && !is_escaped)
            return at + 1;
        if (text.data[at] == text.data[0] && !first_end)
            first_end = at + 1;
        is_escaped = !is_escaped && text.data[at] == '\\';
    }
    return first_end;
}

/* `rest` starts with a backslash. One that starts no known escape stands for itself. */
static void take_escape(struct buffer *out, struct bytes *rest)
{
    static const char letters[] = "nrtbf\\/\"'`$";
    static const char meanings[] = "\n\r\t\b\f\\/\"'`$";
    struct escaped_text text = escaped_text_of(*rest);
    struct token token = escape_at(&text, 0, 1);
    if (starts_with_one_of(bytes_after(*rest, 1), letters))
        token = (struct token){2, 1, {(uint8_t)meanings[strchr(letters, rest->data[1]) - letters]}};
    buffer_append(out, token.bytes, token.len);
    *rest = bytes_after(*rest, (size_t)token.end);
}

/* A quote that is doubled stands for one, as in YAML, SQL and CSV. */
static void take_string(struct buffer *out, struct bytes *rest, bool undoes_escapes)
{
    const uint8_t quote = rest->data[0];
    for (*rest = bytes_after(*rest, 1); rest->len;) {
        uint8_t byte = rest->data[0];
        if (byte == '\\' && undoes_escapes) {
            take_escape(out, rest);
            continue;
        }
        bool is_doubled = byte == quote && rest->len > 1 && rest->data[1] == quote;
        *rest = bytes_after(*rest, 1 + is_doubled);
        if (byte == quote && !is_doubled)
            return;
        buffer_append(out, &byte, 1);
    }
}

void quoted_append(struct buffer *out, struct bytes text, bool undoes_escapes)
{
    while (starts_with_one_of(text, QUOTES)) {
        take_string(out, &text, undoes_escapes);
        /* Within apostrophes, a shell writes one as '\''. */
        while (take_prefix(&text, "\\'"))
            buffer_append(out, "'", 1);
    }
}
