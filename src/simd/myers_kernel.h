/* Myers' bit-vector algorithm (JACM 46, 1999), in every lane of a vector. It keeps a column of the
 * table of edit distances as the differences between neighbouring rows, each of which is -1, 0
 * or 1. So two words hold the column, and a few operations give the next. Only kernels.h includes
 * this. */
#ifndef KMPGREP_SIMD_MYERS_KERNEL_H
#define KMPGREP_SIMD_MYERS_KERNEL_H

#include <limits.h>

#define TOP_BIT 0x80000000U

enum {
    WORD_LANES = sizeof(words) * CHAR_BIT / MYERS_BITS
};

struct myers_column {
    words plus;  /* the rows that cost one more than the row before */
    words minus; /* and one less */
    words spare; /* the cost of the last row, less the errors and 1: negative where a match ends */
    words hits;
    /* A bit for each step: how the row above this word changes. Each is shifted out as it is used,
     * and that of the word's own last row is shifted in. */
    words rises;
    words falls;
};

VEC_INLINE words words_load(const uint32_t *from)
{
    words loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

VEC_INLINE void words_store(uint32_t *to, words stored)
{
    memcpy(to, &stored, sizeof stored);
}

VEC_INLINE void myers_step(struct myers_column *column, words equal, bool carries)
{
    const words zero = {0};
    words rises_above = carries ? column->rises & 1 : zero;
    words falls_above = carries ? column->falls & 1 : zero;
    words vertical = equal | column->minus;
    equal |= falls_above;
    words horizontal = (((equal & column->plus) + column->plus) ^ column->plus) | equal;
    words rises = column->minus | ~(horizontal | column->plus); /* against the last column */
    words falls = column->plus & horizontal;
    column->spare += (rises >> 31) - (falls >> 31);
    column->hits = column->hits >> 1 | (column->spare & TOP_BIT);
    column->rises = column->rises >> 1 | (rises & TOP_BIT);
    column->falls = column->falls >> 1 | (falls & TOP_BIT);
    rises = (rises + rises) | rises_above;
    column->plus = (falls + falls) | falls_above | ~(vertical | rises);
    column->minus = rises & vertical;
}

/* Takes the four letters in a word of each lane. Each step must wait for the last, so several
 * vectors take turns. */
VEC_INLINE void myers_word(struct myers_column *columns, const struct myers_pattern *pattern,
                           const uint32_t *row, bool use_high, bool carries)
{
    UNROLLED
    for (unsigned shift = 0; shift < 32; shift += 8) {
        UNROLLED
        for (size_t i = 0; i < WORD_VECTORS; i++) {
            words letters = words_load(row + i * WORD_LANES);
            words equal = words_lookup(pattern->low, letters >> shift);
            if (use_high)
                equal &= words_lookup(pattern->high, letters >> (shift + 4));
            myers_step(&columns[i], equal, carries);
        }
    }
}

VEC_INLINE void myers_lanes(const struct myers_pattern *pattern, const uint32_t *row, size_t blocks,
                            uint32_t *hits, bool use_high, uint32_t *carries, bool has_carries)
{
    const words zero = {0};
    struct myers_column columns[WORD_VECTORS];
    UNROLLED
    for (size_t i = 0; i < WORD_VECTORS; i++)
        columns[i] = (struct myers_column){zero + (UINT32_MAX << (MYERS_BITS - pattern->len)),
                                           .spare = zero + (pattern->needed - 1)};
    for (size_t at = 0; blocks--; hits += MYERS_LANES + 1, at += (size_t)2 * MYERS_LANES) {
        UNROLLED
        for (size_t i = 0; i < WORD_VECTORS; i++) {
            columns[i].rises = has_carries ? words_load(carries + at + i * WORD_LANES) : zero;
            columns[i].falls =
                has_carries ? words_load(carries + at + MYERS_LANES + i * WORD_LANES) : zero;
        }
        for (size_t step = 0; step < MYERS_BITS; step += sizeof *row, row += MYERS_LANES)
            myers_word(columns, pattern, row, use_high, has_carries);
        UNROLLED
        for (size_t i = 0; i < WORD_VECTORS; i++) {
            words_store(hits + i * WORD_LANES, columns[i].hits);
            if (has_carries) {
                words_store(carries + at + i * WORD_LANES, columns[i].rises);
                words_store(carries + at + MYERS_LANES + i * WORD_LANES, columns[i].falls);
            }
        }
    }
}

VEC_FUNCTION static void myers(const struct myers_pattern *pattern, const uint32_t *text,
                               size_t lane_count, size_t blocks, uint32_t *hits, uint32_t *carries)
{
    size_t done = 0;
    for (; done < lane_count; done += (size_t)WORD_VECTORS * WORD_LANES) {
        if (carries)
            myers_lanes(pattern, text + done, blocks, hits + done, true, carries + done, true);
        else if (pattern->use_high)
            myers_lanes(pattern, text + done, blocks, hits + done, true, NULL, false);
        else
            myers_lanes(pattern, text + done, blocks, hits + done, false, NULL, false);
    }
    for (; blocks--; hits += MYERS_LANES + 1) {
        uint32_t any = 0;
        memset(hits + done, 0, (MYERS_LANES - done) * sizeof *hits);
        for (size_t lane = 0; lane < MYERS_LANES; lane++)
            any |= hits[lane];
        hits[MYERS_LANES] = any;
    }
}

#endif
