/* Finds and reads git's own files, without running git. */
#ifndef KMPGREP_WALK_GIT_FILES_H
#define KMPGREP_WALK_GIT_FILES_H

#include "base/memory.h"

/* Reads a regular file into `text`, and returns 0 or an errno value. A missing file counts as
 * empty. `flags` are added to those for opening it. */
int git_read_file(int directory, const char *path, int flags, struct buffer *text);

/* Joins `path` to `base`, unless it is absolute, and expands a leading ~/. */
const char *git_path(struct arena *arena, const char *base, struct bytes path);

/* Paths are absolute, or relative to the directory that it was looked for from. */
struct repository {
    const char *own; /* the directory with this work tree's HEAD */
    const char
        *common; /* and the one with config and info/exclude, which linked work trees share */
};

/* Whether `top` in `directory` is the top of a work tree. */
bool git_find_repository(struct repository *repository, struct arena *arena, int directory,
                         const char *top);

#endif
