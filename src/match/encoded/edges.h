/* Turns the place where a form's needle was found into an occurrence, by the text around it. */
#ifndef KMPGREP_MATCH_ENCODED_EDGES_H
#define KMPGREP_MATCH_ENCODED_EDGES_H

#include "match/encoded/escapes.h"
#include "match/encoded/forms.h"

/* How far from a needle its edges are looked for. */
#define EDGE_REACH 256

struct needle_site {
    uint64_t start;
    uint64_t end;
    const struct encoded_form *form;
    bool is_in_copy; /* its needle was found there, and not in the text as it stands */
    bool is_wide;
};

/* Moves the ends of `site` out to those of the occurrence, or returns false if there is none. If
 * the text runs out meanwhile, only the start is certain. */
bool site_complete(struct needle_site *site, struct escaped_text *text, bool ignore_case);

/* The start of the backslashes that end at `at`, or `at` if there are none. */
uint64_t backslashes_before(const struct escaped_text *text, uint64_t at);

#endif
