/* The layout of the records is that of PKWARE's APPNOTE.TXT, section 4.3. */
#include "input/archive/zip.h"

#include <stdlib.h>

#define MEMBER_SIGNATURE "PK\3\4"
#define ENTRY_SIGNATURE "PK\1\2"
#define END_SIGNATURE "PK\5\6"
#define END64_SIGNATURE "PK\6\6"

enum {
    SIGNATURE_LEN = 4,
    HEADER_LEN = 30, /* of a member, before two fields of any length */
    HAS_TRAILER = 8, /* a flag: the sizes follow the data, in 12 to 24 bytes */
    USUAL_TRAILER_LEN = 16,
    MAX_TRAILER_LEN = 24,
    ENTRY_LEN = 46, /* in the directory, before three fields of any length */
    END_LEN = 22,   /* before the comment */
    MAX_COMMENT_LEN = 0xffff,
    END64_LEN = 56 + 20, /* with the locator that follows it */
};

static uint64_t field(struct bytes record, size_t at, size_t len)
{
    return load_partial_word(record.data + at, len);
}

static bool is_record(struct bytes bytes, const char *signature, size_t len)
{
    return bytes.len >= len && bytes_start_with(bytes, bytes_of_string(signature));
}

/* The length of the end record, with the comment that follows it. */
static size_t end_record_len(struct bytes record)
{
    return END_LEN + (size_t)field(record, 20, 2);
}

/* The first place that has the signature, or bytes.len. Its last byte is rare in text. */
static size_t find_signature(struct bytes bytes, const char *signature)
{
    for (size_t at = SIGNATURE_LEN - 1; at < bytes.len; at++) {
        const uint8_t *last = memchr(bytes.data + at, signature[SIGNATURE_LEN - 1], bytes.len - at);
        if (!last)
            break;
        at = (size_t)(last - bytes.data);
        if (memcmp(last + 1 - SIGNATURE_LEN, signature, SIGNATURE_LEN) == 0)
            return at + 1 - SIGNATURE_LEN;
    }
    return bytes.len;
}

/* The place of the last end record that is all there, or tail.len. */
static size_t find_last_end(struct bytes tail)
{
    size_t last = tail.len;
    for (size_t at = 0;
         (at += find_signature(bytes_after(tail, at), END_SIGNATURE)) + END_LEN <= tail.len; at++)
        if (at + end_record_len(bytes_after(tail, at)) <= tail.len)
            last = at;
    return last;
}

struct directory {
    bool is_split;
    uint64_t len;
    uint64_t stated_start; /* as if nothing came before the zip */
    uint64_t end;          /* in the tail */
};

static struct directory read_end(struct bytes tail, size_t at)
{
    struct bytes end = bytes_after(tail, at);
    if (at < END64_LEN || !is_record(bytes_after(tail, at - END64_LEN), END64_SIGNATURE, END64_LEN))
        return (struct directory){field(end, 4, 2), field(end, 12, 4), field(end, 16, 4), at};
    end = bytes_after(tail, at - END64_LEN);
    return (struct directory){field(end, 16, 4), field(end, 40, 8), field(end, 48, 8),
                              at - END64_LEN};
}

static size_t entry_len(struct bytes entry)
{
    return ENTRY_LEN + (size_t)(field(entry, 28, 2) + field(entry, 30, 2) + field(entry, 32, 2));
}

/* The least offset that the directory states, or NEVER if it is damaged. Offsets that do not fit
 * its field are given as the most that does, and are hardly the least. */
static uint64_t least_member_offset(struct source *source, uint64_t start, uint64_t end)
{
    uint64_t least = NEVER;
    for (source_seek(source, start); source->offset < end;) {
        struct bytes entry = source_peek(source, ENTRY_LEN);
        if (!is_record(entry, ENTRY_SIGNATURE, ENTRY_LEN))
            return NEVER;
        least = min_u64(
            least, field(entry, 42, 4) == UINT32_MAX && least == NEVER ? 0 : field(entry, 42, 4));
        source_skip(source, entry_len(entry));
    }
    return least;
}

static struct zip_layout layout_from(struct source *source, struct bytes tail, uint64_t tail_start)
{
    size_t at = find_last_end(tail);
    if (at == tail.len)
        return (struct zip_layout){.kind = ZIP_ABSENT};
    struct directory directory = read_end(tail, at);
    size_t comment_len = end_record_len(bytes_after(tail, at)) - END_LEN;
    uint64_t end = tail_start + at + END_LEN + comment_len;
    uint64_t directory_end = tail_start + directory.end;
    if (directory.is_split || directory.len > directory_end ||
        directory.stated_start > directory_end - directory.len)
        return (struct zip_layout){.kind = end == source->size ? ZIP_LAST_PART : ZIP_ABSENT};
    uint64_t start = directory_end - directory.len - directory.stated_start;
    uint64_t least = least_member_offset(source, directory_end - directory.len, directory_end);
    if (least >= directory.stated_start)
        return (struct zip_layout){.kind = directory.len && end == source->size ? ZIP_LAST_PART
                                                                                : ZIP_ABSENT};
    return (struct zip_layout){
        ZIP_WHOLE, {start, end, comment_len}, start + least, directory_end - directory.len};
}

struct zip_layout zip_find_layout(struct source *source, uint64_t end)
{
    uint64_t offset = source->offset;
    uint64_t tail_start = minus_or_zero(end, END64_LEN + END_LEN + MAX_COMMENT_LEN);
    if (tail_start != offset)
        source_seek(source, tail_start);
    struct bytes tail = source_peek(source, (size_t)(end - tail_start));
    tail.len = min_size(tail.len, end - tail_start);
    struct zip_layout layout = layout_from(source, tail, tail_start);
    if (source->offset != offset)
        source_seek(source, offset);
    return layout;
}

/* A member, as the directory has it. */
struct member_extent {
    uint64_t start;
    uint64_t len; /* without the extra field, whose length only the member's own header tells */
    bool has_trailer;
};

static int compare_extents(const void *first, const void *second)
{
    uint64_t a = ((const struct member_extent *)first)->start;
    uint64_t b = ((const struct member_extent *)second)->start;
    return (a > b) - (a < b);
}

/* Lists no member if a number in the directory is too large for its field. */
static void list_extents(struct source *source, const struct zip_layout *zip,
                         struct buffer *extents)
{
    source_seek(source, zip->directory);
    for (struct bytes entry;
         is_record(entry = source_peek(source, ENTRY_LEN), ENTRY_SIGNATURE, ENTRY_LEN);) {
        if (field(entry, 42, 4) == UINT32_MAX || field(entry, 20, 4) == UINT32_MAX) {
            extents->len = 0;
            return;
        }
        struct member_extent extent = {zip->extent.start + field(entry, 42, 4),
                                       HEADER_LEN + field(entry, 28, 2) + field(entry, 20, 4),
                                       field(entry, 8, 2) & HAS_TRAILER};
        buffer_append(extents, &extent, sizeof extent);
        source_skip(source, entry_len(entry));
    }
}

/* Mostly there is no room for a header, and nothing has to be read. Headers with no name only fill
 * the gaps in Android's packages. */
static bool has_header_after(struct source *source, struct member_extent extent, uint64_t next)
{
    uint64_t end = extent.start + extent.len;
    if (end + (extent.has_trailer ? USUAL_TRAILER_LEN : 0) + HEADER_LEN >= next)
        return false;
    source_seek(source, extent.start);
    struct bytes header = source_peek(source, HEADER_LEN);
    if (!is_record(header, MEMBER_SIGNATURE, HEADER_LEN) ||
        !source_skip(source, extent.len + field(header, 28, 2)))
        return false;
    struct bytes gap = source_peek(source, MAX_TRAILER_LEN + HEADER_LEN);
    gap.len = min_size(min_size(gap.len, MAX_TRAILER_LEN + HEADER_LEN),
                       minus_or_zero(next, source->offset));
    header = bytes_after(gap, find_signature(gap, MEMBER_SIGNATURE));
    return header.len >= HEADER_LEN && field(header, 26, 2);
}

bool zip_has_unlisted_member(struct source *source, const struct zip_layout *zip)
{
    uint64_t offset = source->offset;
    struct buffer list = {0};
    list_extents(source, zip, &list);
    struct member_extent *extents = (struct member_extent *)(void *)list.data;
    size_t count = list.len / sizeof *extents;
    if (count)
        qsort(extents, count, sizeof *extents, compare_extents);
    bool has_one = false;
    for (size_t i = 0; i < count && !has_one; i++)
        has_one = has_header_after(source, extents[i],
                                   i + 1 < count ? extents[i + 1].start : zip->directory);
    buffer_free(&list);
    source_seek(source, offset);
    return has_one;
}

enum zip_record zip_find_record(struct source *source, struct zip_end *end)
{
    for (struct bytes bytes; (bytes = source_peek(source, END_LEN)).len >= END_LEN;) {
        if (is_record(bytes, MEMBER_SIGNATURE, SIGNATURE_LEN))
            return ZIP_MEMBER;
        if (is_record(bytes, END_SIGNATURE, END_LEN)) {
            /* The most that fits stands for any number. */
            end->member_count = field(bytes, 8, 2) % UINT16_MAX;
            end->start = minus_or_zero(source->offset, field(bytes, 12, 4) + field(bytes, 16, 4));
            return source_skip(source, end_record_len(bytes)) ? ZIP_END : ZIP_NOTHING;
        }
        source_skip_to_byte(source, 'P');
    }
    return ZIP_NOTHING;
}
