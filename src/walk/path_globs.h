/* -g: globs in the syntax of gitignore, with braces, that choose among the paths in directories.
 * Their sense is the opposite of an ignore file's: a glob takes a file, and with ! leaves it out.
 */
#ifndef KMPGREP_WALK_PATH_GLOBS_H
#define KMPGREP_WALK_PATH_GLOBS_H

#include "base/diag.h"
#include "walk/glob/ignore_rules.h"

/* Zero-initialized, it excludes nothing. */
struct path_globs {
    const struct ignore_rules *rules;
    bool excludes_by_default; /* files, though not directories */
    /* Without links, and as the shell has it. Either may be NULL. */
    const char *working_directory[2];
};

/* Adds the lines of an ignore file that `glob` stands for to `lines`. */
bool path_glob_expand(struct buffer *lines, struct bytes glob, struct failure *failure);

/* Takes `lines` over. */
struct path_globs path_globs_make(struct arena *arena, struct buffer lines);

/* `name_at` is where the last name in `path` starts. A path within the working directory is also
 * tried as a relative one. */
bool path_globs_exclude(const struct path_globs *globs, struct bytes path, size_t name_at,
                        bool is_directory);

#endif
