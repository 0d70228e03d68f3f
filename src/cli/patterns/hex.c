#include "cli/patterns/hex.h"

#include "cli/patterns/list_file.h"

enum {
    NOT_A_DIGIT = 16,
    WILDCARD
};

static const uint8_t digits[] = "0123456789abcdef ?";

static unsigned digit_at(struct bytes text, size_t i)
{
    uint8_t byte = i < text.len ? text.data[i] : 0;
    return byte == '?' ? WILDCARD : hex_digit_value(byte);
}

static size_t separator_len_at(struct bytes text, size_t i)
{
    return text.data[i] == ',' || text.data[i] == ':' ? 1 : first_blank_len(bytes_after(text, i));
}

static size_t skip_separators(struct bytes text, size_t i)
{
    for (size_t len; i < text.len && (len = separator_len_at(text, i));)
        i += len;
    return i;
}

static bool has_prefix_at(struct bytes text, size_t i)
{
    return i + 1 < text.len && (text.data[i] == '0' || text.data[i] == '\\') &&
           ascii_upper(text.data[i + 1]) == 'X';
}

/* Positions count characters, as an editor's columns do. */
static void refuse(struct bytes text, size_t at, const char *fault, struct failure *failure)
{
    size_t position = 1;
    for (size_t i = 0; i < at; i++)
        position += !utf8_is_continuation(text.data[i]);
    fail(failure, 0, "'%s' at position %zu %s", escape_byte(text.data[at]).text, position, fault);
}

static const char *fault_of(uint8_t byte)
{
    switch (byte) {
    case '[':
        return "starts a jump, which is not supported; write ?? for each byte to pass over";
    case '(':
    case '|':
        return "belongs to an alternative, which is not supported; give each as a pattern";
    case '{':
    case '}':
        return "is not one of a pair around the whole pattern, which must be on one line";
    case '-':
        return "does not stand directly between two bytes";
    default:
        return "is not a hex digit";
    }
}

/* A digit of the byte that starts at `start` was due at `i`. If the word just ends there, the fault
 * lies with its last character. */
static void explain(struct bytes text, size_t start, size_t i, struct failure *failure)
{
    bool word_ends =
        i == text.len || separator_len_at(text, i) || has_prefix_at(text, i) || text.data[i] == '-';
    if (i == start || !word_ends)
        refuse(text, i, fault_of(text.data[i]), failure);
    else if (digit_at(text, i - 1) == NOT_A_DIGIT)
        refuse(text, i - 1, "has no digits after it", failure);
    else
        refuse(text, i - 1, "is half a byte; write two digits", failure);
}

static struct bytes without_comment(struct bytes line)
{
    const uint8_t *mark = line.len ? memchr(line.data, '#', line.len) : NULL;
    return (struct bytes){line.data, mark ? (size_t)(mark - line.data) : line.len};
}

/* Returns where the bytes start, and cuts `text` where they end. */
static size_t enter_braces(struct bytes *text)
{
    size_t start = skip_separators(*text, 0);
    if (start == text->len || text->data[start] != '{')
        return start;
    const uint8_t *closing = memchr(text->data, '}', text->len);
    if (!closing || skip_separators(*text, (size_t)(closing - text->data) + 1) < text->len)
        return start;
    text->len = (size_t)(closing - text->data);
    return skip_separators(*text, start + 1);
}

/* A dash must touch both bytes, so that a negative number is not read as a byte. */
static size_t next_byte_from(struct bytes text, size_t i)
{
    bool is_dash = i + 1 < text.len && text.data[i] == '-' &&
                   (digit_at(text, i + 1) != NOT_A_DIGIT || has_prefix_at(text, i + 1));
    return is_dash ? i + 1 : skip_separators(text, i);
}

static struct bytes parse(struct bytes line, uint8_t *out, bool as_digits, struct failure *failure)
{
    struct bytes text = without_comment(line);
    size_t len = 0;
    for (size_t start = enter_braces(&text); start < text.len;) {
        size_t i = start + (has_prefix_at(text, start) ? 2 : 0);
        unsigned high = digit_at(text, i);
        unsigned low = digit_at(text, i + 1);
        if (high == NOT_A_DIGIT || low == NOT_A_DIGIT) {
            explain(text, start, high == NOT_A_DIGIT ? i : i + 1, failure);
            break;
        }
        if (as_digits)
            out[len++] = digits[high];
        out[len++] = as_digits ? digits[low] : (uint8_t)(high << 4 | low);
        start = next_byte_from(text, i + 2);
    }
    return (struct bytes){out, len};
}

bool hex_has_wildcards(struct bytes lines)
{
    while (lines.len)
        if (bytes_contain(without_comment(take_line(&lines)), '?'))
            return true;
    return false;
}

struct bytes hex_decode(struct bytes text, uint8_t *out, struct failure *failure)
{
    return parse(text, out, false, failure);
}

struct bytes hex_digits(struct bytes text, uint8_t *out, struct failure *failure)
{
    struct bytes found = parse(text, out, true, failure);
    size_t wildcards = 0;
    while (wildcards < found.len && found.data[wildcards] == '?')
        wildcards++;
    if (wildcards && wildcards == found.len && !failed(failure))
        fail(failure, 0, "wildcards alone would match everywhere");
    return found;
}

struct bytes hex_encode(struct bytes bytes, uint8_t *out)
{
    for (size_t i = 0; i < bytes.len; i++) {
        out[2 * i] = digits[bytes.data[i] >> 4];
        out[2 * i + 1] = digits[bytes.data[i] & 15];
    }
    return (struct bytes){out, 2 * bytes.len};
}
