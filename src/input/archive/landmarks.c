#include "input/archive/landmarks.h"

#include "base/compiler.h"

/* The version and system that it needs, the method, and a name that is text. */
static bool is_zip(const uint8_t *head)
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
static bool is_gzip(const uint8_t *head)
{
    return (head[8] == 0 || head[8] == 2 || head[8] == 4) && (head[9] < 20 || head[9] == 255);
}

/* The version, and the place and length of the directory. */
static bool is_7z(const uint8_t *head)
{
    uint64_t len = load_word(head + 20);
    return !head[6] && head[7] < 8 && !(load_word(head + 12) >> 48) && len && !(len >> 32);
}

/* The first codes have nine bits, and each stands for a byte or for a string that came before. */
static bool is_compress(const uint8_t *head)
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

static bool is_deb(const uint8_t *head)
{
    return memcmp(head + 66, "`\n2.", 4) == 0;
}

/* The header of signatures follows the lead. */
static bool is_rpm(const uint8_t *head)
{
    return memcmp(head + 96, "\x8e\xad\xe8", 3) == 0;
}

/* The type of the first block, up to version 4 and from version 5. */
static bool is_rar(const uint8_t *head)
{
    return head[6] ? head[6] == 1 && !head[7] && head[12] && (head[13] == 1 || head[13] == 4)
                   : head[9] == 0x73;
}

/* The versions of the program and of its library. */
static bool is_lzop(const uint8_t *head)
{
    return head[9] >> 4 == 1 && head[11] >> 4 && head[11] >> 4 <= 2;
}

/* The table of contents follows, as a zlib stream. */
static bool is_xar(const uint8_t *head)
{
    return head[28] == 0x78;
}

/* A block of at most 8 MiB, which starts with bytes as they are and then refers back to them. */
static bool is_legacy_lz4(const uint8_t *head)
{
    uint64_t len = load_partial_word(head + 4, 4);
    size_t literals = head[8] >> 4;
    uint64_t distance = load_partial_word(head + 9 + literals, 2);
    return len > literals && len < 9 * MEBIBYTE &&
           (literals == 15 || (distance && distance <= literals));
}

/* These two have had one version for decades. */
static bool is_cab(const uint8_t *head)
{
    return head[24] == 3 && head[25] == 1;
}

static bool is_squashfs(const uint8_t *head)
{
    return load_partial_word(head + 28, 4) == 4;
}

const struct landmark landmarks[] = {
    {BYTES_OF("\x1f\x8b\x08"), .is_sound = is_gzip},
    {BYTES_OF("PK\3\4"), .is_sound = is_zip},
    {BYTES_OF("\x28\xb5\x2f\xfd"), .is_sound = NULL},
    {BYTES_OF("\xfd\x37zXZ\0"), .is_sound = NULL},
    {BYTES_OF("ustar"), .offset = 257},
    {BYTES_OF("070701"), .is_sound = NULL},
    {BYTES_OF("1AY&SY"), .offset = 4},
    {BYTES_OF("7z\xbc\xaf\x27\x1c"), .is_sound = is_7z},
    {BYTES_OF("\x1f\x9d\x90"), .is_sound = is_compress},
    {BYTES_OF("Rar!\x1a\x07"), .is_sound = is_rar},
    {BYTES_OF("\x04\x22\x4d\x18"), .is_sound = NULL},
    {BYTES_OF("\xed\xab\xee\xdb"), .is_sound = is_rpm},
    {BYTES_OF("hsqs"), .is_sound = is_squashfs},
    {BYTES_OF("!<arch>\ndebian-binary"), .is_sound = is_deb},
    {BYTES_OF("LZIP\1"), .is_sound = NULL},
    {BYTES_OF("\x89LZO\0\r\n\x1a\n"), .is_sound = is_lzop},
    {BYTES_OF("xar!\0\x1c\0\1"), .is_sound = is_xar},
    {BYTES_OF("\x02\x21\x4c\x18"), .is_sound = is_legacy_lz4},
    {BYTES_OF("MSCF\0\0\0\0"), .is_sound = is_cab},
};

const size_t landmark_count = COUNT_OF(landmarks);

bool may_have_content(const struct format *format, struct bytes head)
{
    struct failure failure = {0};
    /* .Z does not mark its end, so the bytes after it would pass for a fault. */
    bool can_try = format->open && format->open != lzw_open;
    struct codec *codec = can_try ? format->open(&failure) : NULL;
    if (!codec)
        return true;
    uint8_t text[8 * HEAD_LEN];
    head.len = min_size(head.len, HEAD_LEN);
    struct flow flow = {head, .out = text, .room = sizeof text};
    for (size_t left = SIZE_MAX; flow.room && flow.in.len + flow.room < left && !failed(&failure) &&
                                 !flow.rest_is_foreign;) {
        left = flow.in.len + flow.room;
        codec->run(codec, &flow, &failure);
    }
    codec->close(codec);
    return !failed(&failure) && !(flow.rest_is_foreign && flow.room == sizeof text);
}

const struct format *landmark_format(const struct landmark *mark, struct bytes head)
{
    uint8_t padded[HEAD_LEN] = {0};
    head.len = min_size(head.len, HEAD_LEN);
    bytes_copy(padded, head);
    if (!looks_binary(head) || (mark->is_sound && !mark->is_sound(padded)))
        return NULL;
    const struct format *format = format_of(head);
    bool is_its_own = format && (format->magic.len || format->id == FORMAT_TAR);
    return is_its_own ? format : NULL;
}
