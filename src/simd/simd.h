/* The vector kernels. They are written once, in kernels.h, over a thin layer that each instruction
 * set supplies, and one set is chosen at run time. No kernel reads outside its input. */
#ifndef KMPGREP_SIMD_SIMD_H
#define KMPGREP_SIMD_SIMD_H

#include "base/bytes.h"

/* Filters test this many consecutive positions at a time, whatever the vector width. */
#define BLOCK_LEN 64

/* A block in which some positions passed a filter: bit i stands for position `start` + i. */
struct block_hits {
    uint64_t bits;
    size_t start;
};

enum {
    MAX_PROBES = 8,
    NIBBLE_GROUPS = 8
};

/* Position p passes if (text[p + offset[i]] | ignored[i]) == value[i] for every i. */
struct byte_probes {
    size_t count;
    bool inexact; /* some ignored[i] is not 0 */
    size_t offset[MAX_PROBES];
    uint8_t value[MAX_PROBES];
    uint8_t ignored[MAX_PROBES];
};

/* Each table entry has a bit for each of eight groups of patterns. Position p passes if some group
 * is in low[i][low nibble of text[p + offset[i]]] for every i, and likewise in high[i]. */
struct nibble_probes {
    size_t count;
    bool use_high;
    size_t offset[MAX_PROBES];
    uint8_t low[MAX_PROBES][16];
    uint8_t high[MAX_PROBES][16];
};

/* Lets a group pass one probe with `byte`, and with any that differs from it only in `ignored`
 * bits. */
static inline void nibble_probes_admit(struct nibble_probes *probes, size_t probe, size_t group,
                                       uint8_t byte, uint8_t ignored)
{
    for (unsigned nibble = 0; nibble < 16; nibble++) {
        probes->low[probe][nibble] |=
            (uint8_t)(!((nibble ^ byte) & 0x0fU & ~(unsigned)ignored) << group);
        probes->high[probe][nibble] |=
            (uint8_t)(!((nibble << 4 ^ byte) & 0xf0U & ~(unsigned)ignored) << group);
    }
}

/* The groups that pass at the start of `text`. A probe past its end passes all. */
static inline unsigned nibble_probes_test(const struct nibble_probes *probes, struct bytes text)
{
    unsigned groups = UINT8_MAX;
    for (size_t i = 0; groups && i < probes->count && probes->offset[i] < text.len; i++) {
        uint8_t byte = text.data[probes->offset[i]];
        groups &= probes->low[i][byte % 16] & probes->high[i][byte / 16];
    }
    return groups;
}

/* Either of two byte values, which may be the same. */
struct byte_pair {
    uint8_t first;
    uint8_t second;
};

/* The byte values from `low` to `high`, both included. It is never empty. */
struct byte_range {
    uint8_t low;
    uint8_t high;
};

enum {
    /* A page is the characters of two bytes in UTF-8 whose codes differ only in the low seven bits.
     * The Russian alphabet lies in one, and so does the Greek. */
    PAGE_CODES = 0x80,
    CHANGE_STOPS = PAGE_CODES
};

/* Replaces characters of two bytes by others of the same page. */
struct recoding {
    const uint8_t *changes; /* by code: the bits to flip in it, or CHANGE_STOPS */
    struct byte_range stop; /* first bytes of characters that cannot just be copied */
    bool raises_ascii;      /* to upper case */
};

/* Tests the positions of `blocks` blocks against `rules`, reading as far past the last position as
 * the rules reach. Stores the blocks that have hits, and returns their number. */
typedef size_t block_filter(const void *rules, const uint8_t *text, size_t blocks,
                            struct block_hits *hits);

enum {
    MYERS_BITS = 32,
    MYERS_LANES = 64
};

/* Up to MYERS_BITS positions of a pattern, in the highest bits of a word, whose other bits are set
 * in every entry. A position takes a byte if its bit is set in low[low nibble], and likewise in
 * `high`. Of a longer pattern's words, all but the first are full, and all use `high`. */
struct myers_pattern {
    uint32_t len;
    uint32_t needed; /* the length of the whole pattern, less its errors; at least 1 */
    bool use_high;
    uint32_t low[16];
    uint32_t high[16];
};

struct joined_lines {
    size_t read;
    size_t written;
    size_t newlines;
};

struct simd {
    const char *name;

    block_filter *filter_bytes;   /* takes a struct byte_probes */
    block_filter *filter_nibbles; /* takes a struct nibble_probes; NULL without a byte shuffle */
    block_filter *filter_pair;    /* takes a struct byte_pair */
    /* A word of bits for each block: which bytes are ASCII letters, digits or underscores. */
    void (*mark_words)(const uint8_t *text, size_t blocks, uint64_t *marks);

    /* Searches up to MYERS_LANES texts, of `blocks` times MYERS_BITS bytes each, for the pattern
     * with edits. `words` has rows of MYERS_LANES words, with four bytes of each text, the first
     * lowest. For each block, `hits` gets such a row, with a bit for each byte at which a match
     * ends, and then one more word, which is 0 if the row is. A pattern of several words takes a
     * call for each, and only the last one's hits count. Between the calls, `carries` has two rows
     * for each block. It starts as zeros, and is NULL for a single word. */
    void (*myers)(const struct myers_pattern *pattern, const uint32_t *words, size_t lanes,
                  size_t blocks, uint32_t *hits, uint32_t *carries);
    size_t myers_width; /* how many lanes an instruction takes */

    /* These return the index of the first such byte, or text.len. */
    size_t (*find)(struct bytes text, struct byte_pair pair);
    size_t (*find_in_range)(struct bytes text, struct byte_range range);
    /* The index just past the last such byte, or 0. */
    size_t (*find_last)(struct bytes text, struct byte_pair pair);
    size_t (*count)(struct bytes text, struct byte_pair pair);
    /* Counts one byte value, and in the same pass finds out whether the text has a NUL. */
    size_t (*count_noting_nul)(struct bytes text, uint8_t byte, bool *has_nul);
    /* Copies `text` with its ASCII letters in upper case, up to the first byte in `stop`, and
     * returns how many bytes that is. It may write to all text.len bytes of `out`. */
    size_t (*copy_upper)(uint8_t *out, struct bytes text, struct byte_range stop);
    /* Copies `text`, which starts with the first of two bytes, and recodes the characters of that
     * page. It stops at one of those with CHANGE_STOPS, at any other in `stop`, or up to a vector
     * and a byte short of the end. Returns and writes as copy_upper. NULL without a byte shuffle.
     */
    size_t (*recode_page)(uint8_t *out, struct bytes text, const struct recoding *recoding);
    /* These two copy the ASCII characters that `text` starts with, the second from UTF-16, and
     * return how many. They may stop a vector short of its end, and write a byte for each of its
     * characters. */
    size_t (*copy_ascii)(uint8_t *out, struct bytes text);
    size_t (*narrow_ascii)(uint8_t *out, struct bytes text, bool big_endian);
    /* Copies `text` without its CRs and newlines, a block at a time, and stops at the block with
     * any other byte in `stop`, or two blocks short of the end. It may write to text.len bytes. */
    struct joined_lines (*join_lines)(uint8_t *out, struct bytes text, struct byte_range stop);
};

static inline bool pair_has(struct byte_pair pair, uint8_t byte)
{
    return byte == pair.first || byte == pair.second;
}

static inline bool range_has(struct byte_range range, uint8_t byte)
{
    return byte >= range.low && byte <= range.high;
}

/* The best kernels that this processor runs, no wider than the level named `cap` (NULL for no cap).
 * Returns NULL if `cap` names no level. */
const struct simd *simd_select(const char *cap);

#define SIMD_LEVEL_NAMES "scalar, sse2, avx2, avx512, neon"

#endif
