/* Copies text with its escapes undone, as patterns and input both are before they are compared.
 *
 * The copy has a space for each +. It lacks quotes, backslashes, colour codes, and the line ends
 * that wrap base64. */
#ifndef KMPGREP_MATCH_ENCODED_UNESCAPE_H
#define KMPGREP_MATCH_ENCODED_UNESCAPE_H

#include "match/encoded/escapes.h"
#include "match/fold/offset_map.h"
#include "simd/candidates.h"

/* No occurrence has more dropped bytes than this between two of its characters. */
#define MAX_DROPPED 256

struct unescaper {
    const struct simd *simd;
    bool is_special[BYTE_VALUES]; /* the byte may not be copied as it is */
    struct nibble_probes probes;
    struct filter specials;

    uint64_t offset;    /* how far the text has been copied */
    struct buffer copy; /* the part that the caller has not taken yet */
    uint64_t copy_start;
    /* Leads from each byte of the copy to the start of its token. */
    struct offset_map offsets;
    size_t dropped; /* the bytes since the last that was copied */
    bool is_in_indentation;
    /* Since here there has been no NUL, and no sign that can start an escape. */
    uint64_t plain_from;
};

struct unescaper *unescaper_open(struct arena *arena, const struct simd *simd, bool may_be_wide);

void unescaper_restart(struct unescaper *self, uint64_t offset);

/* Copies the tokens that start before `to`. Unless the view ends where the input does, it stops at
 * a token that more text could change. */
void unescape(struct unescaper *self, struct escaped_text text, uint64_t to, bool has_ended);

/* Takes the first `len` bytes off the copy. */
void unescaper_take(struct unescaper *self, size_t len);

/* Where the token of a byte of the copy starts, or 0 if that has been forgotten. */
static inline uint64_t unescaper_start_of(const struct unescaper *self, uint64_t copy_offset)
{
    return offset_map_convert(&self->offsets, SIDE_FOLDED, copy_offset);
}

#endif
