/* Guesses, from the start of an input, why a search of it found nothing. */
#ifndef KMPGREP_RUN_HINT_H
#define KMPGREP_RUN_HINT_H

#include "base/string_set.h"

/* The kinds of character in a text that matter to the guess. */
struct accents {
    bool non_ascii;
    bool composed;  /* a letter and its accent as one character (NFC) */
    bool combining; /* an accent as a character of its own (NFD) */
};

struct hint_facts {
    struct accents patterns;
    bool whole_lines;
    bool decompressing;
};

struct accents accents_of_patterns(const struct string_set *patterns);

/* A cause and its remedy, or an empty string. */
struct hint {
    char text[160];
};

/* `sample` is the first SAMPLE_LEN bytes of the input, or all of it. */
struct hint hint_for(struct bytes sample, const struct hint_facts *facts);

#endif
