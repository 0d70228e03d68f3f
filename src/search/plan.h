/* The compiled patterns and all else that follows from the settings. Threads share it unchanged. */
#ifndef KMPGREP_SEARCH_PLAN_H
#define KMPGREP_SEARCH_PLAN_H

#include "input/hint.h"
#include "search/settings.h"
#include "sequence/strands.h"

/* An input is binary from the start of the first block of this size that has a NUL. The size is
 * that of grep's buffer, but here it is fixed, so results do not depend on how a file is read. */
#define BINARY_BLOCK (96 * SCALED_KIB)

/* How a search turns occurrences into results. */
enum method {
    METHOD_SELECT_LINES,
    METHOD_COUNT_LINES,
    METHOD_OCCURRENCES,
    METHOD_SUFFIX_PREFIX,
    METHOD_SEQUENCES,
};

struct plan {
    struct settings settings;
    const struct simd *simd;
    const struct patterns *patterns;
    const struct matcher *matcher;
    const struct strands *strands; /* for METHOD_SEQUENCES */
    enum method method;

    struct records lines;
    bool by_lines;
    bool prints;          /* something for each line or occurrence */
    bool stops_at_first;  /* one selected line settles an input */
    bool judges_binary;   /* it matters where the first NUL is */
    bool checks_encoding; /* text that is not UTF-8 is withheld */
    bool numbers_lines;
    bool loose_word_edges; /* see word_edges.h */

    /* How far the text around the search's position must be in memory. */
    size_t look_behind;
    size_t look_ahead;
    size_t read_size;
    bool may_have_helpers;
    bool may_map;
    bool skips_holes; /* a run of NULs cannot give a result, so a sparse file's are not read */

    struct hint_facts hint_facts;
};

/* The plan lives in `arena` and borrows `patterns`. NULL if the algorithm refuses them. */
struct plan *plan_make(struct arena *arena, const struct settings *settings,
                       const struct patterns *patterns, struct failure *failure);

#endif
