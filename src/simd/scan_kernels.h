/* The kernels that find, count and mark bytes. A part of kernels.h. */

/* A bit for each byte of a block that is in `pair`. */
VEC_INLINE uint64_t pair_bits(const uint8_t *block, struct byte_pair pair)
{
    struct probe probe = pair_probe(block, pair);
    uint64_t bits = 0;
    UNROLLED
    for (size_t lane = 0; lane < BLOCK_LEN; lane += VEC_LEN)
        bits |= lanes_bits(test_byte(&probe, lane, PROBE_EITHER)) << lane;
    return bits;
}

VEC_FUNCTION static size_t find(struct bytes text, struct byte_pair pair)
{
    size_t i = 0;
    for (; i + BLOCK_LEN <= text.len; i += BLOCK_LEN) {
        uint64_t bits = pair_bits(text.data + i, pair);
        if (bits)
            return i + lowest_bit(bits);
    }
    while (i < text.len && !pair_has(pair, text.data[i]))
        i++;
    return i;
}

VEC_FUNCTION static size_t find_last(struct bytes text, struct byte_pair pair)
{
    size_t end = text.len;
    for (; end >= BLOCK_LEN; end -= BLOCK_LEN) {
        uint64_t bits = pair_bits(text.data + end - BLOCK_LEN, pair);
        if (bits)
            return end - BLOCK_LEN + highest_bit(bits) + 1;
    }
    while (end && !pair_has(pair, text.data[end - 1]))
        end--;
    return end;
}

/* Counts at the positions of a block that `wanted` has bits for, and marks its NULs in `nuls`. */
VEC_INLINE size_t count_block(const uint8_t *block, uint64_t wanted, struct byte_pair pair,
                              lanes *nuls)
{
    UNROLLED
    for (size_t lane = 0; lane < BLOCK_LEN; lane += VEC_LEN)
        *nuls |= vec_equal(vec_load(block + lane), vec_splat(0));
    return count_bits(pair_bits(block, pair) & wanted);
}

VEC_INLINE size_t count_loop(struct bytes text, struct byte_pair pair, bool *has_nul)
{
    enum {
        GROUP_LEN = 4 * BLOCK_LEN
    };
    size_t total = 0;
    *has_nul = false;
    if (text.len < BLOCK_LEN) {
        for (size_t i = 0; i < text.len; i++) {
            total += pair_has(pair, text.data[i]);
            *has_nul |= !text.data[i];
        }
        return total;
    }
    /* A load that spans two cache lines costs as much as two, so the loop starts at a boundary. */
    size_t i = BLOCK_LEN - (uintptr_t)text.data % BLOCK_LEN;
    lanes nuls = {0};
    total = count_block(text.data, UINT64_MAX >> (BLOCK_LEN - i), pair, &nuls);
    /* Compilers do not unroll this by themselves, and a branch for each block slows it. */
    for (; i + GROUP_LEN <= text.len; i += GROUP_LEN) {
        UNROLLED
        for (size_t at = 0; at < GROUP_LEN; at += BLOCK_LEN)
            total += count_block(text.data + i + at, UINT64_MAX, pair, &nuls);
    }
    for (; i + BLOCK_LEN <= text.len; i += BLOCK_LEN)
        total += count_block(text.data + i, UINT64_MAX, pair, &nuls);
    if (i < text.len)
        total += count_block(text.data + text.len - BLOCK_LEN,
                             UINT64_MAX << (BLOCK_LEN - (text.len - i)), pair, &nuls);
    *has_nul = lanes_bits(nuls) != 0;
    return total;
}

/* The compiler drops the look for NULs here, and half of the comparisons from the first copy. */
VEC_FUNCTION static size_t count(struct bytes text, struct byte_pair pair)
{
    bool has_nul;
    if (pair.first == pair.second)
        return count_loop(text, (struct byte_pair){pair.first, pair.first}, &has_nul);
    return count_loop(text, pair, &has_nul);
}

VEC_FUNCTION static size_t count_noting_nul(struct bytes text, uint8_t byte, bool *has_nul)
{
    return count_loop(text, (struct byte_pair){byte, byte}, has_nul);
}

/* Where to load a vector for position i: the last one overlaps the one before it. */
static ALWAYS_INLINE size_t within(size_t i, struct bytes text)
{
    return i < text.len - VEC_LEN ? i : text.len - VEC_LEN;
}

VEC_FUNCTION static size_t find_in_range(struct bytes text, struct byte_range range)
{
    size_t i = 0;
    if (text.len < VEC_LEN) {
        while (i < text.len && !range_has(range, text.data[i]))
            i++;
        return i;
    }
    for (; i < text.len; i += VEC_LEN) {
        i = within(i, text);
        uint64_t bits = lanes_bits(vec_within(vec_load(text.data + i), range));
        if (bits)
            return i + lowest_bit(bits);
    }
    return text.len;
}

VEC_INLINE uint64_t range_bits(const uint8_t *block, struct byte_range range)
{
    uint64_t bits = 0;
    UNROLLED
    for (size_t lane = 0; lane < BLOCK_LEN; lane += VEC_LEN)
        bits |= lanes_bits(vec_within(vec_load(block + lane), range)) << lane;
    return bits;
}

VEC_FUNCTION static void mark_words(const uint8_t *text, size_t blocks, uint64_t *marks)
{
    for (const uint8_t *block = text; block < text + blocks * BLOCK_LEN; block += BLOCK_LEN) {
        prefetch_beyond(block);
        *marks++ = range_bits(block, (struct byte_range){'a', 'z'}) |
                   range_bits(block, (struct byte_range){'A', 'Z'}) |
                   range_bits(block, (struct byte_range){'0', '9'}) |
                   pair_bits(block, (struct byte_pair){'_', '_'});
    }
}
