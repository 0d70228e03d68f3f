/* Where grep -Fw lets a word begin when it prints or colours the matches in a line.
 *
 * Its string matcher takes the end of one match for the start of the line, so the next match may
 * follow at once, even after a letter: "-a" is found twice in "-a-a". Its regular-expression matcher,
 * to which it hands some fixed strings, finds only the first. The output here has to be the same. */
#ifndef KMPGREP_SEARCH_WORD_EDGES_H
#define KMPGREP_SEARCH_WORD_EDGES_H

#include "match/matcher.h"

/* Whether, with these patterns, the end of a match counts as the edge of a word. */
bool match_end_is_word_edge(const struct patterns *patterns, const struct match_options *options);

#endif
