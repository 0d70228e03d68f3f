#include "search/print/context.h"

#include "search/grep_quirks.h"
#include "search/print/line_sender.h"

struct context {
    struct goal goal;
    struct text *text;
    struct sink *sink;
    struct line_sender *sender;
    const struct method *method;
    struct tally *tally;
    bool has_printed_selected;
    struct context_progress progress;
};

struct context *context_open(struct arena *arena, struct method *method,
                             const struct line_matches *kept)
{
    struct context *context = arena_allocate(arena, 1, sizeof *context);
    *context = (struct context){.goal = method->goal,
                                .text = method->text,
                                .sink = method->sink,
                                .sender = line_sender_open(arena, method, kept),
                                .method = method,
                                .tally = &method->tally};
    return context;
}

void context_begin(struct context *context)
{
    context->has_printed_selected = false;
    context->progress = (struct context_progress){.next.line_number = 1};
    if (!context->text->window.input->rereadable)
        context->progress.keep_from = context->text->start;
}

struct leading_context {
    struct position first;
    uint64_t lines_short; /* of the number that was asked for */
};

/* No line before this is leading context: it has been tried already, or is known not to be. */
static uint64_t leading_limit(const struct context *context)
{
    return max_u64(context->progress.tried_to, context->progress.keep_from);
}

static struct leading_context lead_up_to(struct context *context, struct position line,
                                         uint64_t limit)
{
    uint64_t wanted = context->goal.before;
    for (; wanted && line.offset > limit; wanted--)
        line = (struct position){line.line_number - 1,
                                 text_start_of_line(context->text, limit, line.offset)};
    return (struct leading_context){line, wanted};
}

/* A line that is withheld does not count as printed. */
static void note_tried(struct context_progress *progress, struct position first,
                       struct position next, bool printed)
{
    if (printed || first.offset == progress->next.offset)
        progress->next_is_withheld = !printed;
    if (printed) {
        progress->next = next;
        progress->has_next = true;
    }
    if (next.offset <= progress->tried_to)
        return;
    bool countable = first.offset == progress->tried_to && progress->lines_withheld != NEVER;
    progress->lines_withheld = printed ? 0 : countable ? progress->lines_withheld + 1 : NEVER;
    progress->tried_to = next.offset;
}

static bool print(struct context *context, struct position line, uint64_t end, enum role role)
{
    bool printed = line_send(context->sender, line, end, role);
    if (printed || !grep_passes_withheld_line_later(&context->goal))
        note_tried(&context->progress, line, (struct position){line.line_number + 1, end}, printed);
    return printed;
}

static bool copies_lines(const struct context *context, enum role role)
{
    return context->sink->takes_plain_lines && !context->sink->wants_matches[role];
}

/* Prints the lines up to `next` at one stroke, if they come out just as they are. */
static bool copy_lines(struct context *context, struct position first, struct position next)
{
    struct text *text = context->text;
    if (text->window.lost || first.offset < text->window.view.start ||
        next.offset > text->binary_from || !text_is_valid(text, first.offset, next.offset))
        return false;
    sink_text(context->sink, view_slice(text->window.view, first.offset,
                                        min_u64(next.offset, text_end_of_output(text))));
    note_tried(&context->progress, first, next, true);
    return true;
}

static void copy_owed(struct context *context, uint64_t limit)
{
    struct context_progress *progress = &context->progress;
    struct position first = progress->next;
    struct position next = first;
    if (first.offset < context->text->window.view.start)
        return;
    for (; next.line_number - first.line_number < progress->owed && next.offset < limit;
         next.line_number++)
        next.offset = min_u64(text_first_line_end(context->text, next.offset, limit), limit);
    if (next.offset > first.offset && copy_lines(context, first, next))
        progress->owed -= next.line_number - first.line_number;
}

bool context_owes_lines(const struct context *context)
{
    return context->progress.owed;
}

void context_print_owed(struct context *context, uint64_t limit)
{
    struct context_progress *progress = &context->progress;
    progress->has_next |= progress->owed > 0;
    if (progress->next_is_withheld && progress->next.offset < limit)
        progress->owed = 0;
    if (progress->owed && copies_lines(context, ROLE_CONTEXT))
        copy_owed(context, limit);
    while (progress->owed && progress->next.offset < limit) {
        uint64_t end = text_end_of_line(context->text, progress->next.offset, limit);
        bool printed =
            end <= context->text->binary_from && print(context, progress->next, end, ROLE_CONTEXT);
        progress->owed = printed ? progress->owed - 1 : 0;
    }
}

static bool needs_separator(const struct context *context)
{
    return context->tally->has_group || context->method->follows_group;
}

static void open_group(struct context *context, struct position selected)
{
    struct context_progress *progress = &context->progress;
    context_print_owed(context, selected.offset);
    struct leading_context leading = lead_up_to(context, selected, leading_limit(context));
    struct position line = leading.first;
    bool adjoins = progress->has_next && line.offset == progress->tried_to &&
                   grep_joins_groups(progress->lines_withheld, leading.lines_short);
    if (!needs_separator(context)) {
        context->tally->starts_with_group = true;
        progress->first_group_start = line.offset;
    } else if (!adjoins) {
        sink_group_break(context->sink);
    }
    if (line.offset < selected.offset && copies_lines(context, ROLE_CONTEXT) &&
        copy_lines(context, line, selected))
        return;
    while (line.offset < selected.offset) {
        uint64_t end = text_end_of_line(context->text, line.offset, selected.offset);
        print(context, line, end, ROLE_CONTEXT);
        line = (struct position){line.line_number + 1, end};
    }
}

/* The oldest offset at which the trailing context of the line at `line_start` can start. */
static uint64_t trailing_reach(const struct context *context, uint64_t line_start)
{
    bool may_be_withheld = context->goal.after && context->text->options.checks_encoding;
    return may_be_withheld ? grep_trailing_context_reach(line_start) : line_start;
}

void context_print_selected(struct context *context, uint64_t start, uint64_t end)
{
    const struct goal *goal = &context->goal;
    struct context_progress *progress = &context->progress;
    struct position line = {text_line_number(context->text, end - 1), start};
    bool starts_buffer = grep_starts_buffer_with_line(end, window_read_to(&context->text->window));
    bool continues_run =
        goal->invert && start && start == context->tally->selected_end && !starts_buffer;
    if (goal->has_context && !continues_run)
        open_group(context, line);
    context->has_printed_selected |=
        (copies_lines(context, ROLE_SELECTED) &&
         copy_lines(context, line, (struct position){line.line_number + 1, end})) ||
        print(context, line, end, ROLE_SELECTED);
    uint64_t reach = starts_buffer ? start : trailing_reach(context, start);
    progress->owed = progress->next.offset >= reach ? goal->after : 0;
}

void context_print_other(struct context *context, uint64_t start, uint64_t end)
{
    print(context, (struct position){text_line_number(context->text, end - 1), start}, end,
          ROLE_CONTEXT);
}

/* The start of a line's leading context, or an earlier offset if the text on the way back could not
 * be kept. Such a loss is an error only if the line is then selected. */
static uint64_t leading_start(struct context *context, uint64_t line_start)
{
    uint64_t limit = leading_limit(context);
    uint64_t reach = max_u64(limit, window_reach(&context->text->window));
    uint64_t start = lead_up_to(context, (struct position){0, line_start}, reach).first.offset;
    return start > reach || !context->goal.before ? start : min_u64(start, limit);
}

uint64_t context_keep_from(struct context *context, uint64_t line_start)
{
    struct context_progress *progress = &context->progress;
    if (context->text->window.input->rereadable)
        return line_start;
    /* Going back over the leading context at every read would be quadratic, so it waits until the
     * stretch that is kept has doubled. */
    if (line_start >= progress->review_at) {
        uint64_t leading = leading_start(context, line_start);
        uint64_t trailing = progress->owed ? 0 : trailing_reach(context, line_start);
        uint64_t needed = max_u64(progress->next.offset, min_u64(leading, trailing));
        progress->keep_from = max_u64(progress->keep_from, needed);
        progress->review_at = line_start + (line_start - leading);
    }
    return progress->keep_from;
}

/* What is printed after a selected line depends on nothing before it. */
bool context_synchronize(struct context *context)
{
    context->progress.is_synchronized = context->goal.has_context && context->has_printed_selected;
    return context->progress.is_synchronized;
}

bool context_save_state(const struct context *context, void *state)
{
    const struct context_progress *progress = &context->progress;
    *(struct context_progress *)state = *progress;
    /* The first group may have wanted lines from before the batch. */
    return progress->is_synchronized || context->text->window.input->rereadable ||
           !context->tally->starts_with_group || progress->first_group_start > context->text->start;
}

/* Groups of context lines must not touch. Around a withheld line, they depend on all before. */
bool context_can_merge(const struct context *context, const struct segment_result *result)
{
    const struct context_progress *theirs = result->state;
    bool has_groups = result->tally.starts_with_group;
    if (has_groups && theirs->is_synchronized)
        return true;
    if (context->progress.owed)
        return false;
    return !has_groups ||
           (!context->text->withheld && !result->withheld &&
            (!context->tally->has_group ||
             context->progress.next.offset < result->origin + theirs->first_group_start));
}

void context_merge(struct context *context, const struct segment_result *result,
                   const struct origin *origin)
{
    struct context_progress *progress = &context->progress;
    const struct context_progress *theirs = result->state;
    if (result->tally.starts_with_group) {
        if (!theirs->is_synchronized && needs_separator(context))
            sink_group_break(context->sink);
        *progress = *theirs;
        progress->next = (struct position){theirs->next.line_number + origin->lines,
                                           theirs->next.offset + result->origin};
        progress->tried_to += result->origin;
        context->tally->has_group = true;
    }
    progress->keep_from =
        context->text->window.input->rereadable ? 0 : result->origin + result->keep_from;
    progress->review_at = 0;
}
