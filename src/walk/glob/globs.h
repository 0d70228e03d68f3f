/* The names that --include, --exclude and --exclude-dir let through. */
#ifndef KMPGREP_WALK_GLOB_GLOBS_H
#define KMPGREP_WALK_GLOB_GLOBS_H

#include "walk/glob/index.h"

/* Zero-initialized, it excludes nothing. */
struct globs {
    struct glob_rule *rules; /* by rank, less one */
    size_t count;
    size_t capacity;
    bool excludes_by_default;
    struct glob_index index;
};

void globs_add(struct globs *globs, struct arena *arena, struct bytes glob, bool include);

/* The last glob that matches decides. If none does, a name is excluded only if the first glob is an
 * --include. A glob matches `name` or any tail of it that follows a slash. */
bool globs_exclude(const struct globs *globs, const char *name);

/* Whether a glob says so, or says the opposite. */
bool globs_exclude_by_name(const struct globs *globs, const char *name);
bool globs_include(const struct globs *globs, const char *name);

#endif
