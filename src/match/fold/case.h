/* Which characters are the same when case is ignored. As in grep, they are those with the same
 * upper case in the locale. Folding replaces each by that upper case. */
#ifndef KMPGREP_MATCH_FOLD_CASE_H
#define KMPGREP_MATCH_FOLD_CASE_H

#include "match/matcher.h"

/* The characters of one or two bytes in UTF-8, which include the Latin, Greek and Cyrillic ones. */
#define TABLED_CODES 0x800

struct case_rules {
    enum charset charset;
    struct patterns folded;
    uint32_t *folded_numbers; /* by pattern: its index among those */
    /* The first bytes of the characters that matter to the patterns, other than a to z. Text
     * outside this range needs only ASCII folding. */
    struct byte_range special;
    bool has_stray_bytes; /* in a pattern, that are no character */
    uint32_t upper[TABLED_CODES];
};

const struct case_rules *case_rules_for(struct arena *arena, const struct patterns *patterns,
                                        const struct match_options *options);

uint32_t case_upper(const struct case_rules *rules, uint32_t code);

/* Folding can double the bytes that a character takes, or halve them. */
#define MAX_FOLD_RATIO 2

struct folded_character {
    unsigned read;
    unsigned written;
};

/* Folds the first character of `text` into `out`. A byte that is no character is copied. */
struct folded_character case_fold_first(const struct case_rules *rules, struct bytes text,
                                        uint8_t *out);

/* Folds the start of `text` for as long as its characters are of the common kind, which keep their
 * length and need no more than a table. Returns how many bytes that is, perhaps 0. */
size_t case_fold_common(const struct case_rules *rules, struct bytes text, uint8_t *out);

struct spelling {
    unsigned len;
    uint8_t bytes[UTF8_MAX_LEN];
};

enum {
    MAX_SPELLINGS = 8
};

/* Lists all that fold to the first character of `folded`, itself first, and returns their number.
 * That is 0 for a byte that is no character. */
size_t case_spellings(const struct case_rules *rules, struct bytes folded,
                      struct spelling spellings[MAX_SPELLINGS]);

#endif
