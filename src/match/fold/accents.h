/* Which texts are the same when accents are ignored: those that are after canonical decomposition,
 * without their nonspacing marks. Unicode's data come from utf8proc. */
#ifndef KMPGREP_MATCH_FOLD_ACCENTS_H
#define KMPGREP_MATCH_FOLD_ACCENTS_H

#include "match/fold/case.h"

enum {
    /* Only so many marks in a row are ignored, which bounds the length of a match. It is the limit
     * of Unicode's Stream-Safe Text Format. */
    MAX_MARKS = 30,
    MAX_MARKS_LEN = MAX_MARKS * UTF8_MAX_LEN,
    MAX_BARE_LEN = 4 * UTF8_MAX_LEN
};

/* What is left of a character without its marks: of a mark, nothing. */
struct bare_character {
    uint8_t len;
    uint8_t bytes[MAX_BARE_LEN];
};

struct accent_rules {
    struct patterns bare;
    uint32_t *bare_numbers; /* by pattern: its index among those */
    struct bare_character tabled[TABLED_CODES];
    /* By pair_index: the ASCII letter that a character of two bytes comes to, or else 0. */
    uint8_t ascii_of_pair[BYTE_VALUES * BYTE_VALUES];
    struct unicode_data *unicode;
};

static inline size_t pair_index(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

/* NULL, with the reason in `failure`, without the library or for a pattern of marks alone. */
const struct accent_rules *accent_rules_for(struct arena *arena, const struct patterns *patterns,
                                            struct failure *failure);

struct bare_character accents_remove(const struct accent_rules *rules, uint32_t code);

/* The start of the marks that end at `offset`, and the end of those that start there. */
uint64_t marks_before(const struct accent_rules *rules, struct view view, uint64_t offset);
uint64_t marks_after(const struct accent_rules *rules, struct view view, uint64_t offset);

/* Runs `inner`, a matcher of the bare patterns, on the text without its marks. Chunks must end
 * between characters. An occurrence may still lack some of the marks that follow it. */
const struct matcher *accents_around(struct arena *arena, const struct matcher *inner,
                                     const struct match_options *options);

#endif
