/* The places in a text where keys of an index may end, in ascending order. The passes run ahead a
 * batch at a time. Nothing is looked up until it is asked for, so skipping costs little. */
#ifndef KMPGREP_MATCH_LISTS_SEARCH_H
#define KMPGREP_MATCH_LISTS_SEARCH_H

#include "base/numbers.h"
#include "match/lists/index.h"

enum {
    KEY_BATCH_BLOCKS = 64, /* the bits of a word */
    KEY_BATCH_LEN = KEY_BATCH_BLOCKS * BLOCK_LEN,
    EDGE_BATCH_LEN = 4 * BLOCK_LEN,
};

/* Place p is where a key ends whose last byte is at offset p - 1. */
struct key_search {
    const struct key_index *index;
    struct view text;
    uint64_t batch_start; /* the first place in the batch */
    uint64_t batch_end;
    uint64_t sifted;                  /* how many keys, since the caller has last cleared this */
    const uint8_t *batch;             /* the text at batch_start, with a block before it */
    uint64_t marked_blocks;           /* a bit for each word of `marks` that counts */
    uint64_t marks[KEY_BATCH_BLOCKS]; /* a bit for each place whose entry in `lens` counts */
    uint16_t lens[KEY_BATCH_LEN];     /* bit n for a key of n + 1 bytes */
    uint8_t edge[EDGE_BATCH_LEN + 2 * BLOCK_LEN]; /* a start or end of the text, among zeros */
};

static inline void key_search_start(struct key_search *search, const struct key_index *index,
                                    struct view text)
{
    search->index = index;
    search->text = text;
    search->batch_start = search->batch_end = text.start;
    search->marked_blocks = search->sifted = 0;
}

/* Runs the passes over a batch that starts at place `from`. */
void key_search_refill(struct key_search *search, uint64_t from);

/* The first place from `from` on, which must not be less than in the call before. It is past the
 * text's end if there is none. A key may seem to start before the text does. */
static ALWAYS_INLINE uint64_t key_search_next(struct key_search *search, uint64_t from)
{
    for (;;) {
        for (; search->marked_blocks; search->marked_blocks &= search->marked_blocks - 1) {
            unsigned block = lowest_bit(search->marked_blocks);
            uint64_t start = search->batch_start + (uint64_t)block * BLOCK_LEN;
            uint64_t passed = minus_or_zero(from, start);
            if (passed < BLOCK_LEN && search->marks[block] >> passed)
                return start + passed + lowest_bit(search->marks[block] >> passed);
        }
        from = max_u64(from, search->batch_end);
        if (from > search->text.end)
            return from;
        key_search_refill(search, from);
    }
}

/* For the place that key_search_next has just given: the lengths of its keys, as in `lens`. */
static inline unsigned key_search_lens(const struct key_search *search, uint64_t place)
{
    return search->lens[place - search->batch_start];
}

/* And the keys that have the shortest of `lens`. */
static inline struct key_bucket key_search_keys(const struct key_search *search, uint64_t place,
                                                unsigned lens)
{
    return key_index_find(search->index, search->batch + (place - search->batch_start),
                          lowest_bit(lens) + 1);
}

#endif
