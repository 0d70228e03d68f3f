#include "run/segment.h"

#include "input/mapping.h"

static bool cuts_a_line(const struct segment *segment)
{
    return segment->start.in_line || segment->end.in_line;
}

/* Part of a line can be jumped over if it has no occurrence and the line itself is not needed. */
bool segment_stands_alone(const struct plan *plan, const struct segment *segment)
{
    const struct settings *settings = &plan->settings;
    return !cuts_a_line(segment) ||
           (plan->method == METHOD_OCCURRENCES && !settings->whole_words &&
            !settings->whole_lines && !(plan->by_lines && settings->max_count != NEVER));
}

/* Whether all that a helper can usefully tell is that nothing is selected. */
static bool only_scouts(const struct plan *plan, const struct segment *segment)
{
    return plan->stops_at_first || cuts_a_line(segment);
}

struct job {
    struct searcher *searcher;
    struct segment *segment;
};

static void run_job(struct job *job)
{
    struct segment *segment = job->segment;
    struct searcher *searcher = job->searcher;
    struct scan *scan = &searcher->scan;
    searcher_run(searcher, segment->start.offset);
    uint64_t first_line = scan_line_number(scan, searcher->position);
    searcher_run(searcher, resume_offset(scan->plan, segment->end));
    segment->lines = scan_line_number(scan, searcher->position) - first_line;
    segment->complete = searcher_run(searcher, segment->end.offset) && !scan->progress.owed;
    if (segment->complete)
        searcher_settle(searcher);
    segment->tally = scan->tally;
    segment->progress = scan->progress;
    segment->selected_end = scan->selected_end;
    segment->binary_from = scan->binary_from;
}

static void run_mapped_job(void *job, struct view view)
{
    searcher_show(((struct job *)job)->searcher, view);
    run_job(job);
}

void segment_search(struct segment *segment, struct searcher *helper, const struct input *file,
                    struct destination to)
{
    const struct plan *plan = helper->scan.plan;
    uint64_t from = resume_offset(plan, segment->start);
    struct input slice;
    input_slice(&slice, file, from, segment->limit);
    to.out = &segment->capture;
    to.numbers_are_relative = true;
    searcher_begin(helper, &slice, from, &to);
    helper->scan.stops_at_first = only_scouts(plan, segment);
    helper->judges_afterwards = true;

    struct job job = {helper, segment};
    if (segment->route == ROUTE_READ)
        run_job(&job);
    else if (!mapping_visit(&slice, from, segment->limit, run_mapped_job, &job))
        segment->complete = false;
    segment->complete &= !failed(&slice.failure);
}

void segment_pass_hole(struct segment *segment, const struct plan *plan)
{
    uint64_t len = resume_offset(plan, segment->end) - segment->start.offset;
    segment->complete = true;
    segment->tally = (struct tally){0};
    segment->lines = plan->lines.terminators.first == '\0' ? len : 0;
    segment->binary_from = plan->judges_binary ? segment->start.offset : NEVER;
}

/* Groups of context lines must not touch. Around a withheld line, they depend on all before. */
static bool groups_are_apart(const struct scan *scan, const struct segment *segment)
{
    return !scan->tally.withheld && !segment->tally.withheld &&
           (!scan->tally.has_group ||
            scan->progress.next.offset < segment->tally.first_group_start);
}

bool segment_guess_holds(const struct segment *segment, const struct scan *scan)
{
    const struct plan *plan = scan->plan;
    bool binary = min_u64(scan->binary_from, segment->binary_from) != NEVER;
    if (!segment->complete || (binary && plan->settings.binary_files == BINARY_SKIP) ||
        scan->progress.owed || (cuts_a_line(segment) && scan->tally.withheld))
        return false;
    return !segment->tally.selected ||
           (!binary && !only_scouts(plan, segment) &&
            (!plan->settings.has_context || groups_are_apart(scan, segment)) &&
            segment->tally.selected < plan->settings.max_count - scan->tally.selected);
}

void segment_adopt(const struct segment *segment, struct searcher *main)
{
    struct scan *scan = &main->scan;
    searcher_jump(main, resume_offset(scan->plan, segment->end), segment->lines);
    uint64_t lines_before = scan->line_number - segment->lines - 1;
    if (segment->tally.starts_with_group) {
        if (scan->tally.has_group || scan->follows_group)
            sink_group_break(scan->sink);
        scan->progress = segment->progress;
        scan->progress.next.line_number += lines_before;
        scan->selected_end = segment->selected_end;
        scan->tally.has_group = true;
    }
    sink_captured(scan->sink, &segment->capture, lines_before);
    scan->tally.selected += segment->tally.selected;
    scan->tally.matches += segment->tally.matches;
    scan->tally.withheld |= segment->tally.withheld;
    scan->binary_from = min_u64(scan->binary_from, segment->binary_from);
}
