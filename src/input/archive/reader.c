#include "input/archive/reader.h"

#include <stdlib.h>

#ifdef ARCHIVE_FILE
#include <stdio.h>

#define READ_SIZE (128 * SCALED_KIB)
/* libarchive takes back all that it has inflated from one block if it meets a fault there. */
#define ZIP_BLOCK_SIZE (4 * SCALED_KIB)
#define ZIP_RECORD_START "PK"

enum {
    /* libarchive reads no further than this past the end of an archive. */
    MOST_UNUSED_LEN = 2048,
    /* The mark at the end of LZMA data is no longer than this. */
    MAX_END_MARK_LEN = 20,
    /* A stored block of deflate with no bytes in it, and the longest trailer. */
    MAX_EMPTY_ZIP_DATA_LEN = 5 + 24,
};

/* As much as peek_ahead needs, which must not move what has been lent. */
static size_t len_to_look_ahead(const struct reader *reader)
{
    if (reader->format->id == FORMAT_CPIO)
        return MAX_CPIO_HEADER_LEN;
    return reader->format->id == FORMAT_ZIP ? strlen(ZIP_RECORD_START) : 0;
}

/* libarchive fails on a sound LZMA member if only the mark at its end is left for the next block.
 * So a block takes in the few bytes that may lie between it and a record. */
static size_t len_to_near_record(struct bytes rest)
{
    size_t len = min_size(rest.len, MAX_END_MARK_LEN);
    while (len && !bytes_start_with(bytes_after(rest, len), bytes_of_string(ZIP_RECORD_START)))
        len--;
    return len;
}

/* Peeks at `least` bytes after those that are kept, and at some to hold back, unless the source
 * ends first. Returns how many can be lent. */
static size_t peek_to_lend(struct source *below, size_t kept, size_t least, size_t held)
{
    while (below->peeked.len < kept + least + held && source_peek_more(below, READ_SIZE))
        continue;
    return (size_t)minus_or_zero(below->peeked.len, kept + (below->has_ended ? 0 : held));
}

/* What libarchive loses at a fault depends on where the blocks end, so that must not depend on the
 * threads. Only on a pipe is a block cut short, so as not to wait. */
static size_t next_zip_block_len(const struct reader *reader, size_t kept)
{
    struct source *below = reader->content.below;
    size_t held = len_to_look_ahead(reader) + MAX_END_MARK_LEN;
    size_t whole = ZIP_BLOCK_SIZE - (below->offset + kept) % ZIP_BLOCK_SIZE;
    size_t len = min_size(whole, peek_to_lend(below, kept, below->is_stored ? whole : 1, held));
    return len + len_to_near_record(bytes_after(below->peeked, kept + len));
}

/* A failure below looks like the end here, so that what came before it is still unpacked. */
static la_ssize_t lend(struct archive *archive, void *context, const void **data)
{
    struct reader *reader = context;
    struct source *below = reader->content.below;
    (void)archive;
    size_t kept = min_size(reader->lent, MOST_UNUSED_LEN);
    source_skip(below, reader->lent - kept);
    uint64_t left = minus_or_zero(reader->extent.end, below->offset + kept);
    size_t len = 0;
    if (left && reader->format->id == FORMAT_ZIP)
        len = next_zip_block_len(reader, kept);
    else if (left)
        len = peek_to_lend(below, kept, 1, len_to_look_ahead(reader));
    len = min_size(len, left);
    reader->has_run_out |= !len && left;
    *data = below->peeked.data + kept;
    reader->lent = kept + len;
    return (la_ssize_t)len;
}

static void move_to(struct reader *reader, uint64_t offset)
{
    struct source *below = reader->content.below;
    reader->lent = 0;
    if (offset >= below->offset)
        source_skip(below, offset - below->offset);
    else if (below->can_seek)
        source_seek(below, offset);
}

static la_int64_t seek(struct archive *archive, void *context, la_int64_t distance, int whence)
{
    struct reader *reader = context;
    const struct source *below = reader->content.below;
    uint64_t end = min_u64(reader->extent.end, below->size);
    uint64_t offset = (uint64_t)distance + (whence == SEEK_END   ? end
                                            : whence == SEEK_CUR ? below->offset + reader->lent
                                                                 : reader->extent.start);
    (void)archive;
    if (offset < reader->extent.start || offset > end) {
        reader->has_run_out |= reader->extent.end == NEVER;
        return ARCHIVE_FATAL;
    }
    move_to(reader, offset);
    return (la_int64_t)(offset - reader->extent.start);
}

/* The text does not depend on whether the bytes that are missing were to be read or skipped. */
static void explain(const struct reader *reader, struct failure *failure)
{
    const char *reason = reader->lib.error_string(reader->archive);
    if (reader->is_broken && reader->has_run_out)
        fail(failure, 0, "%s data is cut short", reader->format->name);
    /* libarchive calls Deflate64 so, and unzip can read it. */
    bool needs_unzip = reason && strstr(reason, "deflation-64-bit");
    fail(failure, 0, "cannot read this %s data: %.*s%s", reader->format->name,
         reason ? (int)strcspn(reason, "\n") : -1, reason ? reason : "it is corrupt",
         needs_unzip ? "; search the output of unzip -p" : "");
    failure->is_unreadable = true;
}

static void note_fault(struct reader *reader, int status)
{
    struct source *content = &reader->content;
    reader->is_broken = status == ARCHIVE_FATAL;
    if (reader->has_run_out && source_failure(content->below))
        content->ending = source_ending(content->below);
    else
        explain(reader, &content->ending.failure);
    if (reader->is_broken && reader->on_break)
        reader->on_break(reader->context, &content->ending);
}

/* A wrong checksum comes along with the last block, and the end tells the length of a last hole. */
static void read_block(struct reader *reader)
{
    const void *data = NULL;
    size_t len = 0;
    la_int64_t offset = 0;
    int status = reader->lib.read_block(reader->archive, &data, &len, &offset);
    bool has_data = len && data && status != ARCHIVE_FATAL && status != ARCHIVE_EOF;
    reader->block = has_data ? (struct bytes){data, len} : bytes_of_string("");
    if (reader->format->id == FORMAT_TAR && offset > 0)
        reader->block_offset = (uint64_t)offset;
    reader->is_last_block = status != ARCHIVE_OK;
    if (status != ARCHIVE_OK && status != ARCHIVE_EOF)
        note_fault(reader, status);
}

static bool has_block(const struct reader *reader)
{
    return reader->block.len || reader->yielded < reader->block_offset || reader->is_last_block;
}

static size_t read_content(struct source *content, uint8_t *data, size_t len)
{
    struct reader *reader = (struct reader *)content;
    while (!has_block(reader))
        read_block(reader);
    if (reader->yielded < reader->block_offset) {
        len = min_size(len, reader->block_offset - reader->yielded);
        memset(data, 0, len);
    } else {
        len = min_size(len, reader->block.len);
        memcpy(data, reader->block.data, len);
        reader->block = bytes_after(reader->block, len);
    }
    reader->yielded += len;
    content->has_ended = !len;
    return len;
}

/* Blocks may be short, and a search takes more time over many reads than over one. */
static size_t read_blocks(struct source *content, uint8_t *data, size_t len)
{
    size_t got = 0;
    do
        got += read_content(content, data + got, len - got);
    while (got < len && !content->has_ended && source_has_more_ready(content, 0));
    return got;
}

static bool content_is_ready(struct source *content, int patience)
{
    (void)patience;
    return content->is_stored || has_block((struct reader *)content);
}

static void start_content(struct reader *reader, struct source *below)
{
    static const struct source_type type = {read_blocks, .is_ready = content_is_ready};
    struct buffer storage = reader->content.storage;
    reader->content = source_on(below, &type);
    reader->content.storage = storage;
    reader->block = bytes_of_string("");
    reader->block_offset = reader->yielded = 0;
    reader->is_last_block = false;
}

static bool choose_format(const struct reader *reader)
{
    const struct libarchive *lib = &reader->lib;
    struct archive *archive = reader->archive;
    enum format_id id = reader->format->id;
    int (*support)(struct archive *) = id == FORMAT_TAR              ? lib->support_tar
                                       : id == FORMAT_CPIO           ? lib->support_cpio
                                       : id == FORMAT_7Z             ? lib->support_7z
                                       : id != FORMAT_ZIP            ? lib->support_ar
                                       : reader->extent.end == NEVER ? lib->support_zip_stream
                                                                     : lib->support_zip_directory;
    return support(archive) == ARCHIVE_OK &&
           (!reader->content.below->can_seek || lib->set_seek(archive, seek) == ARCHIVE_OK);
}

struct reader *reader_open(struct source *below, const struct format *format,
                           const struct extent *extent, struct failure *failure)
{
    struct reader *reader = allocate(1, sizeof *reader);
    reader->archive = libarchive_start(&reader->lib, failure);
    if (!reader->archive) {
        free(reader);
        return NULL;
    }
    reader->format = format;
    reader->extent = extent ? *extent : (struct extent){below->offset, .end = NEVER};
    /* libarchive looks for a zip's end record only in the last 16 KiB. */
    reader->extent.end -= reader->extent.comment_len;
    start_content(reader, below);
    move_to(reader, reader->extent.start);
    reader->is_broken = !choose_format(reader) ||
                        reader->lib.open(reader->archive, reader, NULL, lend, NULL) != ARCHIVE_OK;
    return reader;
}

/* How far libarchive has got, in the source below. */
static uint64_t offset_below(const struct reader *reader)
{
    la_int64_t position = reader->lib.position(reader->archive, -1);
    return reader->extent.start + (position > 0 ? (uint64_t)position : 0);
}

/* The bytes that libarchive comes to next, or none if there are too few to judge by. */
static struct bytes peek_ahead(const struct reader *reader)
{
    struct source *below = reader->content.below;
    uint64_t offset = offset_below(reader);
    if (offset < below->offset)
        return bytes_of_string("");
    size_t at = (size_t)(offset - below->offset);
    size_t end = at + len_to_look_ahead(reader);
    struct bytes bytes = source_peek(below, end);
    return bytes_after(bytes, bytes.len < end ? bytes.len : at);
}

void reader_close(struct reader *reader)
{
    move_to(reader, reader->gives_back_header ? reader->header_offset : offset_below(reader));
    reader->lib.destroy(reader->archive);
    buffer_free(&reader->content.storage);
    free(reader);
}

/* Whatever else has data counts as a file, so that no content goes unsearched for an odd mode. In a
 * zip, libarchive gives none of that data. */
static struct header describe(struct reader *reader, struct archive_entry *entry)
{
    const struct libarchive *lib = &reader->lib;
    const char *name = lib->name(entry);
    mode_t type = lib->type(entry);
    name = name ? name : lib->utf8_name(entry);
    reader->content.size = lib->size(entry) > 0 ? (uint64_t)lib->size(entry) : 0;
    reader->knows_size = lib->has_size(entry);
    bool is_zip = reader->format->id == FORMAT_ZIP;
    bool is_regular = !type || type == AE_IFREG;
    /* GNU tar's incremental archives list a directory's names as its data. */
    bool may_have_data = type == AE_IFLNK || (type == AE_IFDIR && reader->format->id == FORMAT_TAR);
    bool is_odd = !is_regular && reader->content.size && !may_have_data;
    reader->content_offset = offset_below(reader);
    reader->seems_empty =
        !reader->content.size && (reader->knows_size || !(is_regular || type == AE_IFLNK));
    if (lib->is_encrypted(entry) || (is_odd && is_zip)) {
        fail_to_read(&reader->content.ending.failure, 0,
                     is_odd ? "this member cannot be read: it has data, but is not marked as a file"
                            : "this member is encrypted");
        reader->is_last_block = true;
    }
    return (struct header){name ? name : "?", lib->hard_link(entry), lib->link_count(entry),
                           is_regular || is_odd,
                           !reader->content.size && (reader->knows_size || lib->hard_link(entry))};
}

/* libarchive would pass over it, and perhaps over good ones, and may not say so. */
static bool is_at_bad_cpio_header(const struct reader *reader)
{
    if (reader->format->id != FORMAT_CPIO)
        return false;
    struct bytes next = peek_ahead(reader);
    return next.len && !may_be_cpio_header(next);
}

enum header_result reader_next(struct reader *reader, struct header *header,
                               struct failure *failure)
{
    struct archive_entry *entry;
    reader->header_offset = offset_below(reader);
    reader->is_broken = reader->is_broken || is_at_bad_cpio_header(reader);
    int status =
        reader->is_broken ? ARCHIVE_FATAL : reader->lib.next_header(reader->archive, &entry);
    start_content(reader, reader->content.below);
    reader->is_broken = status == ARCHIVE_FATAL;
    if (status == ARCHIVE_EOF)
        return HEADER_END;
    if (status != ARCHIVE_OK)
        explain(reader, failure);
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
        return reader->is_broken ? HEADER_BROKEN : HEADER_BAD;
    *header = describe(reader, entry);
    /* A name that is not what it claims to be is kept as it is, and nothing is lost. */
    return status == ARCHIVE_OK || strstr(failure->text, " convert") ? HEADER_READ
                                                                     : HEADER_DOUBTFUL;
}

void reader_drain(struct reader *reader)
{
    while (!reader->is_last_block)
        read_block(reader);
}

void reader_skip(struct reader *reader)
{
    int status = reader->is_broken ? ARCHIVE_OK : reader->lib.skip_data(reader->archive);
    if (status != ARCHIVE_FATAL)
        return;
    reader->content.ending = (struct ending){0};
    reader->content.fault_is_reported = false;
    note_fault(reader, status);
}

bool reader_has_missed_data(const struct reader *reader)
{
    if (!reader->seems_empty || reader->is_broken)
        return false;
    struct bytes next = peek_ahead(reader);
    return offset_below(reader) - reader->content_offset > MAX_EMPTY_ZIP_DATA_LEN ||
           (next.len && !bytes_start_with(next, bytes_of_string(ZIP_RECORD_START)));
}

#endif
