/* What a search is to find out about each input. */
#ifndef KMPGREP_SEARCH_GOAL_H
#define KMPGREP_SEARCH_GOAL_H

#include "base/numbers.h"

#include <stdbool.h>

/* What an input is made of. */
enum unit {
    UNIT_LINES,
    UNIT_LINE_SUFFIXES, /* --suffix-prefix */
    UNIT_STREAM,        /* --multiline */
    UNIT_SEQUENCES,     /* --fasta */
};

enum report {
    REPORT_LINES,
    REPORT_MATCHES,
    REPORT_OFFSETS,
    REPORT_PATTERN_COUNTS,
    REPORT_LINE_COUNT,
    REPORT_MATCH_COUNT,
    REPORT_FILES_WITH,
    REPORT_FILES_WITHOUT,
    REPORT_FIRST_FOUND, /* -q: nothing but the exit status */
    REPORT_NOTHING,     /* as that, but all input is read, for a watcher's sake */
};

#define MAX_AROUND (4 * MEBIBYTE)

struct goal {
    enum unit unit;
    enum report report;
    bool invert;
    bool overlapping;
    bool per_file;       /* conditions are about a whole input */
    bool passes_through; /* the lines that are not selected are printed too */
    bool is_filter;      /* the output is the input, with its matches replaced */
    bool copies;         /* the input is copied as it comes, with no regard to lines */
    bool finds_columns;
    bool repeats_lines; /* once for each match */
    bool wide;          /* the patterns are also found in UTF-16LE */
    bool by_record;     /* records of sequences take the place of lines */
    bool shows_bases;   /* that match, in a row of BED */
    bool is_circular;   /* each of those records */
    uint64_t max_count;
    size_t around;
    bool has_context; /* even of 0 lines, which still separates groups */
    uint64_t before;
    uint64_t after;
};

static inline bool goal_is_by_lines(const struct goal *goal)
{
    return goal->unit == UNIT_LINES || goal->unit == UNIT_LINE_SUFFIXES;
}

static inline bool goal_prints_text(const struct goal *goal)
{
    return goal->report == REPORT_LINES || goal->report == REPORT_MATCHES;
}

/* Whether the sink gets each line or occurrence. */
static inline bool goal_prints(const struct goal *goal)
{
    return goal_prints_text(goal) || goal->report == REPORT_OFFSETS ||
           goal->report == REPORT_PATTERN_COUNTS;
}

/* Whether something is printed, or the search ends, at an occurrence and not at a line's end. */
static inline bool goal_waits_for_each_match(const struct goal *goal)
{
    return goal->report == REPORT_MATCHES || goal->report == REPORT_OFFSETS ||
           (!goal_is_by_lines(goal) && goal->max_count != NEVER);
}

/* Whether one selected line settles an input. */
static inline bool goal_stops_at_first(const struct goal *goal)
{
    return goal->report == REPORT_FILES_WITH || goal->report == REPORT_FILES_WITHOUT ||
           goal->report == REPORT_FIRST_FOUND;
}

#endif
