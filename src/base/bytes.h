/* Borrowed runs of bytes. */
#ifndef KMPGREP_BASE_BYTES_H
#define KMPGREP_BASE_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define BYTE_VALUES 256

struct bytes {
    const uint8_t *data;
    size_t len;
};

/* The bytes of a stream from offset `start` up to `end`. */
struct view {
    const uint8_t *data;
    uint64_t start;
    uint64_t end;
};

/* An initializer for the bytes of a string literal, which may hold NULs. */
#define BYTES_OF(literal)                                                                          \
    {                                                                                              \
        (const uint8_t *)(literal), sizeof(literal) - 1                                            \
    }

static inline struct bytes bytes_of_string(const char *string)
{
    return (struct bytes){(const uint8_t *)string, strlen(string)};
}

static inline struct bytes bytes_after(struct bytes bytes, size_t count)
{
    return (struct bytes){bytes.data + count, bytes.len - count};
}

static inline bool bytes_start_with(struct bytes bytes, struct bytes prefix)
{
    return bytes.len >= prefix.len && (!prefix.len || !memcmp(bytes.data, prefix.data, prefix.len));
}

/* Moves past `prefix`, if the text starts with it. */
static inline bool take_prefix(struct bytes *text, const char *prefix)
{
    bool has_prefix = bytes_start_with(*text, bytes_of_string(prefix));
    *text = bytes_after(*text, has_prefix ? strlen(prefix) : 0);
    return has_prefix;
}

static inline bool bytes_end_with(struct bytes bytes, struct bytes suffix)
{
    return bytes.len >= suffix.len &&
           bytes_start_with(bytes_after(bytes, bytes.len - suffix.len), suffix);
}

static inline bool bytes_equal(struct bytes a, struct bytes b)
{
    return a.len == b.len && bytes_start_with(a, b);
}

static inline bool bytes_are_line_end(struct bytes text)
{
    return bytes_equal(text, bytes_of_string("\n")) || bytes_equal(text, bytes_of_string("\r\n"));
}

static inline bool bytes_contain(struct bytes bytes, uint8_t byte)
{
    return bytes.len && memchr(bytes.data, byte, bytes.len);
}

/* Takes the first line, and its newline if it has one, off `rest`. */
static inline struct bytes take_line(struct bytes *rest)
{
    const uint8_t *newline = memchr(rest->data, '\n', rest->len);
    struct bytes line = {rest->data, newline ? (size_t)(newline - rest->data) : rest->len};
    *rest = bytes_after(*rest, line.len + (newline != NULL));
    return line;
}

/* Unlike memcpy, it takes the null pointer of an empty run. */
static inline void bytes_copy(uint8_t *out, struct bytes bytes)
{
    if (bytes.len)
        memcpy(out, bytes.data, bytes.len);
}

static inline const uint8_t *view_at(struct view view, uint64_t offset)
{
    return view.data + (size_t)(offset - view.start);
}

static inline struct bytes view_slice(struct view view, uint64_t from, uint64_t to)
{
    return (struct bytes){view_at(view, from), (size_t)(to - from)};
}

/* Of each byte in a word. */
#define LOW_BITS UINT64_C(0x0101010101010101)
#define TOP_BITS UINT64_C(0x8080808080808080)

/* A word is eight bytes, the first one lowest, on any machine. Compilers fold the test away. */
static inline uint64_t in_word_order(uint64_t native)
{
    const uint64_t one = 1;
    if (*(const uint8_t *)&one)
        return native;
    uint64_t swapped = 0;
    for (size_t i = 0; i < sizeof native; i++, native >>= 8)
        swapped = swapped << 8 | (native & UINT8_MAX);
    return swapped;
}

static inline uint64_t load_word(const uint8_t *p)
{
    uint64_t native;
    memcpy(&native, p, sizeof native);
    return in_word_order(native);
}

static inline void store_word(uint8_t *p, uint64_t word)
{
    uint64_t native = in_word_order(word);
    memcpy(p, &native, sizeof native);
}

/* As load_word, reading only `len` bytes where that is fewer than eight. */
static inline uint64_t load_partial_word(const uint8_t *p, size_t len)
{
    if (len >= sizeof(uint64_t))
        return load_word(p);
    uint64_t word = 0;
    while (len--)
        word = word << 8 | p[len];
    return word;
}

#endif
