/* One pattern of a gitignore file, matched as git does: by bytes, with no wildcard but ** taking a
 * slash. The time is polynomial, since it goes back only to the last star of each kind. A pattern
 * is read as it is matched, for most of a long file's are never tried. */
#ifndef KMPGREP_WALK_GLOB_IGNORE_PATTERN_H
#define KMPGREP_WALK_GLOB_IGNORE_PATTERN_H

#include "base/bytes.h"

/* One that is malformed matches nothing. */
struct ignore_pattern {
    const char *text;
    bool ignore_case;
    /* Two stars are special at the start of a name, or of what git takes for the pattern. In an
     * ignore file, unlike in its configuration, that is what follows the plain beginning. */
    bool is_rule;
};

bool ignore_pattern_matches(const struct ignore_pattern *pattern, struct bytes path);

#endif
