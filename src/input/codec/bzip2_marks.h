/* A mark is the magic number of 48 bits that starts a block of bzip2, or the end of a stream. It
 * can be at any bit, and nothing keeps the same bits from occurring within a block. */
#ifndef KMPGREP_INPUT_CODEC_BZIP2_MARKS_H
#define KMPGREP_INPUT_CODEC_BZIP2_MARKS_H

#include "base/bytes.h"

#define BZIP2_BLOCK_MAGIC UINT64_C(0x314159265359)
#define BZIP2_END_MAGIC UINT64_C(0x177245385090)

enum {
    BZIP2_MAGIC_LEN = 6
};

struct bzip2_mark {
    bool ends_stream;
    /* The low bits of its last byte, which belong to what follows: how many, and their value. */
    uint8_t spare_bits;
    uint8_t spare;
};

/* Whether a mark ends in the lowest of these bytes. No two can. */
bool bzip2_mark_ends(uint64_t bytes, struct bzip2_mark *mark);

/* For each value of two bytes in a row, the set of places in a mark where it can be. */
struct bzip2_sieve {
    uint64_t first[BYTE_VALUES];
    uint64_t second[BYTE_VALUES];
};

void bzip2_sieve_init(struct bzip2_sieve *sieve);

/* The length of the shortest start of `in` that ends with a mark, or 0. It looks at none that is
 * shorter than `least`, or than a word. */
size_t bzip2_find_mark(const struct bzip2_sieve *sieve, struct bytes in, size_t least,
                       struct bzip2_mark *mark);

#endif
