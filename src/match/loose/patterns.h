/* Loose patterns: each position stands for a set of bytes, and an occurrence may have errors even
 * so. Wildcards, ambiguous bases, mismatches and edits all come to this. */
#ifndef KMPGREP_MATCH_LOOSE_PATTERNS_H
#define KMPGREP_MATCH_LOOSE_PATTERNS_H

#include "base/numbers.h"
#include "match/boundaries.h"
#include "match/fold/accents.h"

#define MAX_EDITS 1000
/* From here on, alignments take so long that it pays to avoid them. Tests meet that sooner. */
#define MANY_EDITS (SCALED_KIB < KIBIBYTE ? 2 : 8)
#define MAX_EDITED_LEN 100000
#define MAX_LOOSE_LETTERS UINT16_MAX /* different ones, in all the patterns */

struct byte_set {
    bool has[BYTE_VALUES];
    bool is_letter_or_digit; /* known only for patterns of text */
};

struct loose_pattern {
    const uint16_t *positions; /* each the index of a set */
    uint32_t len;
    uint32_t number; /* that it is reported as */
};

struct loose_patterns {
    struct byte_set *sets;
    size_t set_count;
    struct loose_pattern *items;
    size_t count;
    /* In UTF-8, gives each letter a byte. It is NULL where the bytes are the letters. */
    const struct letter_table *letters;
    const struct accent_rules *accents; /* if those are ignored. It needs `letters`. */
    bool are_text;            /* so two sets are either the same or have no byte in common */
    bool alternates_strands;  /* those with odd numbers are reversed, and so are their exact ends */
    struct byte_set barriers; /* the bytes that are in no occurrence, even as an error */
    struct tolerance tolerance;
    bool one_per_place; /* of the patterns that match the same bytes, only the cheapest counts */

    /* With indels, these decide which substrings are occurrences: see alignment.h. */
    bool takes_every_candidate;
    bool trims; /* only for patterns of text */
    enum bounds bounds;
    enum charset charset;
    struct records lines;
};

/* With empty sets, and patterns that loose_positions is yet to be asked for. */
struct loose_patterns *loose_patterns_make(struct arena *arena, size_t set_count, size_t count);

/* Gives a pattern its length, and returns its positions to be filled in. */
uint16_t *loose_positions(struct arena *arena, struct loose_patterns *patterns, size_t index,
                          size_t len);

/* Adds to each set the other case of its ASCII letters. */
void loose_ignore_case(struct loose_patterns *patterns);

/* From patterns of hex digits and question marks, two to a byte, or else of plain bytes. */
struct loose_patterns *loose_from_bytes(struct arena *arena, const struct string_set *set,
                                        bool in_digits);

/* From patterns whose letters are the characters of the locale. NULL if they have too many. */
struct loose_patterns *loose_from_text(struct arena *arena, const struct string_set *set,
                                       const struct match_options *options);

/* How far an occurrence's length may differ from its pattern's, in letters. */
static inline size_t loose_slack(const struct loose_patterns *patterns)
{
    return patterns->tolerance.has_indels ? patterns->tolerance.errors : 0;
}

static inline size_t loose_bytes_per_letter(const struct loose_patterns *patterns)
{
    return patterns->accents ? UTF8_MAX_LEN + MAX_MARKS_LEN : patterns->letters ? UTF8_MAX_LEN : 1;
}

/* A cursor's surroundings must reach this many bytes past the chunk, and as many plus the matcher's
 * `longest` before it, unless a barrier or the end of the stream comes first. */
static inline size_t loose_look_around(const struct loose_patterns *patterns)
{
    size_t letters = loose_slack(patterns) * (patterns->trims ? 2 : 1);
    if (!letters && !patterns->lines.optional_cr && !patterns->accents)
        return 0;
    return (letters + 2) * loose_bytes_per_letter(patterns);
}

/* The positions of a pattern that may have errors. */
struct stretch {
    size_t start;
    size_t end;
};

static inline struct stretch loose_middle(const struct loose_patterns *patterns,
                                          const struct loose_pattern *pattern)
{
    const struct tolerance *tolerance = &patterns->tolerance;
    return patterns->alternates_strands && pattern->number % 2
               ? (struct stretch){tolerance->exact_last, pattern->len - tolerance->exact_first}
               : (struct stretch){tolerance->exact_first, pattern->len - tolerance->exact_last};
}

#endif
