#include "run/segment.h"

#include <stdlib.h>

#include "search/grep_quirks.h"

#define FIRST_WARM_UP (2 * SCALED_KIB)

enum {
    PATIENCE = 8
};

void segment_init(struct segment *segment, const struct plan *plan, size_t capture_size)
{
    *segment = (struct segment){.findings.notes = allocate(1, plan->method->notes_size)};
    writer_open_capture(&segment->findings.capture, capture_size);
}

void segment_free(struct segment *segment)
{
    free(segment->findings.notes);
    writer_free(&segment->findings.capture);
}

bool segment_place(struct segment *segment, const struct plan *plan, struct cut start,
                   struct cut end, uint64_t limit)
{
    const struct method_type *method = plan->method;
    struct findings *findings = &segment->findings;
    writer_clear_capture(&findings->capture);
    *segment = (struct segment){start, end, limit,
                                .findings = {.start = start.offset,
                                             .from = start.offset,
                                             .to = resume_offset(plan, end),
                                             .keep_from = resume_offset(plan, end),
                                             .capture = findings->capture,
                                             .binary_from = NEVER,
                                             .cuts_a_line = start.in_line || end.in_line,
                                             .notes = findings->notes}};
    return !findings->cuts_a_line ||
           (method->can_cut_lines && method->can_cut_lines(&plan->settings->goal, &plan->rules));
}

struct segment_search {
    struct segment *segment;
    const struct plan *plan;
    struct searcher *searcher;
};

static void warm_up(const struct segment_search *search)
{
    struct findings *findings = &search->segment->findings;
    uint64_t start = findings->start;
    uint64_t most =
        min_u64(search->plan->method->warm_up_len, minus_or_zero(findings->to, start) / 2);
    for (uint64_t len = FIRST_WARM_UP; len <= most && searcher_run(search->searcher, start + len);
         len *= 2)
        if (searcher_start_findings(search->searcher, findings, false))
            return;
}

static void search_through(const struct segment_search *search)
{
    struct segment *segment = search->segment;
    struct findings *findings = &segment->findings;
    struct searcher *searcher = search->searcher;
    searcher_run(searcher, segment->start.offset);
    searcher_start_findings(searcher, findings, true);
    warm_up(search);
    searcher_run(searcher, findings->to);
    findings->last_line = searcher_line_number(searcher);
    segment->is_complete =
        searcher_run(searcher, segment->end.offset) && searcher_end_segment(searcher, findings);
}

static void begin(const struct segment_search *search, struct input *input, struct destination to)
{
    struct findings *findings = &search->segment->findings;
    to.out = &findings->capture;
    to.lines_are_relative = true;
    to.offsets_are_relative = findings->is_relative;
    searcher_begin(search->searcher,
                   &(struct pass){input, resume_offset(search->plan, search->segment->start), to,
                                  .findings = findings});
}

void segment_search(struct segment *segment, const struct plan *plan, struct searcher *helper,
                    const struct descriptor *file, struct destination to)
{
    uint64_t from = resume_offset(plan, segment->start);
    struct input slice;
    input_open_slice(&slice, file, from, segment->limit);
    struct segment_search search = {segment, plan, helper};
    begin(&search, &slice, to);
    search_through(&search);
    segment->is_complete &= !failed(&slice.failure);
}

/* The batch is cut at its first and last line ends. Its last bytes are left to the main searcher if
 * they may share a block with a NUL in the next batch. */
static bool place_in_batch(struct segment *segment, const struct plan *plan, struct bytes batch,
                           bool is_stored)
{
    size_t limit = (size_t)minus_or_zero(
        batch.len, plan->look_ahead + (plan->looks_for_nul && is_stored ? BINARY_BLOCK : 0));
    struct bytes usable = {batch.data, limit};
    struct cut start = {0, false};
    struct cut end = {limit, false};
    if (!plan->method->cuts_anywhere) {
        size_t last =
            plan->stays_in_lines ? plan->text.simd->find_last(usable, plan->text.terminators) : 0;
        start = last
                    ? (struct cut){plan->text.simd->find(usable, plan->text.terminators) + 1, false}
                    : (struct cut){plan->look_behind, true};
        end = last ? (struct cut){last, false} : (struct cut){limit, true};
    }
    return segment_place(segment, plan, start, end, batch.len) &&
           start.offset + plan->look_behind < end.offset;
}

void segment_search_batch(struct segment *segment, const struct plan *plan, struct searcher *helper,
                          struct bytes batch, bool is_stored, struct destination to)
{
    if (!place_in_batch(segment, plan, batch, is_stored))
        return;
    struct findings *findings = &segment->findings;
    findings->is_relative = true;
    struct segment_search search = {segment, plan, helper};
    struct input unread = {.started = true};
    begin(&search, &unread, to);
    searcher_show(helper, (struct view){batch.data, 0, batch.len});
    search_through(&search);
}

void segment_pass_hole(struct segment *segment, const struct plan *plan)
{
    struct findings *findings = &segment->findings;
    segment->is_complete = !plan->method->cuts_anywhere;
    findings->last_line = plan->text.terminators.first == '\0' ? findings->to - findings->from : 0;
    findings->binary_from = plan->looks_for_nul ? findings->from : NEVER;
}

bool segment_adopt(const struct segment *segment, struct searcher *main)
{
    if (!segment->is_complete || !searcher_adopt(main, &segment->findings))
        return false;
    count_work(segment->findings.is_relative ? WORK_BATCH : WORK_SEGMENT);
    return true;
}

bool guess_is_worth_trying(struct guesses *guesses)
{
    return guesses->wrong < PATIENCE || ++guesses->passed_up % PATIENCE == 0;
}
