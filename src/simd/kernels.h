/* The kernels, for whichever instruction set includes this file. The includer defines:
 *
 *   SIMD_KERNELS, SIMD_NAME   the struct simd to define, and its name
 *   VEC_LEN                   the bytes in a vector, a divisor of BLOCK_LEN
 *   VEC_FUNCTION              the attributes that enable the instruction set in a function
 *   vec                       a vector of bytes: vec_load, _store, _splat, _clear_where, and
 *                             _even_bytes, which takes every other byte of two vectors
 *   lanes                     a truth value for each byte: vec_equal, vec_within, and lanes_bits,
 *                             which packs them into an integer, first byte lowest
 *   words                     a vector of uint32_t
 *   words_lookup              takes from a table of 16 by the low nibble of each word
 *   WORD_VECTORS              how many of those to work on side by side, given the registers
 *   VEC_HAS_SHUFFLE           optional, with vec_select, _table, _lookup, _high_nibbles
 *                             and _nonzero
 *
 * All three types take C's bitwise operators, and words its arithmetic too. */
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

/* Each part builds on those before it. */
#include "simd/filter_kernels.h"

#include "simd/scan_kernels.h"

#include "simd/copy_kernels.h"

#include "simd/myers_kernel.h"

const struct simd SIMD_KERNELS = {
    .name = SIMD_NAME,
    .filter_bytes = filter_bytes,
#ifdef VEC_HAS_SHUFFLE
    .filter_nibbles = filter_nibbles,
    .recode_page = recode_page,
#endif
    .filter_pair = filter_pair,
    .mark_words = mark_words,
    .myers = myers,
    .myers_width = WORD_LANES,
    .find = find,
    .find_in_range = find_in_range,
    .find_last = find_last,
    .count = count,
    .count_noting_nul = count_noting_nul,
    .copy_upper = copy_upper,
    .join_lines = join_lines,
    .copy_ascii = copy_ascii,
    .narrow_ascii = narrow_ascii,
};
