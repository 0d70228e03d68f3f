/* What libarchive reads: the members of tar, zip, 7z and cpio files, and a few compressed formats.
 * Nothing is written to disk, and no other program is started. */
#ifndef KMPGREP_INPUT_ARCHIVE_H
#define KMPGREP_INPUT_ARCHIVE_H

#include "input/input.h"

/* Whether libarchive loads. */
bool archives_are_available(void);

/* A source that yields what is packed in `head` and the rest of `input`'s last stage, which it
 * takes over. NULL, with the reason in the input's failure, if it cannot. */
struct source *unpacker_open(struct input *input, const struct format *format, struct bytes head);

/* For an input that input_peek has shown to be an archive. Its failure is that of the archive as a
 * whole. */
struct members *members_open(struct input *archive);
void members_close(struct members *members);

/* Goes to the next regular file, and returns its name, or NULL at the end. */
const char *members_next(struct members *members);

/* Opens that file. It must be closed before the next. */
void members_open_input(struct members *members, struct input *member);

#endif
