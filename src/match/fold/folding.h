/* What a way of folding implements. It copies text in the form that the patterns were put in, and
 * fold.c does the rest: choosing what to copy, searching it, and mapping the occurrences back. */
#ifndef KMPGREP_MATCH_FOLD_FOLDING_H
#define KMPGREP_MATCH_FOLD_FOLDING_H

#include "base/numbers.h"
#include "match/fold/accents.h"
#include "match/fold/offset_map.h"
#include "match/matcher.h"
#include "simd/candidates.h"

/* A filter for folded patterns that runs on the text as it is, so that little has to be folded. */

/* Every occurrence has a character that starts at a candidate. It has no more than `reach` bytes in
 * characters that do not, however long its marks may make it. */
struct fold_filter {
    struct filter candidates;
    size_t reach;
};

/* For the patterns that are left by `accents` and then `cases`, one of which may be NULL. If they
 * do not suit a filter, the result passes every position. */
struct fold_filter fold_filter(struct arena *arena, const struct case_rules *cases,
                               const struct accent_rules *accents,
                               const struct match_options *options);

/* A way of folding extends these two by making them the first members of its own structures. */
struct folding {
    const struct folding_type *type;
    const struct simd *simd;
    size_t longest;            /* no occurrence has more bytes in the text as it is */
    bool has_whole_characters; /* an occurrence must take all that a character becomes, or none */
    struct fold_filter filter; /* only the surroundings of its candidates are copied */
};

struct copier {
    const struct folding *folding;
    struct anchor done; /* how far both texts have come */
    struct offset_map offsets;
};

struct folding_type {
    size_t copier_size;
    /* Allocates what a new, zeroed copier needs. */
    void (*open)(struct copier *copier, struct arena *arena);
    /* Optional: forgets the text so far. */
    void (*reset)(struct copier *copier);
    /* Returns a copy of the next piece of `text`, which ends at about offset `to` or sooner. Moves
     * the raw side of `done` past it, and adds an anchor wherever the two texts drift apart. */
    struct bytes (*copy)(struct copier *copier, struct view text, uint64_t to);
};

/* Runs `inner` on the copy. The result reports offsets in the text as it is. */
const struct matcher *fold_around(struct arena *arena, const struct matcher *inner,
                                  const struct folding *folding);

/* The entry of a struct recoding that replaces one code by another. */
static inline uint8_t change_between(uint32_t code, uint32_t other)
{
    return (code ^ other) < PAGE_CODES ? (uint8_t)(code ^ other) : CHANGE_STOPS;
}

/* Recodes the start of `text` with vectors if it can, and returns how many bytes that is. */
static inline size_t try_recoding(const struct simd *simd, const struct recoding *recoding,
                                  struct bytes text, uint8_t *out)
{
    enum {
        MAX_LEN = 16 * BLOCK_LEN + 1 /* ASCII may follow, for which there are faster ways */
    };
    const struct byte_range first_of_two = {0xc2, 0xdf};
    if (!simd->recode_page || text.len < 2 || !range_has(first_of_two, text.data[0]) ||
        recoding->changes[(text.data[0] & 0x1f) << 6 | (text.data[1] & 0x3f)] == CHANGE_STOPS)
        return 0;
    return simd->recode_page(out, (struct bytes){text.data, min_size(text.len, MAX_LEN)}, recoding);
}

/* character_filter.c */

/* Zero-initialized, it has no characters. */
struct character_filter {
    uint64_t seconds[BYTE_VALUES]; /* by first byte: a bit for the low six of each second byte */
    struct filter firsts;
    struct byte_probes bytes;
    struct nibble_probes nibbles;
};

void character_filter_add(struct character_filter *set, uint32_t code);

/* Adds all the characters that start with these bytes. */
void character_filter_add_all(struct character_filter *set, struct byte_range firsts);

/* The filter borrows `set`. Its `run` is NULL if there are no characters. */
struct filter character_filter_finish(struct character_filter *set, const struct simd *simd);

/* spellings.c. Returns for each byte of each pattern the bits in which the usual spellings differ,
 * and adds the odd ones to `odd`. One of `cases` and `accents` may be NULL. Returns NULL if a
 * pattern is not all characters, and so can match inside one.
 *
 * `has_latin1_form` is optional. The accented letters of Latin-1 are then not taken for odd, and it
 * is set for each ASCII letter that one of them spells. */
const uint8_t **study_spellings(struct arena *arena, const struct string_set *patterns,
                                const struct case_rules *cases, const struct accent_rules *accents,
                                struct character_filter *odd, bool *has_latin1_form);

#endif
