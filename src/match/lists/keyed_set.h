/* `auto` for several patterns: it compares a pattern only where its key is found. keyed_set.c
 * compiles it, and keyed_cursor.c searches.
 *
 * Short patterns can be so frequent that nothing but the cost of each occurrence counts. If they
 * are few, they get the matcher that they would have by themselves, and its occurrences are merged
 * in.
 *
 * A text can make keys costly. So a cursor counts its work, and once that is more than Aho-Corasick
 * would have cost, building it included, the automaton takes over for a stretch. The worst case
 * stays linear. */
#ifndef KMPGREP_MATCH_LISTS_KEYED_SET_H
#define KMPGREP_MATCH_LISTS_KEYED_SET_H

#include "match/lists/index.h"
#include "match/trie.h"

struct keyed_set {
    struct matcher base;
    const struct string_set *set;
    const struct key_index *index;
    const struct matcher *shorter;   /* optional: for the patterns that have no key */
    const uint32_t *shorter_numbers; /* in `set`, of each of those */
    struct fallback *fallback;
    /* In processor cycles, roughly: what the automaton would take for a byte of text, and what it
     * would save for one that the floor passes over. */
    int64_t work_per_byte;
    int64_t work_per_skipped;
    const bool *is_outermost; /* optional: by pattern, whether no other one goes on past it */
    const struct trie *trie;  /* optional: for a prompt horizon */
};

extern const struct matcher_type keyed_set_type;

/* For all the patterns. The first call, from whichever thread, builds it. */
const struct matcher *keyed_set_automaton(const struct keyed_set *self);

#endif
