/* One of libarchive's readers, on a source. It goes from header to header until the archive ends or
 * it breaks, after which libarchive promises nothing more of it. */
#ifndef KMPGREP_INPUT_ARCHIVE_READER_H
#define KMPGREP_INPUT_ARCHIVE_READER_H

#include "input/codec/formats.h"
#include "input/source/source.h"

/* Where an archive lies in a source that can seek, if it is to be read by its directory. */
struct extent {
    uint64_t start; /* what its own offsets count from */
    uint64_t end;
    size_t comment_len; /* of a zip: the last bytes before that end */
};

/* With no `extent`, the archive is read as a stream from where `below` stands. Returns NULL, with
 * the reason in `failure`, if libarchive is not to be had. Any other fault shows at the first
 * header. */
struct reader *reader_open(struct source *below, const struct format *format,
                           const struct extent *extent, struct failure *failure);

/* Leaves the source below after the bytes that were used. */
void reader_close(struct reader *reader);

/* The strings are valid until the next header. */
struct header {
    const char *name;
    const char *link_target; /* an earlier name of the same file, or NULL */
    unsigned link_count;     /* 0 or 1 if the format does not tell */
    bool is_file;            /* not a directory, a symbolic link or a device */
    bool is_empty;           /* also if its content is stored under another name */
};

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

/* After the end or a bad header: where that was looked for, as an offset of the source below. */
uint64_t reader_header_offset(const struct reader *reader);

/* Makes reader_close leave the source there. */
void reader_give_back_header(struct reader *reader);

/* The content that follows the last header. The reader closes it. */
struct source *reader_content(struct reader *reader);

/* These pass over the rest of the content. The first unpacks it, and so meets any fault in it. */
void reader_drain(struct reader *reader);
void reader_skip(struct reader *reader);

/* After a skip in a streamed zip: whether a member that seemed empty was not. Only the directory
 * has the truth, and libarchive passes over such data in silence. */
bool reader_has_missed_data(const struct reader *reader);

/* Whether the header has said how long the content is. */
bool reader_knows_size(const struct reader *reader);

bool reader_is_broken(const struct reader *reader);

/* Whether it has asked the source below for more than that has. */
bool reader_has_run_out(const struct reader *reader);

/* Has `on_break` called with the ending of the content, when a fault there breaks the reader. */
void reader_watch(struct reader *reader, void (*on_break)(void *context, struct ending *ending),
                  void *context);

#endif
