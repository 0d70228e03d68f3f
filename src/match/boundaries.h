/* -w and -x: whether an occurrence is a whole word or a whole line. */
#ifndef KMPGREP_MATCH_BOUNDARIES_H
#define KMPGREP_MATCH_BOUNDARIES_H

#include "match/matcher.h"

enum bounds {
    BOUNDS_NONE,
    BOUNDS_WORD,
    BOUNDS_LINE
};

/* In all of these, the view must reach a character, or a CR LF, beyond `offset`, unless the stream
 * or the line ends first. */

static inline bool is_line_start(const struct records *lines, struct view view, uint64_t offset)
{
    return offset == view.start || pair_has(lines->terminators, *view_at(view, offset - 1));
}

/* Every line has a terminator, since the last is given one if need be. */
static inline bool is_line_end(const struct records *lines, struct view view, uint64_t offset)
{
    struct bytes rest = view_slice(view, offset, view.end);
    return pair_has(lines->terminators, rest.data[0]) ||
           (lines->optional_cr && bytes_start_with(rest, bytes_of_string("\r\n")));
}

static inline bool may_start_word(enum charset charset, struct view view, uint64_t offset)
{
    return !ends_with_word_character(charset, view_slice(view, view.start, offset));
}

static inline bool may_end_word(enum charset charset, struct view view, uint64_t offset)
{
    return !starts_with_word_character(charset, view_slice(view, offset, view.end));
}

#endif
