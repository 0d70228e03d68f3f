/* grep -Fw has two ideas of where a word may begin, and the output here has to be the same.
 *
 * Its string matcher is loose. It takes the end of one match for the start of the line, so -o finds
 * "-a" twice in "-a-a", and it finds the empty pattern inside a multibyte character that is no
 * letter. Its regular-expression matcher, to which it hands some fixed strings, does neither. */
#ifndef KMPGREP_SEARCH_WORD_EDGES_H
#define KMPGREP_SEARCH_WORD_EDGES_H

#include "match/matcher.h"

/* Whether grep would use its string matcher. */
bool has_loose_word_edges(const struct patterns *patterns, const struct match_options *options);

#endif
