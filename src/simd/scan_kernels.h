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

VEC_INLINE size_t count_loop(struct bytes text, struct byte_pair pair)
{
    size_t total = 0;
    size_t i = 0;
    for (; i + BLOCK_LEN <= text.len; i += BLOCK_LEN)
        total += count_bits(pair_bits(text.data + i, pair));
    if (i && i < text.len) {
        uint64_t last_block = pair_bits(text.data + text.len - BLOCK_LEN, pair);
        return total + count_bits(last_block >> (BLOCK_LEN - (text.len - i)));
    }
    for (; i < text.len; i++)
        total += pair_has(pair, text.data[i]);
    return total;
}

VEC_FUNCTION static size_t count(struct bytes text, struct byte_pair pair)
{
    /* The compiler drops half of the comparisons from the first copy. */
    if (pair.first == pair.second)
        return count_loop(text, (struct byte_pair){pair.first, pair.first});
    return count_loop(text, pair);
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
