#include "search/excerpt.h"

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

static struct range surroundings(const struct excerpter *excerpter, struct view view,
                                 const struct match *match)
{
    size_t around = excerpter->around;
    struct range range = {max_u64(minus_or_zero(match->start, around), view.start),
                          min_u64(match->end + around, view.end)};
    if (!around || excerpter->sink->style->hex)
        return range;
    range.from = reach_back(excerpter->text, view, match->start, range.from);
    range.to = reach_on(excerpter->text, view, match->end, range.to);
    return (struct range){min_u64(utf8_ceiling(view, range.from), match->start),
                          max_u64(utf8_floor(view, range.to), match->end)};
}

bool excerpt_send(struct excerpter *excerpter, struct view view, const struct match *match,
                  enum role role, uint64_t line_number)
{
    struct range range = surroundings(excerpter, view, match);
    if (text_withholds_invalid(excerpter->text, range.from, range.to))
        return false;
    struct occurrence found = {.role = role,
                               .position = {line_number, match->start},
                               .text = view_slice(view, match->start, match->end),
                               .before = (uint32_t)(match->start - range.from),
                               .after = (uint32_t)(range.to - match->end)};
    sink_occurrence(excerpter->sink, &found);
    return true;
}
