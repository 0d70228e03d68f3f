#ifndef KMPGREP_STUDY_PAGE_REASONS_H
#define KMPGREP_STUDY_PAGE_REASONS_H

#include "match/trie.h"
#include "study/common/letter_names.h"
#include "study/traces/frame.h"

/* As many as the page gives a student to fill in. */
enum {
    MAX_EXPLAINED_COLUMNS = 60
};

/* An entry of a table, and the words that explain it. */
struct reason {
    const struct study_settings *study;
    const struct trie *trie;         /* for a failure link */
    const struct rolling_hash *hash; /* for a hash */
    uint8_t letter;                  /* of its row or column, if the table has letters */
    bool is_other_letter;            /* the entry is for every letter that the pattern lacks */
    size_t value;
    struct words words;
};

/* Columns count from 1. */
typedef void explainer(struct reason *self, size_t column);

explainer explain_pi, explain_hash, explain_mp_next, explain_kmp_next, explain_suff,
    explain_good_suffix, explain_rightmost, explain_rightmost_before, explain_delta, explain_mask,
    explain_failure_link;

#endif
