/* Finds repositories and their work trees as git does, without running it. */
#ifndef KMPGREP_WALK_GIT_REPOSITORY_H
#define KMPGREP_WALK_GIT_REPOSITORY_H

#include "base/string_set.h"

/* A directory that may be the top of a work tree. Paths that are found from it are absolute, or
 * relative to `fd`, so that it may lie at any depth. */
struct git_directory {
    int fd;
    const char *path;     /* from `fd` */
    const char *absolute; /* with a slash at the end */
};

struct repository {
    const char *own;          /* the directory with this work tree's HEAD */
    const char *common;       /* with config and info/exclude, which linked work trees share */
    const char *real_path;    /* of `own`, or NULL */
    const char *written_path; /* absolute, with its links. NULL if a .git file has led to it. */
    const char *own_config;   /* config.worktree, or NULL unless its extension is on */
    const char *work_tree;    /* as core.worktree has it, or NULL */
    bool is_bare;
};

/* The one that .git stands for in `where`, or NULL. */
const struct repository *git_repository_in(struct arena *arena, const struct git_directory *where);

/* Either may be NULL, which is the same as nothing. */
bool git_is_same_repository(const struct repository *a, const struct repository *b);

struct work_tree {
    const struct repository *repository; /* NULL for none */
    const char *top;
};

/* The work tree that `directory` is in. Like the top, it is absolute, has no links and ends in a
 * slash. */
struct work_tree git_work_tree_of(struct arena *arena, const char *directory);

/* conditions.c */

/* What the conditions of includeIf ask about. */
struct git_facts {
    const struct git_directory *top;
    const struct repository *repository; /* NULL for none */
    struct string_set remote_urls;
    bool were_urls_wanted;
};

/* `file` has the section, or is NULL if that is from the environment. */
bool git_condition_holds(struct arena *arena, struct git_facts *facts, struct bytes condition,
                         const char *file);

/* config.c */
struct git_config {
    const char *excludes_file; /* NULL for none */
    bool ignore_case;
};

/* Reads the system's, the user's and the repository's files, the environment, and what they
 * include. `repository` is NULL if there is none. */
struct git_config git_config_read(struct arena *arena, const struct git_directory *top,
                                  const struct repository *repository);

#endif
