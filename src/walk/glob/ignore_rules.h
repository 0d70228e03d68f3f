/* The rules of one gitignore file. */
#ifndef KMPGREP_WALK_GLOB_IGNORE_RULES_H
#define KMPGREP_WALK_GLOB_IGNORE_RULES_H

#include "base/memory.h"

enum ruling {
    RULING_NONE,
    RULING_IGNORE,
    RULING_KEEP
};

/* The rules take `text` over, and are freed with the arena. */
struct ignore_rules *ignore_rules_parse(struct arena *arena, struct buffer text, bool ignore_case);

/* What the last rule that matches says. `paths` are spellings of one path: each starts at the
 * file's directory, and ends with `name`. */
enum ruling ignore_rules_on(const struct ignore_rules *rules, const struct bytes *paths,
                            size_t path_count, struct bytes name, bool is_directory);

#endif
