/* A mark is the magic number of 48 bits that starts a block of bzip2, or the end of a stream. It
 * can be at any bit, and nothing keeps the same bits from occurring within a block. */
#include "input/codec/libbz2.h"

#include <limits.h>

#include "base/compiler.h"
#include "base/numbers.h"

#define MAGIC_MASK ((UINT64_C(1) << BZIP2_MAGIC_LEN * CHAR_BIT) - 1)

/* A mark fills the five bytes before its last, so one pair of bytes in every four lies within it.
 */
enum {
    STRIDE = 4
};

bool bzip2_mark_ends(uint64_t bytes, struct bzip2_mark *mark)
{
    for (uint8_t bits = 0; bits < CHAR_BIT; bits++) {
        uint64_t magic = bytes >> bits & MAGIC_MASK;
        if (magic == BZIP2_BLOCK_MAGIC || magic == BZIP2_END_MAGIC) {
            *mark = (struct bzip2_mark){magic == BZIP2_END_MAGIC, bits,
                                        (uint8_t)(bytes & ((1U << bits) - 1))};
            return true;
        }
    }
    return false;
}

void bzip2_sieve_init(struct bzip2_sieve *sieve)
{
    static const uint64_t magics[] = {BZIP2_BLOCK_MAGIC, BZIP2_END_MAGIC};
    *sieve = (struct bzip2_sieve){0};
    uint64_t place = 1;
    for (size_t i = 0; i < COUNT_OF(magics); i++) {
        for (unsigned shift = 1; shift <= STRIDE * CHAR_BIT; shift++, place <<= 1) {
            sieve->first[(uint8_t)(magics[i] >> (shift + CHAR_BIT))] |= place;
            sieve->second[(uint8_t)(magics[i] >> shift)] |= place;
        }
    }
}

/* The last byte is the lowest. */
static uint64_t word_before(const uint8_t *end)
{
    uint64_t word = 0;
    for (const uint8_t *byte = end - sizeof word; byte < end; byte++)
        word = word << CHAR_BIT | *byte;
    return word;
}

size_t bzip2_find_mark(const struct bzip2_sieve *sieve, struct bytes in, size_t least,
                       struct bzip2_mark *mark)
{
    for (size_t from = max_size(least, sizeof(uint64_t)); from <= in.len; from += STRIDE) {
        if (!(sieve->first[in.data[from - 3]] & sieve->second[in.data[from - 2]]))
            continue;
        for (size_t len = from; len < from + STRIDE && len <= in.len; len++)
            if (bzip2_mark_ends(word_before(in.data + len), mark))
                return len;
    }
    return 0;
}
