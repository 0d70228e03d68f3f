/* Every vector kernel agrees with a plain loop, on text that touches an unreadable page at one end
 * or the other. Prints the levels that it has tested. */
#include <sys/mman.h>
#include <unistd.h>

#include "base/charset.h"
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
        }
        puts(bench.simd->name);
    }
    return 0;
}
