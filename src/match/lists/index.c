#include "match/lists/index.h"

#include <stdlib.h>

#include "match/auto/probes.h"

enum {
    WORD_LEN = sizeof(uint64_t),
    /* As with the tables of grams, a sieve past the second-level cache is less sparse. */
    CACHED_SIEVE_BITS_PER_KEY = 256,
    CACHED_SIEVE_BITS = 21,
    SIEVE_BITS_PER_KEY = 32,
    MIN_SIEVE_BITS = 12,
    MAX_SIEVE_BITS = 30,
    MIN_BUCKET_BITS = 8,
    MAX_BUCKET_BITS = 30,
    PROBES_FOR_ONE = 4,
    PADDED_LEN = 4 * WORD_LEN,
};

struct unfiled_key {
    uint32_t bucket;
    uint16_t after;
    uint16_t tag;
};

struct builder {
    struct key_index *index;
    const struct list *list;
    const struct list_plan *plan;
    struct arena scratch;
    const struct rarity *rarity;
    struct unfiled_key *keys;         /* by string */
    struct bytes *probed[MAX_PASSES]; /* the keys that the pass has so far */
    size_t probed_count[MAX_PASSES];
};

static uint64_t last_bytes_mask(uint64_t len)
{
    return len >= WORD_LEN ? UINT64_MAX : ~(UINT64_MAX >> 8 * len);
}

static void allocate_tables(struct key_index *index, struct arena *arena, const struct list *list)
{
    uint64_t kept = ~(list->ignored_bits * LOW_BITS);
    for (size_t len = 1; len <= MAX_KEY_LEN; len++)
        index->masks[len] = (struct word_masks){
            last_bytes_mask(minus_or_zero(len, WORD_LEN)) & kept, last_bytes_mask(len) & kept};
    uint64_t count = list->count;
    unsigned sieve_bits = (unsigned)max_u64(
        table_bits(count * CACHED_SIEVE_BITS_PER_KEY, MIN_SIEVE_BITS, CACHED_SIEVE_BITS),
        table_bits(count * SIEVE_BITS_PER_KEY, MIN_SIEVE_BITS, MAX_SIEVE_BITS));
    index->sieve = arena_allocate(arena, ((size_t)1 << sieve_bits) / 64, sizeof *index->sieve);
    index->sieve_shift = 64 - sieve_bits;
    /* A bucket with just one key is the one that the processor foresees. */
    unsigned bucket_bits = (unsigned)max_u64(table_bits(count * 4, MIN_BUCKET_BITS, 16),
                                             table_bits(count / 4, 0, MAX_BUCKET_BITS));
    index->bucket_starts =
        arena_allocate(arena, ((size_t)1 << bucket_bits) + 1, sizeof *index->bucket_starts);
    index->bucket_shift = 64 - bucket_bits;
    index->keys = arena_allocate(arena, list->count, sizeof *index->keys);
}

static void prepare_grams(struct pass *pass, struct arena *arena)
{
    const struct pass_plan *plan = &pass->plan;
    unsigned bits = gram_table_bits(plan->count);
    pass->grams = arena_allocate(arena, (size_t)1 << bits, 1);
    pass->gram_shift = 64 - bits;
    pass->code_step = key_code(WORD_LEN * plan->stride, 1);
    for (size_t bit = 0; bit < BLOCK_LEN; bit++)
        pass->code_of_bit[bit] = (uint16_t)key_code(bit / 8 * plan->stride + bit % plan->stride,
                                                    plan->key_lens[bit % 8 / plan->stride]);
}

static void prepare_passes(struct builder *builder, struct arena *arena)
{
    struct key_index *index = builder->index;
    index->pass_count = builder->plan->pass_count;
    index->passes = arena_allocate(arena, index->pass_count, sizeof *index->passes);
    for (size_t i = 0; i < index->pass_count; i++) {
        struct pass *pass = &index->passes[i];
        pass->plan = builder->plan->passes[i];
        if (pass->plan.kind == PASS_GRAMS)
            prepare_grams(pass, arena);
        if (pass->plan.kind == PASS_PROBES)
            builder->probed[i] =
                arena_allocate(&builder->scratch, pass->plan.count, sizeof(struct bytes));
    }
}

/* One gram in each stride is hashed, so any of the last `stride` in the key may be that one. */
static void add_grams(const struct key_index *index, const struct pass *pass,
                      const uint8_t *key_end, size_t key_choice)
{
    struct word_masks masks = index->masks[pass->plan.gram_len];
    size_t stride = pass->plan.stride;
    for (size_t back = 0; back < stride; back++)
        pass->grams[hash_of_any(key_end - back, masks) >> pass->gram_shift] |=
            (uint8_t)(1U << (key_choice * stride + back));
}

/* Returns the end of `string`, or of a copy in `padded` if hashes would read before its start. */
static const uint8_t *hashable_end(struct bytes string, uint8_t padded[PADDED_LEN])
{
    if (string.len >= LONG_STRING)
        return string.data + string.len;
    memcpy(padded + PADDED_LEN - string.len, string.data, string.len);
    return padded + PADDED_LEN;
}

static bool has_key(const struct builder *builder, size_t number)
{
    return builder->list->strings[number].len > builder->plan->longest_left_out;
}

static void add_string(struct builder *builder, size_t number)
{
    struct key_index *index = builder->index;
    struct bytes string = builder->list->strings[number];
    size_t pass_number = list_plan_pass(builder->plan, string);
    const struct pass *pass = &index->passes[pass_number];
    size_t key_choice = pass_key_choice(&pass->plan, string.len);
    size_t key_len = pass->plan.key_lens[key_choice];
    size_t needed =
        pass->grams ? max_size(key_len, pass->plan.gram_len + pass->plan.stride - 1) : key_len;
    size_t after = rarity_after_key(builder->rarity, string, key_len, string.len - needed);
    string.len -= after;

    uint8_t padded[PADDED_LEN] = {0};
    const uint8_t *key_end = hashable_end(string, padded);
    if (pass->grams)
        add_grams(index, pass, key_end, key_choice);
    if (builder->probed[pass_number])
        builder->probed[pass_number][builder->probed_count[pass_number]++] =
            bytes_after(string, string.len - key_len);
    uint64_t hash = hash_of_any(key_end, index->masks[key_len]);
    builder->keys[number] = (struct unfiled_key){(uint32_t)(hash >> index->bucket_shift),
                                                 (uint16_t)after, key_tag(index, hash, key_len)};
    index->sieve[hash >> index->sieve_shift >> 6] |= (uint64_t)1
                                                     << (hash >> index->sieve_shift & 63);
    index->most_after = max_size(index->most_after, after);
}

/* A counting sort. */
static void fill_buckets(const struct builder *builder)
{
    struct key_index *index = builder->index;
    uint32_t *starts = index->bucket_starts;
    for (size_t i = 0; i < builder->list->count; i++)
        starts[builder->keys[i].bucket] += has_key(builder, i);
    for (size_t bucket = 0; bucket < (size_t)1 << (64 - index->bucket_shift); bucket++)
        starts[bucket + 1] += starts[bucket];
    for (size_t i = 0; i < builder->list->count; i++) {
        struct unfiled_key key = builder->keys[i];
        if (has_key(builder, i))
            index->keys[--starts[key.bucket]] = (struct key){(uint32_t)i, key.after, key.tag};
    }
}

static struct filter probes_for(struct arena *arena, const struct list *list,
                                const struct bytes *keys, size_t count)
{
    uint8_t ignored[MAX_KEY_LEN];
    memset(ignored, list->ignored_bits, sizeof ignored);
    if (count == 1) {
        struct byte_probes *probes = arena_allocate(arena, 1, sizeof *probes);
        probes_choose(probes, keys[0], ignored, PROBES_FOR_ONE);
        return probes_filter(probes, list->simd);
    }
    const uint8_t *ignored_of[MAX_NIBBLE_PATTERNS];
    for (size_t i = 0; i < count; i++)
        ignored_of[i] = ignored;
    return nibble_filter(arena, keys, count, ignored_of, list->simd);
}

static int compare_keys(const void *left, const void *right)
{
    const struct bytes *a = left;
    return memcmp(a->data, ((const struct bytes *)right)->data, a->len);
}

/* Sorted, keys that are alike are probed for together, which lets fewer other strings pass. */
static void add_probes(struct pass *pass, struct arena *arena, const struct list *list,
                       struct bytes *keys)
{
    size_t count = pass->plan.count;
    size_t rounds = pass->plan.rounds;
    qsort(keys, count, sizeof *keys, compare_keys);
    for (size_t i = 0; i < rounds; i++) {
        size_t first = count * i / rounds;
        pass->probes[i] = probes_for(arena, list, keys + first, count * (i + 1) / rounds - first);
    }
}

const struct key_index *key_index_make(struct arena *arena, const struct list *list,
                                       const struct list_plan *plan)
{
    struct key_index *index = arena_allocate(arena, 1, sizeof *index);
    index->simd = list->simd;
    struct builder builder = {.index = index, .list = list, .plan = plan};
    allocate_tables(index, arena, list);
    prepare_passes(&builder, arena);
    builder.rarity = rarity_of(&builder.scratch, list);
    builder.keys = arena_allocate(&builder.scratch, list->count, sizeof *builder.keys);
    for (size_t i = 0; i < list->count; i++)
        if (has_key(&builder, i))
            add_string(&builder, i);
    fill_buckets(&builder);
    for (size_t i = 0; i < index->pass_count; i++)
        if (builder.probed[i])
            add_probes(&index->passes[i], arena, list, builder.probed[i]);
    arena_free(&builder.scratch);
    return index;
}
