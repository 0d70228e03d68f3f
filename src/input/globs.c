#include "input/globs.h"

#include <fnmatch.h>
#include <stdlib.h>

#include "base/memory.h"

struct glob_rule {
    char *glob;
    bool include;
};

void globs_add(struct globs *globs, struct bytes glob, bool include)
{
    globs->rules = grow(globs->rules, &globs->capacity, globs->count + 1, sizeof *globs->rules);
    char *copy = memcpy(allocate(glob.len + 1, 1), glob.data, glob.len);
    globs->rules[globs->count++] = (struct glob_rule){copy, include};
}

static bool matches_a_tail(const char *glob, const char *name)
{
    if (fnmatch(glob, name, 0) == 0)
        return true;
    for (const char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/'))
        if (slash[1] != '/' && fnmatch(glob, slash + 1, 0) == 0)
            return true;
    return false;
}

bool globs_exclude(const struct globs *globs, const char *name)
{
    for (size_t i = globs->count; i--;)
        if (matches_a_tail(globs->rules[i].glob, name))
            return !globs->rules[i].include;
    return globs->count && globs->rules[0].include;
}

void globs_free(struct globs *globs)
{
    for (size_t i = 0; i < globs->count; i++)
        free(globs->rules[i].glob);
    free(globs->rules);
    *globs = (struct globs){0};
}
