/* The kernels that test every position of a text against a few probes. A part of kernels.h. */

/* What a probe asks of a byte, and so what its two vectors hold. */
enum probe_kind {
    PROBE_EXACT,        /* is it `first`? */
    PROBE_INEXACT,      /* is it `first`, once the bits of `second` are set? */
    PROBE_EITHER,       /* is it `first` or `second`? */
    PROBE_LOW_NIBBLE,   /* which groups does table `first` have for its low nibble? */
    PROBE_BOTH_NIBBLES, /* and table `second` for its high nibble? */
};

struct probe {
    const uint8_t *text; /* moved on by the probe's offset */
    vec first;
    vec second;
};

VEC_INLINE lanes test_byte(const struct probe *probe, size_t at, enum probe_kind kind)
{
    vec bytes = vec_load(probe->text + at);
    if (kind == PROBE_EITHER)
        return vec_equal(bytes, probe->first) | vec_equal(bytes, probe->second);
    if (kind == PROBE_INEXACT)
        bytes |= probe->second;
    return vec_equal(bytes, probe->first);
}

#ifdef VEC_HAS_SHUFFLE
VEC_INLINE vec groups_of(const struct probe *probe, size_t at, enum probe_kind kind)
{
    vec bytes = vec_load(probe->text + at);
    vec groups = vec_lookup(probe->first, bytes & vec_splat(0x0f));
    if (kind == PROBE_LOW_NIBBLE)
        return groups;
    return groups & vec_lookup(probe->second, vec_high_nibbles(bytes));
}
#endif

/* The positions in one vector that pass all the probes. */
VEC_INLINE lanes test_probes(const struct probe *probes, size_t count, size_t at,
                             enum probe_kind kind)
{
#ifdef VEC_HAS_SHUFFLE
    if (kind == PROBE_LOW_NIBBLE || kind == PROBE_BOTH_NIBBLES) {
        vec groups = groups_of(&probes[0], at, kind);
        UNROLLED
        for (size_t i = 1; i < count; i++)
            groups &= groups_of(&probes[i], at, kind);
        return vec_nonzero(groups);
    }
#endif
    lanes passed = test_byte(&probes[0], at, kind);
    UNROLLED
    for (size_t i = 1; i < count; i++)
        passed &= test_byte(&probes[i], at, kind);
    return passed;
}

/* Fills `bits` for up to 64 blocks, and returns a bit for each block that has any. There is no
 * branch, because a filter's hits are not predictable. Nor does it append to a list: some machines
 * let no load pass a store whose address is unknown. */
VEC_INLINE uint64_t test_blocks(const struct probe *probes, size_t start, size_t blocks,
                                uint64_t *bits, enum probe_kind kind, size_t count)
{
    uint64_t with_hits = 0;
    for (size_t block = 0; block < blocks; block++, start += BLOCK_LEN) {
        prefetch_beyond(probes[0].text + start);
        uint64_t passed = 0;
        UNROLLED
        for (size_t lane = 0; lane < BLOCK_LEN; lane += VEC_LEN)
            passed |= lanes_bits(test_probes(probes, count, start + lane, kind)) << lane;
        bits[block] = passed;
        with_hits |= (uint64_t)(passed != 0) << block;
    }
    return with_hits;
}

/* The loop of every filter. `kind` and `count` are constants, so that the tests on them fold away
 * and the probes stay in registers. */
VEC_INLINE size_t filter_loop(const struct probe *probes, size_t blocks, struct block_hits *hits,
                              enum probe_kind kind, size_t count)
{
    uint64_t bits[64];
    size_t found = 0;
    for (size_t first = 0; first < blocks; first += COUNT_OF(bits)) {
        uint64_t left = test_blocks(probes, first * BLOCK_LEN,
                                    min_size(blocks - first, COUNT_OF(bits)), bits, kind, count);
        for (; left; left &= left - 1) {
            size_t block = lowest_bit(left);
            hits[found++] = (struct block_hits){bits[block], (first + block) * BLOCK_LEN};
        }
    }
    return found;
}

/* Calls `function(..., count)` with a constant count. */
#define WITH_CONSTANT_COUNT(count, function, ...)                                                  \
    ((count) == 1   ? function(__VA_ARGS__, 1)                                                     \
     : (count) == 2 ? function(__VA_ARGS__, 2)                                                     \
     : (count) == 3 ? function(__VA_ARGS__, 3)                                                     \
     : (count) == 4 ? function(__VA_ARGS__, 4)                                                     \
     : (count) == 5 ? function(__VA_ARGS__, 5)                                                     \
     : (count) == 6 ? function(__VA_ARGS__, 6)                                                     \
     : (count) == 7 ? function(__VA_ARGS__, 7)                                                     \
                    : function(__VA_ARGS__, MAX_PROBES))

VEC_INLINE size_t probe_bytes(const struct byte_probes *rules, const uint8_t *text, size_t blocks,
                              struct block_hits *hits, enum probe_kind kind, size_t count)
{
    struct probe probes[MAX_PROBES];
    UNROLLED
    for (size_t i = 0; i < count; i++)
        probes[i] = (struct probe){text + rules->offset[i], vec_splat(rules->value[i]),
                                   vec_splat(rules->ignored[i])};
    return filter_loop(probes, blocks, hits, kind, count);
}

VEC_FUNCTION static size_t filter_bytes(const void *rules, const uint8_t *text, size_t blocks,
                                        struct block_hits *hits)
{
    const struct byte_probes *probes = rules;
    if (probes->inexact)
        return WITH_CONSTANT_COUNT(probes->count, probe_bytes, probes, text, blocks, hits,
                                   PROBE_INEXACT);
    return WITH_CONSTANT_COUNT(probes->count, probe_bytes, probes, text, blocks, hits, PROBE_EXACT);
}

#ifdef VEC_HAS_SHUFFLE
VEC_INLINE size_t probe_nibbles(const struct nibble_probes *rules, const uint8_t *text,
                                size_t blocks, struct block_hits *hits, enum probe_kind kind,
                                size_t count)
{
    struct probe probes[MAX_PROBES];
    UNROLLED
    for (size_t i = 0; i < count; i++)
        probes[i] = (struct probe){text + rules->offset[i], vec_table(rules->low[i]),
                                   vec_table(rules->high[i])};
    return filter_loop(probes, blocks, hits, kind, count);
}

VEC_FUNCTION static size_t filter_nibbles(const void *rules, const uint8_t *text, size_t blocks,
                                          struct block_hits *hits)
{
    const struct nibble_probes *probes = rules;
    if (probes->use_high)
        return WITH_CONSTANT_COUNT(probes->count, probe_nibbles, probes, text, blocks, hits,
                                   PROBE_BOTH_NIBBLES);
    return WITH_CONSTANT_COUNT(probes->count, probe_nibbles, probes, text, blocks, hits,
                               PROBE_LOW_NIBBLE);
}
#endif

VEC_INLINE struct probe pair_probe(const uint8_t *text, struct byte_pair pair)
{
    return (struct probe){text, vec_splat(pair.first), vec_splat(pair.second)};
}

VEC_FUNCTION static size_t filter_pair(const void *rules, const uint8_t *text, size_t blocks,
                                       struct block_hits *hits)
{
    struct probe probe = pair_probe(text, *(const struct byte_pair *)rules);
    return filter_loop(&probe, blocks, hits, PROBE_EITHER, 1);
}
