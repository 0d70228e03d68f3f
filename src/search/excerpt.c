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
    const struct printer *printer = &scan->printer;
    struct range range = surroundings(scan->plan, view, match);
    if (!scan_is_printable(scan, range.from, range.to)) {
        scan->tally.withheld = true;
        return false;
    }
    print_prefixes(printer, role, (struct position){line_number, match->start}, true);
    if (range.from < match->start)
        print_excerpt(printer, view_slice(view, range.from, match->start));
    print_match(printer, role, view_slice(view, match->start, match->end));
    if (range.to > match->end)
        print_excerpt(printer, view_slice(view, match->end, range.to));
    print_line_end(printer);
    return true;
}
