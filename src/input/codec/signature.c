#include "input/codec/signature.h"

#include <ctype.h>

#include "base/numbers.h"

#define LZ4_MAGIC "\x04\x22\x4d\x18"

static bool has_at(const uint8_t *head, size_t offset, const char *text)
{
    return memcmp(head + offset, text, strlen(text)) == 0;
}

/* The block size, then the mark of a block or of the end. */
static bool is_bzip2(const uint8_t *head)
{
    return head[3] >= '1' && head[3] <= '9' &&
           (has_at(head, 4, "1AY&SY") || has_at(head, 4, "\x17rE8P\x90"));
}

static bool is_skippable_frame(const uint8_t *head)
{
    return head[0] >> 4 == 5 && has_at(head, 1, "\x2a\x4d\x18");
}

/* The third byte has the longest code's width, and two bits that are always 0. */
static bool is_compress(const uint8_t *head)
{
    unsigned width = head[2] & 0x7fU;
    return width >= 9 && width <= 16;
}

static bool is_lzip(const uint8_t *head)
{
    return head[4] <= 1;
}

/* A dictionary of 2^n or 3 * 2^n bytes, then a size that is unknown or believable. */
static bool is_lzma(const uint8_t *head)
{
    uint64_t dictionary = load_partial_word(head + 1, 4);
    uint64_t size = load_word(head + 5);
    return dictionary && dictionary >> lowest_bit(dictionary) <= 3 &&
           (size == UINT64_MAX || !(size >> 38));
}

/* The oldest kind has no magic, but every kind has the header's sum, in octal. */
static bool is_tar(const uint8_t *head)
{
    enum {
        SUM_AT = 148,
        SUM_END = 156
    };
    unsigned sum = 0;
    for (size_t i = 0; i < HEAD_LEN; i++)
        sum += i >= SUM_AT && i < SUM_END ? ' ' : head[i];
    unsigned stated = 0;
    for (size_t i = SUM_AT; i < SUM_END; i++) {
        if (head[i] >= '0' && head[i] <= '7')
            stated = stated * 8 + (head[i] - '0');
        else if (head[i] && head[i] != ' ')
            return false;
    }
    return stated == sum && memchr(head, '\0', HEAD_LEN);
}

enum {
    CPIO_DIGITS = 76, /* in the shorter of the two headers that are text */
    BINARY_CPIO_HEADER_LEN = 26
};

static bool is_text_cpio(const uint8_t *head)
{
    for (size_t i = 0; i < CPIO_DIGITS; i++)
        if (!isxdigit(head[i]))
            return false;
    return strchr("127", head[5]);
}

/* The first member's name must end where the header says. */
static bool is_binary_cpio(const uint8_t *head)
{
    size_t name_size = (size_t)load_partial_word(head + 20, 2);
    const uint8_t *name = head + BINARY_CPIO_HEADER_LEN;
    return name_size > 1 &&
           memchr(name, '\0', HEAD_LEN - BINARY_CPIO_HEADER_LEN) == name + name_size - 1;
}

static bool is_deflated(const uint8_t *head)
{
    return head[2] == 8;
}

#define ARCHIVE(name, unpacker)                                                                    \
    .libarchive_function = "archive_read_support_format_" name, .has_members = true,               \
    .command = (unpacker)
#define PACKED(name, unpacker)                                                                     \
    .libarchive_function = "archive_read_support_filter_" name, .command = (unpacker)

/* tar comes first, since it starts with a file name, which could be anything. */
static const struct format formats[] = {
    {"tar", BYTES_OF(""), is_tar, HEAD_LEN, ARCHIVE("tar", "tar -xOf")},
    {"gzip", BYTES_OF("\x1f\x8b"), is_deflated, 3, .open = gzip_open},
    {"zstd", BYTES_OF("\x28\xb5\x2f\xfd"), .open = zstd_open},
    {"zstd", BYTES_OF(""), is_skippable_frame, 4, .open = zstd_open},
    {"xz", BYTES_OF("\xfd\x37zXZ\0"), .open = xz_open},
    {"bzip2", BYTES_OF("BZh"), is_bzip2, 10, .open = bzip2_open, .memory = 3700 * KIBIBYTE},
    {"lz4", BYTES_OF(LZ4_MAGIC), .open = lz4_open, .memory = 8 * MEBIBYTE},
    {"legacy lz4", BYTES_OF("\x02\x21\x4c\x18"), PACKED("lz4", "lz4 -dc")},
    {".Z", BYTES_OF("\x1f\x9d"), is_compress, 3, PACKED("compress", "gzip -dc")},
    {"lzip", BYTES_OF("LZIP"), is_lzip, 5, PACKED("lzip", "lzip -dc")},
    {".lzma", BYTES_OF("\x5d\0"), is_lzma, 13, PACKED("lzma", "xz -dc")},
    {"zip", BYTES_OF("PK\x03\x04"), ARCHIVE("zip", "unzip -p")},
    {"7z", BYTES_OF("7z\xbc\xaf\x27\x1c"), ARCHIVE("7zip", "7z e -so")},
    {"cpio", BYTES_OF("07070"), is_text_cpio, CPIO_DIGITS, ARCHIVE("cpio", "cpio -i --to-stdout")},
    {"cpio", BYTES_OF("\xc7\x71"), is_binary_cpio, HEAD_LEN,
     ARCHIVE("cpio", "cpio -i --to-stdout")},
    {"rar", BYTES_OF("Rar!\x1a\x07"), .command = "unrar p"},
};

/* gzip's two bytes are no text, so a file that is cut after them is still gzip. */
static bool is_in(const struct format *format, struct bytes head)
{
    if (!bytes_start_with(head, format->magic))
        return false;
    if (head.len < format->len)
        return format->open == gzip_open;
    return !format->confirm || format->confirm(head.data);
}

/* lz4 has the same skippable frames as zstd. */
static struct bytes from_first_lz4_frame(struct bytes head)
{
    enum {
        HEADER_LEN = 8
    };
    struct bytes rest = head;
    while (rest.len >= HEADER_LEN && is_skippable_frame(rest.data))
        rest =
            bytes_after(rest, min_size(HEADER_LEN + load_partial_word(rest.data + 4, 4), rest.len));
    return bytes_start_with(rest, bytes_of_string(LZ4_MAGIC)) ? rest : head;
}

const struct format *format_of(struct bytes head)
{
    head = from_first_lz4_frame(head);
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (is_in(&formats[i], head))
            return &formats[i];
    return NULL;
}

static bool could_be_in(const struct format *format, struct bytes head)
{
    static const struct bytes skippable = BYTES_OF("\x2a\x4d\x18");
    if (format->confirm == is_skippable_frame)
        return head.len < format->len && head.data[0] >> 4 == 5 &&
               bytes_start_with(skippable, bytes_after(head, 1));
    return head.len < format->magic.len
               ? bytes_start_with(format->magic, head)
               : head.len < format->len && bytes_start_with(head, format->magic);
}

bool format_is_undecided(struct bytes head)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i].open && (!head.len || could_be_in(&formats[i], head)))
            return true;
    return false;
}
