#include "search/excerpt.h"

struct range {
    uint64_t from;
    uint64_t to;
};

static struct range surroundings(const struct excerpter *excerpter, struct view view,
                                 const struct match *match)
{
    const struct text_options *options = &excerpter->text->options;
    size_t around = excerpter->around;
    struct range range = {max_u64(minus_or_zero(match->start, around), view.start),
                          min_u64(match->end + around, view.end)};
    if (!around || excerpter->sink->style->hex)
        return range;
    range.from +=
        options->simd->find_last(view_slice(view, range.from, match->start), options->terminators);
    range.to = match->end +
               options->simd->find(view_slice(view, match->end, range.to), options->terminators);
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
