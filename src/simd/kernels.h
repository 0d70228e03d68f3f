/* The kernels, for whichever instruction set includes this file. The includer defines:
 *
 *   SIMD_KERNELS, SIMD_NAME   the struct simd to define, and its name
 *   VEC_LEN                   the bytes in a vector, a divisor of BLOCK_LEN
 *   VEC_FUNCTION              the attributes that enable the instruction set in a function
 *   vec                       a vector of bytes: vec_load, _store, _splat, _or, _min, _clear_where,
 *                             and _even_bytes, which takes every other byte of two vectors
 *   lanes                     a truth value for each byte: vec_equal, vec_within, lanes_and, _or,
 *                             and lanes_bits, which packs them into an integer, first byte lowest
 *   VEC_HAS_SHUFFLE           optional, with vec_and, _xor, _select, _table, _lookup, _high_nibbles
 *                             and _nonzero
 */
#include "base/charset.h"
#include "base/compiler.h"
#include "base/numbers.h"
#include "simd/simd.h"

#define VEC_INLINE VEC_FUNCTION static ALWAYS_INLINE

/* How far ahead of a filter to ask for memory. A batch that another thread has filled is not in
 * this one's cache, and the processor's own prefetcher stops at every page boundary. */
enum {
    PREFETCH_DISTANCE = 2048
};

static ALWAYS_INLINE void prefetch_beyond(const uint8_t *block)
{
    /* Through an integer, since the address may lie past the text. A prefetch never faults. */
    PREFETCH((const void *)((uintptr_t)block + PREFETCH_DISTANCE)); /* NOLINT(*-int-to-ptr) */
}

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
        return lanes_or(vec_equal(bytes, probe->first), vec_equal(bytes, probe->second));
    return vec_equal(kind == PROBE_INEXACT ? vec_or(bytes, probe->second) : bytes, probe->first);
}

#ifdef VEC_HAS_SHUFFLE
VEC_INLINE vec groups_of(const struct probe *probe, size_t at, enum probe_kind kind)
{
    vec bytes = vec_load(probe->text + at);
    vec groups = vec_lookup(probe->first, vec_and(bytes, vec_splat(0x0f)));
    if (kind == PROBE_LOW_NIBBLE)
        return groups;
    return vec_and(groups, vec_lookup(probe->second, vec_high_nibbles(bytes)));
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
            groups = vec_and(groups, groups_of(&probes[i], at, kind));
        return vec_nonzero(groups);
    }
#endif
    lanes passed = test_byte(&probes[0], at, kind);
    UNROLLED
    for (size_t i = 1; i < count; i++)
        passed = lanes_and(passed, test_byte(&probes[i], at, kind));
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

static ALWAYS_INLINE void survey_bytes(struct line_survey *survey, struct bytes text,
                                       uint8_t line_end)
{
    for (size_t i = 0; i < text.len; i++) {
        survey->lines += text.data[i] == line_end;
        survey->has_nul |= !text.data[i];
    }
}

/* Returns the number of line ends, and lowers `least` to the least byte in each lane. */
VEC_INLINE size_t survey_block(const uint8_t *block, uint8_t line_end, vec *least)
{
    UNROLLED
    for (size_t lane = 0; lane < BLOCK_LEN; lane += VEC_LEN)
        *least = vec_min(*least, vec_load(block + lane));
    return count_bits(pair_bits(block, (struct byte_pair){line_end, line_end}));
}

/* Memory delivers about one block in the time that this takes for four. */
VEC_FUNCTION static struct line_survey survey_lines(struct bytes text, uint8_t line_end)
{
    enum {
        GROUP_LEN = 4 * BLOCK_LEN
    };
    struct line_survey survey = {0};
    size_t i = min_size(-(uintptr_t)text.data % BLOCK_LEN, text.len);
    survey_bytes(&survey, (struct bytes){text.data, i}, line_end);
    vec least = vec_splat(1);
    for (; i + GROUP_LEN <= text.len; i += GROUP_LEN) {
        uintptr_t later = (uintptr_t)text.data + text.len + PREFETCH_DISTANCE + i / 4;
        PREFETCH_FOR_LATER((const void *)later); /* NOLINT(*-int-to-ptr) */
        UNROLLED
        for (size_t at = 0; at < GROUP_LEN; at += BLOCK_LEN)
            survey.lines += survey_block(text.data + i + at, line_end, &least);
    }
    for (; i + BLOCK_LEN <= text.len; i += BLOCK_LEN)
        survey.lines += survey_block(text.data + i, line_end, &least);
    survey.has_nul |= lanes_bits(vec_equal(least, vec_splat(0))) != 0;
    survey_bytes(&survey, bytes_after(text, i), line_end);
    return survey;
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
    return vec_equal(vec_and(bytes, vec_splat(bit)), vec_splat(0));
}

/* Looks the low six bits of each byte up in four tables of 16. */
VEC_INLINE vec look_up_64(const vec *tables, vec bytes)
{
    vec column = vec_and(bytes, vec_splat(0x0f));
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
        lanes in_page = lanes_and(vec_equal(vec_or(first, vec_splat(1)), odd_lead),
                                  vec_equal(vec_and(second, vec_splat(0xc0)), vec_splat(0x80)));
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
        vec as_second = vec_and(vec_load(out + i), vec_splat(0x3f));
        vec change = vec_select(lacks_bit(vec_load(out + i + 1), 0x40), as_second, vec_splat(1));
        bytes = vec_clear_where(bytes, case_bit, vec_within(bytes, lower_case));
        vec_store(out + i, vec_xor(bytes, change));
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
        uint64_t others = lanes_bits(lanes_or(vec_within(low, not_ascii),
                                              vec_within(high, (struct byte_range){1, UINT8_MAX})));
        if (others)
            return i + lowest_bit(others);
    }
    return i;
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

const struct simd SIMD_KERNELS = {
    .name = SIMD_NAME,
    .filter_bytes = filter_bytes,
#ifdef VEC_HAS_SHUFFLE
    .filter_nibbles = filter_nibbles,
    .recode_page = recode_page,
#endif
    .filter_pair = filter_pair,
    .mark_words = mark_words,
    .find = find,
    .find_in_range = find_in_range,
    .find_last = find_last,
    .count = count,
    .survey_lines = survey_lines,
    .copy_upper = copy_upper,
    .join_lines = join_lines,
    .copy_ascii = copy_ascii,
    .narrow_ascii = narrow_ascii,
};
