/* libarchive, loaded when it is first needed. It writes nothing to disk, and is never let start
 * another program. */
#ifndef KMPGREP_INPUT_ARCHIVE_LIBARCHIVE_H
#define KMPGREP_INPUT_ARCHIVE_LIBARCHIVE_H

#include "input/codec/formats.h"

#define WITHOUT_LIBARCHIVE "cannot open this: built without libarchive"

bool archives_are_available(void);

/* The format that libarchive takes `head` for, among those with more variants than the signatures
 * know, or NULL. */
const struct format *libarchive_bid(struct bytes head);

#ifdef ARCHIVE_FILE
#include <archive.h>
#include <archive_entry.h>

struct libarchive {
    struct archive *(*create)(void);
    int (*support_tar)(struct archive *);
    int (*support_cpio)(struct archive *);
    int (*support_ar)(struct archive *);
    int (*support_7z)(struct archive *);
    int (*support_zip_stream)(struct archive *);
    int (*support_zip_directory)(struct archive *);
    int (*set_seek)(struct archive *, archive_seek_callback *);
    int (*open)(struct archive *, void *, archive_open_callback *, archive_read_callback *,
                archive_close_callback *);
    int (*open_memory)(struct archive *, const void *, size_t);
    int (*format)(struct archive *);
    int (*next_header)(struct archive *, struct archive_entry **);
    int (*read_block)(struct archive *, const void **, size_t *, la_int64_t *);
    int (*skip_data)(struct archive *);
    la_int64_t (*position)(struct archive *, int);
    const char *(*error_string)(struct archive *);
    int (*destroy)(struct archive *);
    const char *(*name)(struct archive_entry *);
    const char *(*utf8_name)(struct archive_entry *);
    const char *(*hard_link)(struct archive_entry *);
    unsigned (*link_count)(struct archive_entry *);
    la_int64_t (*size)(struct archive_entry *);
    int (*has_size)(struct archive_entry *);
    mode_t (*type)(struct archive_entry *);
    int (*is_encrypted)(struct archive_entry *);
};

/* Returns a new reader, or NULL with the reason in `failure`. */
struct archive *libarchive_start(struct libarchive *lib, struct failure *failure);
#endif

#endif
