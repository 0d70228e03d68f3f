/* Files that hold a list: of patterns, or of globs. */
#ifndef KMPGREP_CLI_LIST_FILE_H
#define KMPGREP_CLI_LIST_FILE_H

#include "base/memory.h"
#include "base/numbers.h"

#define MAX_LIST_GIB 1
#define MAX_LIST_SIZE (MAX_LIST_GIB * GIBIBYTE)

/* Reads a whole file, or standard input for "-", into `storage`, and returns it without any
 * byte-order mark that it honours. Ends the program with a message if it cannot, or if that is more
 * than the `room` that is left of MAX_LIST_SIZE. */
struct bytes list_file_read(const char *path, struct buffer *storage, bool honour_marks,
                            size_t room);

/* Takes the first line, and its newline if it has one, off `rest`. */
struct bytes take_line(struct bytes *rest);

#endif
