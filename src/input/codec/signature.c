#include "input/codec/signature.h"

#include <ctype.h>

#include "base/charset.h"
#include "base/numbers.h"

static bool has_at(struct bytes head, size_t offset, const char *text)
{
    return bytes_start_with(bytes_after(head, offset), bytes_of_string(text));
}

bool looks_binary(struct bytes head)
{
    for (size_t i = 0; i < min_size(head.len, HEAD_LEN); i++)
        if (head.data[i] < '\a')
            return true;
    return false;
}

bool may_be_packed(struct bytes part)
{
    part.len = min_size(part.len, HEAD_LEN);
    for (size_t i = 1; i < UTF8_MAX_LEN && part.len && utf8_is_continuation(part.data[0]); i++)
        part = bytes_after(part, 1);
    return looks_binary(part) || utf8_valid_prefix(part) + utf8_unfinished_len(part) < part.len;
}

/* The block size, then the mark of a block or of the end. */
static bool is_bzip2(struct bytes head)
{
    return head.data[3] >= '1' && head.data[3] <= '9' &&
           (has_at(head, 4, "1AY&SY") || has_at(head, 4, "\x17rE8P\x90"));
}

/* The third byte has the longest code's width, and two bits that are always 0. */
static bool is_compress(struct bytes head)
{
    unsigned width = head.data[2] & 0x7fU;
    return width >= 9 && width <= 16;
}

static bool is_lzip(struct bytes head)
{
    return head.data[4] <= 1;
}

/* The coder's properties, the size of the dictionary, a size that is unknown or believable, and a
 * zero. Only with the usual properties, and a dictionary of 2^n or 3 * 2^n bytes, is that enough.
 */
static bool is_lzma(struct bytes head)
{
    uint64_t dictionary = load_partial_word(head.data + 1, 4);
    uint64_t size = load_word(head.data + 5);
    if (head.data[0] >= 9 * 5 * 5 || dictionary < 4 * KIBIBYTE || head.data[13] ||
        (size != UINT64_MAX && size >> 38))
        return false;
    bool is_round = dictionary >> lowest_bit(dictionary) <= 3;
    if (is_round && (head.data[0] == 0x5d || size == UINT64_MAX))
        return true;
    return (is_round || dictionary % MEBIBYTE == 0) && lzma_decodes(head);
}

/* The oldest kind has no magic, but every kind has the header's sum, in octal. */
static bool is_tar(struct bytes head)
{
    enum {
        SUM_AT = 148,
        SUM_END = 156
    };
    unsigned stated = 0;
    for (size_t i = SUM_AT; i < SUM_END; i++) {
        if (head.data[i] >= '0' && head.data[i] <= '7')
            stated = stated * 8 + (head.data[i] - '0');
        else if (head.data[i] && head.data[i] != ' ')
            return false;
    }
    unsigned sum = 0;
    for (size_t i = 0; i < HEAD_LEN; i++)
        sum += i >= SUM_AT && i < SUM_END ? ' ' : head.data[i];
    return stated == sum && bytes_contain(head, '\0');
}

enum {
    CPIO_DIGITS = 76,       /* in the shorter of the two headers that are text */
    CPIO_NAME_SIZE_AT = 94, /* in the longer */
    BINARY_CPIO_HEADER_LEN = 26
};

/* A name of a MiB or more is damage, and libarchive would take memory for all of it. */
static bool is_text_cpio(struct bytes head)
{
    size_t len = head.data[5] == '7' ? CPIO_DIGITS : MAX_CPIO_HEADER_LEN;
    for (size_t i = 0; i < len; i++)
        if (i == head.len || !isxdigit(head.data[i]))
            return false;
    return head.data[5] == '7' ||
           (strchr("12", head.data[5]) && has_at(head, CPIO_NAME_SIZE_AT, "000"));
}

/* afio's header for large files has letters among its digits. */
bool may_be_cpio_header(struct bytes head)
{
    return (has_at(head, 0, "07070") && is_text_cpio(head)) || has_at(head, 0, "070727") ||
           has_at(head, 0, "\xc7\x71") || has_at(head, 0, "\x71\xc7");
}

/* The first member's name must end where the header says. */
static bool is_binary_cpio(struct bytes head)
{
    size_t name_size = (size_t)load_partial_word(head.data + 20, 2);
    struct bytes name = bytes_after(head, BINARY_CPIO_HEADER_LEN);
    return name_size > 1 && strnlen((const char *)name.data, name.len) == name_size - 1;
}

/* The end of the first member's header. */
static bool is_ar(struct bytes head)
{
    return has_at(head, 66, "`\n");
}

static bool is_deflated(struct bytes head)
{
    return head.data[2] == 8;
}

/* The number of inodes cannot be text. */
static bool is_squashfs(struct bytes head)
{
    return !head.data[7];
}

#define CPIO_COMMAND "cpio -i --to-stdout"

/* tar comes first, since it starts with a file name, which could be anything. */
static const struct format formats[] = {
    {"tar", BYTES_OF(""), is_tar, HEAD_LEN, FORMAT_TAR, .command = "tar -xOf"},
    {"gzip", BYTES_OF("\x1f\x8b"), is_deflated, 3, .open = gzip_open},
    {"zstd", BYTES_OF("\x28\xb5\x2f\xfd"), .open = zstd_open},
    {"zstd", BYTES_OF(""), may_be_skippable_frame, 4, FORMAT_SKIPPABLE_FRAME, .open = zstd_open},
    {"xz", BYTES_OF("\xfd\x37zXZ\0"), .open = xz_open},
    {"bzip2", BYTES_OF("BZh"), is_bzip2, 10, .open = bzip2_open, .memory = 3700 * KIBIBYTE},
    {"lz4", BYTES_OF("\x04\x22\x4d\x18"), .open = lz4_open, .memory = 8 * MEBIBYTE},
    {"legacy lz4", BYTES_OF("\x02\x21\x4c\x18"), .open = legacy_lz4_open, .memory = 16 * MEBIBYTE,
     .command = "lz4 -dc"},
    {".Z", BYTES_OF("\x1f\x9d"), is_compress, 3, .open = lzw_open, .command = "gzip -dc"},
    {"lzip", BYTES_OF("LZIP"), is_lzip, 5, .open = lzip_open, .command = "lzip -dc"},
    {"zip", BYTES_OF("PK\x03\x04"), .id = FORMAT_ZIP, .command = "unzip -p"},
    {"zip", BYTES_OF("PK\x01\x02"), .command = "unzip -p"},
    {"split zip", BYTES_OF("PK\x07\x08PK"), .id = FORMAT_SPLIT_ZIP, .command = "7z e -so"},
    {"7z", BYTES_OF("7z\xbc\xaf\x27\x1c"), .id = FORMAT_7Z, .command = "7z e -so"},
    {"cpio", BYTES_OF("07070"), is_text_cpio, CPIO_DIGITS, FORMAT_CPIO, .command = CPIO_COMMAND},
    {"cpio", BYTES_OF("\xc7\x71"), is_binary_cpio, HEAD_LEN, FORMAT_CPIO, .command = CPIO_COMMAND},
    {"deb", BYTES_OF("!<arch>\ndebian-binary"), .id = FORMAT_DEB,
     .command = "dpkg-deb --fsys-tarfile"},
    {"ar", BYTES_OF("!<arch>\n"), is_ar, 68, FORMAT_AR, .command = "ar p"},
    {"rpm", BYTES_OF("\xed\xab\xee\xdb"), .id = FORMAT_RPM, .command = "rpm2cpio"},
    {"rar", BYTES_OF("Rar!\x1a\x07"), .command = "unrar p"},
    {"cab", BYTES_OF("MSCF\0\0\0\0"), .command = "cabextract -p"},
    {"xar", BYTES_OF("xar!\0"), .command = "bsdtar -xOf"},
    {"lzop", BYTES_OF("\x89LZO\0"), .command = "lzop -dc"},
    {"squashfs", BYTES_OF("hsqs"), is_squashfs, 8, .command = "sqfs2tar"},
    {".lzma", BYTES_OF(""), is_lzma, 14, .open = lzma_open, .command = "xz -dc"},
};

const struct format *format_with_id(enum format_id id)
{
    const struct format *format = formats;
    while (format->id != id)
        format++;
    return format;
}

/* gzip's two bytes are no text, so a file that is cut after them is still gzip. */
static bool is_in(const struct format *format, struct bytes head)
{
    if (!bytes_start_with(head, format->magic))
        return false;
    if (head.len < format->len)
        return format->open == gzip_open;
    return !format->confirm || format->confirm(head);
}

const struct format *format_of(struct bytes head)
{
    head.len = min_size(head.len, HEAD_LEN);
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (is_in(&formats[i], head))
            return &formats[i];
    return NULL;
}

static bool could_be_in(const struct format *format, struct bytes head)
{
    if (format->id == FORMAT_SKIPPABLE_FRAME)
        return head.len < format->len && may_be_skippable_frame(head);
    return head.len < format->magic.len
               ? bytes_start_with(format->magic, head)
               : head.len < format->len && bytes_start_with(head, format->magic);
}

bool format_is_undecided(struct bytes head)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (!formats[i].command && (!head.len || could_be_in(&formats[i], head)))
            return true;
    return false;
}

/* Its directory comes last, and the first header says where. */
uint64_t length_of_7z(struct bytes head)
{
    enum {
        SEVEN_ZIP_HEADER_LEN = 32
    };
    if (head.len < SEVEN_ZIP_HEADER_LEN)
        return NEVER;
    return min_u64(load_word(head.data + 12), INT64_MAX) +
           min_u64(load_word(head.data + 20), INT32_MAX) + SEVEN_ZIP_HEADER_LEN;
}

bool is_script(struct bytes head)
{
    return bytes_start_with(head, bytes_of_string("#!"));
}

bool is_program(struct bytes head)
{
    return is_script(head) || bytes_start_with(head, bytes_of_string("MZ")) ||
           bytes_start_with(head, bytes_of_string("\177ELF"));
}
