/* --suffix-prefix --trace: each line is traced as a text of its own, up to the state it ends in. */
#include "study/traces/trace.h"

#include <inttypes.h>

#include "study/common/emphasis.h"

void line_tracer_begin(struct line_tracer *self)
{
    self->line_start = self->line_number = 0;
    tracer_begin(self->tracer);
}

static void begin_line(struct line_tracer *self)
{
    const struct study_settings *study = self->tracer->study;
    emphasis_on(study, EMPHASIS_HEADING);
    writer_printf(study->out, "\nline %" PRIu64, ++self->line_number);
    emphasis_off(study, EMPHASIS_HEADING);
    writer_put_byte(study->out, '\n');
    narrator_begin(&self->tracer->narrator);
}

/* What the view has of the line's letters, by their offsets in the line. */
static struct view letters_of_line(const struct line_tracer *self, struct view view, uint64_t end)
{
    uint64_t start = max_u64(view.start, self->line_start);
    if (self->ignores_cr && start < end && end < view.end && *view_at(view, end - 1) == '\r')
        end--;
    return (struct view){view_at(view, start), start - self->line_start, end - self->line_start};
}

uint64_t line_tracer_feed(struct line_tracer *self, struct view view, uint64_t from, uint64_t to)
{
    struct narrator *narrator = &self->tracer->narrator;
    struct bytes rest = view_slice(view, from, view.end);
    const uint8_t *terminator = memchr(rest.data, self->line_end, rest.len);
    uint64_t end = terminator ? from + (size_t)(terminator - rest.data) : view.end;
    struct view line = letters_of_line(self, view, end);
    if (from == self->line_start)
        begin_line(self);
    narrator_feed(narrator, line, min_u64(from - self->line_start, line.end),
                  min_u64(to - self->line_start, line.end));
    if (end >= to)
        return to;
    tracer_finish_steps(self->tracer, line);
    writer_printf(self->tracer->study->out, "\nthe line ends in state %zu\n",
                  narrator_state(narrator));
    return self->line_start = end + 1;
}
