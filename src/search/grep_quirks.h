/* What GNU grep prints by accident of its design, which must be the same here. The rest of
 * the search asks here, and so keeps to plain rules. */
#ifndef KMPGREP_SEARCH_GREP_QUIRKS_H
#define KMPGREP_SEARCH_GREP_QUIRKS_H

#include "match/fold/case.h"
#include "search/settings.h"

/* The size of grep's buffer, which shows in its output. An input is binary from the start of the
 * first such block that has a NUL. Here the blocks are fixed, so that results do not depend on how
 * a file is read. */
#define BINARY_BLOCK (96 * SCALED_KIB)

/* Whether grep has this kind of search and of output. The two quirks of lists that follow hold only
 * then: elsewhere there is no output of grep's to match, and they would give wrong results. */
bool grep_has_same_output(const struct settings *settings);

/* The pattern list as grep sees it. */
enum list_kind {
    LIST_OF_NOTHING,
    LIST_MATCHING_ALL, /* the empty pattern alone, with no -w or -x */
    LIST_ORDINARY,
};

/* Where it is plain that nothing can be selected, grep reads no input and prints no counts. */
bool grep_reads_no_input(const struct goal *goal, enum list_kind list);

/* grep turns -v with no patterns into a plain search for the empty one, as its colours show. */
static inline bool grep_searches_for_empty(const struct goal *goal, enum list_kind list)
{
    return goal->invert && list == LIST_OF_NOTHING;
}

/* grep -Fw has two ideas of where a word may begin. Its string matcher is loose: it takes the end
 * of one match for the start of the line, so -o finds "-a" twice in "-a-a", and it finds the empty
 * pattern inside a multibyte character that is no letter. Its regular-expression matcher, to which
 * it hands some fixed strings, does neither. `rules` is NULL unless case is ignored. */
bool grep_has_loose_word_edges(const struct patterns *patterns, enum charset charset,
                               const struct case_rules *rules);

/* When grep withholds the selected line at `line_start`, it prints the trailing context from where
 * its output had got to, if that is still in its buffer: no further back than this. */
static inline uint64_t grep_trailing_context_reach(uint64_t line_start)
{
    return minus_or_zero(line_start, BINARY_BLOCK);
}

/* A last line with no newline ends past the input, since one is added. grep gives that line a
 * buffer of its own, which has no earlier lines to print as context. */
static inline bool grep_starts_buffer_with_line(uint64_t line_end, uint64_t read_to)
{
    return line_end > read_to;
}

/* grep does not count the lines that it has withheld as printed. So it sees no gap before a group
 * only if the leading context, `lines_short` of its full length, could have covered them. */
static inline bool grep_joins_groups(uint64_t lines_withheld, uint64_t lines_short)
{
    return lines_short >= lines_withheld;
}

/* grep tries a withheld line again as context. Under -o, context prints nothing, so that succeeds,
 * and the line leaves no gap. */
static inline bool grep_passes_withheld_line_later(const struct goal *goal)
{
    return goal->report == REPORT_MATCHES && !goal->invert;
}

/* grep -o prints no more matches from a line once it has withheld one. */
static inline bool grep_withholds_rest_of_line(const struct goal *goal)
{
    return goal_is_by_lines(goal) && !goal->around;
}

#endif
