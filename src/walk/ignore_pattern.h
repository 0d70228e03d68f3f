/* One pattern of a gitignore file, matched as git does: by bytes, with no wildcard but ** taking a
 * slash. The time is polynomial, since it goes back only to the last star of each kind. */
#ifndef KMPGREP_WALK_IGNORE_PATTERN_H
#define KMPGREP_WALK_IGNORE_PATTERN_H

#include "base/memory.h"

enum token_kind {
    TOKEN_BYTE,
    TOKEN_CLASS,
    TOKEN_STAR,
    TOKEN_DIRECTORIES, /* two stars and a slash: nothing, or anything that ends in a slash */
    TOKEN_EVERYTHING,  /* two stars at the end */
};

struct token {
    enum token_kind kind;
    uint8_t byte;
    const uint8_t *members; /* of a class: a bit for each byte value */
};

struct ignore_pattern {
    struct token *tokens;
    size_t count;
};

/* Returns false for one that is malformed, and so matches nothing. */
bool ignore_pattern_compile(struct ignore_pattern *pattern, struct arena *arena, struct bytes text,
                            bool ignore_case);

/* The same for a glob in git's configuration, where two stars are special only as a whole name. */
bool ignore_pattern_compile_glob(struct ignore_pattern *pattern, struct arena *arena,
                                 struct bytes text, bool ignore_case);

bool ignore_pattern_matches(const struct ignore_pattern *pattern, struct bytes path);

#endif
