/* The compiled patterns and all else that follows from the settings. Threads share it unchanged. */
#ifndef KMPGREP_SEARCH_PLAN_H
#define KMPGREP_SEARCH_PLAN_H

#include "base/diag.h"
#include "output/sink.h"
#include "search/conditions.h"
#include "search/settings.h"
#include "search/text.h"
#include "sequence/letters.h"

/* A watcher sees every input go by, in order and on one thread. The study modes are one. */

struct watcher {
    void (*begin)(struct watcher *watcher, const struct sink *sink);
    /* `view` reaches `margin` bytes to both sides of the new bytes, where the input has them.
     * Returns `to`, or the offset at which the input turns out to be bad, as `failure` says. */
    uint64_t (*feed)(struct watcher *watcher, struct view view, uint64_t from, uint64_t to,
                     struct failure *failure);
    /* Not called for an input that fails. */
    void (*end)(struct watcher *watcher, struct view view);
    size_t margin;
};

struct plan {
    const struct settings *settings;
    struct watcher *watcher; /* optional */
    const struct method_type *method;
    struct match_rules rules;
    const struct strands *strands;       /* for sequences */
    const struct loose_patterns *loose;  /* NULL if the patterns are exact */
    const struct encoded_forms *encoded; /* under --also-encoded */
    /* To put sequences in one case as they are joined costs less than to fold them later. */
    enum letter_case sequence_case;
    /* If folding makes some patterns equal: the number that each is reported as. */
    const uint32_t *folded_numbers;
    const struct pattern_labels *labels; /* if the output names patterns */
    struct condition_list conditions;
    const struct replacements *replacements; /* optional: indexed by the reported number */
    struct text_options text;

    /* How far the text around the search's position must be in memory. */
    size_t look_behind;
    size_t look_ahead;
    bool margin_is_within_line; /* nothing is shown of the lines around an occurrence */
    /* No occurrence spans a line end, even if the input is one stream, except in wrapped base64. */
    bool stays_in_lines;
    bool skips_holes; /* a run of NULs cannot give a result, so a sparse file's are not read */
};

/* The plan lives in `arena` and borrows the rest. NULL if the patterns cannot be compiled. */
struct plan *plan_make(struct arena *arena, const struct settings *settings,
                       struct watcher *watcher, struct failure *failure);

/* labels.c */
const struct pattern_labels *labels_make(struct arena *arena, const struct plan *plan);

/* For a plan that stays in lines: whether the input may be split at `offset`, which starts a line.
 * To tell, it may need `look_behind` bytes of the view on both sides. */
bool plan_allows_cut(const struct plan *plan, struct view view, uint64_t offset);

/* Compiles the plan's patterns again, with no bounds and with a horizon that is exact. */
const struct match_rules *plan_rules_for_pause(const struct plan *plan, struct arena *arena);

#endif
