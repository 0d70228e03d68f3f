#include "search/context.h"

/* The end of the line that starts at `from`, which is before `limit`. */
static uint64_t end_of_line(struct scan *scan, uint64_t from, uint64_t limit)
{
    while (!scan->window.lost) {
        struct bytes piece = window_first_piece(&scan->window, from, limit);
        size_t found = scan->plan->simd->find(piece, scan->plan->lines.terminators);
        if (found < piece.len)
            return from + found + 1;
        from += piece.len;
        if (from == limit)
            break;
    }
    return limit;
}

/* The start of the line that ends at `end`, which is after `limit`. */
static uint64_t start_of_line(struct scan *scan, uint64_t limit, uint64_t end)
{
    for (uint64_t to = end - 1; to > limit && !scan->window.lost;) {
        struct bytes piece = window_last_piece(&scan->window, limit, to);
        size_t found = scan->plan->simd->find_last(piece, scan->plan->lines.terminators);
        to -= piece.len;
        if (found)
            return to + found;
    }
    return limit;
}

struct leading_context {
    struct position first;
    uint64_t lines_short; /* of the number that was asked for */
};

/* Goes back over the lines before `line`, but not over any that have been tried already. */
static struct leading_context lead_up_to(struct scan *scan, struct position line)
{
    uint64_t limit = max_u64(scan->progress.tried_to, scan->progress.keep_from);
    uint64_t wanted = scan->plan->settings.before;
    for (; wanted && line.offset > limit; wanted--)
        line = (struct position){line.line_number - 1, start_of_line(scan, limit, line.offset)};
    return (struct leading_context){line, wanted};
}

/* A line that is withheld does not count as printed. */
static bool print(struct scan *scan, struct line_printer *printer, struct position line,
                  uint64_t end, enum role role)
{
    struct progress *progress = &scan->progress;
    bool printed = line_print(printer, line, end, role);
    if (printed) {
        progress->next = (struct position){line.line_number + 1, end};
        progress->has_next = true;
    }
    if (end <= progress->tried_to)
        return printed;
    bool countable = line.offset == progress->tried_to && progress->withheld != NEVER;
    progress->withheld = printed ? 0 : countable ? progress->withheld + 1 : NEVER;
    progress->tried_to = end;
    return printed;
}

void context_print_owed(struct scan *scan, struct line_printer *printer, uint64_t limit)
{
    scan->progress.has_next |= scan->progress.owed > 0;
    while (scan->progress.owed && scan->progress.next.offset < limit) {
        uint64_t end = end_of_line(scan, scan->progress.next.offset, limit);
        bool printed = end <= scan->binary_from &&
                       print(scan, printer, scan->progress.next, end, ROLE_CONTEXT);
        scan->progress.owed = printed ? scan->progress.owed - 1 : 0;
    }
}

static void open_group(struct scan *scan, struct line_printer *printer, struct position selected)
{
    context_print_owed(scan, printer, selected.offset);
    struct leading_context leading = lead_up_to(scan, selected);
    struct position line = leading.first;
    bool adjoins = scan->progress.has_next && line.offset == scan->progress.tried_to &&
                   leading.lines_short >= scan->progress.withheld;
    if (!scan->tally.has_group && !scan->follows_group) {
        scan->tally.starts_with_group = true;
        scan->tally.first_group_start = line.offset;
    } else if (!adjoins) {
        sink_group_break(scan->sink);
    }
    while (line.offset < selected.offset) {
        uint64_t end = end_of_line(scan, line.offset, selected.offset);
        print(scan, printer, line, end, ROLE_CONTEXT);
        line = (struct position){line.line_number + 1, end};
    }
}

/* When grep withholds a selected line, it prints the trailing context from where its output had got
 * to, as long as that is still in its buffer. This gives the same lines. */
static uint64_t trailing_reach(const struct scan *scan, uint64_t line_start)
{
    const struct plan *plan = scan->plan;
    bool can_happen = plan->settings.after && plan->checks_encoding;
    return can_happen ? minus_or_zero(line_start, BINARY_BLOCK) : line_start;
}

void context_print_selected(struct scan *scan, struct line_printer *printer, uint64_t start,
                            uint64_t end)
{
    const struct settings *settings = &scan->plan->settings;
    struct position line = {scan_line_number(scan, end - 1), start};
    bool continues_run = settings->invert && start && start == scan->selected_end;
    if (settings->has_context && !continues_run)
        open_group(scan, printer, line);
    print(scan, printer, line, end, ROLE_SELECTED);
    scan->progress.owed =
        scan->progress.next.offset >= trailing_reach(scan, start) ? settings->after : 0;
}

uint64_t context_keep_from(struct scan *scan, uint64_t line_start)
{
    if (scan->window.input->rereadable)
        return line_start;
    /* Going back over the leading context at every read would be quadratic, so it waits until the
     * stretch that is kept has doubled. */
    if (line_start >= scan->progress.review_at) {
        uint64_t leading = lead_up_to(scan, (struct position){0, line_start}).first.offset;
        uint64_t trailing = scan->progress.owed ? 0 : trailing_reach(scan, line_start);
        uint64_t needed = max_u64(scan->progress.next.offset, min_u64(leading, trailing));
        scan->progress.keep_from = max_u64(scan->progress.keep_from, needed);
        scan->progress.review_at = line_start + (line_start - leading);
    }
    return scan->progress.keep_from;
}
