/* Aho-Corasick: Knuth-Morris-Pratt for a set of patterns. O(n + m + occurrences). */
#include "match/trie.h"

struct ac {
    struct matcher base;
    struct trie trie;
};

static ALWAYS_INLINE bool ac_loop(struct cursor *cursor, struct bytes chunk,
                                  struct observer *observer)
{
    const struct trie *trie = &((const struct ac *)cursor->matcher)->trie;
    size_t state = cursor->state;
    for (size_t j = 0; j < chunk.len; j++) {
        uint64_t end = cursor->offset + j + 1;
        size_t previous = state;
        size_t fallbacks = 0;
        state = trie_follow(trie, state, chunk.data[j], observer, &fallbacks);
        OBSERVE_STEP(observer, .kind = STEP_TRIE, .shift = end - trie_depth(trie, state),
                     .matched = trie_depth(trie, state), .trie = {previous, state, fallbacks});
        if (trie->output[state]) {
            state = trie_report(trie, state, cursor, end);
            if (cursor->floor >= end)
                return false;
        }
    }
    cursor->state = state;
    cursor->horizon = trie_horizon(trie, state, cursor->offset + chunk.len);
    return true;
}

static bool ac_scan(struct cursor *cursor, struct bytes chunk)
{
    return RUN_OBSERVED(ac_loop, cursor, chunk);
}

const struct matcher *ac_compile(struct arena *arena, const struct string_set *set,
                                 const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct cursor), .scan = ac_scan};
    struct ac *ac = arena_allocate(arena, 1, sizeof *ac);
    ac->base = (struct matcher){&type, set->longest};
    trie_build(&ac->trie, arena, set, options->observed ? TRIE_EDGES_ONLY : TRIE_ROWS);
    return &ac->base;
}
