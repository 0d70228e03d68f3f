/* How a helper's searcher hands over what it has found in a segment, and the main one takes it. */
#include "search/grep_quirks.h"
#include "search/searcher_state.h"

void searcher_show(struct searcher *searcher, struct view view)
{
    window_show(&searcher->text.window, view);
    searcher_update_ready(searcher);
}

void searcher_brief(const struct searcher *searcher, struct findings *findings)
{
    if (searcher->plan->method->brief)
        searcher->plan->method->brief(searcher->method, findings->notes);
}

bool searcher_start_findings(struct searcher *searcher, struct findings *findings, bool is_start)
{
    if (!is_start) {
        if (!searcher->plan->method->is_in_step(searcher->method, findings->notes))
            return false;
        sink_flush(searcher->sink);
        writer_clear_capture(&findings->capture);
        searcher->method->tally.totals = (struct totals){0};
        searcher->text.withheld = false;
    }
    findings->from = searcher->position;
    findings->first_line = searcher_line_number(searcher);
    return true;
}

bool searcher_end_segment(struct searcher *searcher, struct findings *findings)
{
    const struct method_type *type = searcher->plan->method;
    findings->keep_from = findings->to;
    if (findings->is_relative && type->keep_from)
        findings->keep_from = min_u64(findings->to, type->keep_from(searcher->method));
    if (findings->keep_from <= findings->start ||
        (type->take_notes && !type->take_notes(searcher->method, findings->notes)))
        return false;
    searcher_look_for_nul(searcher, findings->is_relative
                                        ? searcher->text.window.view.end
                                        : searcher_end_of_block(searcher, searcher->position));
    searcher_settle(searcher, false);
    sink_flush(searcher->sink);
    findings->tally = searcher->method->tally;
    findings->binary_from = searcher->text.binary_from;
    findings->withheld = searcher->text.withheld;
    return !findings->capture.overflowed;
}

/* Goes on at `offset`, with the text from `keep_from` in the window. */
static void jump(struct searcher *searcher, uint64_t offset, uint64_t keep_from)
{
    struct window *window = &searcher->text.window;
    input_seek(window->input, keep_from);
    text_attach(&searcher->text, window->input, keep_from);
    while (window->view.end < offset && window_fill(window, keep_from, keep_from))
        continue;
    searcher_place_at(searcher, offset);
    searcher_update_ready(searcher);
    searcher_restart_method(searcher);
}

static void add_tally(struct tally *tally, const struct tally *more, uint64_t origin)
{
    totals_add(&tally->totals, &more->totals);
    if (more->selected_end)
        tally->selected_end = max_u64(tally->selected_end, origin + more->selected_end);
}

/* A batch does not know where the blocks are that decide where the input turns binary. */
static bool binary_part_is_known(const struct searcher *searcher, const struct findings *findings)
{
    if (searcher->text.binary_from == NEVER && findings->binary_from == NEVER)
        return true;
    return searcher->plan->settings->binary_files != BINARY_SKIP &&
           (!findings->is_relative || searcher->text.binary_from != NEVER);
}

bool searcher_adopt(struct searcher *searcher, const struct findings *findings)
{
    const struct method_type *type = searcher->plan->method;
    struct text *text = &searcher->text;
    if (searcher->position != findings->origin + findings->from ||
        !binary_part_is_known(searcher, findings) || !type->can_adopt(searcher->method, findings))
        return false;
    searcher_settle(searcher, false);
    struct origin origin = {searcher_line_number(searcher) - findings->first_line,
                            .offset = findings->origin};
    text->line_number = origin.lines + findings->last_line;
    jump(searcher, findings->origin + findings->to, findings->origin + findings->keep_from);
    if (type->adopt_notes)
        type->adopt_notes(searcher->method, findings, &origin);
    sink_captured(searcher->sink, &findings->capture, &origin);
    add_tally(&searcher->method->tally, &findings->tally, findings->origin);
    if (searcher->progress)
        searcher_report_progress(searcher, false);
    text->withheld |= findings->withheld;
    if (!findings->is_relative)
        text->binary_from = min_u64(text->binary_from, findings->binary_from);
    return true;
}
