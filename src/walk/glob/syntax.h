/* The runs of plain bytes between the wildcards of a glob, whether it is git's or fnmatch's. Where
 * those might differ, the runs are cut short: but for case, a match has every one of them. */
#ifndef KMPGREP_WALK_GLOB_SYNTAX_H
#define KMPGREP_WALK_GLOB_SYNTAX_H

#include "base/bytes.h"
#include "base/memory.h"

/* The length of what comes before the first wildcard or backslash. */
size_t glob_plain_len(struct bytes glob);

/* The length of the class in brackets that `glob` starts with, or 0 if it is not closed. */
size_t glob_class_len(struct bytes glob);

/* The length of the [:name:] that `text` starts with, or 0. */
size_t glob_named_class_len(struct bytes text);

/* Moves the bytes before the next wildcard to `run`, and drops that wildcard. Returns false if it
 * has come to the end instead. */
bool glob_take_run(struct bytes *glob, struct buffer *run);

/* ignore_pattern.c */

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
