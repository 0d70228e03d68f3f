#include "run/segment.h"

#include <stdlib.h>

#include "input/mapping.h"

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
                                .findings = {.capture = findings->capture,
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

static void search_through(const struct segment_search *search)
{
    struct segment *segment = search->segment;
    struct searcher *searcher = search->searcher;
    searcher_run(searcher, segment->start.offset);
    uint64_t first_line = searcher_line_number(searcher);
    searcher_run(searcher, resume_offset(search->plan, segment->end));
    segment->findings.lines = searcher_line_number(searcher) - first_line;
    segment->is_complete = searcher_run(searcher, segment->end.offset) &&
                           searcher_end_segment(searcher, &segment->findings);
}

static void search_mapped(void *context, struct view view)
{
    const struct segment_search *search = context;
    searcher_show(search->searcher, view);
    search_through(search);
}

void segment_search(struct segment *segment, const struct plan *plan, struct searcher *helper,
                    const struct input *file, struct destination to)
{
    uint64_t from = resume_offset(plan, segment->start);
    struct input slice;
    input_slice(&slice, file, from, segment->limit);
    to.out = &segment->findings.capture;
    to.numbers_are_relative = true;
    searcher_begin(helper, &(struct pass){&slice, from, to, .is_segment = true,
                                          .stops_at_first = segment->findings.cuts_a_line});

    struct segment_search search = {segment, plan, helper};
    if (segment->access == ACCESS_READ)
        search_through(&search);
    else if (!mapping_visit(&slice, from, segment->limit, search_mapped, &search))
        segment->is_complete = false;
    segment->is_complete &= !failed(&slice.failure);
}

void segment_pass_hole(struct segment *segment, const struct plan *plan)
{
    uint64_t len = resume_offset(plan, segment->end) - segment->start.offset;
    segment->is_complete = true;
    segment->findings.lines = plan->text.terminators.first == '\0' ? len : 0;
    segment->findings.binary_from = plan->looks_for_nul ? segment->start.offset : NEVER;
}

bool segment_adopt(const struct segment *segment, const struct plan *plan, struct searcher *main)
{
    return segment->is_complete &&
           searcher_adopt(main, &segment->findings, resume_offset(plan, segment->end));
}
