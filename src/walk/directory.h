/* The entries of one directory, in the order that the system gives them. */
#ifndef KMPGREP_WALK_DIRECTORY_H
#define KMPGREP_WALK_DIRECTORY_H

#include <dirent.h>
#include <sys/stat.h>

#include "base/memory.h"

enum file_kind {
    KIND_UNKNOWN,
    KIND_REGULAR,
    KIND_DIRECTORY,
    KIND_LINK,
    KIND_DEVICE
};

enum file_kind kind_of_mode(mode_t mode);

struct directory {
    dev_t device;
    ino_t inode;
    int error_number; /* why the listing ended early, or 0 */

    DIR *stream;          /* NULL once all is read */
    struct buffer parked; /* entries read ahead: each a kind, a name and a NUL */
    size_t parked_next;
};

/* Returns false with errno set if it cannot. */
bool directory_open(struct directory *directory, const char *path);

/* The next name other than . and .., valid until the next call. NULL at the end. */
const char *directory_next(struct directory *directory, enum file_kind *kind);

/* Reads the remaining entries into memory, to give the descriptor back, unless they are many. */
void directory_park(struct directory *directory);

void directory_close(struct directory *directory);

#endif
