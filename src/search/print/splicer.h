/* Sends a stretch of text to a sink with its matches marked, or replaced. Whole lines, excerpts and
 * a copy of the whole input all go this way. The matches must come in the order of their starts.
 *
 * Each call takes the view that has the text. Nothing past the end of that view is sent. */
#ifndef KMPGREP_SEARCH_PRINT_SPLICER_H
#define KMPGREP_SEARCH_PRINT_SPLICER_H

#include "base/utf16.h"
#include "output/sink.h"
#include "search/replacements.h"

struct splicer {
    struct sink *sink;
    const struct replacements *replacements; /* optional */
    /* Under --wide: room for a replacement in UTF-16, and the number of the first such pattern. */
    struct buffer *widened;
    size_t wide_from;
    uint64_t sent_to;
    uint64_t matched_to; /* the end of the last match */
};

static inline void splicer_restart(struct splicer *splicer, uint64_t offset)
{
    splicer->sent_to = offset;
    splicer->matched_to = 0;
}

static inline struct bytes splicer_replacement(struct splicer *splicer, size_t pattern)
{
    if (!splicer->replacements)
        return (struct bytes){0};
    if (!splicer->widened || pattern < splicer->wide_from)
        return replacement_for(splicer->replacements, pattern);
    struct bytes text = replacement_for(splicer->replacements, pattern - splicer->wide_from);
    return utf16_from_utf8(text, buffer_reserve(splicer->widened, 2 * text.len + 1));
}

static inline void splice_text(struct splicer *splicer, struct view view, uint64_t end)
{
    end = min_u64(end, view.end);
    if (splicer->sent_to < end)
        sink_text(splicer->sink, view_slice(view, splicer->sent_to, end));
    splicer->sent_to = max_u64(splicer->sent_to, end);
}

/* Sends the text up to the end of `match`. Matches that overlap share the replacement of the first.
 * Returns false if the match is empty or overlaps the one before. */
static inline bool splice_match(struct splicer *splicer, struct view view,
                                const struct match *match)
{
    if (match->end <= max_u64(match->start, splicer->sent_to))
        return false;
    splice_text(splicer, view, match->start);
    bool is_first = match->start >= splicer->matched_to;
    struct bytes replacement = splicer_replacement(splicer, match->pattern);
    uint64_t end = min_u64(match->end, view.end);
    if (!replacement.data)
        sink_match(splicer->sink, view_slice(view, min_u64(splicer->sent_to, end), end),
                   match->start);
    else if (is_first)
        sink_match(splicer->sink, replacement, match->start);
    splicer->sent_to = splicer->matched_to = match->end;
    return is_first;
}

#endif
