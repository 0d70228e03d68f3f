/* An index of a list of strings. Each string is filed under a key, which is up to 16 of its bytes
 * from where they are rare. Passes over the text find the keys (see search.h), and the index tells
 * which strings have them. Whether the rest of such a string is there is for the caller to see. */
#ifndef KMPGREP_MATCH_LISTS_INDEX_H
#define KMPGREP_MATCH_LISTS_INDEX_H

#include "base/hash.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "match/lists/plan.h"
#include "simd/candidates.h"

/* Which bits count in the two words before some place. */
struct word_masks {
    uint64_t earlier;
    uint64_t last;
};

/* The place in a batch where a key ends, and its length, in one number. */
static inline size_t key_code(size_t place, size_t len)
{
    return place * MAX_KEY_LEN + len - 1;
}

struct pass {
    struct pass_plan plan;
    struct filter probes[MAX_PROBE_ROUNDS]; /* for the starts of the keys */
    /* By the hash of a gram: a bit for each distance to the end of a key, and each of its lengths.
     */
    uint8_t *grams;
    unsigned gram_shift;
    /* Eight such bytes in a row make a word. These give the key_code for a bit of the first word,
     * and what each later word adds to that. */
    uint16_t code_of_bit[BLOCK_LEN];
    size_t code_step;
};

struct key {
    uint32_t string; /* its index in the list */
    uint16_t after;  /* how many of its bytes follow the key */
    uint16_t tag;    /* the key's length, and more of its hash */
};

struct key_index {
    const struct simd *simd;
    struct pass *passes;
    size_t pass_count;
    struct word_masks masks[MAX_KEY_LEN + 1]; /* by length */
    size_t most_after;

    /* A bit for the hash of each key. It fits a faster cache than the keys do. */
    uint64_t *sieve;
    unsigned sieve_shift;
    uint32_t *bucket_starts; /* by hash */
    unsigned bucket_shift;
    struct key *keys;
};

/* It borrows nothing from the list, which must not be empty. */
const struct key_index *key_index_make(struct arena *arena, const struct list *list,
                                       const struct list_plan *plan);

/* rarity.c. The second gives how many bytes of `string` come after its rarest `key_len` bytes,
 * `most` at the most. */
const struct rarity *rarity_of(struct arena *arena, const struct list *list);
size_t rarity_after_key(const struct rarity *rarity, struct bytes string, size_t key_len,
                        size_t most);

/* These hash the bytes before `end`, and may read 16. */
static ALWAYS_INLINE uint64_t hash_of_short(const uint8_t *end, struct word_masks masks)
{
    return (load_word(end - sizeof(uint64_t)) & masks.last) * HASH_MULTIPLIER;
}

static ALWAYS_INLINE uint64_t hash_of_any(const uint8_t *end, struct word_masks masks)
{
    return hash_pair(load_word(end - sizeof(uint64_t)) & masks.last,
                     load_word(end - 2 * sizeof(uint64_t)) & masks.earlier);
}

static inline uint16_t key_tag(const struct key_index *index, uint64_t hash, size_t len)
{
    return (uint16_t)((hash >> (index->bucket_shift - 16) & 0xfff0) | (len - 1));
}

/* The keys from `first` up to `end` that have `tag`. */
struct key_bucket {
    const struct key *first;
    const struct key *end;
    uint16_t tag;
};

/* The keys that may be the `len` bytes before `end`. */
static inline struct key_bucket key_index_find(const struct key_index *index, const uint8_t *end,
                                               size_t len)
{
    uint64_t hash = hash_of_any(end, index->masks[len]);
    const uint32_t *starts = &index->bucket_starts[hash >> index->bucket_shift];
    return (struct key_bucket){index->keys + starts[0], index->keys + starts[1],
                               key_tag(index, hash, len)};
}

#endif
