/* The matcher of --also-encoded. It searches the text as it stands and its unescaped copy for the
 * needles of the patterns' forms, and reports an occurrence of any form as one of its pattern.
 *
 * It reads the cursor's surroundings, and reports late where the text so far leaves it in doubt. */
#ifndef KMPGREP_MATCH_ENCODED_ENCODED_H
#define KMPGREP_MATCH_ENCODED_ENCODED_H

#include "match/encoded/forms.h"

/* A matcher of some strings that reports them by other numbers, as one that ignores case does. */
struct folded_matcher {
    const struct matcher *matcher;
    const uint32_t *numbers; /* optional: by string */
};

struct encoded_parts {
    const struct encoded_forms *forms;
    struct folded_matcher needles;
    struct folded_matcher wide; /* optional: finds the patterns themselves in UTF-16LE */
    /* Optional. An occurrence in wrapped base64 is then cut down to its part in the last line. */
    const struct byte_pair *terminators;
    bool one_per_place; /* of the patterns that match the same bytes, only the first is reported */
};

/* An occurrence in UTF-16 has the number of its pattern plus the number of patterns. */
const struct matcher *encoded_compile(struct arena *arena, const struct encoded_parts *parts,
                                      const struct match_options *options);

/* How much text before a line such a matcher needs, to find what ends in that line. */
size_t encoded_history(const struct matcher *matcher);

/* Whether the searches before and after `offset`, which starts a line, find all that one search
 * does. It says no if the view is too short to tell. */
bool encoded_allows_cut(const struct matcher *matcher, struct view view, uint64_t offset);

#endif
