/* A directory that is being walked: its entries, sorted or in the order that the system gives them,
 * and a descriptor to open them by. That makes the cost of a file the same at any depth. */
#ifndef KMPGREP_INPUT_SOURCE_DIRECTORY_H
#define KMPGREP_INPUT_SOURCE_DIRECTORY_H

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
    int fd; /* -1 while it is given back */
    dev_t device;
    ino_t inode;
    int error_number; /* why the listing ended early, or 0 */

    DIR *stream;         /* where the system has no quicker way */
    bool is_listed;      /* all the entries that are left are in `names` */
    bool has_git_names;  /* some name listed so far starts with .git */
    struct buffer names; /* each a kind, a name and a NUL */
    size_t next;
};

/* Opens `name` in directory `parent`, which may be AT_FDCWD. Returns false with errno set if it
 * cannot. To sort the names by their bytes, it holds them all. */
bool directory_open(struct directory *directory, int parent, const char *name, bool sorts);

/* The next name other than . and .., valid until the next call. NULL at the end. */
const char *directory_next(struct directory *directory, enum file_kind *kind);

/* The next name that is known to be a directory's, from `*position` on among those in memory, or
 * NULL. It is valid until directory_next has passed all of those. */
const char *directory_peek_subdirectory(const struct directory *directory, size_t *position);

/* Gives the descriptor back, once it has listed all that is left. Names may move. */
void directory_close_descriptor(struct directory *directory);

/* Gets one again, if `name` in `parent` is still this directory. Returns false with errno set. */
bool directory_reopen(struct directory *directory, int parent, const char *name);

void directory_close(struct directory *directory);

#endif
