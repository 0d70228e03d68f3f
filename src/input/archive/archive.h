/* The members of one archive. It sees to it that whatever cannot be searched is reported once, and
 * goes on after damage where the format allows. */
#ifndef KMPGREP_INPUT_ARCHIVE_ARCHIVE_H
#define KMPGREP_INPUT_ARCHIVE_ARCHIVE_H

#include "input/archive/reader.h"
#include "input/source/source.h"

enum {
    TAR_BLOCK_LEN = 512
};

/* Is told what the readers of the members have not reported. */
struct archive_listener {
    /* `member` is NULL if it is about the archive as a whole. */
    void (*report)(void *context, const char *member, const struct failure *failure,
                   bool is_warning);
    void *context;
};

struct member {
    struct header header;
    struct source *content; /* valid until the next member */
};

/* The first arguments are as for reader_open. It matters whether the archive `follows_zip`, since a
 * zip that was updated by appending looks like two, and the second lists members of the first. */
struct members *members_open(struct source *below, const struct format *format,
                             const struct extent *extent, bool follows_zip,
                             struct archive_listener listener);

/* Goes to the next file. At the end it returns false, and leaves the source after the archive. */
bool members_next(struct members *members, struct member *member);

/* Returns false if nothing after the archive can be searched, and that has been said. */
bool members_close(struct members *members);

/* Reports the failure of a source, unless that has been done. */
void report_once(struct archive_listener listener, const char *member, struct source *source);

/* Adds to a failure that later members are not searched. */
void note_end_of_archive(struct ending *ending);

/* Goes up to the next header of the tar that began at `start`, and returns whether there is one. */
bool find_tar_header(struct source *source, uint64_t start);

/* prefix.c */

/* The next `len` bytes, or with NEVER all the rest. */
struct source *prefix_open(struct source *below, uint64_t len);

/* What an rpm has before its payload: the description, the scripts and the list of files. */
struct source *prefix_open_rpm(struct source *below);

/* Passes over the rest, which leaves any failure in the ending. */
void prefix_finish(struct source *source);

#endif
