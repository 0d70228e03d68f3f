/* A word here is a run of ASCII letters, digits and underscores. Whatever the locale adds to those,
 * a whole word that starts with such a run in the pattern starts with the same run in the text. */
#include "match/auto/word_filter.h"

#include "base/charset.h"
#include "base/hash.h"
#include "base/numbers.h"

enum {
    KEY_LEN = 8, /* no more of a word counts */
    /* Longer patterns let the gram filter pass over most positions. */
    MAX_SHORTEST = 6,
    SLOTS_PER_PATTERN = 128,
    MIN_TABLE_BITS = 12,
    MAX_TABLE_BITS = 24,
};

struct words {
    const struct simd *simd;
    size_t shortest;
    unsigned shift;
    uint8_t *table; /* a bit for each hash */
};

static size_t first_word_len(struct bytes pattern)
{
    size_t len = 0;
    while (len < min_size(pattern.len, KEY_LEN) && ascii_is_word(pattern.data[len]))
        len++;
    return len;
}

static inline size_t word_hash(const struct words *words, uint64_t bytes, size_t len)
{
    return (size_t)((bytes << 8 * (KEY_LEN - len) % 64) * HASH_MULTIPLIER >> words->shift);
}

/* The bits of `block` that `shift` positions further on, perhaps in the next block, are set too. */
static inline uint64_t shifted_in(uint64_t block, uint64_t next, unsigned shift)
{
    return block >> shift | next << 1 << (BLOCK_LEN - 1 - shift);
}

static uint64_t known_words(const struct words *words, const uint8_t *text, uint64_t starts,
                            const uint64_t marks[2])
{
    for (unsigned i = 1; i < words->shortest; i++)
        starts &= shifted_in(marks[0], marks[1], i);
    uint64_t known = 0;
    for (; starts; starts &= starts - 1) {
        unsigned at = lowest_bit(starts);
        unsigned len = lowest_bit(~shifted_in(marks[0], marks[1], at) | 1U << KEY_LEN);
        size_t hash = word_hash(words, load_word(text + at), len);
        known |= (uint64_t)bit_is_set(words->table, hash) << at;
    }
    return known;
}

/* It cannot look back from the first position, and so lets a word start there. */
static size_t filter_words(const void *rules, const uint8_t *text, size_t blocks,
                           struct block_hits *hits)
{
    const struct words words = *(const struct words *)rules;
    uint64_t marks[BATCH_BLOCKS + 1];
    words.simd->mark_words(text, blocks, marks);
    marks[blocks] =
        ((uint64_t)1 << first_word_len((struct bytes){text + blocks * BLOCK_LEN, KEY_LEN})) - 1;
    size_t found = 0;
    for (size_t i = 0; i < blocks; i++) {
        uint64_t follows_word = marks[i] << 1 | (i ? marks[i - 1] >> (BLOCK_LEN - 1) : 0);
        hits[found] = (struct block_hits){
            known_words(&words, text + i * BLOCK_LEN, marks[i] & ~follows_word, marks + i),
            i * BLOCK_LEN};
        found += hits[found].bits != 0;
    }
    return found;
}

bool word_filter_suits(const struct string_set *set)
{
    bool suits = set->shortest <= MAX_SHORTEST;
    for (size_t i = 0; suits && i < set->count; i++)
        suits = first_word_len(set->items[i]) >= min_size(set->shortest, 3);
    return suits;
}

struct filter word_filter(struct arena *arena, const struct string_set *set,
                          const struct simd *simd)
{
    unsigned bits =
        table_bits((uint64_t)set->count * SLOTS_PER_PATTERN, MIN_TABLE_BITS, MAX_TABLE_BITS);
    struct words *words = arena_allocate(arena, 1, sizeof *words);
    *words =
        (struct words){simd, KEY_LEN, 64 - bits, arena_allocate(arena, ((size_t)1 << bits) / 8, 1)};
    for (size_t i = 0; i < set->count; i++) {
        size_t len = first_word_len(set->items[i]);
        size_t hash = word_hash(words, load_partial_word(set->items[i].data, len), len);
        bit_set(words->table, hash);
        words->shortest = min_size(words->shortest, len);
    }
    return (struct filter){filter_words, words, KEY_LEN + 1};
}
