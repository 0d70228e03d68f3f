/* The decompressor of libbz2, made to start at any block. */
#ifndef KMPGREP_INPUT_CODEC_LIBBZ2_H
#define KMPGREP_INPUT_CODEC_LIBBZ2_H

#include "base/bytes.h"
#include "input/codec/codec.h"

/* bzip2_marks.c */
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

/* Returns NULL, with the reason in `failure`, if the library is not available. */
struct libbz2 *libbz2_open(struct failure *failure);
void libbz2_close(struct libbz2 *library);

/* Each of these drops the stream that it was in. `level` is the digit in a stream's header. */

/* The next input is what follows that header. */
void libbz2_start_stream(struct libbz2 *library, unsigned level, struct failure *failure);

/* The next input is what follows the last byte of a block's mark. The library then has no way to
 * check the CRC of the whole stream, and must not be given it. */
void libbz2_start_block(struct libbz2 *library, unsigned level, struct bzip2_mark mark,
                        struct failure *failure);

/* Advances the flow. It reads all of a block before it writes any, and no byte before it must. */
void libbz2_run(struct libbz2 *library, struct flow *flow, struct failure *failure);

#endif
