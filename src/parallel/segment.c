#include "parallel/segment.h"

#include <stdlib.h>

#define FIRST_WARM_UP_LEN (2 * SCALED_KIB)

void segment_init(struct segment *segment, const struct plan *plan, size_t capture_size)
{
    *segment = (struct segment){.result.state = allocate(1, plan->method->splitting->state_size)};
    writer_open_capture(&segment->result.capture, capture_size);
}

void segment_free(struct segment *segment)
{
    free(segment->result.state);
    writer_free(&segment->result.capture);
}

bool segment_set(struct segment *segment, const struct plan *plan, struct cut start, struct cut end,
                 uint64_t limit)
{
    const struct splitting *splitting = plan->method->splitting;
    struct segment_result *result = &segment->result;
    writer_clear_capture(&result->capture);
    *segment = (struct segment){start, end, limit,
                                .result = {.start = start.offset,
                                           .from = start.offset,
                                           .to = resume_offset(plan, end),
                                           .keep_from = resume_offset(plan, end),
                                           .capture = result->capture,
                                           .cuts_a_line = start.in_line || end.in_line,
                                           .state = result->state}};
    return !result->cuts_a_line || (splitting->can_cut_lines &&
                                    splitting->can_cut_lines(&plan->settings->goal, &plan->rules));
}

void segment_prepare(struct segment *segment, const struct searcher *main)
{
    const struct splitting *splitting = main->plan->method->splitting;
    if (splitting->prepare)
        splitting->prepare(main->method, segment->result.state);
}

static uint64_t line_number(struct searcher *searcher)
{
    return text_line_number(&searcher->text, searcher->position);
}

/* Drops what the worker has found so far. */
static void start_result_here(struct segment_result *result, struct searcher *worker)
{
    sink_flush(worker->sink);
    writer_clear_capture(&result->capture);
    worker->method->tally.totals = (struct totals){0};
    worker->text.withheld = false;
    result->from = worker->position;
    result->first_line = line_number(worker);
}

/* A segment may start inside a FASTA record or a group of context lines. The result then starts
 * only where the worker has synchronized, and the main searcher goes that far itself. */
static void warm_up(struct segment_result *result, struct searcher *worker)
{
    const struct splitting *splitting = worker->plan->method->splitting;
    uint64_t most = min_u64(splitting->warm_up_len, minus_or_zero(result->to, result->start) / 2);
    for (uint64_t len = FIRST_WARM_UP_LEN; len <= most && searcher_run(worker, result->start + len);
         len *= 2) {
        if (splitting->synchronize(worker->method, result->state)) {
            start_result_here(result, worker);
            return;
        }
    }
}

/* Returns false if the result is of no use. */
static bool complete_result(struct segment_result *result, struct searcher *worker)
{
    const struct method_type *type = worker->plan->method;
    if (!worker->start.input->rereadable && type->keep_from)
        result->keep_from = min_u64(result->to, type->keep_from(worker->method));
    if (result->keep_from <= result->start ||
        (type->splitting->save_state &&
         !type->splitting->save_state(worker->method, result->state)))
        return false;
    searcher_look_for_nul(worker, worker->text.window.view.end);
    searcher_flush(worker, false);
    sink_flush(worker->sink);
    result->tally = worker->method->tally;
    result->has_nul = worker->text.binary_from != NEVER;
    result->withheld = worker->text.withheld;
    return !result->capture.is_incomplete;
}

void segment_search(struct segment *segment, struct searcher *worker, struct input *input,
                    const struct view *text, struct destination to)
{
    const struct splitting *splitting = worker->plan->method->splitting;
    struct segment_result *result = &segment->result;
    to.out = &result->capture;
    to.lines_are_relative = true;
    to.offsets_are_relative = !input->rereadable;
    searcher_begin(worker, &(struct search_start){
                               input, resume_offset(worker->plan, segment->start), .to = to});
    worker->method->stops_at_first |= result->cuts_a_line;
    if (splitting->start)
        splitting->start(worker->method, result->state);
    if (text)
        searcher_show(worker, *text);

    searcher_run(worker, segment->start.offset);
    result->from = worker->position;
    result->first_line = line_number(worker);
    warm_up(result, worker);
    searcher_run(worker, result->to);
    result->last_line = line_number(worker);
    segment->is_complete = searcher_run(worker, segment->end.offset) &&
                           complete_result(result, worker) && !failed(&input->failure);
}

/* The main searcher finds for itself where the input turns binary. That goes by blocks, and a
 * worker on a batch cannot know where those lie. */
static bool binary_part_is_known(const struct searcher *main, const struct segment_result *result)
{
    if (main->text.binary_from == NEVER)
        return !result->has_nul;
    return main->plan->settings->binary_files != BINARY_SKIP;
}

static void add_totals(struct searcher *main, const struct segment_result *result)
{
    struct tally *tally = &main->method->tally;
    totals_add(&tally->totals, &result->tally.totals);
    if (result->tally.selected_end)
        tally->selected_end =
            max_u64(tally->selected_end, result->origin + result->tally.selected_end);
    main->text.withheld |= result->withheld;
    if (main->progress)
        progress_update(main->progress, input_bytes_taken(main->start.input));
}

bool segment_merge(const struct segment *segment, struct searcher *main)
{
    const struct splitting *splitting = main->plan->method->splitting;
    const struct segment_result *result = &segment->result;
    if (!segment->is_complete || main->position != result->origin + result->from ||
        !binary_part_is_known(main, result) || !splitting->can_merge(main->method, result))
        return false;
    searcher_flush(main, false);
    struct origin origin = {line_number(main) - result->first_line, .offset = result->origin};
    main->text.line_number = origin.lines + result->last_line;
    searcher_jump(main, result->origin + result->to, result->origin + result->keep_from);
    if (splitting->merge)
        splitting->merge(main->method, result, &origin);
    sink_captured(main->sink, &result->capture, &origin);
    add_totals(main, result);
    count_work(main->start.input->rereadable ? WORK_SEGMENT : WORK_BATCH, true);
    return true;
}
