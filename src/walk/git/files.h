/* Reads git's own files, and makes the paths to them. */
#ifndef KMPGREP_WALK_GIT_FILES_H
#define KMPGREP_WALK_GIT_FILES_H

#include "base/memory.h"

/* git follows a symbolic link to its own files, but not to a .gitignore. */
enum link_rule {
    FOLLOW_LINK,
    REFUSE_LINK
};

/* Reads a regular file into `text`, which is new, and returns 0 or an errno value. A missing file
 * counts as empty. */
int git_read_file(int directory, const char *path, enum link_rule link, struct buffer *text);

/* What follows `prefix` in the first line of a small file, or NULL if nothing does. */
const char *git_read_line(struct arena *arena, int directory, const char *path, const char *prefix);

/* Joins `path` to `base`, unless it is absolute, and expands a leading ~/. */
const char *git_path(struct arena *arena, const char *base, const char *path);

/* The directory that `path` is in, with a slash at the end. */
const char *git_parent(struct arena *arena, const char *path);

/* Absolute and without links. NULL if there is no such file, or `path` is NULL. */
const char *git_real_path(struct arena *arena, const char *path);

#endif
