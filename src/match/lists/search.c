/* Each pass proposes keys, as words of bits, and the sieve turns most of the false ones away. The
 * processor cannot foresee a branch that depends on the text, so the loops take many proposals at
 * once, and only the number of their rounds depends on it. */
#include "match/lists/search.h"

enum {
    WORD_LEN = sizeof(uint64_t),
    WORD_BITS = 64,
    MAX_WORDS = KEY_BATCH_LEN / WORD_LEN,
};

/* What a pass has proposed for a batch. */
struct proposals {
    uint64_t words[MAX_WORDS];
    uint16_t live[MAX_WORDS]; /* the numbers of the words that have bits left */
    size_t live_count;
};

/* The key that a bit of a word stands for, as key_code gives it. */
typedef size_t bit_meaning(const void *context, size_t word, unsigned bit);

/* `passed` has a bit for each of the codes that counts. */
static void mark(struct key_search *search, const uint16_t *codes, uint64_t passed)
{
    uint64_t blocks = search->marked_blocks;
    for (; passed; passed &= passed - 1) {
        size_t code = codes[lowest_bit(passed)];
        size_t place = code / MAX_KEY_LEN;
        size_t block = place / BLOCK_LEN;
        /* What is left from the batch before is cleared only here, where it is in the way. */
        uint64_t marks = search->marks[block] & -(blocks >> block & 1);
        uint64_t lens = search->lens[place] & -(marks >> place % BLOCK_LEN & 1);
        search->lens[place] = (uint16_t)(lens | 1U << code % MAX_KEY_LEN);
        search->marks[block] = marks | (uint64_t)1 << place % BLOCK_LEN;
        blocks |= (uint64_t)1 << block;
    }
    search->marked_blocks = blocks;
}

/* Takes one bit from every word in turn. A loop over the bits of each would end unforeseeably. */
static ALWAYS_INLINE void take_round(struct proposals *proposals, uint16_t *codes,
                                     bit_meaning *meaning, const void *context)
{
    size_t count = proposals->live_count;
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        size_t word = proposals->live[i];
        uint64_t bits = proposals->words[word];
        codes[i] = (uint16_t)meaning(context, word, lowest_bit(bits));
        proposals->words[word] = bits &= bits - 1;
        proposals->live[left] = (uint16_t)word;
        left += bits != 0;
    }
    proposals->live_count = left;
}

/* The result is gathered as bits. Some machines let no load pass a store whose address is unknown,
 * so to append to a list would make each key wait until the one before is through the sieve. */
static ALWAYS_INLINE uint64_t sieve_keys(const struct key_search *search, const uint16_t *codes,
                                         size_t count, bool are_short)
{
    const struct word_masks *masks = search->index->masks + 1;
    const uint64_t *sieve = search->index->sieve;
    const unsigned shift = search->index->sieve_shift;
    uint64_t passed = 0;
    while (count--) {
        size_t code = codes[count];
        const uint8_t *end = search->batch + code / MAX_KEY_LEN;
        uint64_t hash = are_short ? hash_of_short(end, masks[code % MAX_KEY_LEN])
                                  : hash_of_any(end, masks[code % MAX_KEY_LEN]);
        passed = 2 * passed + (sieve[hash >> shift >> 6] >> (hash >> shift & 63) & 1);
    }
    return passed;
}

static ALWAYS_INLINE void sift_keys(struct key_search *search, struct proposals *proposals,
                                    bit_meaning *meaning, const void *context, bool are_short)
{
    for (size_t count; (count = proposals->live_count); search->sifted += count) {
        uint16_t codes[MAX_WORDS];
        take_round(proposals, codes, meaning, context);
        for (size_t i = 0; i < count; i += WORD_BITS)
            mark(search, codes + i,
                 sieve_keys(search, codes + i, min_size(count - i, WORD_BITS), are_short));
    }
}

static ALWAYS_INLINE void sift(struct key_search *search, const struct pass *pass,
                               struct proposals *proposals, bit_meaning *meaning,
                               const void *context)
{
    if (pass->plan.key_lens[pass->plan.key_len_count - 1] <= WORD_LEN)
        sift_keys(search, proposals, meaning, context, true);
    else
        sift_keys(search, proposals, meaning, context, false);
}

static void list_live_words(struct proposals *proposals, size_t count)
{
    size_t live_count = 0;
    UNROLLED
    for (size_t word = 0; word < count; word++) {
        proposals->live[live_count] = (uint16_t)word;
        live_count += proposals->words[word] != 0;
    }
    proposals->live_count = live_count;
}

static inline size_t probed_key(const void *pass, size_t block, unsigned bit)
{
    return key_code(block * BLOCK_LEN + bit, ((const struct pass *)pass)->plan.key_lens[0]);
}

static void run_probes(struct key_search *search, const struct pass *pass, size_t blocks)
{
    for (const struct filter *filter = pass->probes; filter < pass->probes + pass->plan.rounds;
         filter++) {
        struct block_hits hits[KEY_BATCH_BLOCKS];
        struct proposals proposals;
        proposals.live_count =
            filter->run(filter->rules, search->batch - pass->plan.key_lens[0], blocks, hits);
        for (size_t i = 0; i < proposals.live_count; i++) {
            proposals.live[i] = (uint16_t)(hits[i].start / BLOCK_LEN);
            proposals.words[proposals.live[i]] = hits[i].bits;
        }
        sift(search, pass, &proposals, probed_key, pass);
    }
}

static inline size_t key_of_gram(const void *context, size_t word, unsigned bit)
{
    const struct pass *pass = context;
    return word * pass->code_step + pass->code_of_bit[bit];
}

/* Where in memory a word has its `i`th lowest byte. */
static inline size_t byte_in_memory(size_t i)
{
    return in_word_order(1) == 1 ? i : WORD_LEN - 1 - i;
}

/* The table's entry for the gram before every `stride`th place goes into a byte of `words`. */
static ALWAYS_INLINE void look_up_grams(const struct key_search *search, const struct pass *pass,
                                        uint64_t *words, size_t count, size_t stride, bool is_plain)
{
    const size_t len = pass->plan.gram_len;
    const struct word_masks masks = search->index->masks[len];
    /* This gives the same hash with no mask, by shifting out the bytes that follow the gram. */
    const uint64_t multiplier = is_plain ? HASH_MULTIPLIER << 8 * (WORD_LEN - len) : 0;
    const uint8_t *table = pass->grams;
    const unsigned shift = pass->gram_shift;
    const uint8_t *text = search->batch - (is_plain ? len : 0);
    for (uint64_t *word = words; word < words + count; word++) {
        /* Or else gcc would put the word together first, which takes longer. */
        volatile uint8_t *entries = (volatile uint8_t *)word;
        UNROLLED
        for (size_t i = 0; i < WORD_LEN; i++, text += stride)
            entries[byte_in_memory(i)] =
                table[(is_plain ? load_word(text) * multiplier : hash_of_any(text, masks)) >>
                      shift];
    }
}

static ALWAYS_INLINE void look_up_by_stride(const struct key_search *search,
                                            const struct pass *pass, uint64_t *words, size_t count,
                                            bool is_plain)
{
    if (pass->plan.stride == 1)
        look_up_grams(search, pass, words, count, 1, is_plain);
    else if (pass->plan.stride == 2)
        look_up_grams(search, pass, words, count, 2, is_plain);
    else if (pass->plan.stride == 4)
        look_up_grams(search, pass, words, count, 4, is_plain);
    else
        look_up_grams(search, pass, words, count, MAX_STRIDE, is_plain);
}

static void run_grams(struct key_search *search, const struct pass *pass, size_t blocks)
{
    struct proposals proposals;
    size_t count = blocks * BLOCK_LEN / WORD_LEN >> lowest_bit(pass->plan.stride);
    if (pass->plan.has_plain_grams)
        look_up_by_stride(search, pass, proposals.words, count, true);
    else
        look_up_by_stride(search, pass, proposals.words, count, false);
    list_live_words(&proposals, count);
    sift(search, pass, &proposals, key_of_gram, pass);
}

static inline size_t key_of_word(const void *context, size_t block, unsigned bit)
{
    const uint64_t *in_word = (const uint64_t *)context + block;
    uint64_t before = in_word[0] >> bit | in_word[1] << 1 << (BLOCK_LEN - 1 - bit);
    return key_code(block * BLOCK_LEN + bit, BLOCK_LEN - 1 - highest_bit(~before));
}

/* Bits for the places of a block, and of the one before, that follow `len` bytes of a word. */
struct word_runs {
    uint64_t before;
    uint64_t block;
    size_t len;
};

/* Each step can double the length. */
static ALWAYS_INLINE struct word_runs lengthen(struct word_runs runs, size_t len)
{
    while (runs.len < len) {
        size_t step = min_size(runs.len, len - runs.len);
        runs.block &= runs.block << step | runs.before >> (BLOCK_LEN - step);
        runs.before &= runs.before << step;
        runs.len += step;
    }
    return runs;
}

/* The places in a block where a word ends that is neither too short nor too long for the pass.
 * `in_word` has the bits for the bytes of the block before, and then of this one. */
static inline uint64_t word_ends(const struct pass_plan *plan, const uint64_t in_word[2])
{
    struct word_runs one = {in_word[0] << 1, in_word[1] << 1 | in_word[0] >> (BLOCK_LEN - 1), 1};
    struct word_runs enough = lengthen(one, plan->key_lens[0]);
    struct word_runs too_long = lengthen(enough, plan->key_lens[plan->key_len_count - 1] + 1U);
    return ~in_word[1] & enough.block & ~too_long.block;
}

static void run_words(struct key_search *search, const struct pass *pass, size_t blocks)
{
    uint64_t in_word[KEY_BATCH_BLOCKS + 1];
    search->index->simd->mark_words(search->batch - BLOCK_LEN, blocks + 1, in_word);
    struct proposals proposals;
    for (size_t i = 0; i < blocks; i++)
        proposals.words[i] = word_ends(&pass->plan, in_word + i);
    list_live_words(&proposals, blocks);
    sift(search, pass, &proposals, key_of_word, in_word);
}

/* Passes read whole blocks, a block before them and a word after. Near an end of the text they get
 * a copy. Returns the number of blocks. */
static size_t place_batch(struct key_search *search, uint64_t from)
{
    struct view text = search->text;
    size_t blocks =
        min_size(minus_or_zero(text.end - from, WORD_LEN) / BLOCK_LEN, KEY_BATCH_BLOCKS);
    size_t before = min_size(from - text.start, BLOCK_LEN);
    if (blocks && before == BLOCK_LEN) {
        search->batch = view_at(text, from);
        return blocks;
    }
    struct bytes edge = view_slice(text, from - before, min_u64(from + EDGE_BATCH_LEN, text.end));
    memset(search->edge, 0, sizeof search->edge);
    memcpy(search->edge + BLOCK_LEN - before, edge.data, edge.len);
    search->batch = search->edge + BLOCK_LEN;
    return min_size((text.end - from) / BLOCK_LEN + 1, EDGE_BATCH_LEN / BLOCK_LEN);
}

void key_search_refill(struct key_search *search, uint64_t from)
{
    size_t blocks = place_batch(search, from);
    search->batch_start = from;
    search->batch_end = from + blocks * BLOCK_LEN;
    const struct key_index *index = search->index;
    for (const struct pass *pass = index->passes; pass < index->passes + index->pass_count;
         pass++) {
        if (pass->plan.kind == PASS_PROBES)
            run_probes(search, pass, blocks);
        else if (pass->plan.kind == PASS_GRAMS)
            run_grams(search, pass, blocks);
        else
            run_words(search, pass, blocks);
    }
}
