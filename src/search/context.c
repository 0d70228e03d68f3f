#include "search/context.h"

#include "search/line_printer.h"

struct context {
    struct scan *scan;
    struct line_printer *lines;
    struct position next; /* of the line after the last one printed */
    bool has_next;        /* there is output, if only attempted, for a group to adjoin */
    uint64_t owed;
    uint64_t keep_from;
    uint64_t review_at; /* the line start at which to work out keep_from again */
};

struct context *context_open(struct arena *arena, struct scan *scan)
{
    struct context *context = arena_allocate(arena, 1, sizeof *context);
    *context = (struct context){.scan = scan, .lines = line_printer_open(arena, scan)};
    return context;
}

void context_start(struct context *context)
{
    *context = (struct context){context->scan, context->lines, .next.line_number = 1};
}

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

/* Goes back over the lines of leading context, but not over any that are printed already. */
static struct position first_line_before(struct context *context, struct position line)
{
    uint64_t limit = max_u64(context->next.offset, context->keep_from);
    for (uint64_t n = context->scan->plan->settings.before; n && line.offset > limit; n--)
        line = (struct position){line.line_number - 1,
                                 start_of_line(context->scan, limit, line.offset)};
    return line;
}

/* A line that is withheld does not count as printed. */
static bool print(struct context *context, struct position line, uint64_t end, enum role role)
{
    if (!line_print(context->lines, line, end, role))
        return false;
    context->next = (struct position){line.line_number + 1, end};
    context->has_next = true;
    return true;
}

bool context_owes_lines(const struct context *context)
{
    return context->owed;
}

void context_print_owed(struct context *context, uint64_t limit)
{
    struct scan *scan = context->scan;
    context->has_next |= context->owed > 0;
    while (context->owed && context->next.offset < limit) {
        uint64_t end = end_of_line(scan, context->next.offset, limit);
        bool printed = end <= scan->binary_from && print(context, context->next, end, ROLE_CONTEXT);
        context->owed = printed ? context->owed - 1 : 0;
    }
}

static void open_group(struct context *context, struct position selected)
{
    struct scan *scan = context->scan;
    context_print_owed(context, selected.offset);
    struct position line = first_line_before(context, selected);
    bool adjoins = context->has_next && line.offset == context->next.offset;
    if (!scan->tally.has_group && !scan->follows_group)
        scan->tally.starts_with_group = true;
    else if (!adjoins)
        print_group_separator(&scan->printer);
    while (line.offset < selected.offset) {
        uint64_t end = end_of_line(scan, line.offset, selected.offset);
        print(context, line, end, ROLE_CONTEXT);
        line = (struct position){line.line_number + 1, end};
    }
}

/* When grep withholds a selected line, it prints the trailing context from where its output had got
 * to, as long as that is still in its buffer. This gives the same lines. */
static uint64_t trailing_reach(const struct context *context, uint64_t line_start)
{
    const struct plan *plan = context->scan->plan;
    bool can_happen = plan->settings.after && plan->checks_encoding;
    return can_happen ? minus_or_zero(line_start, BINARY_BLOCK) : line_start;
}

void context_print_selected(struct context *context, uint64_t start, uint64_t end)
{
    struct scan *scan = context->scan;
    const struct settings *settings = &scan->plan->settings;
    struct position line = {scan_line_number(scan, end - 1), start};
    bool continues_run = settings->invert && start && start == scan->selected_end;
    if (settings->has_context && !continues_run)
        open_group(context, line);
    print(context, line, end, ROLE_SELECTED);
    context->owed = context->next.offset >= trailing_reach(context, start) ? settings->after : 0;
}

uint64_t context_keep_from(struct context *context, uint64_t line_start)
{
    /* Going back over the leading context at every read would be quadratic, so it waits until the
     * stretch that is kept has doubled. */
    if (line_start >= context->review_at) {
        uint64_t leading = first_line_before(context, (struct position){0, line_start}).offset;
        uint64_t trailing = context->owed ? 0 : trailing_reach(context, line_start);
        uint64_t needed = max_u64(context->next.offset, min_u64(leading, trailing));
        context->keep_from = max_u64(context->keep_from, needed);
        context->review_at = line_start + (line_start - leading);
    }
    return context->keep_from;
}
