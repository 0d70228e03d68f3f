/* Compressed formats and archives, known by their first bytes. This needs no library, so it can
 * also serve hints. */
#ifndef KMPGREP_INPUT_CODEC_FORMATS_H
#define KMPGREP_INPUT_CODEC_FORMATS_H

#include "base/bytes.h"
#include "input/codec/codec.h"

/* No more than this many first bytes are looked at, here and for byte-order marks. */
enum {
    HEAD_LEN = 512
};

enum {
    MAX_CPIO_HEADER_LEN = 110
};

/* The formats that need more than a codec. */
enum format_id {
    FORMAT_OTHER,
    FORMAT_SKIPPABLE_FRAME,
    FORMAT_SPLIT_ZIP,
    FORMAT_TAR, /* from here on they have members that can be searched */
    FORMAT_CPIO,
    FORMAT_ZIP,
    FORMAT_7Z,
    FORMAT_AR,
    FORMAT_DEB,
    FORMAT_RPM,
};

struct format {
    const char *name;
    struct bytes magic;
    /* Optional: where the magic is missing or could be text, a closer look at `len` bytes or more.
     */
    bool (*confirm)(struct bytes head);
    size_t len;

    enum format_id id;
    codec_opener *open;
    size_t memory; /* what the codec may take at once, apart from a window */
    /* A command that unpacks it to standard output. NULL for the formats that --decompress opens.
     */
    const char *command;
    const char *suffixes; /* optional: of file names, with spaces between them */
    /* Optional: how the header is found in the middle of other bytes. */
    struct marker {
        struct bytes bytes;                /* every header of the format has these */
        size_t offset;                     /* of those in the header */
        bool (*is_sound)(const uint8_t *); /* optional: a closer look at HEAD_LEN bytes */
    } marker;
};

extern const struct format formats[];
extern const size_t format_count;

static inline bool format_has_members(const struct format *format)
{
    return format && format->id >= FORMAT_TAR;
}

/* Such an archive holds the bytes of its members as they are. */
static inline bool format_is_plain_archive(const struct format *format)
{
    return format->id == FORMAT_TAR || format->id == FORMAT_CPIO || format->id == FORMAT_AR;
}

/* In a way that --archives undoes. */
static inline bool format_is_compressed(const struct format *format)
{
    return format && format->open;
}

static inline bool format_needs_archives(const struct format *format)
{
    return format->command && (format_has_members(format) || format_is_compressed(format));
}

const struct format *format_with_id(enum format_id id);

/* The format of an input that starts with `head`, or NULL. */
const struct format *format_of(struct bytes head);

/* Whether it has a control code that text has no use for, as every header does. */
bool looks_binary(struct bytes head);

/* For bytes from the middle or the end. Compressed data that is very regular can lack those codes,
 * but it is not UTF-8. */
bool may_be_packed(struct bytes part);

bool is_script(struct bytes head);
bool is_program(struct bytes head); /* a script or a compiled one */

/* Of the 7z archive that starts with `head`, or NEVER if that is too short to tell. */
uint64_t length_of_7z(struct bytes head);

/* For a later header, of which `head` has that many bytes. */
bool may_be_cpio_header(struct bytes head);

/* Whether more bytes could show it to be in a format that --decompress opens. */
bool format_is_undecided(struct bytes head);

/* For a file that starts with `head`, which is in no known format: whether it seems to be an
 * archive or compressed all the same. */
bool is_packed_by_name(struct bytes name, struct bytes head);

#endif
