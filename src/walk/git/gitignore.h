/* --gitignore: which ignore files hold in each directory of a walk. */
#ifndef KMPGREP_WALK_GIT_GITIGNORE_H
#define KMPGREP_WALK_GIT_GITIGNORE_H

#include "input/source/directory.h"

/* Zero-initialized, it is ready for use. */
struct gitignore {
    bool is_quiet;
    struct buffer path; /* absolute, of the entry last asked about */
};

/* What holds in one directory. */
struct ignore_scope {
    const struct ignore_file *files;     /* the strongest first */
    const struct repository *repository; /* NULL for none */
    bool ignore_case;
    size_t path_len;
    struct arena arena;
};

/* `name` is in the directory of `parent`, or is an operand if that is NULL. */
void gitignore_enter(struct gitignore *ignore, struct ignore_scope *scope,
                     const struct ignore_scope *parent, const char *name,
                     const struct directory *directory);
void gitignore_leave(struct ignore_scope *scope);

/* For an entry of the directory that was entered last and has not been left. */
bool gitignore_has(struct gitignore *ignore, const struct ignore_scope *scope, const char *name,
                   bool is_directory);

void gitignore_free(struct gitignore *ignore);

#endif
