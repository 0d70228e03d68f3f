/* The kernels that copy a text and change it on the way. A part of kernels.h. */

VEC_FUNCTION static size_t copy_upper(uint8_t *out, struct bytes text, struct byte_range stop)
{
    const struct byte_range lower_case = {'a', 'z'};
    size_t i = 0;
    if (text.len < VEC_LEN) {
        for (; i < text.len && !range_has(stop, text.data[i]); i++)
            out[i] = ascii_upper(text.data[i]);
        return i;
    }
    for (; i < text.len; i += VEC_LEN) {
        i = within(i, text);
        prefetch_beyond(text.data + i);
        vec bytes = vec_load(text.data + i);
        vec_store(out + i, vec_clear_where(bytes, 'a' ^ 'A', vec_within(bytes, lower_case)));
        uint64_t stops = lanes_bits(vec_within(bytes, stop));
        if (stops)
            return i + lowest_bit(stops);
    }
    return text.len;
}

static const struct byte_range not_ascii = {ASCII_LIMIT, UINT8_MAX};

VEC_FUNCTION static size_t copy_ascii(uint8_t *out, struct bytes text)
{
    size_t i = 0;
    for (; i + VEC_LEN <= text.len; i += VEC_LEN) {
        prefetch_beyond(text.data + i);
        vec bytes = vec_load(text.data + i);
        vec_store(out + i, bytes);
        uint64_t others = lanes_bits(vec_within(bytes, not_ascii));
        if (others)
            return i + lowest_bit(others);
    }
    return i;
}

#ifdef VEC_HAS_SHUFFLE
VEC_INLINE lanes lacks_bit(vec bytes, uint8_t bit)
{
    return vec_equal(bytes & vec_splat(bit), vec_splat(0));
}

/* Looks the low six bits of each byte up in four tables of 16. */
VEC_INLINE vec look_up_64(const vec *tables, vec bytes)
{
    vec column = bytes & vec_splat(0x0f);
    lanes even = lacks_bit(bytes, 0x10);
    vec low = vec_select(even, vec_lookup(tables[0], column), vec_lookup(tables[1], column));
    vec high = vec_select(even, vec_lookup(tables[2], column), vec_lookup(tables[3], column));
    return vec_select(lacks_bit(bytes, 0x20), low, high);
}

/* Notes the change to each character of the page at the place of its second byte, and 0 elsewhere.
 * Returns how many bytes can be recoded. */
VEC_INLINE size_t note_changes(uint8_t *notes, struct bytes text, const struct recoding *recoding)
{
    const uint8_t *page = recoding->changes + (size_t)(text.data[0] & 0x1e) / 2 * PAGE_CODES;
    vec tables[PAGE_CODES / 16];
    UNROLLED
    for (size_t i = 0; i < PAGE_CODES / 16; i++)
        tables[i] = vec_table(page + 16 * i);
    const vec odd_lead = vec_splat(text.data[0] | 1);
    const struct byte_range stop = recoding->stop;
    size_t i = 0;
    notes[0] = 0;
    for (; i + VEC_LEN < text.len; i += VEC_LEN) {
        prefetch_beyond(text.data + i);
        vec first = vec_load(text.data + i);
        vec second = vec_load(text.data + i + 1);
        lanes in_page = vec_equal(first | vec_splat(1), odd_lead) &
                        vec_equal(second & vec_splat(0xc0), vec_splat(0x80));
        vec change = vec_select(vec_equal(first, odd_lead), look_up_64(tables + 4, second),
                                look_up_64(tables, second));
        vec other = vec_select(vec_within(first, stop), vec_splat(CHANGE_STOPS), vec_splat(0));
        change = vec_select(in_page, change, other);
        vec_store(notes + i + 1, change);
        uint64_t stops = lanes_bits(vec_equal(change, vec_splat(CHANGE_STOPS)));
        if (stops)
            return i + lowest_bit(stops);
    }
    return i - (i && (text.data[i - 1] | 1) == (text.data[0] | 1));
}

/* A character's change bears on two neighbouring lanes. Vectors cannot all be shifted by a lane,
 * so the changes go by way of `out`, and are loaded from there at both distances. */
VEC_FUNCTION static size_t recode_page(uint8_t *out, struct bytes text,
                                       const struct recoding *recoding)
{
    const struct byte_range lower_case = {'a', 'z'};
    const uint8_t case_bit = recoding->raises_ascii ? 'a' ^ 'A' : 0;
    size_t len = note_changes(out, text, recoding);
    for (size_t i = 0; i < len; i += VEC_LEN) {
        vec bytes = vec_load(text.data + i);
        vec as_second = vec_load(out + i) & vec_splat(0x3f);
        vec change = vec_select(lacks_bit(vec_load(out + i + 1), 0x40), as_second, vec_splat(1));
        bytes = vec_clear_where(bytes, case_bit, vec_within(bytes, lower_case));
        vec_store(out + i, bytes ^ change);
    }
    return len;
}
#endif

VEC_INLINE vec load_even_bytes(const uint8_t *bytes)
{
    return vec_even_bytes(vec_load(bytes), vec_load(bytes + VEC_LEN));
}

VEC_FUNCTION static size_t narrow_ascii(uint8_t *out, struct bytes text, bool big_endian)
{
    size_t i = 0;
    for (; 2 * (i + VEC_LEN) < text.len; i += VEC_LEN) {
        const uint8_t *units = text.data + 2 * i;
        prefetch_beyond(units);
        prefetch_beyond(units + VEC_LEN);
        vec low = load_even_bytes(units + big_endian);
        vec high = load_even_bytes(units + !big_endian);
        vec_store(out + i, low);
        uint64_t others = lanes_bits(vec_within(low, not_ascii) |
                                     vec_within(high, (struct byte_range){1, UINT8_MAX}));
        if (others)
            return i + lowest_bit(others);
    }
    return i;
}

VEC_INLINE void copy_block(uint8_t *out, const uint8_t *block)
{
    UNROLLED
    for (size_t lane = 0; lane < BLOCK_LEN; lane += VEC_LEN)
        vec_store(out + lane, vec_load(block + lane));
}

/* After each line end, the rest of the block is copied again, one byte further back. */
VEC_FUNCTION static struct joined_lines join_lines(uint8_t *out, struct bytes text,
                                                   struct byte_range stop)
{
    struct joined_lines done = {0};
    for (; done.read + 2 * BLOCK_LEN <= text.len; done.read += BLOCK_LEN) {
        const uint8_t *block = text.data + done.read;
        prefetch_beyond(block);
        uint64_t ends = pair_bits(block, (struct byte_pair){'\n', '\r'});
        if (range_bits(block, stop) & ~ends)
            break;
        done.newlines += count_bits(pair_bits(block, (struct byte_pair){'\n', '\n'}));
        copy_block(out + done.written, block);
        for (; ends; ends &= ends - 1, done.written--)
            copy_block(out + (done.written + lowest_bit(ends)), block + lowest_bit(ends) + 1);
        done.written += BLOCK_LEN;
    }
    return done;
}
