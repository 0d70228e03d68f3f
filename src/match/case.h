/* Which characters are the same when case is ignored. As in grep, they are those with the same
 * upper case in the locale. Folding replaces each by that upper case. */
#ifndef KMPGREP_MATCH_CASE_H
#define KMPGREP_MATCH_CASE_H

#include "match/matcher.h"

/* The characters of one or two bytes in UTF-8, which include the Latin, Greek and Cyrillic ones. */
#define TABLED_CODES 0x800

struct case_rules {
    enum charset charset;
    struct patterns folded;
    /* The first bytes of the characters that matter to the patterns, other than a to z. Text
     * outside this range needs only ASCII folding. */
    struct byte_range special;
    uint32_t upper[TABLED_CODES];
};

const struct case_rules *case_rules_for(struct arena *arena, const struct patterns *patterns,
                                        enum charset charset);

/* Folding can double the bytes that a character takes, or halve them. */
#define MAX_FOLD_RATIO 2

struct folded_character {
    unsigned read;
    unsigned written;
};

/* Folds the first character of `text` into `out`. A byte that is no character is copied. */
struct folded_character case_fold_first(const struct case_rules *rules, struct bytes text,
                                        uint8_t *out);

/* How the first character of a folded pattern can look in the text. */
struct spelling {
    unsigned len;                    /* 0 if it is no character */
    bool fixed_len;                  /* all its cases take `len` bytes */
    uint8_t differing[UTF8_MAX_LEN]; /* the bits in which those differ */
};

struct spelling case_spelling(const struct case_rules *rules, struct bytes folded);

#endif
