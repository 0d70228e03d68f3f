/* The two settings of git's that bear on what is ignored. */
#ifndef KMPGREP_WALK_GIT_CONFIG_H
#define KMPGREP_WALK_GIT_CONFIG_H

#include "walk/git_files.h"

struct git_config {
    const char *excludes_file; /* NULL for none */
    bool ignore_case;
};

/* Reads the system's, the user's and the repository's files, and what they include. `repository` is
 * NULL if there is none. Its paths, `top` and the result are relative to `directory`, whose own
 * path is `absolute`. */
struct git_config git_config_read(struct arena *arena, int directory, const char *absolute,
                                  const char *top, const struct repository *repository);

#endif
