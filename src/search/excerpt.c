#include "search/excerpt.h"

struct range {
    uint64_t from;
    uint64_t to;
};

static struct range surroundings(const struct plan *plan, struct view view,
                                 const struct match *match)
{
    size_t around = plan->settings.around;
    struct range range = {max_u64(minus_or_zero(match->start, around), view.start),
                          min_u64(match->end + around, view.end)};
    if (!around || plan->settings.style.hex)
        return range;
    struct byte_pair terminators = plan->lines.terminators;
    range.from += plan->simd->find_last(view_slice(view, range.from, match->start), terminators);
    range.to = match->end + plan->simd->find(view_slice(view, match->end, range.to), terminators);
    return (struct range){min_u64(utf8_ceiling(view, range.from), match->start),
                          max_u64(utf8_floor(view, range.to), match->end)};
}

bool excerpt_print(struct scan *scan, struct view view, const struct match *match, enum role role,
                   uint64_t line_number)
{
    struct range range = surroundings(scan->plan, view, match);
    if (!scan_is_printable(scan, range.from, range.to)) {
        scan->tally.withheld = true;
        return false;
    }
    sink_occurrence(scan->sink,
                    &(struct occurrence){.role = role,
                                         .position = {line_number, match->start},
                                         .text = view_slice(view, match->start, match->end),
                                         .before = view_slice(view, range.from, match->start),
                                         .after = view_slice(view, match->end, range.to)});
    return true;
}
