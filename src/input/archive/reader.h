/* One of libarchive's readers, on a source. It goes from header to header until the archive ends or
 * it breaks, after which libarchive promises nothing more of it. */
#ifndef KMPGREP_INPUT_ARCHIVE_READER_H
#define KMPGREP_INPUT_ARCHIVE_READER_H

#include "input/archive/libarchive.h"
#include "input/source/source.h"

/* Where an archive lies in a source that can seek, if it is to be read by its directory. */
struct extent {
    uint64_t start; /* what its own offsets count from */
    uint64_t end;
    size_t comment_len; /* of a zip: the last bytes before that end */
};

/* The strings are valid until the next header. */
struct header {
    const char *name;
    const char *link_target; /* an earlier name of the same file, or NULL */
    unsigned link_count;     /* 0 or 1 if the format does not tell */
    bool is_file;            /* not a directory, a symbolic link or a device */
    bool is_empty;           /* also if its content is stored under another name */
};

#ifdef ARCHIVE_FILE
struct reader {
    struct source content; /* what follows the last header; the reader closes it */
    bool knows_size;       /* the header has said how long the content is */
    bool is_broken;
    bool has_run_out;       /* it has asked the source below for more than that has */
    uint64_t header_offset; /* below: where the last header was looked for */

    /* The caller may set these. */
    bool gives_back_header; /* reader_close then leaves the source at `header_offset` */
    /* Is called with the ending of the content, when a fault there breaks the reader. */
    void (*on_break)(void *context, struct ending *ending);
    void *context;

    /* The rest is the reader's own. */
    struct libarchive lib;
    struct archive *archive;
    const struct format *format;
    struct extent extent; /* with no end for a stream */
    size_t lent; /* the first of the bytes that are peeked below, which libarchive has had */
    uint64_t content_offset;
    bool seems_empty;   /* by its size or its type */
    struct bytes block; /* the next of the content, apart from any hole before it */
    uint64_t block_offset;
    uint64_t yielded;
    bool is_last_block; /* the content's ending is ready */
};

/* With no `extent`, the archive is read as a stream from where `below` stands. Returns NULL, with
 * the reason in `failure`, if libarchive is not to be had. Any other fault shows at the first
 * header. */
struct reader *reader_open(struct source *below, const struct format *format,
                           const struct extent *extent, struct failure *failure);

/* Leaves the source below after the bytes that were used. */
void reader_close(struct reader *reader);

enum header_result {
    HEADER_READ,
    HEADER_DOUBTFUL, /* the header is read, but libarchive has a warning */
    HEADER_BAD,      /* the next one may be good */
    HEADER_END,
    HEADER_BROKEN,
};

/* Leaves in `failure` any warning, or the reason why the header is bad or the archive broken. */
enum header_result reader_next(struct reader *reader, struct header *header,
                               struct failure *failure);

/* These pass over the rest of the content. The first unpacks it, and so meets any fault in it. */
void reader_drain(struct reader *reader);
void reader_skip(struct reader *reader);

/* After a skip in a streamed zip: whether a member that seemed empty was not. Only the directory
 * has the truth, and libarchive passes over such data in silence. */
bool reader_has_missed_data(const struct reader *reader);
#endif

#endif
