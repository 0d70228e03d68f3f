/* A method turns occurrences into results: it selects lines, counts them, or reports occurrences in
 * lines or in sequences. It owns what it has found so far. The searcher shows it the text in steps,
 * and it sends what is to be printed to a sink. */
#ifndef KMPGREP_SEARCH_METHOD_H
#define KMPGREP_SEARCH_METHOD_H

#include "search/conditions.h"
#include "search/goal.h"
#include "search/replacements.h"
#include "search/text.h"

struct tally {
    struct totals totals;   /* exact only where the goal needs them */
    uint64_t selected_end;  /* of the last selected line */
    bool has_group;         /* so a later group of context lines needs a separator */
    bool starts_with_group; /* the output does, with no separator before it */
};

/* What another searcher found in a segment, on the guess that nothing before bears on it. */
struct findings {
    /* In a batch, offsets count from its start, and the main thread sets `origin` to that. */
    bool is_relative;
    uint64_t origin;
    uint64_t start;      /* of the segment */
    uint64_t from;       /* they hold from here on */
    uint64_t to;         /* and the search goes on here */
    uint64_t keep_from;  /* but may want the text from here on */
    uint64_t first_line; /* the numbers of the lines at `from` and `to`, if lines are numbered */
    uint64_t last_line;

    struct tally tally;
    struct writer capture;
    uint64_t binary_from; /* or NEVER */
    bool withheld;
    bool cuts_a_line; /* if so, all that they tell is whether anything is selected */
    void *notes;      /* the method's own */
};

/* What a method works with. It stays the same from input to input. */
struct method_setup {
    struct goal goal;
    const struct match_rules *rules;
    const struct patterns *patterns;
    const struct strands *strands;      /* for sequences */
    const struct loose_patterns *loose; /* if the patterns or needles are */
    struct condition_list conditions;
    const struct replacements *replacements; /* optional: by the patterns' numbers as reported */
    const struct plan *plan;
    struct text *text;
    struct sink *sink;
    struct failure *failure; /* for a fault in what the input holds */
};

/* A method extends this by making it the first member of its own structure. */
struct method {
    struct goal goal;
    struct text *text;
    struct sink *sink;
    bool stops_at_first;
    struct tally tally;
};

struct method_start {
    uint64_t offset;
    bool follows_group; /* of lines that an earlier input has printed */
    const void *notes;  /* of a segment, as `brief` has left them */
};

/* Those that return bool say whether the method wants more of this input. */
struct method_type {
    struct method *(*open)(struct arena *arena, const struct method_setup *setup);
    /* Optional: a new input or segment begins. */
    void (*begin)(struct method *method, const struct method_start *start);
    /* Optional: steps start, or go on after a jump, at `offset`. */
    void (*restart)(struct method *method, uint64_t offset);
    /* A step, within the text's view. */
    bool (*advance)(struct method *method, uint64_t from, uint64_t to);
    /* Optional: the next read may have to wait, so it should send what it can. Its steps have then
     * gone as far as they can, even into a line. */
    bool (*pause)(struct method *method);
    /* Optional: no more steps follow, at the end of the input or before a jump. */
    bool (*finish)(struct method *method, bool at_end);
    /* Optional: the oldest offset that it may yet want, which never goes back. */
    uint64_t (*keep_from)(struct method *method);

    /* Whether the findings in the segment that comes next are what it would find there itself. A
     * method that leaves this NULL is never given any. */
    bool (*can_adopt)(const struct method *method, const struct findings *findings);
    /* Optional: whether a segment may start or end inside a line. */
    bool (*can_cut_lines)(const struct goal *goal, const struct match_rules *rules);
    bool cuts_anywhere; /* and sees to what crosses a cut itself */

    /* The rest is optional, for a method whose tally does not tell all. In the order of the calls:
     */

    /* On the main thread, to tell a helper what it needs to begin. */
    void (*brief)(const struct method *method, void *notes);
    /* Asked now and then in the first `warm_up_len` bytes of a segment: whether its state no longer
     * depends on what came before. If so, the findings start here. */
    bool (*is_in_step)(struct method *method, void *notes);
    size_t warm_up_len;
    /* At the end of a segment, before `finish`. It may refuse. */
    bool (*take_notes)(const struct method *method, void *notes);
    /* On the main thread, before the capture is sent. It may add to the origin. */
    void (*adopt_notes)(struct method *method, const struct findings *findings,
                        struct origin *origin);
    size_t notes_size;
};

extern const struct method_type method_select_lines, method_count_lines, method_occurrences,
    method_suffix_prefix, method_sequences, method_records, method_copy, method_whole_files,
    method_whole_sequences;

static inline struct method method_base(const struct method_setup *setup)
{
    return (struct method){.goal = setup->goal, .text = setup->text, .sink = setup->sink};
}

static inline bool method_has_enough(const struct method *method)
{
    uint64_t selected = method->tally.totals.selected;
    return selected >= method->goal.max_count || (method->stops_at_first && selected);
}

/* What every can_adopt needs: that the search does not end in the segment. */
static inline bool method_goes_on_after(const struct method *method,
                                        const struct findings *findings)
{
    uint64_t selected = findings->tally.totals.selected;
    bool is_binary = min_u64(method->text->binary_from, findings->binary_from) != NEVER;
    return !selected || (!is_binary && !method->stops_at_first && !findings->cuts_a_line &&
                         selected < method->goal.max_count - method->tally.totals.selected);
}

#endif
