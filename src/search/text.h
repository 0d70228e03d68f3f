/* The input as a method of searching sees it: the bytes in the window, their lines and line
 * numbers, and which of them may be printed. */
#ifndef KMPGREP_SEARCH_TEXT_H
#define KMPGREP_SEARCH_TEXT_H

#include "base/numbers.h"
#include "input/window.h"
#include "output/sink.h"

struct text_options {
    const struct simd *simd;
    struct byte_pair terminators;
    bool numbers_lines;
    bool looks_for_nul;   /* the result depends on where the input turns binary */
    bool checks_encoding; /* what is not UTF-8 is withheld */
    bool hides_added_terminator;
};

struct range {
    uint64_t from;
    uint64_t to;
};

struct text {
    struct text_options options;
    struct window window;
    uint64_t start;       /* of the search: 0, or that of a segment */
    uint64_t oldest;      /* nothing before this offset can be recalled */
    uint64_t nul_free_to; /* NULs have been looked for up to here */
    uint64_t first_nul;   /* once one has been found */
    uint64_t binary_from; /* where the input turns binary, or NEVER */
    bool withheld;        /* something was not printed because it is binary */
    uint64_t line_number; /* of the byte at `numbered_to` */
    uint64_t numbered_to;
    /* While results are rare, the look for NULs also counts lines, which saves a pass. */
    bool counts_ahead;
    struct position ahead; /* as far as it has counted */

    /* What is known, so that results that are close together, or overlap, are checked only once. */
    struct range ascii;
    struct range valid;
    struct range before_excerpt; /* this range and the next have no terminator */
    struct range after_excerpt;
};

/* Starts on an input that is about to yield the byte at `offset`. */
void text_begin(struct text *text, struct input *input, uint64_t offset);

/* Goes on at `offset` in the same input, with the bytes from `keep_from` on in the view. */
void text_jump(struct text *text, uint64_t offset, uint64_t keep_from);

/* Looks for a NUL in the view, up to `end`. The input is binary from the start of that NUL's block,
 * but not before `searched_to`. */
void text_look_for_nul(struct text *text, uint64_t searched_to, uint64_t end);

/* The length of the byte-order mark at offset 0, which is no part of the first line. */
static inline size_t text_mark_len(const struct text *text)
{
    return text->window.input->mark_len;
}

/* The offset `len` bytes before `offset`, or as far back as the text can be recalled. */
static inline uint64_t text_reach_back(const struct text *text, uint64_t offset, size_t len)
{
    return max_u64(minus_or_zero(offset, len), min_u64(offset, text->oldest));
}

/* Nothing from here on is to be printed. */
static inline uint64_t text_end_of_output(const struct text *text)
{
    return text->window.view.end -
           (text->options.hides_added_terminator && text->window.terminator_added);
}

/* The column of `offset`, from 1, in the line that starts at `line_start`. */
static inline uint64_t text_column(const struct text *text, uint64_t line_start, uint64_t offset)
{
    return minus_or_zero(offset, max_u64(line_start, text_mark_len(text))) + 1;
}

/* These three work within the view. */

/* The offset after the first terminator in the range, or NEVER. */
static inline uint64_t text_first_line_end(const struct text *text, uint64_t from, uint64_t to)
{
    struct bytes bytes = view_slice(text->window.view, from, to);
    size_t found = text->options.simd->find(bytes, text->options.terminators);
    return found < bytes.len ? from + found + 1 : NEVER;
}

/* The offset after the last terminator in the range, or `otherwise`. */
static inline uint64_t text_last_line_end(const struct text *text, uint64_t from, uint64_t to,
                                          uint64_t otherwise)
{
    if (from >= to)
        return otherwise;
    struct bytes bytes = view_slice(text->window.view, from, to);
    size_t found = text->options.simd->find_last(bytes, text->options.terminators);
    return found ? from + found : otherwise;
}

/* Counts from the nearer of the two known line numbers. `offset` is not before `numbered_to`. */
static inline uint64_t text_number_of(const struct text *text, uint64_t offset)
{
    /* Nothing is printed after a NUL that ends a line, and one byte is counted faster. */
    struct byte_pair line_end = {text->options.terminators.first, text->options.terminators.first};
    const struct simd *simd = text->options.simd;
    struct view view = text->window.view;
    uint64_t ahead = text->ahead.offset;
    if (offset <= ahead && ahead - offset < offset - text->numbered_to)
        return text->ahead.line_number - simd->count(view_slice(view, offset, ahead), line_end);
    return text->line_number + simd->count(view_slice(view, text->numbered_to, offset), line_end);
}

/* The number of the line at `offset`, if lines are numbered. Offsets must not go back. */
static inline uint64_t text_line_number(struct text *text, uint64_t offset)
{
    if (text->options.numbers_lines && offset > text->numbered_to) {
        text->line_number = text_number_of(text, offset);
        text->numbered_to = offset;
    }
    return text->line_number;
}

/* The rest work on all that is within reach, however far back. */

/* The end of the line that starts at `from`, which is before `limit`. */
uint64_t text_end_of_line(struct text *text, uint64_t from, uint64_t limit);

/* The start of the line that ends at `end`, which is after `limit`. */
uint64_t text_start_of_line(struct text *text, uint64_t limit, uint64_t end);

/* Whether a range has no encoding error that matters. */
bool text_check_encoding(struct text *text, uint64_t from, uint64_t to);

static inline bool text_is_valid(struct text *text, uint64_t from, uint64_t to)
{
    return !text->options.checks_encoding || (from >= text->ascii.from && to <= text->ascii.to) ||
           text_check_encoding(text, from, to);
}

/* Whether a range is UTF-8, by the strict rules and in any locale. */
bool text_is_unicode(struct text *text, uint64_t from, uint64_t to);

/* These two return true, and set `withheld`, if a result must not be printed: for lying in the
 * binary part, which ends the search of the input, or for not being UTF-8. */
static inline bool text_withholds_binary(struct text *text, uint64_t end)
{
    if (end <= text->binary_from)
        return false;
    text->withheld = true;
    return true;
}

static inline bool text_withholds_invalid(struct text *text, uint64_t from, uint64_t to)
{
    if (text_is_valid(text, from, to))
        return false;
    text->withheld |= !text->window.lost;
    return true;
}

/* Sends a range to the sink, as `text` events. */
void text_send(struct text *text, struct sink *sink, uint64_t from, uint64_t to);

#endif
