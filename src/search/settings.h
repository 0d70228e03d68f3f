/* What the user has asked of a search. */
#ifndef KMPGREP_SEARCH_SETTINGS_H
#define KMPGREP_SEARCH_SETTINGS_H

#include "base/numbers.h"
#include "input/input.h"
#include "match/matcher.h"
#include "output/sink.h"
#include "walk/walk.h"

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
    REPORT_LINE_COUNT,
    REPORT_MATCH_COUNT,
    REPORT_FILES_WITH,
    REPORT_FILES_WITHOUT,
    REPORT_FIRST_FOUND, /* -q: nothing but the exit status */
    REPORT_NOTHING,     /* as that, but all input is read, for the tap's sake */
};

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
#define MAX_AROUND (4 * MEBIBYTE)
#define MAX_THREADS 8

/* Sees every input go by, in order and on one thread. */
struct tap {
    void (*begin)(struct tap *tap, const struct sink *sink);
    /* `view` reaches `margin` bytes to both sides of the new bytes, where the input has them.
     * Returns `to`, or the offset at which the input turns out to be bad, as `failure` says. */
    uint64_t (*feed)(struct tap *tap, struct view view, uint64_t from, uint64_t to,
                     struct failure *failure);
    void (*end)(struct tap *tap, struct view view);
    size_t margin;
};

struct settings {
    struct walk_options walk;
    struct input_options input; /* a read_size of 0 leaves the way of reading to the program */
    struct match_options match;
    const struct form *form;
    struct style style;

    enum unit unit;
    bool invert;
    bool whole_words;
    bool whole_lines;
    bool overlapping;
    bool both_strands;
    bool crlf; /* a line's CR is part of its end */
    enum binary_files binary_files;
    uint64_t max_count;

    enum report report;
    bool has_context; /* even of 0 lines, which still separates groups */
    uint64_t before;
    uint64_t after;
    size_t around;
    enum file_names file_names;
    const char *stdin_label;

    bool no_messages;
    bool hints;
    size_t threads;
    struct tap *tap;
};

/* The bytes that end a line. As in grep, that includes NUL unless binary files are text. */
static inline struct byte_pair line_terminators(const struct settings *settings)
{
    uint8_t line_end = settings->style.line_end;
    return (struct byte_pair){line_end, settings->binary_files == BINARY_AS_TEXT ? line_end : '\0'};
}

#endif
