#include "input/codec/formats.h"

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

static bool starts_with_digits(struct bytes head, size_t len, unsigned base)
{
    for (size_t i = 0; i < len; i++)
        if (i == head.len || hex_digit_value(head.data[i]) >= base)
            return false;
    return true;
}

/* A name of a MiB or more is damage, and libarchive would take memory for all of it. */
static bool is_text_cpio(struct bytes head)
{
    if (head.data[5] == '7')
        return starts_with_digits(head, CPIO_DIGITS, 16);
    return starts_with_digits(head, MAX_CPIO_HEADER_LEN, 16) && strchr("12", head.data[5]) &&
           has_at(head, CPIO_NAME_SIZE_AT, "000");
}

/* An archive with a bad digit in its first header still counts as cpio, so that it gets an error.
 * afio's header for large files has letters among its digits. */
bool may_be_cpio_header(struct bytes head)
{
    if (has_at(head, 0, "070707"))
        return starts_with_digits(head, CPIO_DIGITS, 8);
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

/* The checks from here on are for a header among other bytes, of which they get HEAD_LEN. The magic
 * is not enough there: three bytes come up by chance every 16 MB, and a program that reads a format
 * holds its magic. */

/* The version and system that it needs, the method, and a name that is text. */
static bool is_embedded_zip(const uint8_t *head)
{
    enum {
        NAME_AT = 30
    };
    struct bytes name = {head + NAME_AT,
                         min_size(load_partial_word(head + 26, 2), HEAD_LEN - NAME_AT)};
    return head[4] < 100 && head[5] < 20 && load_partial_word(head + 8, 2) < 100 && name.len &&
           !looks_binary(name);
}

/* The effort and the operating system have few values. */
static bool is_embedded_gzip(const uint8_t *head)
{
    return (head[8] == 0 || head[8] == 2 || head[8] == 4) && (head[9] < 20 || head[9] == 255);
}

/* The version, and the place and length of the directory. */
static bool is_embedded_7z(const uint8_t *head)
{
    uint64_t len = load_word(head + 20);
    return !head[6] && head[7] < 8 && !(load_word(head + 12) >> 48) && len && !(len >> 32);
}

/* The first codes have nine bits, and each stands for a byte or for a string that came before. */
static bool is_embedded_compress(const uint8_t *head)
{
    enum {
        CODES_AT = 3,
        WIDTH = 9,
        CHECKED = 40
    };
    size_t nonzero = 0;
    for (size_t i = 0; i < CHECKED; i++) {
        uint64_t code = load_word(head + CODES_AT + i * WIDTH / 8) >> i * WIDTH % 8 & 0x1ff;
        if (code == 256 || code > 256 + i)
            return false;
        nonzero += code > 0;
    }
    return nonzero > CHECKED / 2;
}

static bool is_embedded_deb(const uint8_t *head)
{
    return memcmp(head + 66, "`\n2.", 4) == 0;
}

/* The header of signatures follows the lead. */
static bool is_embedded_rpm(const uint8_t *head)
{
    return memcmp(head + 96, "\x8e\xad\xe8", 3) == 0;
}

/* The type of the first block, up to version 4 and from version 5. */
static bool is_embedded_rar(const uint8_t *head)
{
    return head[6] ? head[6] == 1 && !head[7] && head[12] && (head[13] == 1 || head[13] == 4)
                   : head[9] == 0x73;
}

/* The versions of the program and of its library. */
static bool is_embedded_lzop(const uint8_t *head)
{
    return head[9] >> 4 == 1 && head[11] >> 4 && head[11] >> 4 <= 2;
}

/* The table of contents follows, as a zlib stream. */
static bool is_embedded_xar(const uint8_t *head)
{
    return head[28] == 0x78;
}

/* A block of at most 8 MiB, which starts with bytes as they are and then refers back to them. */
static bool is_embedded_legacy_lz4(const uint8_t *head)
{
    uint64_t len = load_partial_word(head + 4, 4);
    size_t literals = head[8] >> 4;
    uint64_t distance = load_partial_word(head + 9 + literals, 2);
    return len > literals && len < 9 * MEBIBYTE &&
           (literals == 15 || (distance && distance <= literals));
}

/* cab and squashfs have each had one version for decades. */
static bool is_embedded_cab(const uint8_t *head)
{
    return head[24] == 3 && head[25] == 1;
}

static bool is_embedded_squashfs(const uint8_t *head)
{
    return load_partial_word(head + 28, 4) == 4;
}

#define CPIO_COMMAND "cpio -i --to-stdout"

/* tar comes first, since it starts with a file name, which could be anything. */
const struct format formats[] = {
    {"tar", BYTES_OF(""), is_tar, HEAD_LEN, FORMAT_TAR, .command = "tar -xOf",
     .marker = {BYTES_OF("ustar"), 257, NULL}},
    {"gzip", BYTES_OF("\x1f\x8b"), is_deflated, 3, .open = gzip_open, .suffixes = ".gz .tgz",
     .marker = {BYTES_OF("\x1f\x8b\x08"), 0, is_embedded_gzip}},
    {"zstd", BYTES_OF("\x28\xb5\x2f\xfd"), .open = zstd_open, .suffixes = ".zst",
     .marker = {BYTES_OF("\x28\xb5\x2f\xfd"), 0, NULL}},
    {"zstd", BYTES_OF(""), may_be_skippable_frame, 4, FORMAT_SKIPPABLE_FRAME, .open = zstd_open},
    {"xz", BYTES_OF("\xfd\x37zXZ\0"), .open = xz_open, .suffixes = ".xz .txz",
     .marker = {BYTES_OF("\xfd\x37zXZ\0"), 0, NULL}},
    {"bzip2", BYTES_OF("BZh"), is_bzip2, 10, .open = bzip2_open, .memory = 3700 * KIBIBYTE,
     .suffixes = ".bz2 .tbz2", .marker = {BYTES_OF("1AY&SY"), 4, NULL}},
    {"lz4", BYTES_OF("\x04\x22\x4d\x18"), .open = lz4_open, .memory = 8 * MEBIBYTE,
     .suffixes = ".lz4", .marker = {BYTES_OF("\x04\x22\x4d\x18"), 0, NULL}},
    {"legacy lz4", BYTES_OF("\x02\x21\x4c\x18"), .open = legacy_lz4_open, .memory = 16 * MEBIBYTE,
     .command = "lz4 -dc", .marker = {BYTES_OF("\x02\x21\x4c\x18"), 0, is_embedded_legacy_lz4}},
    {".Z", BYTES_OF("\x1f\x9d"), is_compress, 3, .open = lzw_open, .command = "gzip -dc",
     .marker = {BYTES_OF("\x1f\x9d\x90"), 0, is_embedded_compress}},
    {"lzip", BYTES_OF("LZIP"), is_lzip, 5, .open = lzip_open, .command = "lzip -dc",
     .suffixes = ".lz", .marker = {BYTES_OF("LZIP\1"), 0, NULL}},
    {"zip", BYTES_OF("PK\x03\x04"), .id = FORMAT_ZIP, .command = "unzip -p",
     .suffixes = ".zip .apk .docx .jar .war .whl .xlsx",
     .marker = {BYTES_OF("PK\3\4"), 0, is_embedded_zip}},
    {"zip", BYTES_OF("PK\x01\x02"), .command = "unzip -p"},
    {"split zip", BYTES_OF("PK\x07\x08PK"), .id = FORMAT_SPLIT_ZIP, .command = "7z e -so"},
    {"7z", BYTES_OF("7z\xbc\xaf\x27\x1c"), .id = FORMAT_7Z, .command = "7z e -so",
     .suffixes = ".7z", .marker = {BYTES_OF("7z\xbc\xaf\x27\x1c"), 0, is_embedded_7z}},
    {"cpio", BYTES_OF("07070"), is_text_cpio, CPIO_DIGITS, FORMAT_CPIO, .command = CPIO_COMMAND,
     .marker = {BYTES_OF("070701"), 0, NULL}},
    {"cpio", BYTES_OF("\xc7\x71"), is_binary_cpio, HEAD_LEN, FORMAT_CPIO, .command = CPIO_COMMAND},
    {"deb", BYTES_OF("!<arch>\ndebian-binary"), .id = FORMAT_DEB,
     .command = "dpkg-deb --fsys-tarfile", .suffixes = ".deb",
     .marker = {BYTES_OF("!<arch>\ndebian-binary"), 0, is_embedded_deb}},
    {"ar", BYTES_OF("!<arch>\n"), is_ar, 68, FORMAT_AR, .command = "ar p"},
    {"rpm", BYTES_OF("\xed\xab\xee\xdb"), .id = FORMAT_RPM, .command = "rpm2cpio",
     .suffixes = ".rpm", .marker = {BYTES_OF("\xed\xab\xee\xdb"), 0, is_embedded_rpm}},
    {"rar", BYTES_OF("Rar!\x1a\x07"), .command = "unrar p", .suffixes = ".rar",
     .marker = {BYTES_OF("Rar!\x1a\x07"), 0, is_embedded_rar}},
    {"cab", BYTES_OF("MSCF\0\0\0\0"), .command = "cabextract -p",
     .marker = {BYTES_OF("MSCF\0\0\0\0"), 0, is_embedded_cab}},
    {"xar", BYTES_OF("xar!\0"), .command = "bsdtar -xOf",
     .marker = {BYTES_OF("xar!\0\x1c\0\1"), 0, is_embedded_xar}},
    {"lzop", BYTES_OF("\x89LZO\0"), .command = "lzop -dc",
     .marker = {BYTES_OF("\x89LZO\0\r\n\x1a\n"), 0, is_embedded_lzop}},
    {"squashfs", BYTES_OF("hsqs"), is_squashfs, 8, .command = "sqfs2tar",
     .marker = {BYTES_OF("hsqs"), 0, is_embedded_squashfs}},
    {".lzma", BYTES_OF(""), is_lzma, 14, .open = lzma_open, .command = "xz -dc",
     .suffixes = ".lzma"},
};

const size_t format_count = COUNT_OF(formats);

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

/* A 7z archive ends with its directory, and the first header says where that is. */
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
