/* Where a string is least like the others in its list, and least like ordinary text. What many
 * strings share, such as `/api/` or `.com`, is common in the texts that they are sought in too. */
#include "match/auto/probes.h"
#include "match/lists/index.h"

/* The text that a chunk leaves has to be filtered again as far back as a key can be. */
#define MAX_AFTER_KEY 1024

/* About this many bytes of a list are counted. */
#define QUAD_SAMPLE_LEN (256 * SCALED_KIB)
/* In a list of more bytes, only every fourth place is weighed, unless it has a template. */
#define LARGE_LIST_LEN (2 * SCALED_MIB)

enum {
    QUAD_LEN = sizeof(uint32_t),
    MIN_TABLE_BITS = 8,
    MAX_TABLE_BITS = 17,
    /* What the list itself shows counts for more than the guess about single bytes. */
    WEIGHT_OF_DOUBLING = 4,
    /* Even with just four letters, no quad makes up one in so many by chance. */
    QUADS_PER_TEMPLATE = 64,
};

/* Each run of four bytes, a quad, weighs about the logarithm of how common it is, so the sum of the
 * weights in a key stands for the chance of meeting it. */
struct rarity {
    size_t step;
    unsigned shift;
    uint16_t *quads; /* by hash: first a count, then a weight */
    uint8_t bytes[BYTE_VALUES];
};

static inline uint16_t *quad_before(const struct rarity *rarity, const uint8_t *end)
{
    uint32_t quad;
    memcpy(&quad, end - QUAD_LEN, sizeof quad);
    return &rarity->quads[quad * HASH_MULTIPLIER >> rarity->shift];
}

static inline unsigned weight_before(const struct rarity *rarity, const uint8_t *end)
{
    return (unsigned)*quad_before(rarity, end) + rarity->bytes[end[-1]] +
           rarity->bytes[end[-QUAD_LEN]];
}

static size_t usable_len(struct bytes string)
{
    return min_size(string.len, MAX_AFTER_KEY + MAX_KEY_LEN);
}

static void count_quads(struct rarity *rarity, struct bytes string)
{
    for (size_t end = string.len - usable_len(string) + QUAD_LEN; end <= string.len; end++) {
        uint16_t *count = quad_before(rarity, string.data + end);
        *count = (uint16_t)min_size(*count + 1U, UINT16_MAX);
    }
}

/* Whether the strings are much the same but for a few fields. Many then share each key, and it is
 * rare only if it takes in both edges of a field, for which every byte counts. */
static bool has_template(const uint16_t *counts, size_t len)
{
    size_t total = 0;
    size_t most = 0;
    for (size_t i = 0; i < len; i++) {
        total += counts[i];
        most = max_size(most, counts[i]);
    }
    return most * QUADS_PER_TEMPLATE > total;
}

const struct rarity *rarity_of(struct arena *arena, const struct list *list)
{
    size_t total = 0;
    for (size_t i = 0; i < list->count; i++)
        total += usable_len(list->strings[i]);
    unsigned bits = table_bits(total, MIN_TABLE_BITS, MAX_TABLE_BITS);
    struct rarity *rarity = arena_allocate(arena, 1, sizeof *rarity);
    rarity->shift = 64 - bits;
    rarity->quads = arena_allocate(arena, (size_t)1 << bits, sizeof *rarity->quads);
    for (size_t i = 0; i < list->count; i += total / QUAD_SAMPLE_LEN + 1)
        count_quads(rarity, list->strings[i]);
    rarity->step =
        total > LARGE_LIST_LEN && !has_template(rarity->quads, (size_t)1 << bits) ? QUAD_LEN : 1;
    for (size_t i = 0; i < (size_t)1 << bits; i++)
        rarity->quads[i] = (uint16_t)(WEIGHT_OF_DOUBLING * highest_bit(rarity->quads[i] | 1U));
    for (size_t byte = 0; byte < BYTE_VALUES; byte++)
        rarity->bytes[byte] = (uint8_t)highest_bit(byte_frequency((uint8_t)byte));
    return rarity;
}

size_t rarity_after_key(const struct rarity *rarity, struct bytes string, size_t key_len,
                        size_t most)
{
    if (key_len < QUAD_LEN || !most)
        return 0;
    size_t step = rarity->step;
    size_t span = (key_len - QUAD_LEN) / step * step; /* from a key's first quad to its last */
    const uint8_t *end = string.data + string.len;
    unsigned weight = 0;
    for (size_t back = 0; back < span; back += step)
        weight += weight_before(rarity, end - back);
    /* The weight and the place in one number, whose minimum takes no branch. */
    uint64_t best = UINT64_MAX;
    for (size_t after = 0; after <= min_size(most, MAX_AFTER_KEY); after += step) {
        weight += weight_before(rarity, end - after - span);
        best = min_u64(best, (uint64_t)weight << 32 | after);
        weight -= weight_before(rarity, end - after);
    }
    return (uint32_t)best;
}
