/* The names that --include, --exclude and --exclude-dir let through. */
#ifndef KMPGREP_INPUT_GLOBS_H
#define KMPGREP_INPUT_GLOBS_H

#include "base/bytes.h"

/* Zero-initialized, it excludes nothing. */
struct globs {
    struct glob_rule *rules;
    size_t count;
    size_t capacity;
};

void globs_add(struct globs *globs, struct bytes glob, bool include);

/* The last glob that matches decides. If none does, a name is excluded only if the first glob is an
 * --include. A glob matches `name` or any tail of it that follows a slash. */
bool globs_exclude(const struct globs *globs, const char *name);

void globs_free(struct globs *globs);

#endif
