#include "cli/hex.h"

#include "base/charset.h"

enum {
    WILDCARD = 16,
    NOT_A_DIGIT
};

static const uint8_t digits[] = "0123456789abcdef?";

static unsigned digit_at(struct bytes text, size_t i)
{
    unsigned byte = i < text.len ? ascii_upper(text.data[i]) : 0;
    if (byte == '?')
        return WILDCARD;
    if (byte >= '0' && byte <= '9')
        return byte - '0';
    return byte >= 'A' && byte <= 'F' ? byte - 'A' + 10 : NOT_A_DIGIT;
}

static bool is_separator(uint8_t byte)
{
    return bytes_contain(bytes_of_string(" \t\r,:"), byte);
}

static bool has_prefix_at(struct bytes text, size_t i)
{
    return i + 1 < text.len && (text.data[i] == '0' || text.data[i] == '\\') &&
           ascii_upper(text.data[i + 1]) == 'X';
}

/* A digit was due at `i`. If the word just ends there, the fault lies with its last character. */
static void explain(struct bytes text, size_t i, struct failure *failure)
{
    bool word_ends = i == text.len || is_separator(text.data[i]) || has_prefix_at(text, i);
    size_t at = word_ends ? i - 1 : i;
    const char *fault = !word_ends                          ? "is not a hex digit"
                        : digit_at(text, at) == NOT_A_DIGIT ? "has no digits after it"
                                                            : "is half a byte; write two digits";
    fail(failure, 0, "'%s' at position %zu %s", escape_byte(text.data[at]).text, at + 1, fault);
}

static struct bytes parse(struct bytes text, uint8_t *out, bool as_digits, struct failure *failure)
{
    size_t len = 0;
    for (size_t i = 0; i < text.len;) {
        if (is_separator(text.data[i])) {
            i++;
            continue;
        }
        i += has_prefix_at(text, i) ? 2 : 0;
        unsigned high = digit_at(text, i);
        unsigned low = digit_at(text, i + 1);
        if (high == NOT_A_DIGIT || low == NOT_A_DIGIT) {
            explain(text, high == NOT_A_DIGIT ? i : i + 1, failure);
            break;
        }
        if (as_digits)
            out[len++] = digits[high];
        out[len++] = as_digits ? digits[low] : (uint8_t)(high << 4 | low);
        i += 2;
    }
    return (struct bytes){out, len};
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
