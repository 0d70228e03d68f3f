/* What the user has asked of a search. The command line works it out, and nothing changes it
 * afterwards. */
#ifndef KMPGREP_SEARCH_SETTINGS_H
#define KMPGREP_SEARCH_SETTINGS_H

#include "input/input.h"
#include "match/boundaries.h"
#include "output/sink.h"
#include "search/goal.h"
#include "search/replacements.h"
#include "walk/walk.h"

enum binary_files {
    BINARY_WITHHOLD,
    BINARY_AS_TEXT,
    BINARY_SKIP
};
enum file_names {
    NAMES_IF_SEVERAL,
    NAMES_ALWAYS,
    NAMES_NEVER
};

/* A multiple of BINARY_BLOCK that leaves half of a 512 KiB cache for everything else. */
#define DEFAULT_READ_SIZE (192 * SCALED_KIB)

#define MARKED_PATTERN_HINT                                                                        \
    "this pattern starts with a byte-order mark, and was read as text; to search for its bytes, "  \
    "try -U"

/* The main patterns, those of one --and, or those of all the --not. The members mean what they do
 * in struct settings. */
struct condition_patterns {
    const struct patterns *patterns;
    const struct motifs *motifs;
    bool has_wildcards;
    bool is_negated;
};

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the members are in reading order. */
struct settings {
    struct walk_options walk;
    const char *const *name_lists; /* files with more operands */
    size_t name_list_count;
    struct input_options input;
    bool lists_are_text; /* they may have a byte-order mark and CRLF */
    bool crlf;           /* a line's CR is part of its end */
    enum binary_files binary_files;
    bool prints_any_encoding; /* a line that is not UTF-8 is not withheld */

    const struct patterns *patterns;
    const struct patterns *patterns_as_written; /* if those are in the bytes of a letter map */
    const struct motifs *motifs;                /* the same with their names, for sequences */
    const struct bytes *hex_as_given;           /* optional: by pattern */
    /* Under --and, --not or --per-file: the main patterns, and then the others. These lists decide
     * what is selected, and `patterns` only which matches are shown. */
    const struct condition_patterns *conditions;
    size_t condition_count;
    const struct replacements *replacements; /* optional */
    struct match_options match;
    enum bounds bounds;
    bool both_strands;
    bool iupac;
    bool has_degenerate_primers; /* which are then read as under --iupac */
    bool also_encoded;
    bool masks;
    bool ignores_accents;
    bool has_wildcards; /* the patterns are then still in hex, with two digits for each byte */
    struct tolerance tolerance;
    bool mixes_t_and_u; /* a reverse complement may have either at each place */
    struct goal goal;
    bool reads_input; /* false if the options settle the result without any */

    const struct form *form;
    struct style style;
    enum file_names file_names;
    const char *stdin_label;
    bool shows_progress;
    bool no_messages;
    bool hints;
    bool helps_newcomers;            /* with hints that a script should never see */
    bool is_study;                   /* no hint may then name an option that loosens the search */
    const char *marked_pattern_file; /* a --multiline pattern whose byte-order mark counted */
    const char *hint_if_nothing;     /* optional: about the command itself */

    size_t threads;
    bool chooses_threads; /* -j was not given */
};

/* Whether names are shown by default even for an operand that is a plain file. */
static inline bool has_several_inputs(const struct settings *settings)
{
    return settings->walk.operand_count > 1 || settings->name_list_count ||
           settings->input.archive_depth;
}

/* Whether the result depends on which matches there are, and not only on whether there are any. */
static inline bool tells_matches(const struct settings *settings)
{
    const struct goal *goal = &settings->goal;
    if (goal->report == REPORT_LINES)
        return settings->style.shows_matches_in_lines && !goal->by_record;
    return goal_prints(goal) || goal->report == REPORT_MATCH_COUNT;
}

/* The bytes that end a line. As in grep, that includes NUL unless binary files are text. */
static inline struct byte_pair line_terminators(const struct settings *settings)
{
    uint8_t line_end = settings->style.line_end;
    return (struct byte_pair){line_end, settings->binary_files == BINARY_AS_TEXT ? line_end : '\0'};
}

#endif
