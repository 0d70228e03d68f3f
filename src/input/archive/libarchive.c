#include "input/archive/libarchive.h"

#ifdef ARCHIVE_FILE
#include "base/memory.h"
#include "base/system.h"

struct archive *libarchive_start(struct libarchive *lib, struct failure *failure)
{
    const struct library_function functions[] = {
        LIBRARY_FUNCTION(archive_read_new, &lib->create),
        LIBRARY_FUNCTION(archive_read_support_format_tar, &lib->support_tar),
        LIBRARY_FUNCTION(archive_read_support_format_cpio, &lib->support_cpio),
        LIBRARY_FUNCTION(archive_read_support_format_ar, &lib->support_ar),
        LIBRARY_FUNCTION(archive_read_support_format_7zip, &lib->support_7z),
        LIBRARY_FUNCTION(archive_read_support_format_zip_streamable, &lib->support_zip_stream),
        LIBRARY_FUNCTION(archive_read_support_format_zip_seekable, &lib->support_zip_directory),
        LIBRARY_FUNCTION(archive_read_set_seek_callback, &lib->set_seek),
        LIBRARY_FUNCTION(archive_read_open, &lib->open),
        LIBRARY_FUNCTION(archive_read_open_memory, &lib->open_memory),
        LIBRARY_FUNCTION(archive_format, &lib->format),
        LIBRARY_FUNCTION(archive_read_next_header, &lib->next_header),
        LIBRARY_FUNCTION(archive_read_data_block, &lib->read_block),
        LIBRARY_FUNCTION(archive_read_data_skip, &lib->skip_data),
        LIBRARY_FUNCTION(archive_filter_bytes, &lib->position),
        LIBRARY_FUNCTION(archive_error_string, &lib->error_string),
        LIBRARY_FUNCTION(archive_read_free, &lib->destroy),
        LIBRARY_FUNCTION(archive_entry_pathname, &lib->name),
        LIBRARY_FUNCTION(archive_entry_pathname_utf8, &lib->utf8_name),
        LIBRARY_FUNCTION(archive_entry_hardlink, &lib->hard_link),
        LIBRARY_FUNCTION(archive_entry_nlink, &lib->link_count),
        LIBRARY_FUNCTION(archive_entry_size, &lib->size),
        LIBRARY_FUNCTION(archive_entry_size_is_set, &lib->has_size),
        LIBRARY_FUNCTION(archive_entry_filetype, &lib->type),
        LIBRARY_FUNCTION(archive_entry_is_encrypted, &lib->is_encrypted)};
    if (!shared_library_load(ARCHIVE_FILE, functions, COUNT_OF(functions), failure))
        return NULL;
    struct archive *archive = lib->create();
    if (!archive)
        die_out_of_memory();
    return archive;
}

bool archives_are_available(void)
{
    struct libarchive lib;
    struct archive *archive = libarchive_start(&lib, &(struct failure){0});
    if (archive)
        lib.destroy(archive);
    return archive;
}

/* Every header of these formats has a NUL, and a bid alone can rest on two bytes, or on zeros. */
const struct format *libarchive_bid(struct bytes head)
{
    struct libarchive lib;
    struct archive_entry *entry;
    struct archive *archive =
        bytes_contain(head, '\0') ? libarchive_start(&lib, &(struct failure){0}) : NULL;
    if (!archive)
        return NULL;
    bool has_header = lib.support_tar(archive) == ARCHIVE_OK &&
                      lib.support_cpio(archive) == ARCHIVE_OK &&
                      lib.open_memory(archive, head.data, head.len) == ARCHIVE_OK &&
                      lib.next_header(archive, &entry) == ARCHIVE_OK && lib.name(entry) &&
                      *lib.name(entry) && lib.type(entry);
    bool is_tar = (lib.format(archive) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR;
    lib.destroy(archive);
    return has_header ? format_with_id(is_tar ? FORMAT_TAR : FORMAT_CPIO) : NULL;
}
#else
bool archives_are_available(void)
{
    return false;
}

const struct format *libarchive_bid(struct bytes head)
{
    (void)head;
    return NULL;
}
#endif
