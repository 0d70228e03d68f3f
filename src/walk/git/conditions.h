/* Whether the condition of an includeIf section holds. */
#ifndef KMPGREP_WALK_GIT_CONDITIONS_H
#define KMPGREP_WALK_GIT_CONDITIONS_H

#include "base/string_set.h"
#include "walk/git/repository.h"

/* What conditions ask about. */
struct git_facts {
    const struct git_place *top;
    const struct repository *repository; /* NULL for none */
    struct string_set remote_urls;
    bool were_urls_wanted;
};

/* `file` has the section, or is NULL if that is from the environment. */
bool git_condition_holds(struct arena *arena, struct git_facts *facts, struct bytes condition,
                         const char *file);

#endif
