/* Every vector kernel agrees with a plain loop, on text that touches an unreadable page at one end
 * or the other. Prints the levels that it has tested. */
#include <sys/mman.h>
#include <unistd.h>

#include "base/charset.h"
#include "base/numbers.h"
#include "support/levels.h"
#include "support/testing.h"

enum {
    CASES = 20000,
    MAX_BLOCKS = 5,
    MAX_REACH = 40,
    MAX_LEN = MAX_BLOCKS * BLOCK_LEN + MAX_REACH
};

struct bench {
    const struct simd *simd;
    struct random random;
    uint8_t *page;
    size_t page_size;
    size_t first_byte; /* the case draws its bytes from a range */
    size_t byte_count;
};

static uint8_t draw_byte(struct bench *bench)
{
    return (uint8_t)(bench->first_byte + random_below(&bench->random, bench->byte_count));
}

static struct bytes draw_text(struct bench *bench, size_t len)
{
    uint8_t *text = bench->page + (one_in(&bench->random, 2) ? 0 : bench->page_size - len);
    for (size_t i = 0; i < len; i++)
        text[i] = draw_byte(bench);
    return (struct bytes){text, len};
}

static void check_pair_kernels(struct bench *bench)
{
    struct bytes text = draw_text(bench, random_below(&bench->random, MAX_LEN));
    struct byte_pair pair = {draw_byte(bench), draw_byte(bench)};
    size_t first = text.len;
    size_t after_last = 0;
    size_t count = 0;
    for (size_t i = 0; i < text.len; i++) {
        if (text.data[i] != pair.first && text.data[i] != pair.second)
            continue;
        first = count++ ? first : i;
        after_last = i + 1;
    }
    CHECK(bench->simd->find(text, pair) == first, "%s", bench->simd->name);
    CHECK(bench->simd->find_last(text, pair) == after_last, "%s", bench->simd->name);
    CHECK(bench->simd->count(text, pair) == count, "%s", bench->simd->name);
    bool has_nul;
    CHECK(bench->simd->count_noting_nul(text, pair.first, &has_nul) ==
              bench->simd->count(text, (struct byte_pair){pair.first, pair.first}),
          "%s", bench->simd->name);
    CHECK(has_nul == bytes_contain(text, 0), "%s", bench->simd->name);
}

static void check_range_kernels(struct bench *bench)
{
    struct bytes text = draw_text(bench, random_below(&bench->random, MAX_LEN));
    struct byte_range range = {(uint8_t)random_below(&bench->random, BYTE_VALUES), 0};
    range.high = (uint8_t)(range.low - 1 + random_size(&bench->random, BYTE_VALUES - range.low));
    size_t first = 0;
    while (first < text.len && (text.data[first] < range.low || text.data[first] > range.high))
        first++;
    CHECK(bench->simd->find_in_range(text, range) == first, "%s", bench->simd->name);

    uint8_t *out = allocate(text.len, 1);
    CHECK(bench->simd->copy_upper(out, text, range) == first, "%s", bench->simd->name);
    for (size_t i = 0; i < first; i++)
        CHECK(out[i] == ascii_upper(text.data[i]), "%s at %zu", bench->simd->name, i);
    free(out);
}

/* Mostly characters of the page that starts with `lead`, and now and then any byte. */
static struct bytes draw_page_text(struct bench *bench, uint8_t lead)
{
    struct random *random = &bench->random;
    struct bytes text = draw_text(bench, random_size(random, MAX_LEN));
    uint8_t *bytes = bench->page + (text.data - bench->page);
    for (size_t i = 0; i + 1 < text.len; i++) {
        if (one_in(random, 4)) {
            bytes[i] &= one_in(random, 16) ? UINT8_MAX : 0x7f;
            continue;
        }
        bytes[i++] = (uint8_t)(lead + random_below(random, 2));
        if (!one_in(random, 64))
            bytes[i] = (uint8_t)(0x80 + random_below(random, 0x40));
    }
    bytes[0] = (uint8_t)(lead + random_below(random, 2));
    return text;
}

/* Recodes a character at a time, up to a stop or until it has `limit` bytes. */
static size_t recode_plainly(uint8_t *out, struct bytes text, const struct recoding *recoding,
                             size_t limit)
{
    size_t i = 0;
    while (i < limit) {
        uint8_t byte = text.data[i];
        struct character character = utf8_first(bytes_after(text, i));
        bool in_page = character.len == 2 && byte / 2 == text.data[0] / 2;
        if (in_page ? recoding->changes[character.code] == CHANGE_STOPS
                    : range_has(recoding->stop, byte))
            break;
        if (in_page)
            i += utf8_encode(character.code ^ recoding->changes[character.code], out + i);
        else
            out[i++] = recoding->raises_ascii ? ascii_upper(byte) : byte;
    }
    return i;
}

static void check_recoding(struct bench *bench)
{
    enum {
        PAGES = 16
    };
    struct random *random = &bench->random;
    size_t page = random_size(random, PAGES - 1);
    uint8_t changes[PAGES * PAGE_CODES] = {0};
    for (size_t code = page * PAGE_CODES; code < (page + 1) * PAGE_CODES; code++)
        changes[code] = (uint8_t)random_below(random, CHANGE_STOPS + 1);
    struct recoding recoding = {changes, {draw_byte(bench) | 0xc0, UINT8_MAX}, one_in(random, 2)};
    struct bytes text = draw_page_text(bench, (uint8_t)(0xc0 + 2 * page));
    uint8_t expected[MAX_LEN];
    size_t most = recode_plainly(expected, text, &recoding, text.len);
    uint8_t *out = allocate(text.len, 1);
    size_t len = bench->simd->recode_page(out, text, &recoding);
    CHECK(len == most || (len < most && len + BLOCK_LEN + 1 >= text.len), "%s", bench->simd->name);
    CHECK(recode_plainly(expected, text, &recoding, len) == len && !memcmp(out, expected, len),
          "%s", bench->simd->name);
    free(out);
}

typedef bool position_test(const void *rules, const uint8_t *text);

static void check_filter(struct bench *bench, block_filter *filter, position_test *passes,
                         const void *rules, size_t last_offset)
{
    size_t blocks = random_size(&bench->random, MAX_BLOCKS);
    struct bytes text = draw_text(bench, blocks * BLOCK_LEN + last_offset);
    struct block_hits hits[MAX_BLOCKS];
    size_t found = filter(rules, text.data, blocks, hits);
    size_t expected = 0;
    for (size_t start = 0; start < blocks * BLOCK_LEN; start += BLOCK_LEN) {
        uint64_t bits = 0;
        for (size_t i = 0; i < BLOCK_LEN; i++)
            bits |= (uint64_t)passes(rules, text.data + start + i) << i;
        if (!bits)
            continue;
        CHECK(expected < found && hits[expected].start == start && hits[expected].bits == bits,
              "%s in the block at %zu", bench->simd->name, start);
        expected++;
    }
    CHECK(found == expected, "%s", bench->simd->name);
}

static bool passes_pair(const void *rules, const uint8_t *text)
{
    return pair_has(*(const struct byte_pair *)rules, *text);
}

static bool passes_bytes(const void *rules, const uint8_t *text)
{
    const struct byte_probes *probes = rules;
    bool passes = true;
    for (size_t i = 0; i < probes->count; i++)
        passes &= (text[probes->offset[i]] | probes->ignored[i]) == probes->value[i];
    return passes;
}

static bool passes_nibbles(const void *rules, const uint8_t *text)
{
    const struct nibble_probes *probes = rules;
    unsigned groups = UINT8_MAX;
    for (size_t i = 0; i < probes->count; i++) {
        uint8_t byte = text[probes->offset[i]];
        groups &=
            probes->low[i][byte % 16] & (probes->use_high ? probes->high[i][byte / 16] : 0xffU);
    }
    return groups;
}

static void check_filters(struct bench *bench)
{
    struct random *random = &bench->random;
    size_t count = 1 + random_below(random, MAX_PROBES);
    struct byte_probes bytes = {.count = count, .inexact = one_in(random, 2)};
    struct nibble_probes nibbles = {.count = count, .use_high = one_in(random, 2)};
    size_t last_offset = 0;
    for (size_t i = 0; i < count; i++) {
        bytes.offset[i] = nibbles.offset[i] = random_below(random, MAX_REACH);
        last_offset = bytes.offset[i] > last_offset ? bytes.offset[i] : last_offset;
        bytes.ignored[i] = bytes.inexact ? (uint8_t)random_below(random, BYTE_VALUES) : 0;
        bytes.value[i] = draw_byte(bench) | bytes.ignored[i];
        for (size_t nibble = 0; nibble < 16; nibble++) {
            nibbles.low[i][nibble] = (uint8_t)random_below(random, BYTE_VALUES);
            nibbles.high[i][nibble] = (uint8_t)random_below(random, BYTE_VALUES);
        }
    }
    struct byte_pair pair = {draw_byte(bench), draw_byte(bench)};
    check_filter(bench, bench->simd->filter_pair, passes_pair, &pair, 0);
    check_filter(bench, bench->simd->filter_bytes, passes_bytes, &bytes, last_offset);
    if (bench->simd->filter_nibbles)
        check_filter(bench, bench->simd->filter_nibbles, passes_nibbles, &nibbles, last_offset);
}

enum {
    MYERS_BLOCKS = 4,
    MYERS_STEPS = MYERS_BLOCKS * MYERS_BITS,
    MYERS_WORDS = 3
};

/* Fills in the table of edit distances, a column for each letter of the lane. */
static void check_lane(struct bytes pattern, size_t errors, uint8_t compared_bits,
                       const uint32_t *words, const uint32_t *hits)
{
    size_t column[MYERS_WORDS * MYERS_BITS + 1];
    for (size_t i = 0; i <= pattern.len; i++)
        column[i] = i;
    for (size_t step = 0; step < MYERS_STEPS; step++) {
        uint8_t byte = (uint8_t)(words[step / 4 * MYERS_LANES] >> step % 4 * 8);
        for (size_t i = 1, diagonal = 0; i <= pattern.len; i++) {
            size_t substituted = diagonal + (((pattern.data[i - 1] ^ byte) & compared_bits) != 0);
            diagonal = column[i];
            column[i] = min_size(substituted, min_size(diagonal, column[i - 1]) + 1);
        }
        const uint32_t *row = hits + step / MYERS_BITS * (MYERS_LANES + 1);
        CHECK((*row >> step % MYERS_BITS & 1) == (column[pattern.len] <= errors), "%s", "myers");
    }
}

static void compile_word(struct myers_pattern *word, const uint8_t *letters)
{
    for (size_t bit = 0, padding = MYERS_BITS - word->len; bit < MYERS_BITS; bit++) {
        for (size_t nibble = 0; nibble < 16; nibble++) {
            word->low[nibble] |= (uint32_t)(bit < padding || nibble == letters[bit - padding] % 16)
                                 << bit;
            word->high[nibble] |= (uint32_t)(bit < padding || nibble == letters[bit - padding] / 16)
                                  << bit;
        }
    }
}

static void check_myers(struct bench *bench)
{
    struct random *random = &bench->random;
    uint8_t letters[MYERS_WORDS * MYERS_BITS];
    struct bytes pattern = {letters, 1 + random_below(random, sizeof letters)};
    size_t errors = random_below(random, pattern.len);
    bool is_long = pattern.len > MYERS_BITS;
    bool use_high = is_long || one_in(random, 2);
    uint32_t words[MYERS_STEPS / 4 * MYERS_LANES];
    uint32_t hits[MYERS_BLOCKS * (MYERS_LANES + 1)];
    uint32_t carries[MYERS_BLOCKS * 2 * MYERS_LANES] = {0};
    for (size_t i = 0; i < sizeof letters; i++)
        letters[i] = draw_byte(bench);
    for (size_t i = 0; i < sizeof words; i++)
        ((uint8_t *)words)[i] = draw_byte(bench);
    size_t lanes = 1 + random_below(random, MYERS_LANES);
    for (size_t at = 0; at < pattern.len;) {
        struct myers_pattern word = {(uint32_t)(pattern.len - at - 1) % MYERS_BITS + 1,
                                     (uint32_t)(pattern.len - errors), .use_high = use_high};
        compile_word(&word, letters + at);
        bench->simd->myers(&word, words, lanes, MYERS_BLOCKS, hits, is_long ? carries : NULL);
        at += word.len;
    }
    for (size_t lane = 0; lane < lanes; lane++)
        check_lane(pattern, errors, use_high ? UINT8_MAX : 0x0f, words + lane, hits + lane);
}

int main(void)
{
    size_t page_size = (size_t)sysconf(_SC_PAGESIZE);
    uint8_t *pages = mmap(NULL, 3 * page_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(pages != MAP_FAILED && !mprotect(pages + page_size, page_size, PROT_READ | PROT_WRITE),
          "cannot make guard pages");
    struct levels levels = levels_to_test();
    for (size_t level = 0; level < levels.count; level++) {
        struct bench bench = {
            levels.items[level], random_for(1, 0), pages + page_size, page_size, 0, 0};
        for (size_t i = 0; i < CASES; i++) {
            bench.first_byte = random_below(&bench.random, BYTE_VALUES);
            bench.byte_count = random_size(&bench.random, BYTE_VALUES);
            check_pair_kernels(&bench);
            check_range_kernels(&bench);
            check_filters(&bench);
            if (bench.simd->recode_page && i % 8 == 0)
                check_recoding(&bench);
            if (i % 100 == 0)
                check_myers(&bench);
        }
        puts(bench.simd->name);
    }
    return 0;
}
