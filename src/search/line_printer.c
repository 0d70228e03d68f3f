#include "search/line_printer.h"

#include <stdlib.h>

#include "search/excerpt.h"
#include "search/finder.h"

#define MIN_PIECE_LEN (16 * SCALED_KIB)

struct line_printer {
    struct scan *scan;
    struct arena *arena;
    struct finder *finder; /* opened when it is first needed */
    /* The matches in a piece. Printing them may recall other bytes, so it waits for the finder. */
    struct match *found;
    size_t found_count;
    size_t found_capacity;
};

struct line {
    struct position start;
    uint64_t end;
    enum role role;
    uint64_t printed_to;
};

static void release(void *printer)
{
    free(((struct line_printer *)printer)->found);
}

struct line_printer *line_printer_open(struct arena *arena, struct scan *scan)
{
    struct line_printer *printer = arena_allocate_owner(arena, sizeof *printer, release);
    *printer = (struct line_printer){.scan = scan, .arena = arena};
    return printer;
}

static uint64_t collect(void *context, struct match *match)
{
    struct line_printer *printer = context;
    if (match->start < match->end) {
        printer->found =
            grow(printer->found, &printer->found_capacity, printer->found_count + 1, sizeof *match);
        printer->found[printer->found_count++] = *match;
    }
    return 0;
}

static void restart_finder(struct line_printer *printer, uint64_t offset)
{
    const struct plan *plan = printer->scan->plan;
    bool all = plan->settings.overlapping && plan->settings.report == REPORT_MATCHES;
    if (!printer->finder)
        printer->finder =
            finder_open(printer->arena, plan, all ? FIND_ALL : FIND_DISJOINT, collect, printer);
    finder_restart(printer->finder, offset, printer->scan->window.input->mark_len);
}

/* The part of the line from `from` to `to`, with `margin` bytes on both sides. */
static struct view part_of_line(struct scan *scan, const struct line *line, uint64_t from,
                                uint64_t to, size_t margin)
{
    from = max_u64(minus_or_zero(from, margin), line->start.offset);
    to = min_u64(to + margin, line->end);
    return (struct view){window_bytes(&scan->window, from, to).data, from, to};
}

static void print_colored_match(struct scan *scan, struct line *line, const struct match *match)
{
    scan_print(scan, line->printed_to, match->start);
    sink_match(scan->sink, window_bytes(&scan->window, match->start, match->end));
    line->printed_to = match->end;
}

/* Returns false if the rest of the line is not to be printed. */
static bool print_found(struct scan *scan, struct line *line, const struct match *match)
{
    const struct settings *settings = &scan->plan->settings;
    if (settings->report != REPORT_MATCHES) {
        print_colored_match(scan, line, match);
        return true;
    }
    struct view view =
        part_of_line(scan, line, match->start, match->end, settings->around + UTF8_MAX_LEN);
    return !scan->window.lost &&
           (excerpt_print(scan, view, match, line->role, line->start.line_number) ||
            settings->around);
}

static bool print_matches(struct line_printer *printer, struct line *line)
{
    struct scan *scan = printer->scan;
    size_t margin = scan->plan->look_behind;
    restart_finder(printer, line->start.offset);
    for (uint64_t from = line->start.offset, to; from < line->end; from = to) {
        to = min_u64(from + max_size(MIN_PIECE_LEN, margin), line->end);
        struct view view = part_of_line(scan, line, from, to, margin);
        if (scan->window.lost)
            return false;
        printer->found_count = 0;
        finder_feed(printer->finder, view, to);
        if (to == line->end)
            finder_settle(printer->finder, NEVER);
        for (size_t i = 0; i < printer->found_count; i++)
            if (!print_found(scan, line, &printer->found[i]))
                return false;
    }
    return true;
}

static bool print_whole_line(struct line_printer *printer, struct line *line, bool can_match)
{
    struct scan *scan = printer->scan;
    /* Asking for the first byte shows whether the line is lost before any of it is printed. */
    window_bytes(&scan->window, line->start.offset, line->start.offset + 1);
    if (!scan_is_printable(scan, line->start.offset, line->end) || scan->window.lost) {
        scan->tally.withheld |= !scan->window.lost;
        return false;
    }
    sink_line_start(scan->sink, &(struct line_head){line->role, line->start,
                                                    line->end - line->start.offset == 1});
    if (can_match && scan->sink->wants_matches[line->role])
        print_matches(printer, line);
    scan_print(scan, line->printed_to, line->end - 1);
    sink_line_end(scan->sink);
    return true;
}

bool line_print(struct line_printer *printer, struct position start, uint64_t end, enum role role)
{
    const struct settings *settings = &printer->scan->plan->settings;
    bool selected = role == ROLE_SELECTED;
    bool can_match = selected != settings->invert;
    struct line line = {start, end, role, start.offset};
    if (settings->report == REPORT_MATCHES)
        return !can_match || print_matches(printer, &line);
    return print_whole_line(printer, &line, can_match);
}
