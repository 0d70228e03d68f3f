/* libarchive, loaded when it is first needed, and reading from a source. */
#ifndef KMPGREP_INPUT_LIBARCHIVE_H
#define KMPGREP_INPUT_LIBARCHIVE_H

#ifdef ARCHIVE_FILE
#include <archive.h>
#include <archive_entry.h>

#include "base/memory.h"
#include "input/input.h"

struct libarchive {
    struct archive *(*create)(void);
    int (*support_format)(struct archive *);
    int (*support_raw)(struct archive *);
    int (*support_empty)(struct archive *);
    int (*set_seek)(struct archive *, archive_seek_callback *);
    int (*open)(struct archive *, void *, archive_open_callback *, archive_read_callback *,
                archive_close_callback *);
    int (*next_header)(struct archive *, struct archive_entry **);
    la_ssize_t (*read)(struct archive *, void *, size_t);
    la_int64_t (*header_position)(struct archive *);
    la_int64_t (*position)(struct archive *, int);
    const char *(*error_string)(struct archive *);
    int (*destroy)(struct archive *);
    const char *(*name)(struct archive_entry *);
    const char *(*utf8_name)(struct archive_entry *);
    const char *(*hard_link)(struct archive_entry *);
    la_int64_t (*size)(struct archive_entry *);
    mode_t (*type)(struct archive_entry *);
    int (*is_encrypted)(struct archive_entry *);
};

struct archive_reader {
    struct libarchive lib;
    struct archive *archive;
    const struct format *format;
    struct input *input;
    struct source *below;
    struct buffer buffer;
    bool has_head; /* in the buffer, and not handed over yet */

    /* For a zip, which is whole only if it ends with the record that closes its directory. */
    uint64_t offset;
    uint64_t end_record_at; /* the last place that has its signature, or NEVER */
    uint32_t last_bytes;
};

/* Returns false with the reason in the input's failure. It is to be closed in either case. */
bool reader_open(struct archive_reader *reader, struct input *input, const struct format *format,
                 struct bytes head);
void reader_close(struct archive_reader *reader);

/* Records what went wrong: in the source below if anything has, and else in libarchive. */
void reader_explain(const struct archive_reader *reader, struct failure *failure);

/* After the last member: reads what is left, and fails if the archive does not end as it should. */
void reader_check_end(struct archive_reader *reader);
#endif

#endif
