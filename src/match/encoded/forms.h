/* The forms of the patterns: what --also-encoded looks for. Each has a *needle*, which is searched
 * for in the text as it stands, in its unescaped copy, or in both. */
#ifndef KMPGREP_MATCH_ENCODED_FORMS_H
#define KMPGREP_MATCH_ENCODED_FORMS_H

#include "match/matcher.h"

/* The forms of a shorter text would occur by chance too often. */
#define MIN_ENCODED_LEN 4

enum form_flag {
    FORM_IN_TEXT = 1 << 0,
    FORM_IN_COPY = 1 << 1,
    FORM_IS_WORD = 1 << 2,     /* no letter, digit or underscore may touch it */
    FORM_IS_UTF16 = 1 << 3,    /* its needle was made from UTF-16LE */
    FORM_IS_ANCHOR = 1 << 4,   /* its needle only shows where the tail may start */
    FORM_HAS_OPENING = 1 << 5, /* its needle starts with its head, which is no part of the match */
};

/* What must be in the text, in any spelling, before and after a needle. */
struct form_edges {
    struct bytes head;
    struct bytes tail;
};

struct encoded_form {
    const struct form_edges *edges; /* optional */
    uint32_t needle;
    uint32_t pattern;
    unsigned flags; /* of enum form_flag */
};

struct encoding_options {
    bool wide;  /* the text may be UTF-16LE */
    bool masks; /* a secret counts even without the quotes and backslashes at its ends */
};

struct encoded_forms {
    struct encoding_options options;
    const struct patterns *patterns;
    struct patterns needles;
    struct encoded_form *items; /* in the order of their patterns */
    size_t count;
    size_t capacity;
    /* Away from escapes, the copy shows all that the text does, unless this is set. */
    bool always_needs_text;
};

/* As threat reports write an address, so that no program makes a link of it: evil[.]test. */
bool is_defanged(struct bytes pattern);

/* The result borrows `patterns`. */
const struct encoded_forms *encoded_forms_make(struct arena *arena, const struct patterns *patterns,
                                               struct encoding_options options,
                                               const struct simd *simd);

#endif
