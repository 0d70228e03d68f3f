#include "search/print/excerpt.h"

#include "base/charset.h"

/* These two go from an end of the match towards `limit`, as far as the line does. */

static uint64_t reach_back(struct text *text, struct view view, uint64_t start, uint64_t limit)
{
    const struct text_options *options = &text->options;
    struct range known = text->before_excerpt;
    bool joins = known.to > limit && known.to <= start;
    uint64_t from = joins ? known.to : limit;
    size_t end = options->simd->find_last(view_slice(view, from, start), options->terminators);
    if (!end && joins) {
        from = limit;
        end = options->simd->find_last(view_slice(view, limit, max_u64(known.from, limit)),
                                       options->terminators);
    }
    text->before_excerpt = (struct range){from + end, start};
    return from + end;
}

static uint64_t reach_on(struct text *text, struct view view, uint64_t end, uint64_t limit)
{
    struct range known = text->after_excerpt;
    uint64_t to = end >= known.from && end < known.to ? min_u64(known.to, limit) : end;
    to += text->options.simd->find(view_slice(view, to, limit), text->options.terminators);
    text->after_excerpt = (struct range){end, to};
    return to;
}

struct range excerpt_range(struct text *text, struct view view, struct range match, size_t around,
                           bool is_bytes)
{
    struct range range = {max_u64(minus_or_zero(match.from, around), view.start),
                          min_u64(match.to + around, view.end)};
    if (is_bytes)
        return range;
    range.from = reach_back(text, view, match.from, range.from);
    range.to = reach_on(text, view, match.to, range.to);
    return (struct range){min_u64(utf8_ceiling(view, range.from), match.from),
                          max_u64(utf8_floor(view, range.to), match.to)};
}
