/* The sink: takes the results of a search as events, and owns how they look. It decides nothing
 * about what is found. A form (forms.h) is one way of writing the events down.
 *
 * For each input a sink gets `begin`, the results in their order, and `end`. A line can be of any
 * length, so it comes as `line_start`, any number of `text` and `match` events, and `line_end`.
 * Results that were found ahead of their turn went to another sink, which wrote them to a capture.
 * They come as one `captured` event. After all inputs comes `conclude`. */
#ifndef KMPGREP_OUTPUT_SINK_H
#define KMPGREP_OUTPUT_SINK_H

#include "base/charset.h"
#include "base/letter_map.h"
#include "base/memory.h"
#include "output/colors.h"

/* -M */
struct line_limit {
    size_t columns; /* 0 for no limit */
    /* The limit is a terminal's, so all that takes room there counts: prefixes, the marks of cuts,
     * and the full width of tabs and wide characters. */
    bool is_terminal_width;
    enum charset charset;
};

/* What the options say about the look of the output. */
struct style {
    struct colors colors;
    struct line_limit line_limit;
    bool headings;
    bool line_numbers;
    bool byte_offsets;
    bool align;            /* -T */
    bool nul_after_name;   /* -Z */
    bool hex;              /* matches are printed in hex */
    bool several_patterns; /* so an offset alone does not tell which was found */
    bool shows_matches_in_lines;
    bool changes_matches; /* so a line with a match is not printed as it is */
    bool flush_lines;
    const struct letter_map *letter_map; /* if the input has a byte for each character */
    uint8_t line_end;
    const char *group_separator; /* NULL for none */
};

enum role {
    ROLE_SELECTED,
    ROLE_CONTEXT,
    ROLE_COUNT
};

struct position {
    uint64_t line_number;
    uint64_t offset;
};

/* An input, and where its results go. */
struct destination {
    struct writer *out;
    struct bytes name;
    bool shows_name;
    size_t mark_len;         /* of a UTF-8 byte-order mark at its start, once that is known */
    uint64_t largest_offset; /* that the input can have, to align numbers by */
    /* What is relative goes into the gaps of a capture. */
    bool lines_are_relative;
    bool offsets_are_relative;
};

struct line_head {
    enum role role;
    struct position position;
    uint64_t column; /* of a match, or 0 */
    bool is_empty;
    bool lacks_start; /* see line_reach */
    bool is_unicode;  /* known only to a form that describes lines */
};

/* Where in a set of sequences an occurrence is. */
struct site {
    struct bytes record;
    uint64_t end;
    char strand;
    bool is_relative;   /* the record began before the capture did, and has no name here */
    struct bytes bases; /* that match, as their strand reads, if they are to be shown */
};

/* A result that is no whole line. It is kept small, since filling it in shows in the time of -o. */
struct occurrence {
    enum role role;
    uint32_t pattern; /* its number: see struct pattern_label */
    struct position position;
    uint64_t column;   /* or 0 */
    struct bytes text; /* in a sequence, the pattern's name */
    uint32_t before;   /* the bytes on each side of `text` that --around shows */
    uint32_t after;
    uint32_t cost; /* its mismatches or edits */
    const struct site *site;
};

struct totals {
    uint64_t selected; /* lines, or occurrences where there are no lines */
    uint64_t matches;
    uint64_t bytes;
    /* Of a single input: whether -I gave it up, and for which NUL. */
    bool is_given_up;
    uint64_t nul_offset;
};

static inline void totals_add(struct totals *totals, const struct totals *more)
{
    totals->selected += more->selected;
    totals->matches += more->matches;
    totals->bytes += more->bytes;
}

#define NO_LABEL UINT32_MAX

/* A pattern as the user gave it, or its name. */
struct pattern_label {
    struct bytes text;
    uint32_t pattern; /* the number that its occurrences are reported as */
    uint32_t next;    /* label with the same number, as of a pattern that differs only in case */
};

struct pattern_labels {
    struct pattern_label *items; /* in the order in which they were given */
    size_t count;
    uint32_t *firsts; /* by number: the index of its first label */
    bool are_bytes;   /* that are yet to be written in hex */
};

struct conclusion {
    struct writer *out;
    uint64_t nanoseconds;
};

/* A form extends this by making it the first member of a structure of its own. */
struct sink {
    const struct form *form;
    const struct style *style;
    const struct pattern_labels *labels; /* for a form that names patterns */
    struct destination to;
    unsigned number_width;
    bool owes_heading;  /* nothing of this input has been printed yet */
    bool names_heading; /* if not, a heading is only the empty line between inputs */
    bool has_had_heading;

    /* A form's `begin` sets these, to spare the search work. */
    bool wants_matches[ROLE_COUNT]; /* if not, a line comes as `text` alone */
    /* If not 0, only so many bytes are shown on each side of the match that a line is printed for.
     */
    size_t line_reach;
    bool has_enough_of_line; /* the form sets this once it would drop the rest */
    bool takes_plain_lines;  /* so `text` may bring whole lines, with no start or end */
};

/* A form leaves NULL the events that it has no use for. Those of lines go together. */
struct form {
    size_t sink_size;
    /* Under -I, a file is read ahead for a NUL, so that no line of a binary one is shown. */
    bool shows_no_binary;
    /* `text` brings all of a line, with its terminator and without a byte-order mark, and the
     * matches follow, empty ones too. */
    bool describes_lines;
    bool names_patterns;
    const char *header; /* optional: is printed first, whatever is found */
    void (*open)(struct sink *sink, struct arena *arena);
    void (*begin)(struct sink *sink);
    void (*line_start)(struct sink *sink, const struct line_head *line);
    void (*text)(struct sink *sink, struct bytes text);
    void (*match)(struct sink *sink, struct bytes match, uint64_t offset);
    void (*line_end)(struct sink *sink);
    void (*group_break)(struct sink *sink);
    void (*occurrence)(struct sink *sink, const struct occurrence *occurrence);
    /* Without this, a capture is written as it is. */
    void (*captured)(struct sink *sink, const struct writer *capture, const struct origin *origin);
    void (*end)(struct sink *sink, const struct totals *totals);
    void (*conclude)(struct sink *sink, const struct conclusion *conclusion);
    /* Writes to its capture all that it holds back. */
    void (*flush)(struct sink *sink);
};

struct sink *sink_open(struct arena *arena, const struct form *form, const struct style *style);

void sink_begin(struct sink *sink, const struct destination *to);
void sink_group_break(struct sink *sink);
void sink_captured(struct sink *sink, const struct writer *capture, const struct origin *origin);
void sink_end(struct sink *sink, const struct totals *totals);
void sink_conclude(struct sink *sink, const struct conclusion *conclusion);
void sink_flush(struct sink *sink);

void sink_put_heading(struct sink *sink);

static inline void sink_line_start(struct sink *sink, const struct line_head *line)
{
    if (sink->owes_heading)
        sink_put_heading(sink);
    sink->form->line_start(sink, line);
}

static inline void sink_text(struct sink *sink, struct bytes text)
{
    sink->form->text(sink, text);
}

static inline void sink_match(struct sink *sink, struct bytes match, uint64_t offset)
{
    sink->form->match(sink, match, offset);
}

static inline void sink_line_end(struct sink *sink)
{
    sink->form->line_end(sink);
}

static inline void sink_occurrence(struct sink *sink, const struct occurrence *occurrence)
{
    if (sink->owes_heading)
        sink_put_heading(sink);
    sink->form->occurrence(sink, occurrence);
}

#endif
