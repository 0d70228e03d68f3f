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

static inline bool bytes_equal(struct bytes a, struct bytes b)
{
    return a.len == b.len && bytes_start_with(a, b);
}

static inline bool bytes_contain(struct bytes bytes, uint8_t byte)
{
    return bytes.len && memchr(bytes.data, byte, bytes.len);
}

static inline const uint8_t *view_at(struct view view, uint64_t offset)
{
    return view.data + (size_t)(offset - view.start);
}

static inline struct bytes view_slice(struct view view, uint64_t from, uint64_t to)
{
    return (struct bytes){view_at(view, from), (size_t)(to - from)};
}

/* Eight bytes, the first one lowest, on any machine. Compilers turn this into one load. */
static inline uint64_t load_word(const uint8_t *p)
{
    return (uint64_t)p[0] | (uint64_t)p[1] << 8 | (uint64_t)p[2] << 16 | (uint64_t)p[3] << 24 |
           (uint64_t)p[4] << 32 | (uint64_t)p[5] << 40 | (uint64_t)p[6] << 48 |
           (uint64_t)p[7] << 56;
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
