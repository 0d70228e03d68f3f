#include "input/libarchive.h"

#include "input/archive.h"

#ifdef ARCHIVE_FILE
#include <stdio.h>

#include "base/numbers.h"
#include "base/shared_library.h"

#define READ_SIZE (128 * SCALED_KIB)

enum {
    ZIP_END_SIGNATURE = 0x504b0506,
    ZIP_END_RECORD_LEN = 22,
    ZIP_MAX_COMMENT_LEN = 0xffff
};

static bool load(struct libarchive *lib, const char *support_format, struct failure *failure)
{
    const struct library_function functions[] = {
        {"archive_read_new", &lib->create},
        {support_format, &lib->support_format},
        {"archive_read_support_format_raw", &lib->support_raw},
        {"archive_read_support_format_empty", &lib->support_empty},
        {"archive_read_set_seek_callback", &lib->set_seek},
        {"archive_read_open", &lib->open},
        {"archive_read_next_header", &lib->next_header},
        {"archive_read_data", &lib->read},
        {"archive_read_header_position", &lib->header_position},
        {"archive_filter_bytes", &lib->position},
        {"archive_error_string", &lib->error_string},
        {"archive_read_free", &lib->destroy},
        {"archive_entry_pathname", &lib->name},
        {"archive_entry_pathname_utf8", &lib->utf8_name},
        {"archive_entry_hardlink", &lib->hard_link},
        {"archive_entry_size", &lib->size},
        {"archive_entry_filetype", &lib->type},
        {"archive_entry_is_encrypted", &lib->is_encrypted}};
    return shared_library_load(ARCHIVE_FILE, functions, COUNT_OF(functions), failure);
}

bool archives_are_available(void)
{
    return load(&(struct libarchive){0}, "archive_read_support_format_tar", &(struct failure){0});
}

static bool is_format(const struct archive_reader *reader, const char *name)
{
    return strcmp(reader->format->name, name) == 0;
}

static void look_for_zip_end(struct archive_reader *reader, struct bytes bytes)
{
    uint64_t size = reader->input->rereadable ? reader->input->size : 0;
    size_t first = min_size(
        minus_or_zero(size, reader->offset + ZIP_END_RECORD_LEN + ZIP_MAX_COMMENT_LEN), bytes.len);
    for (size_t i = first; i < bytes.len; i++) {
        reader->last_bytes = reader->last_bytes << 8 | bytes.data[i];
        if (reader->last_bytes == ZIP_END_SIGNATURE)
            reader->end_record_at = reader->offset + i - 3;
    }
}

/* A failure looks like the end here, so that what has been read before it is still unpacked. */
static la_ssize_t read_more(struct archive *archive, void *context, const void **data)
{
    struct archive_reader *reader = context;
    struct buffer *buffer = &reader->buffer;
    (void)archive;
    if (!reader->has_head) {
        buffer->len = 0;
        buffer->len =
            reader->below->read(reader->below, buffer_reserve(buffer, READ_SIZE), READ_SIZE);
    }
    reader->has_head = false;
    if (is_format(reader, "zip"))
        look_for_zip_end(reader, buffer_bytes(buffer));
    reader->offset += buffer->len;
    *data = buffer->data;
    return (la_ssize_t)buffer->len;
}

static la_int64_t seek(struct archive *archive, void *context, la_int64_t offset, int whence)
{
    struct archive_reader *reader = context;
    uint64_t base = whence == SEEK_END   ? reader->input->size
                    : whence == SEEK_CUR ? reader->offset
                                         : 0;
    (void)archive;
    if (base + (uint64_t)offset > reader->input->size)
        return ARCHIVE_FATAL;
    reader->offset = base + (uint64_t)offset;
    reader->has_head = false;
    input_seek_descriptor(reader->input, reader->offset);
    return (la_int64_t)reader->offset;
}

/* A filter that libarchive was built without would be run as a program, and comes with a warning.
 */
static bool configure(struct archive_reader *reader)
{
    const struct libarchive *lib = &reader->lib;
    struct archive *archive = reader->archive;
    if (lib->support_format(archive) != ARCHIVE_OK)
        return false;
    if (!reader->format->has_members)
        return lib->support_raw(archive) == ARCHIVE_OK && lib->support_empty(archive) == ARCHIVE_OK;
    return !reader->input->rereadable || lib->set_seek(archive, seek) == ARCHIVE_OK;
}

bool reader_open(struct archive_reader *reader, struct input *input, const struct format *format,
                 struct bytes head)
{
    *reader = (struct archive_reader){.format = format,
                                      .input = input,
                                      .below = input->source,
                                      .has_head = true,
                                      .end_record_at = NEVER};
    buffer_append(&reader->buffer, head.data, head.len);
    if (is_format(reader, "7z") && !input->rereadable) {
        fail(&input->failure, 0, "a 7z archive can be read only from a plain file");
    } else if (load(&reader->lib, format->libarchive_function, &input->failure)) {
        reader->archive = reader->lib.create();
        if (!reader->archive)
            die_out_of_memory();
        if (configure(reader) &&
            reader->lib.open(reader->archive, reader, NULL, read_more, NULL) == ARCHIVE_OK)
            return true;
        reader_explain(reader, &input->failure);
    }
    input->failure.is_unreadable = true;
    return false;
}

void reader_close(struct archive_reader *reader)
{
    if (reader->archive)
        reader->lib.destroy(reader->archive);
    buffer_free(&reader->buffer);
}

void reader_explain(const struct archive_reader *reader, struct failure *failure)
{
    const char *reason = reader->lib.error_string(reader->archive);
    if (failed(&reader->input->failure) && !failed(failure))
        *failure = reader->input->failure;
    fail(failure, 0, "cannot read this %s data: %.*s", reader->format->name,
         reason ? (int)strcspn(reason, "\n") : -1, reason ? reason : "it is corrupt or cut short");
    failure->is_unreadable = true;
}

/* libarchive takes a tar that stops between members for whole, and a zip that stops after the last.
 */
void reader_check_end(struct archive_reader *reader)
{
    const struct libarchive *lib = &reader->lib;
    bool lacks_end = is_format(reader, "tar") &&
                     lib->header_position(reader->archive) == lib->position(reader->archive, 0);
    if (reader->input->rereadable)
        seek(reader->archive, reader,
             -(la_int64_t)min_u64(reader->input->size, ZIP_END_RECORD_LEN + ZIP_MAX_COMMENT_LEN),
             SEEK_END);
    /* A compressor's checksum comes at the very end. */
    for (const void *data; read_more(reader->archive, reader, &data) > 0;)
        continue;
    if (is_format(reader, "zip"))
        lacks_end =
            reader->end_record_at == NEVER ||
            reader->end_record_at + ZIP_END_RECORD_LEN > reader->offset ||
            reader->offset - reader->end_record_at > ZIP_END_RECORD_LEN + ZIP_MAX_COMMENT_LEN;
    if (lacks_end)
        fail_to_read(&reader->input->failure, 0, "the archive is cut short");
}
#else
bool archives_are_available(void)
{
    return false;
}
#endif
