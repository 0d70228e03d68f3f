/* The two settings of git's that bear on what is ignored, and where they come from. */
#ifndef KMPGREP_WALK_GIT_CONFIG_H
#define KMPGREP_WALK_GIT_CONFIG_H

#include "walk/git/repository.h"

struct git_config {
    const char *excludes_file; /* NULL for none */
    bool ignore_case;
};

/* Reads the system's, the user's and the repository's files, the environment, and what they
 * include. `repository` is NULL if there is none. */
struct git_config git_config_read(struct arena *arena, const struct git_place *top,
                                  const struct repository *repository);

#endif
