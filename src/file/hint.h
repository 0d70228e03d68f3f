/* Guesses, from the start of an input, why a search of it found nothing, or not what was meant. */
#ifndef KMPGREP_FILE_HINT_H
#define KMPGREP_FILE_HINT_H

#include "search/settings.h"
#include "search/text.h"

/* The kinds of character in a text that matter to the guess. The sets have a bit for a script. */
struct accents {
    bool non_ascii;
    unsigned composed;  /* with a letter and its accent as one character (NFC) */
    unsigned combining; /* with an accent as a character of its own (NFD) */
};

/* What the guesses need to know of a search. Zero-initialized, it calls for the fewest. */
struct hint_facts {
    struct accents patterns;
    bool minds_line_ends;
    bool in_sequences;
    bool must_be_exact;                /* --ignore-accents would be refused */
    const struct string_set *to_widen; /* optional: patterns to look for in UTF-16LE */

    bool may_want_iupac;
    bool has_ambiguous; /* these three are about the letters of the motifs */
    bool has_thymine;
    bool has_uracil;
};

struct hint_facts hint_facts_for(const struct settings *settings);

/* A cause and its remedy, or an empty string. */
struct hint {
    char text[200];
};

/* In the order of preference. */
enum hint_kind {
    HINT_IF_NOTHING_FOUND, /* the input is in a form in which no match is to be expected */
    HINT_IN_ANY_CASE,      /* the results may look right, and not be */
    HINT_KIND_COUNT
};

/* These give a HINT_IF_NOTHING_FOUND and a HINT_IN_ANY_CASE. `sample` is the first SAMPLE_LEN bytes
 * of the input, or all of it. `misses_matter` is false if more matches would not have changed the
 * result. */
struct hint hint_for_no_match(struct bytes sample, const struct input_info *info,
                              const struct hint_facts *facts);
struct hint hint_for_any_result(struct bytes sample, const struct hint_facts *facts,
                                bool misses_matter);

/* For an input that was decoded from UTF-16 by its mark. `tail` is its last bytes as they are
 * stored, if those can be had. The hint is of the second kind. */
struct hint hint_for_utf16(struct bytes sample, struct bytes tail, bool is_filter);

/* Whether a hint of that kind is likely for an input that starts with `glance`. It spares an
 * ordinary search the cost of a sample from each file. */
#define GLANCE_LEN KIBIBYTE
bool hint_is_likely(enum hint_kind kind, struct bytes glance, const struct hint_facts *facts);

/* sample.c: the start of an input, for hints to guess from. */

#define SAMPLE_LEN (96 * KIBIBYTE)

/* Takes the bytes of each read, for an input that cannot be read again. Returns whether it wants
 * more. */
bool sample_add(struct buffer *sample, struct view bytes);

/* After the search: up to `len` first bytes, without a byte-order mark. A file is read again. */
struct bytes sample_take(struct buffer *sample, const struct text *text, size_t len);

#endif
