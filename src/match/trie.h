/* The Aho-Corasick automaton: a trie of the patterns, with failure links.
 *
 * States are numbered level by level, the root being 0. That makes a state's children consecutive,
 * so an edge needs no pointer and a state takes 13 bytes. It also puts the shallow states, where a
 * search spends its time, first: those get a full row of transitions. */
#ifndef KMPGREP_MATCH_TRIE_H
#define KMPGREP_MATCH_TRIE_H

#include "match/algorithm.h"
#include "match/observer.h"

struct trie {
    const struct string_set *patterns;
    size_t state_count;

    uint8_t *label;        /* the byte that leads to a state; ascending among siblings */
    uint32_t *first_child; /* the children end where the next state's begin */
    uint32_t *fail;        /* the longest proper suffix that is a state */
    uint32_t *output;      /* 1 + the longest pattern that is a suffix of the state, or 0 */
    uint32_t *next_output; /* by pattern: the same for its proper suffixes */
    uint32_t *level_start; /* by depth, up to the longest pattern's length + 1: the first state */

    size_t row_count;
    unsigned row_shift; /* log2 of a row's length */
    uint8_t column[BYTE_VALUES];
    uint32_t *rows;
};

enum trie_speed {
    TRIE_EDGES_ONLY, /* every step goes by the edges and failure links */
    TRIE_ROWS,
};

void trie_build(struct trie *trie, struct arena *arena, const struct string_set *patterns,
                enum trie_speed speed);

size_t trie_depth(const struct trie *trie, size_t state);

/* The horizon in `state`, before offset `end`: the start of the longest partial match. */
uint64_t trie_horizon(const struct trie *trie, size_t state, uint64_t end);

/* Reports the patterns that end in `state`, at offset `end`. Returns the state to go on from, which
 * is a shallower one if the floor has risen into this one. */
size_t trie_report(const struct trie *trie, size_t state, struct cursor *cursor, uint64_t end);

static inline bool trie_is_as_deep_as(const struct trie *trie, size_t state, size_t depth)
{
    return state >= trie->level_start[depth];
}

/* The state after `byte`. Counts the failure links that it follows in `fallbacks`. */
static ALWAYS_INLINE size_t trie_follow(const struct trie *trie, size_t state, uint8_t byte,
                                        struct observer *observer, size_t *fallbacks)
{
    for (; state >= trie->row_count; state = trie->fail[state], ++*fallbacks) {
        size_t child = trie->first_child[state];
        size_t end = trie->first_child[state + 1];
        if (child < end)
            count_comparison(observer);
        for (; child < end; child++)
            if (trie->label[child] == byte)
                return child;
        if (!state)
            return 0;
        OBSERVE_STEP(observer, .kind = STEP_FAILURE_LINK, .matched = trie_depth(trie, state),
                     .trie = {.previous_state = state, .state = trie->fail[state]});
    }
    return trie->rows[state << trie->row_shift | trie->column[byte]];
}

static ALWAYS_INLINE size_t trie_step(const struct trie *trie, size_t state, uint8_t byte)
{
    size_t fallbacks = 0;
    return trie_follow(trie, state, byte, NULL, &fallbacks);
}

#endif
