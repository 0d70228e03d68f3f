/* A method turns occurrences into results: it selects lines, counts them, or reports occurrences in
 * lines or in sequences. The searcher shows it the text a chunk at a time. The method feeds each
 * chunk to its cursor, and sends what is to be printed to a sink. */
#ifndef KMPGREP_SEARCH_METHOD_H
#define KMPGREP_SEARCH_METHOD_H

#include "search/plan.h"

/* What a method has found in an input so far. */
struct tally {
    struct totals totals;   /* exact only where the goal needs them */
    uint64_t selected_end;  /* of the last selected line */
    bool has_group;         /* of context lines, so a later group needs a separator */
    bool starts_with_group; /* the output starts with a group that has no separator before it */
};

/* A method extends this by making it the first member of its own structure. */
struct method {
    const struct plan *plan;
    struct goal goal; /* a copy of plan->settings->goal */
    struct text *text;
    struct sink *sink;
    struct failure *failure; /* for a fault in what the input holds, such as bad FASTA */

    /* These are set for each input. */
    bool follows_group;  /* of context lines, which an earlier input has printed */
    bool stops_at_first; /* the search ends at the first result, as for -l and -q */
    struct tally tally;
};

/* Only `size`, `open` and `advance` are required. A result of false means that the method wants no
 * more of this input. */
struct method_type {
    size_t size; /* of the structure that extends struct method */
    /* Sets up the rest of that structure, which starts as zeros. */
    void (*open)(struct method *method, struct arena *arena);
    /* A new input begins. */
    void (*begin)(struct method *method);
    /* Chunks start at `offset`: at the start of an input, or after a jump within it. */
    void (*restart)(struct method *method, uint64_t offset);
    /* Searches the next chunk, which lies within the text's view. */
    bool (*advance)(struct method *method, uint64_t from, uint64_t to);
    /* The next read may have to wait, so the method should send what it can. A method that has this
     * hook is shown as much as possible before each read, even part of a line. */
    bool (*pause)(struct method *method);
    /* No more chunks follow, at the end of the input or before a jump. */
    bool (*finish)(struct method *method, bool at_end);
    /* The oldest offset that the method may yet want. The answer never goes back. */
    uint64_t (*keep_from)(struct method *method);
    const struct splitting *splitting; /* if an input may be split: see splitting.h */
};

extern const struct method_type method_select_lines, method_count_lines, method_occurrences,
    method_suffix_prefix, method_sequences, method_records, method_copy, method_per_file,
    method_per_file_in_sequences;

static inline bool method_has_enough(const struct method *method)
{
    uint64_t selected = method->tally.totals.selected;
    return selected >= method->goal.max_count || (method->stops_at_first && selected);
}

#endif
