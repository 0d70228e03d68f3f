/* Guesses, from the start of an input, why a search of it found nothing. */
#ifndef KMPGREP_RUN_HINT_H
#define KMPGREP_RUN_HINT_H

#include "search/settings.h"
#include "sequence/letters.h"

/* The kinds of character in a text that matter to the guess. */
struct accents {
    bool non_ascii;
    bool composed;  /* a letter and its accent as one character (NFC) */
    bool combining; /* an accent as a character of its own (NFD) */
};

struct hint_facts {
    struct accents patterns;
    bool whole_lines;
    bool ignores_case;
    bool iupac;
    const struct string_set *to_widen; /* optional: patterns to look for in UTF-16LE */
    bool in_sequences;
    struct letter_counts motif_letters;
};

struct hint_facts hint_facts_for(const struct settings *settings);

/* A cause and its remedy, or an empty string. */
struct hint {
    char text[200];
};

/* `sample` is the first SAMPLE_LEN bytes of the input, or all of it. */
struct hint hint_for(struct bytes sample, const struct input_notes *notes,
                     const struct hint_facts *facts);

#endif
