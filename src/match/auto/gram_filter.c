/* Two sieves, each a loop with no branch on the text.
 *
 * The first hashes a gram of up to 8 bytes at every `stride`th position. Every occurrence has one
 * of those within its first `stride` bytes, and the table tells at which distances from its start a
 * pattern has such a gram. The second hashes up to 16 bytes at each start that this suggests. */
#include "base/hash.h"
#include "base/numbers.h"
#include "match/auto/set_filter.h"

enum {
    WORD_LEN = 8,
    PREFIX_LEN = 2 * WORD_LEN,
    MAX_STRIDE = 8,
    /* Sparse tables keep chance hits rare. Past the second-level cache, less sparse ones do. */
    CACHED_SLOTS_PER_PATTERN = 256,
    CACHED_GRAM_BITS = 18,
    GRAM_SLOTS_PER_PATTERN = 16,
    MAX_GRAM_BITS = 24,
    PREFIX_SLOTS_PER_PATTERN = 128,
    MAX_PREFIX_BITS = 26,
    MIN_TABLE_BITS = 12,
};

struct grams {
    size_t stride;
    uint64_t gram_multiplier; /* shifts the bytes past the gram out as it multiplies */
    unsigned gram_shift;
    uint8_t *starts; /* by gram hash: bit i for a start at stride - 1 - i bytes before the gram */

    uint64_t prefix_masks[2];
    unsigned prefix_shift;
    uint8_t *prefixes; /* by prefix hash: a bit */
};

static inline size_t gram_hash(const struct grams *grams, uint64_t word)
{
    return (size_t)(word * grams->gram_multiplier >> grams->gram_shift);
}

static inline size_t prefix_hash(const struct grams *grams, const uint8_t *start)
{
    uint64_t first = load_word(start) & grams->prefix_masks[0];
    uint64_t second = load_word(start + WORD_LEN) & grams->prefix_masks[1];
    return (size_t)(hash_pair(first, second) >> grams->prefix_shift);
}

static ALWAYS_INLINE size_t sieve_by_gram(const struct grams *grams, const uint8_t *text,
                                          size_t blocks, struct block_hits *hits, size_t stride)
{
    const struct grams copy = *grams; /* which the stores to `hits` cannot alias */
    size_t found = 0;
    for (size_t start = 0; start < blocks * BLOCK_LEN; start += BLOCK_LEN) {
        uint64_t bits = 0;
        UNROLLED
        for (size_t i = 0; i < BLOCK_LEN; i += stride) {
            uint64_t word = load_word(text + start + i + stride - 1);
            bits |= (uint64_t)copy.starts[gram_hash(&copy, word)] << i;
        }
        hits[found] = (struct block_hits){bits, start};
        found += bits != 0;
    }
    return found;
}

static size_t sieve_by_prefix(const struct grams *grams, const uint8_t *text,
                              struct block_hits *hits, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        struct block_hits hit = {0, hits[i].start};
        for (uint64_t left = hits[i].bits; left; left &= left - 1) {
            unsigned position = lowest_bit(left);
            size_t hash = prefix_hash(grams, text + hit.start + position);
            hit.bits |= (uint64_t)bit_is_set(grams->prefixes, hash) << position;
        }
        hits[kept] = hit;
        kept += hit.bits != 0;
    }
    return kept;
}

static size_t filter_grams(const void *rules, const uint8_t *text, size_t blocks,
                           struct block_hits *hits)
{
    const struct grams *grams = rules;
    size_t found = grams->stride == 1   ? sieve_by_gram(grams, text, blocks, hits, 1)
                   : grams->stride == 2 ? sieve_by_gram(grams, text, blocks, hits, 2)
                   : grams->stride == 4 ? sieve_by_gram(grams, text, blocks, hits, 4)
                                        : sieve_by_gram(grams, text, blocks, hits, MAX_STRIDE);
    return sieve_by_prefix(grams, text, hits, found);
}

/* A longer stride leaves a shorter gram, and the more patterns, the longer a gram has to be. */
static size_t choose_stride(const struct string_set *set)
{
    size_t least_gram_len = set->count <= 500 ? 4 : set->count <= 20000 ? 5 : 7;
    size_t stride = MAX_STRIDE;
    while (stride > 1 && least_gram_len + stride - 1 > set->shortest)
        stride /= 2;
    return stride;
}

static uint64_t mask_of_len(uint64_t len)
{
    return len >= WORD_LEN ? UINT64_MAX : ((uint64_t)1 << 8 * len) - 1;
}

static void add_pattern(struct grams *grams, struct bytes pattern)
{
    uint8_t padded[PREFIX_LEN] = {0};
    memcpy(padded, pattern.data, min_size(pattern.len, sizeof padded));
    for (size_t offset = 0; offset < grams->stride; offset++)
        grams->starts[gram_hash(grams, load_word(padded + offset))] |=
            (uint8_t)(1U << (grams->stride - 1 - offset));
    bit_set(grams->prefixes, prefix_hash(grams, padded));
}

struct filter gram_filter(struct arena *arena, const struct string_set *set, size_t end_len)
{
    size_t stride = choose_stride(set);
    size_t gram_len = min_size(set->shortest - (stride - 1), WORD_LEN);
    uint64_t count = set->count;
    unsigned gram_bits = (unsigned)max_u64(
        table_bits(count * CACHED_SLOTS_PER_PATTERN, MIN_TABLE_BITS, CACHED_GRAM_BITS),
        table_bits(count * GRAM_SLOTS_PER_PATTERN, MIN_TABLE_BITS, MAX_GRAM_BITS));
    unsigned prefix_bits =
        table_bits(count * PREFIX_SLOTS_PER_PATTERN, MIN_TABLE_BITS, MAX_PREFIX_BITS);

    struct grams *grams = arena_allocate(arena, 1, sizeof *grams);
    *grams = (struct grams){
        .stride = stride,
        .gram_multiplier = HASH_MULTIPLIER << 8 * (WORD_LEN - gram_len),
        .gram_shift = 64 - gram_bits,
        .starts = arena_allocate(arena, (size_t)1 << gram_bits, 1),
        .prefix_masks = {mask_of_len(set->shortest),
                         mask_of_len(minus_or_zero(set->shortest, WORD_LEN))},
        .prefix_shift = 64 - prefix_bits,
        .prefixes = arena_allocate(arena, ((size_t)1 << prefix_bits) / 8, 1),
    };
    for (size_t i = 0; i < set->count; i++)
        add_pattern(grams, bytes_after(set->items[i], end_len ? set->items[i].len - end_len : 0));
    return (struct filter){filter_grams, grams, PREFIX_LEN};
}
